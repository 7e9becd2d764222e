"""Private: the file formats of other tools and surveys."""
