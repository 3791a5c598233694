"""Rule 2: an order, or each part of a split one, is served whole and at most once."""

from collections import Counter
from collections.abc import Iterator, Sequence

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class ServedOnce(Rule):
    name = "served_once"
    number = 2
    phrase = "orders that are served whole and once"

    def check_fleet(self, problem: Problem, days: Sequence[VehicleDay]) -> Iterator[Violation]:
        served = Counter(visit.id for day in days for trip in day.trips for visit in trip.visits)
        for ((site, order, _), _), times in served.items():
            if times > 1:
                which = "one order" if order is None else f"order {order}"
                yield self.violation(f"{site} is visited {times} times for {which}.")
