"""Answers that take several solves, or several plans."""
