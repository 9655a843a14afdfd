"""The lowerings for copies, blits, resolves, clears, fills and updates."""
