"""Queries, for SQLite and Postgres alike. Only plain values leave them."""
