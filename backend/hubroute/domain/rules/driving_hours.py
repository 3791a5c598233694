"""Rule 5: a vehicle drives for no longer than `driving_hours`."""

from collections.abc import Iterator
from typing import Any

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, least
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem, Settings
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import TOLERANCE, hours_text


def fits(settings: Settings, driving_min: float | Floats, tolerance: float = TOLERANCE) -> Any:
    """An array of times gives an array of answers."""
    return driving_min <= settings.driving_limit_min + tolerance


class DrivingHours(Rule):
    name = "driving_hours"
    number = 5
    phrase = "a limit on driving hours"
    reason = "too_far"

    def applies(self, problem: Problem) -> bool:
        return problem.settings.driving_hours is not None

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        settings = problem.settings
        if not fits(settings, day.driving_min):
            driven, limit = hours_text(day.driving_min), hours_text(settings.driving_limit_min)
            did = f"drives for {driven}"
            if day.trips[1:]:
                did = f"ends a day of {len(day.trips)} trips and {driven} of driving"
            fault = f"{did}, but the limit is {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        return lambda trips: fits(rest.problem.settings, trips.driving_min)

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        return (
            f"The shortest trip there and back to {trips.destination(candidates)} is "
            f"{hours_text(least(trips.driving_min, candidates))} of driving; "
            f"the limit is {hours_text(trips.rest.problem.settings.driving_limit_min)}."
        )
