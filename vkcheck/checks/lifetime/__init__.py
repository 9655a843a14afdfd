"""The rules about lifetimes: pending work, the states of command buffers, fences and semaphores, and ownership."""
