"""Private: run files, scenarios, batches, totals and the output folder."""
