"""The state of pipeline barriers and events."""
