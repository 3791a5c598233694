"""A hub's docks limit how many trucks it loads at once.

They are no rule: solvers ignore them, and `evaluate` then moves loading times within the rules.
"""
