"""Pipelines and their shaders."""
