"""The paper's experiment: its random days, and its place in the docs."""
