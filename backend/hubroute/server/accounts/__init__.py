"""People, API keys and sessions."""
