"""Queries for drivers' links and closing times."""
