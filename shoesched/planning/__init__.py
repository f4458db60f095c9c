"""Methods that decide steps and shifts. Imports only the domain."""
