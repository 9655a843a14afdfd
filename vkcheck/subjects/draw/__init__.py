"""What the rules of draws, dispatches and their binds take."""
