"""Allocating, binding and mapping device memory."""
