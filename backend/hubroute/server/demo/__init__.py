"""The demo: networks with a synthetic past."""
