"""The lowerings for descriptor sets."""
