"""The lowerings for pipeline barriers and events."""
