"""The demo: two networks with a synthetic past."""
