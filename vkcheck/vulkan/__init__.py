"""Facts of the Vulkan API: its tables, structure models and addressing arithmetic."""
