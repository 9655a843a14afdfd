"""The state of queues, their command buffers, fences and semaphores."""
