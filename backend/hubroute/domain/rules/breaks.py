"""Rule 12: between breaks, driving and work keep within their limits.

Work is driving, loading and service. `domain/timetable.py` places the breaks.
"""

from collections.abc import Iterator

from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.timetable import keeps_limits, stretches
from hubroute.domain.units import TOLERANCE, hours_text, whole_minutes


class Breaks(Rule):
    name = "breaks"
    number = 12
    phrase = "drivers' breaks"

    def applies(self, problem: Problem) -> bool:
        trucks = (truck for truck in problem.trucks if truck.count)
        return any(truck.duty_terms(problem.settings).break_min for truck in trucks)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if not (terms := day.terms).break_min:
            return
        for stretch in stretches(day.activities, day.legs_min, day.breaks):
            if keeps_limits(terms, stretch):
                continue
            verb, spent_min, limit_min = "works", stretch.work_min, terms.break_after_work_min
            if stretch.driving_min > terms.break_after_driving_min + TOLERANCE:
                verb, spent_min = "drives", stretch.driving_min
                limit_min = terms.break_after_driving_min
            spent, limit = hours_text(spent_min), hours_text(whole_minutes(limit_min))
            fault = f"{verb} for {spent} without a break, but the limit is {limit}"
            yield self.route_violation(day.route_at(stretch.position), fault)
