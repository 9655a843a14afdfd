"""The lowerings for queues, their command buffers, fences and semaphores."""
