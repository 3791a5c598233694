"""Rule 3: the load fits the truck in every unit, on leaving the hub and after each order."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from hubroute.domain.amounts import Units, amount_text, peak, total
from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.capacity import split_advice, which_trucks
from hubroute.domain.rules.rule import Rule


def exceeded(truck: Truck, load: Units) -> list[str]:
    """The units in which this load is too much for it."""
    return [unit for unit, most in truck.limits.items() if load.of(unit) > most]


def may_fit(truck: Truck, visits: Sequence[Visit]) -> bool:
    """Needed in any order of the visits, but not enough: the load may peak on the way."""
    if not truck.limits:
        return True
    out, back = total(v.delivery_units for v in visits), total(v.pickup_units for v in visits)
    return not exceeded(truck, peak((out, back)))


class UnitLimits(Rule):
    name = "unit_limits"
    number = 3
    phrase = "a truck's limits in other units than tonnes"
    reason = "too_heavy"

    def applies(self, problem: Problem) -> bool:
        return bool(problem.limited_units)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck = day.vehicle.truck
        for trip in day.trips if truck.limits else ():
            loads = trip.loads_in_units[trip.served_count :]
            most = peak(loads)
            for unit in exceeded(truck, most):
                if trip.so_far and most[unit] <= loads[0].of(unit):
                    continue
                load, limit = amount_text(most[unit], unit), amount_text(truck.limits[unit], unit)
                yield self.route_violation(
                    trip.route_id, f"carries {load} in a truck that holds {limit}"
                )

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None

        @cache
        def roomy(load: Units) -> Mask:
            return by_truck([not exceeded(truck, load) for truck in rest.problem.trucks]) > 0

        return lambda trips: roomy(trips.visit.peak_units)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        problem, visit, load = trips.rest.problem, trips.visit, trips.visit.peak_units
        able = [problem.trucks[index] for index in np.flatnonzero(candidates.any(axis=(1, 2)))]
        advice = split_advice(problem)
        for unit, amount in load.items():
            if amount > (most := max(truck.limits.get(unit, math.inf) for truck in able)):
                kind = "delivery" if visit.delivery_units.of(unit) == amount else "pickup"
                which = which_trucks(visit)
                if any(
                    truck.count and truck.suits(visit) and unit not in exceeded(truck, load)
                    for truck in problem.trucks
                ):
                    which += " that can take its weight"
                return (
                    f"Its {kind} is {amount_text(amount, unit)}; the largest {which} "
                    f"holds {amount_text(most, unit)}.{advice}"
                )
        limits = "; ".join(
            f"{truck.id} holds {amount_text(truck.limits[unit], unit)}"
            for truck in able[:3]
            for unit in exceeded(truck, load)[:1]
        )
        return f"No one truck holds its {visit.load_text}: {limits}.{advice}"
