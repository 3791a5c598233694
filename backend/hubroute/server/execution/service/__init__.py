"""Use cases of the running day."""
