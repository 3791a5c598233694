"""Queries for webhooks and their deliveries."""
