"""Rule 3: the load fits the truck on leaving the hub, and after every stop."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.skills import skills_text
from hubroute.domain.travel import Floats
from hubroute.domain.units import tonnes_text

SPLIT_ADVICE = "Set split_oversize to serve it in several visits."


def split_advice(problem: Problem) -> str:
    """To follow a sentence."""
    return "" if problem.settings.split_oversize else f" {SPLIT_ADVICE}"


def which_trucks(visit: Visit) -> str:
    return f"truck with {skills_text(visit.needs)}" if visit.needs else "truck"


def fits(capacity_kg: int | Floats, load_kg: int | Floats) -> Any:
    """Arrays give an array of answers."""
    return load_kg <= capacity_kg


def may_fit(truck: Truck, visits: Sequence[Visit]) -> bool:
    """Needed in any order of the visits, but not enough: the load may peak on the way."""
    out_kg, back_kg = sum(v.delivery_kg for v in visits), sum(v.pickup_kg for v in visits)
    return bool(fits(truck.max_load_kg, max(out_kg, back_kg)))


class Capacity(Rule):
    name = "capacity"
    number = 3
    phrase = "a truck's capacity"
    reason = "too_heavy"

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck = day.vehicle.truck
        for trip in day.trips:
            loads_kg = trip.loads_kg[trip.served_count :]
            aboard_kg = loads_kg[0] if trip.so_far else 0  # which no plan can change
            if not fits(max(truck.max_load_kg, aboard_kg), peak_kg := max(loads_kg)):
                load, capacity = tonnes_text(peak_kg), tonnes_text(truck.max_load_kg)
                fault = f"carries {load} in a truck that holds {capacity}"
                yield self.route_violation(trip.route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        capacities_kg = by_truck([truck.max_load_kg for truck in rest.problem.trucks])
        return lambda trips: fits(capacities_kg, trips.visit.peak_load_kg)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        problem, visit = trips.rest.problem, trips.visit
        able = np.flatnonzero(candidates.any(axis=(1, 2)))
        largest_kg = max(problem.trucks[index].max_load_kg for index in able)
        kind = "delivery" if visit.delivery_kg >= visit.pickup_kg else "pickup"
        return (
            f"Its {kind} is {tonnes_text(visit.peak_load_kg)}; the largest {which_trucks(visit)} "
            f"holds {tonnes_text(largest_kg)}.{split_advice(problem)}"
        )
