"""Descriptor sets, their layouts, and what they hold."""
