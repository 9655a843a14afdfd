"""What is worked out once for the many draws that share it."""
