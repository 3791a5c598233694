"""Rule 1: a route visits at least one retailer."""

from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class HasStops(Rule):
    name = "has_stops"
    number = 1
    phrase = "routes that each visit a retailer"

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        for trip in day.trips:
            if not (trip.visits or trip.so_far):
                yield self.route_violation(trip.route_id, "has no stops")
