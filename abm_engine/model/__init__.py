"""Private: the model file, from its schema to one simulated block of units and draws."""
