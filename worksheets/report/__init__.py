"""A stored revision as it is printed: its contents, and its PDF."""
