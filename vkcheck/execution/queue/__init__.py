"""What execution follows of queues, their command buffers, fences and semaphores."""
