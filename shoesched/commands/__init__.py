"""What each command does. `cli` loads only the one that is asked for."""
