"""The public catalog."""
