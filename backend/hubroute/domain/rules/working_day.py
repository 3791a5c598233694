"""Rule 6: a vehicle works only within the working day. Its timetable never starts sooner."""

import math
from collections.abc import Iterator
from typing import Any

from hubroute.domain.delays import delays_text
from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, closest
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Settings
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE, clock_text


def ends_in_time(settings: Settings, end_min: float | Floats, tolerance: float = TOLERANCE) -> Any:
    """An array of times gives an array of answers."""
    return end_min <= settings.day_end_min + tolerance


class WorkingDay(Rule):
    name = "working_day"
    number = 6
    phrase = "a working day"
    reason = "window"

    def applies(self, problem: Problem) -> bool:
        return problem.settings.day is not None

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if not ends_in_time(problem.settings, end_min := day.starts_min[-1]):
            ends, limit = clock_text(math.ceil(end_min)), clock_text(problem.settings.day_end_min)
            fault = f"ends at {ends}, but the working day ends at {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        return lambda trips: ends_in_time(rest.problem.settings, trips.times.end_min)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        trip = closest(trips.times.end_min, candidates)
        earliest = clock_text(math.ceil(trip.of(trips.times.end_min)))
        return (
            f"A truck that serves it is back at {trips.destination(candidates)} "
            f"at {earliest} at the earliest; "
            f"the working day ends at {clock_text(trips.rest.problem.settings.day_end_min)}."
            f"{delays_text(trips, trip, to_the_end=True)}"
        )
