"""The checks of swapchains."""
