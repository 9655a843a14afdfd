"""The checks of copies, blits, resolves, clears, fills and updates."""
