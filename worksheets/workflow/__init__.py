"""What is done to a stored worksheet, and the timeline that records it."""
