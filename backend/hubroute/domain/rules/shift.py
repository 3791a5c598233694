"""Rule 11: a vehicle keeps within its shift and its hours on duty."""

import math
from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.units import TOLERANCE, clock_text, hours_text, whole_minutes


class Shift(Rule):
    name = "shift"
    number = 11
    phrase = "drivers' shifts"

    def applies(self, problem: Problem) -> bool:
        return any(truck.shift or truck.fixed_start for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        shift, end_min = day.vehicle.truck.shift, day.starts_min[-1]
        if shift and end_min > shift.closes_min + TOLERANCE:
            ends, limit = clock_text(math.ceil(end_min)), clock_text(shift.closes_min)
            fault = f"ends at {ends}, but the shift ends at {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)


class DutyHours(Rule):
    name = "duty_hours"
    number = 11
    phrase = "a limit on hours on duty"

    def applies(self, problem: Problem) -> bool:
        return any(truck.duty_hours is not None for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if day.duty_min > day.terms.duty_limit_min + TOLERANCE:
            duty = hours_text(day.duty_min)
            limit = hours_text(whole_minutes(day.terms.duty_limit_min))
            fault = f"ends after {duty} on duty, but the limit is {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)
