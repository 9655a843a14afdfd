"""What execution follows of allocations, bindings and their contents."""
