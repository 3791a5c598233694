"""Use cases for webhooks, and their sending."""
