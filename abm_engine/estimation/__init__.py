"""Private: fitting a model to data, and judging the fit."""
