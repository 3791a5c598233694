"""Rule 6: a call is a run of orders for one retailer, whose own minutes follow once.

Each order takes its own minutes too. `domain/activities.py` makes the timetable from them.
"""

from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class Calls(Rule):
    name = "calls"
    number = 6
    phrase = "several orders in one call"

    def applies(self, problem: Problem) -> bool:
        # Equal parts by weight each fill over half a truck, so they share no route.
        uneven = problem.limited_units or problem.settings.split_by_fleet
        return bool(problem.orders or (uneven and any(visit.part for visit in problem.visits)))
