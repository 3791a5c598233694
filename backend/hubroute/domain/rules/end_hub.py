"""Rule 1: a vehicle with a home hub ends its day there."""

from collections.abc import Iterator

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


class EndHub(Rule):
    name = "end_hub"
    number = 1
    phrase = "a hub at which a truck must end"
    reason = "unreachable"

    def applies(self, problem: Problem) -> bool:
        return any(truck.end_hub is not None for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck, last = day.vehicle.truck, day.trips[-1]
        if truck.end_hub not in (None, hub := last.end_hub.id):
            fault = f"ends at {hub}, but truck {truck.id} must end its day at {truck.end_hub}"
            yield self.route_violation(last.route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        """In any other network, the trips themselves lead to the truck's hub."""
        problem = rest.problem
        if problem.settings.network != "closed" or not self.applies(problem):
            return None
        ends = np.array(
            [[[t.end_hub in (None, h.id)] for h in problem.hubs] for t in problem.trucks]
        )
        return lambda trips: ends

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        truck = trips.trucks(candidates)[0]
        if truck.start_hub in (None, truck.end_hub):
            return f"Truck {truck.id} has no road there and back from its home hub {truck.end_hub}."
        return (
            f"Truck {truck.id} starts at {truck.start_hub} and must end at {truck.end_hub}, "
            "which no route of a closed network can do."
        )
