"""What forms on several pages share."""
