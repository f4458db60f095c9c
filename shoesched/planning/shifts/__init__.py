"""The shifts that could be added, and choosing among them."""
