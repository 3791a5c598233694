"""Rule 12: between breaks, driving and work keep within their limits.

Work is driving, loading and service. `domain/timetable.py` places the breaks.
"""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, closest
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.timetable import keeps_limits, stretches
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE, hours_text, whole_minutes


class Breaks(Rule):
    name = "breaks"
    number = 12
    phrase = "drivers' breaks"
    reason = "too_far"

    def applies(self, problem: Problem) -> bool:
        trucks = (truck for truck in problem.trucks if truck.count)
        return any(truck.duty_terms(problem.settings).break_min for truck in trucks)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if not (terms := day.terms).break_min:
            return
        every = stretches(day.activities, day.legs_min, day.breaks)
        for stretch in islice(every, day.breaks_taken, None):
            if keeps_limits(terms, stretch):
                continue
            verb, spent_min, limit_min = "works", stretch.work_min, terms.break_after_work_min
            if stretch.driving_min > terms.break_after_driving_min + TOLERANCE:
                verb, spent_min = "drives", stretch.driving_min
                limit_min = terms.break_after_driving_min
            spent, limit = hours_text(spent_min), hours_text(whole_minutes(limit_min))
            fault = f"{verb} for {spent} without a break, but the limit is {limit}"
            yield self.route_violation(day.route_at(stretch.position), fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        """Other rules count the time that breaks take. This one bars what none may interrupt."""
        if not self.applies(rest.problem):
            return None
        return lambda t: _unbroken_min(t) <= t.approaches.terms.break_after_work_min + TOLERANCE

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        limits_min = trips.approaches.terms.break_after_work_min
        trip = closest(_unbroken_min(trips), candidates, limits_min)
        work_min = trip.of(_unbroken_min(trips))
        work = "Serving it" if work_min == trips.service.duration_min else "Loading it"
        return (
            f"{work} takes {hours_text(work_min)}, which no break may interrupt; "
            f"the most work between breaks is {hours_text(whole_minutes(trip.of(limits_min)))}."
        )


def _unbroken_min(trips: DirectTrips) -> Floats:
    return np.maximum(trips.approaches.loading_min, trips.service.duration_min)
