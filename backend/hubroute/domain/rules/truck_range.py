"""Rule 5: a vehicle drives no farther than its range."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE


def limit_km(truck: Truck) -> float:
    return math.inf if truck.range_km is None else truck.range_km


def fits(most_km: float | Floats, km: float | Floats, tolerance: float = TOLERANCE) -> Any:
    """Arrays give an array of answers."""
    return km <= most_km + tolerance


def _km_text(km: float) -> str:
    """Rounded up, so that a trip just over the range does not read as equal to it."""
    return f"{math.ceil(10 * km - TOLERANCE) / 10:,.1f} km"


class TruckRange(Rule):
    name = "truck_range"
    number = 5
    phrase = "a truck's range"
    reason = "too_far"

    def applies(self, problem: Problem) -> bool:
        return any(limit_km(truck) < math.inf for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck = day.vehicle.truck
        if not fits(limit_km(truck), day.distance_km):
            km, trips = _km_text(day.distance_km), len(day.trips)
            did = f"ends a day of {trips} trips and {km}" if trips > 1 else f"is {km} long"
            fault = f"{did}, but the range is {limit_km(truck):,g} km"
            yield self.route_violation(day.trips[-1].route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        limits_km = by_truck([limit_km(truck) for truck in rest.problem.trucks])
        return lambda trips: fits(limits_km, trips.distance_km)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        trucks = trips.rest.problem.trucks
        shortest_km = np.where(candidates, trips.distance_km, np.inf).min(axis=(1, 2))
        able = np.flatnonzero(np.isfinite(shortest_km))
        closest = min(able, key=lambda index: shortest_km[index] - limit_km(trucks[index]))
        return (
            f"The shortest trip there and back to {trips.destination(candidates)} is "
            f"{_km_text(shortest_km[closest])}; "
            f"the range of truck {trucks[closest].id} is {limit_km(trucks[closest]):,g} km."
        )
