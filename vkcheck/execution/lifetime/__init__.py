"""What execution follows of objects in use, and queue family ownership."""
