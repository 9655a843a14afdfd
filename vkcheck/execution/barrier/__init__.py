"""What execution follows of pipeline barriers and events."""
