"""The lowerings for draws and dispatches."""
