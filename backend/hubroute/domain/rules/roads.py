"""Rule 1: a route drives only where there is a road."""

from collections.abc import Iterator

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import has_matrix


class RoadExists(Rule):
    name = "roads"
    number = 1
    phrase = "legs with no road"
    reason = "unreachable"

    def applies(self, problem: Problem) -> bool:
        # Only a given matrix can lack a road, and a large one is too slow to search for gaps.
        return has_matrix(problem)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        for position in day.no_road:
            leg = day.activities[position - 1 : position + 1]
            origin, destination = (problem.sites[activity.row].id for activity in leg)
            fault = f"has no road from {origin} to {destination}"
            yield self.route_violation(day.route_at(position), fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        return lambda trips: np.isfinite(trips.distance_km)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        if np.isinf(trips.out_km).all():
            return "No road leads to it from any hub."
        if np.isinf(trips.to_hubs_km).all():
            return "No road leads from it to any hub."
        back = "back" if (hub := trips.destination(candidates)) == "a hub" else f"on to {hub}"
        return f"No truck that could carry it has a road there and {back}."
