"""Plans a boot factory's injection machine. The public interfaces are in docs/reference.md."""
