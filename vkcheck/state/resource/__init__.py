"""The state of buffers, images and their views."""
