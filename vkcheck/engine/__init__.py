"""Bind the catalogue to the checks, and run them as calls are recorded and as they execute."""
