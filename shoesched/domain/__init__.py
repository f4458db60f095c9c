"""The factory's own terms and rules. Imports nothing else of ours."""
