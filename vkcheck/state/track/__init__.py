"""One module for each family of calls, which keeps the `World` up to date."""
