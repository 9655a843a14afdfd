"""The rules of pipeline barriers and events."""
