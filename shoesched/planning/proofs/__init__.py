"""The arguments behind `bounds`. docs/method.md states them."""
