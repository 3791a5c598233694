"""Distances, times and lines along real roads."""
