"""Telling other systems what has happened, as the Standard Webhooks specification lays out."""
