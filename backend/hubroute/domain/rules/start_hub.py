"""Rule 1: a vehicle that stands at a hub starts its day there."""

from collections.abc import Iterator

import numpy as np

from hubroute.domain.approaches import changes_hubs
from hubroute.domain.direct_trips import RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.rule import Rule


def may_start_at(truck: Truck, hub_id: str) -> bool:
    return truck.start_hub in (None, hub_id)


class StartHub(Rule):
    name = "start_hub"
    number = 1
    phrase = "trucks that stand at a hub"

    def applies(self, problem: Problem) -> bool:
        return any(truck.start_hub is not None for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck, first = day.vehicle.truck, day.trips[0]
        if not (may_start_at(truck, hub := first.start_hub.id) or first.so_far):
            fault = f"starts at {hub}, but truck {truck.id} stands at {truck.start_hub}"
            yield self.route_violation(first.route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        trucks, hubs = rest.problem.trucks, rest.problem.hubs
        starts = np.array([[[may_start_at(truck, hub.id)] for hub in hubs] for truck in trucks])
        starts |= by_truck([changes_hubs(rest.problem, truck) for truck in trucks]) > 0
        return lambda trips: starts
