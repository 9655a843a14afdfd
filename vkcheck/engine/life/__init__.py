"""The life of one buffer, image or allocation, in the order of execution."""
