"""Rule 8: the most tonnes of priority 9 come first, then of 8, and so on.

An order with units and no weight counts as one kilogram.
"""

from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class Priorities(Rule):
    name = "priorities"
    number = 8
    phrase = "priorities"

    def applies(self, problem: Problem) -> bool:
        return len({visit.priority for visit in problem.visits}) > 1


class WeightlessOrders(Rule):
    name = "weightless_orders"
    number = 8
    phrase = "orders with no weight"

    def applies(self, problem: Problem) -> bool:
        return not all(visit.peak_load_kg for visit in problem.visits)
