"""The subjects of the rules about pipeline barriers and events."""
