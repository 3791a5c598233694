"""The search over several days at once, on simple routes. docs/week.md has the method."""
