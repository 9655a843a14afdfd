"""The subjects of the rules about copies, blits, resolves, clears, fills and updates."""
