"""The lowerings for buffers, images and their views."""
