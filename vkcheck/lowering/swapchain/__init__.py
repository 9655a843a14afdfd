"""The lowerings for swapchains."""
