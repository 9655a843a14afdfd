"""What is written to descriptors, and what is bound with their sets."""
