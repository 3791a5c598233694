"""Rule 10: a truck has every skill that the order, its product and its retailer need."""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, by_truck
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule


def skills_text(skills: Iterable[str]) -> str:
    *first, last = sorted(skills)
    return f"the skills {', '.join(first)} and {last}" if first else f"the skill {last}"


class Skills(Rule):
    name = "skills"
    number = 10
    phrase = "the skills that an order needs"
    reason = "no_suitable_truck"

    def applies(self, problem: Problem) -> bool:
        return any(visit.needs for visit in problem.visits)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        truck = day.vehicle.truck
        for trip in day.trips:
            for visit in trip.visits[trip.served_count :]:
                if visit.needs and not truck.suits(visit):
                    lacking = skills_text(visit.needs.difference(truck.skills))
                    fault = f"serves {visit.order.name}, but truck {truck.id} lacks {lacking}"
                    yield self.route_violation(trip.route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None

        @cache
        def suitable(needs: frozenset[str]) -> Mask:
            return by_truck([needs.issubset(truck.skills) for truck in rest.problem.trucks]) > 0

        return lambda trips: suitable(trips.visit.needs)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        trucks, needs = trips.rest.problem.trucks, trips.visit.needs
        able = np.flatnonzero(candidates.any(axis=(1, 2)))
        absent = needs.difference(skill for index in able for skill in trucks[index].skills)
        if not absent:
            return f"It needs {skills_text(needs)}; no one truck has them together."
        if absent == needs:
            return f"It needs {skills_text(needs)}, which no truck has."
        return f"It needs {skills_text(needs)}; no truck has {skills_text(absent)}."
