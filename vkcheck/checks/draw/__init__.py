"""The checks of draws, dispatches and their binds."""
