"""What execution follows of swapchain images."""
