"""Creating buffers, images and their views."""
