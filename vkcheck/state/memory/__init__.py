"""The state of allocations, bindings and their contents."""
