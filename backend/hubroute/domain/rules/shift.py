"""Rule 11: a vehicle keeps within its shift and its hours on duty."""

import math
from collections.abc import Iterator

from hubroute.domain.delays import delays_text, spent
from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter, closest
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.units import TOLERANCE, clock_text, hours_text, whole_minutes
from hubroute.domain.words import joined


class Shift(Rule):
    name = "shift"
    number = 11
    phrase = "drivers' shifts"
    reason = "window"

    def applies(self, problem: Problem) -> bool:
        return any(truck.shift or truck.fixed_start for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        shift, end_min = day.vehicle.truck.shift, day.starts_min[-1]
        if shift and end_min > shift.closes_min + TOLERANCE:
            ends, limit = clock_text(math.ceil(end_min)), clock_text(shift.closes_min)
            fault = f"ends at {ends}, but the shift ends at {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        return lambda trips: trips.times.end_min <= trips.approaches.terms.shift_end_min + TOLERANCE

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        end_min, limit_min = trips.times.end_min, trips.approaches.terms.shift_end_min
        trip = closest(end_min, candidates, limit_min)
        day_start_min = trips.rest.problem.settings.day_start_min
        if trip.of(limit_min) < day_start_min:
            return (
                f"The shift of truck {trip.truck(trips).id} ends at "
                f"{clock_text(trip.of(limit_min))}, before the working day starts at "
                f"{clock_text(day_start_min)}."
            )
        return (
            f"Truck {trip.truck(trips).id} can serve it and be back at "
            f"{clock_text(math.ceil(trip.of(end_min)))} at the earliest; its shift ends at "
            f"{clock_text(trip.of(limit_min))}.{delays_text(trips, trip, to_the_end=True)}"
        )


class DutyHours(Rule):
    name = "duty_hours"
    number = 11
    phrase = "a limit on hours on duty"
    reason = "too_far"

    def applies(self, problem: Problem) -> bool:
        return any(truck.duty_hours is not None for truck in problem.trucks if truck.count)

    def check_vehicle(self, problem: Problem, day: VehicleDay) -> Iterator[Violation]:
        if day.duty_min > day.terms.duty_limit_min + TOLERANCE:
            duty = hours_text(day.duty_min)
            limit = hours_text(whole_minutes(day.terms.duty_limit_min))
            fault = f"ends after {duty} on duty, but the limit is {limit}"
            yield self.route_violation(day.trips[-1].route_id, fault)

    def trip_filter(self, rest: RestOfPlan) -> TripFilter | None:
        if not self.applies(rest.problem):
            return None
        return lambda t: t.times.duty_min <= t.approaches.terms.duty_limit_min + TOLERANCE

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        times, known = trips.times, trips.approaches
        trip = closest(times.duty_min, candidates, known.terms.duty_limit_min)
        duty_min, limit_min = trip.of(times.duty_min), trip.of(known.terms.duty_limit_min)
        parts = [f"{hours_text(trip.of(trips.driving_min))} of driving"]
        parts += spent(trips, trip, to_the_end=True)
        if service_min := trips.service.duration_min:
            parts.append(f"{hours_text(service_min)} of service")
        busy = (
            known.busy_min,
            known.loading_min,
            trips.out_min,
            times.breaks_min,
            trips.back.minutes,
        )
        if (wait_min := duty_min - service_min - sum(map(trip.of, busy))) >= 1:
            parts.append(f"{hours_text(wait_min)} of waiting")
        return (
            f"The shortest duty that serves it is {hours_text(duty_min)}, with {joined(parts)}; "
            f"the limit for truck {trip.truck(trips).id} is {hours_text(whole_minutes(limit_min))}."
        )
