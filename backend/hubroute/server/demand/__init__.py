"""Forecasts, history, predictions, closed days, and each site's figures for a day."""
