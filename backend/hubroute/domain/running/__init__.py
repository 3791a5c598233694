"""A day as it runs: its events, what they add up to, and what is still expected."""
