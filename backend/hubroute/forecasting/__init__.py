"""Demand predicted from history."""
