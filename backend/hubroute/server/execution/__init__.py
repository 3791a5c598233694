"""The day as it runs and ends: drivers' links, the live view, closing, and the stock outlook."""
