"""Pages for drivers and dispatchers, for closing a day, and for stock."""
