"""REST routes for the running day."""
