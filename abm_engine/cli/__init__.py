"""Private: the `abm` command."""
