"""What can be said of a plan once it is made."""
