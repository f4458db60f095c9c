"""The `best` method: simulated annealing on a list of visits. docs/method.md explains it."""
