"""Several days planned together, with stock moved between hubs."""
