"""REST routes. Each reads a request, calls a use case and shapes the reply."""
