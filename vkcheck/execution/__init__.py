"""What commands do when they run: effects, the order in which queues run them, and the trackers that follow them."""
