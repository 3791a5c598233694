"""Distances, times and lines from an OSRM server, and what is kept of its answers."""
