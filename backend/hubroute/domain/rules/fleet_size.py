"""Rule 1: a plan uses no more vehicles of a type than the fleet has."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.rules.skills import skills_text


class FleetSize(Rule):
    name = "fleet_size"
    number = 1
    phrase = "a limited fleet"
    reason = "no_truck"

    def check_fleet(self, problem: Problem, days: Sequence[VehicleDay]) -> Iterator[Violation]:
        trucks = {day.vehicle.truck.id: day.vehicle.truck for day in days}
        for name, used in Counter(day.vehicle.truck.id for day in days).items():
            if used > (truck := trucks[name]).count:
                noun = "routes" if truck.max_trips == 1 else "vehicles"
                routes = "A route uses" if used == 1 else f"{used} {noun} use"
                has = (
                    f"the fleet has {truck.count}" if truck.count else "none can drive on this day"
                )
                yield self.violation(f"{routes} truck {truck.id}, but {has}.")

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        idle = by_truck(rest.idle) > 0
        return lambda trips: idle

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        load = trips.visit.load_text
        able = np.flatnonzero(candidates.any(axis=(1, 2)))
        busy = sum(trips.rest.problem.trucks[index].count for index in able)
        if not busy:
            return f"It needs a truck for {load}, and none can drive on this day."
        trucks, verb = ("the one truck", "is") if busy == 1 else (f"all {busy} trucks", "are")
        if needs := trips.visit.needs:
            load += f" and {skills_text(needs)}"
        return f"It needs room for {load}; {trucks} that could take it {verb} in use."
