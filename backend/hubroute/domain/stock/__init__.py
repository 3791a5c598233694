"""Hubs' stock from day to day."""
