"""Whether one vehicle can drive some trips, and at what cost."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from hubroute.domain.drive import NO_TIMINGS, Timing, Timings, VehicleDay, drive
from hubroute.domain.editing.chains import MISSING
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.resume import keeps_past
from hubroute.domain.rules import vehicle_violations
from hubroute.domain.rules.cost import added_cost
from hubroute.domain.rules.time_windows import in_time
from hubroute.domain.travel import Travel
from hubroute.domain.underway import VehicleSoFar
from hubroute.domain.units import TOLERANCE
from hubroute.domain.vehicles import Vehicle, VehicleId, VehicleKey, VehicleTours

_Key = tuple[tuple[object, ...], ...]
# Where stops may be late, one minute of that outweighs any detour.
LATE_COST_PER_MIN = 1e6


class Verdict(NamedTuple):
    culprit: int | None  # the position of a trip on which a rule breaks
    cost: float = 0.0  # transport, the wage and carbon, less the holding cost that it saves
    spare_min: float = 0.0  # how much longer it could drive, at the very most


class Judge:
    """A trip with no stop is not driven, unless it has left."""

    def __init__(self, problem: Problem, travel: Travel) -> None:
        self.problem, self.travel = problem, travel
        self.terms = [truck.duty_terms(problem.settings) for truck in problem.trucks]
        self._verdicts: dict[_Key, Verdict] = {(): Verdict(None)}
        self._hopeless: set[_Key] = set()
        trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
        self.begun: dict[VehicleKey, VehicleSoFar] = {
            (trucks[each.truck], each.number): each
            for each in problem.so_far.vehicles
            if each.truck in trucks
        }

    def fits(self, trips: Sequence[Tour]) -> bool:
        trips, key = self._driven(trips)
        if key not in self._verdicts and (key in self._hopeless or self._is_hopeless(trips)):
            self._hopeless.add(key)
            return False
        return self.verdict(trips).culprit is None

    def verdict(self, trips: Sequence[Tour]) -> Verdict:
        trips, key = self._driven(trips)
        if key not in self._verdicts:
            self._verdicts[key] = self._judged(trips)
        return self._verdicts[key]

    def first_late(self, trips: Sequence[Tour]) -> int | None:
        """The first visit of the last trip that misses its window."""
        day = self._drive(self._driven(trips)[0])
        positions = enumerate(trips[-1].visits, day.trips[-1].loading + 1)
        late = (v for at, v in positions if not in_time(day.activities[at], day.starts_min[at]))
        return next(late, None)

    def _so_far(self, trips: Sequence[Tour]) -> VehicleSoFar | None:
        return self.begun.get((trips[0].truck, trips[0].vehicle or 0)) if trips else None

    def _driven(self, trips: Sequence[Tour]) -> tuple[list[Tour], _Key]:
        """The key is the same for any vehicle of the type that has not left."""
        if self.begun and (so_far := self._so_far(trips)):
            count = len(so_far.trips)
            driven = [*trips[:count], *(trip for trip in trips[count:] if trip.visits)]
            return driven, tuple(driven)
        driven = [trip for trip in trips if trip.visits]
        return driven, tuple(trip[:4] for trip in driven)

    def _is_hopeless(self, trips: Sequence[Tour]) -> bool:
        """Late even with no break. Placing the breaks is the slow part, which this spares."""
        if _incomplete(trips) is not None or not (terms := self.terms[trips[0].truck]).break_min:
            return False
        if self._so_far(trips) or self.problem.so_far.serve_late:
            return False
        day = self._drive(trips, {"0": Timing(start_min=terms.shift_start_min)})
        on_time = all(map(in_time, day.activities, day.starts_min))
        return not on_time or self._spare_min(day) < -TOLERANCE

    def _judged(self, trips: Sequence[Tour]) -> Verdict:
        if (at := _incomplete(trips)) is not None:
            return Verdict(at)
        if (so_far := self._so_far(trips)) and not keeps_past(self.problem, so_far, trips):
            return Verdict(0)
        day, settings = self._drive(trips), self.problem.settings
        truck = day.vehicle.truck
        cost = day.wage - (len(trips) - 1) * truck.fixed_cost
        for trip in day.trips:
            km, delivery_kg = sum(day.legs_km[trip.legs]), trip.loads_kg[0]
            cost += added_cost(settings, truck, trip.start_hub, km, delivery_kg, day.kg_km(trip))
        if self.problem.so_far.serve_late:
            times = zip(day.activities, day.starts_min, strict=True)
            late_min = sum(max(at - each.closes_min, 0) for each, at in times if each.visit)
            cost += LATE_COST_PER_MIN * late_min
        broken = next(vehicle_violations(self.problem, day), None)
        return Verdict(int(broken.route or 0) if broken else None, cost, self._spare_min(day))

    def _drive(self, trips: Sequence[Tour], timings: Timings = NO_TIMINGS) -> VehicleDay:
        truck = self.problem.trucks[trips[0].truck]
        tours = {str(at): trip for at, trip in enumerate(trips)}
        number = so_far.number if (so_far := self._so_far(trips)) else 0
        fleet = [VehicleTours(Vehicle(VehicleId(truck.id, number), truck), tours)]
        return drive(self.problem, self.travel, fleet, timings)[0]

    def _spare_min(self, day: VehicleDay) -> float:
        """With no waiting, and the fewest breaks that its driving and its work allow."""
        terms, driving_min = day.terms, day.driving_min
        if day.so_far:
            return self._spare_from_now_min(day, day.so_far)
        work_min = driving_min + sum(activity.duration_min for activity in day.activities)
        stretches = max(
            driving_min / (terms.break_after_driving_min + TOLERANCE),
            work_min / (terms.break_after_work_min + TOLERANCE),
        )
        duty_min = work_min + terms.break_min * max(math.ceil(stretches) - 1, 0)
        longest_min = min(terms.duty_limit_min, terms.shift_end_min - terms.shift_start_min)
        return min(self.problem.settings.driving_limit_min - driving_min, longest_min - duty_min)

    def _spare_from_now_min(self, day: VehicleDay, so_far: VehicleSoFar) -> float:
        if so_far.whereabouts is None:
            return -math.inf
        terms, past, place = day.terms, len(so_far.steps), so_far.whereabouts
        work_min = sum(day.legs_min[past:]) - place.driven_min
        work_min += sum(activity.duration_min for activity in day.activities[past:])
        last_min = min(day.start_min + terms.duty_limit_min, terms.shift_end_min)
        driving_min = self.problem.settings.driving_limit_min - day.driving_min
        return min(driving_min, last_min - place.free_min - work_min)


def _incomplete(trips: Sequence[Tour]) -> int | None:
    lacking = (at for at, t in enumerate(trips) if MISSING in (t.truck, t.start_hub, t.end_hub))
    return next(lacking, None)
