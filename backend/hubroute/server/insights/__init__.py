"""Comparisons, frontiers, scenarios and reports."""
