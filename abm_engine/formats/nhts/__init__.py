"""Private: the importer of the 2022 National Household Travel Survey."""
