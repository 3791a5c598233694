"""Rule 1: a vehicle with a home hub ends its day there."""

from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class EndHub(Rule):
    name = "end_hub"
    number = 1
    phrase = "a hub at which a truck must end"

    def applies(self, problem: Problem) -> bool:
        return any(truck.end_hub is not None for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck, last = day.vehicle.truck, day.trips[-1]
        if truck.end_hub not in (None, hub := last.end_hub.id):
            fault = f"ends at {hub}, but truck {truck.id} must end its day at {truck.end_hub}"
            yield self.route_violation(last.route_id, fault)
