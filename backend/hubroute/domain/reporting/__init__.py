"""A plan's figures shared out among its sites, and added up over a period."""
