"""The lowerings for allocations, bindings and their contents."""
