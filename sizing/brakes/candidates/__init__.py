"""What a package can be made of: calipers, the supplies that work them, and their discs and hubs."""
