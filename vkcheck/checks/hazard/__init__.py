"""Accesses that no dependency puts in order."""
