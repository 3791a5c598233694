"""A plan while a planner works on it: drafts, edits, and what has changed since."""
