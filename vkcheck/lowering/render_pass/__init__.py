"""The lowerings for render pass instances."""
