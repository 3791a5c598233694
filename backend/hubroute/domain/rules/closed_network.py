"""Rule 7: in a closed network, a route ends at the hub where it began."""

from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


def returns_to_start(problem: Problem) -> bool:
    return problem.settings.network == "closed"


class ClosedNetwork(Rule):
    name = "closed_network"
    number = 7
    phrase = "a closed network"

    def applies(self, problem: Problem) -> bool:
        return returns_to_start(problem)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        for trip in day.trips if self.applies(problem) else ():
            start, end = trip.start_hub.id, trip.end_hub.id
            if start != end and not (trip.so_far and trip.so_far.state != "under_way"):
                fault = f"ends at {end}, but a closed network returns it to {start}"
                yield self.route_violation(trip.route_id, fault)
