"""Planning several days together. docs/week.md has the method."""
