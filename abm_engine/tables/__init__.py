"""Private: reading, checking and joining the tables of a population."""
