"""The cheapest times at which one vehicle finds a free dock for each of its loadings."""

import heapq
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.activities import Activity
from hubroute.domain.docks.bookings import Bookings, limits_loading
from hubroute.domain.drive import Trip, VehicleDay
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS
from hubroute.domain.rules import TIMETABLE_RULES
from hubroute.domain.rules.time_windows import in_time
from hubroute.domain.timetable import BreakPlace, Timetable, best_timetable, follow
from hubroute.domain.units import TOLERANCE

# After this many steps the search no longer goes back on a loading that has its dock.
MOST_STEPS = 12

Docks = Mapping[str, Bookings]  # by hub
Span = tuple[float, float]  # the earliest and the latest that a loading may start
Bounds = tuple[Span, ...]  # for each of a vehicle's loadings at a dock
UNBOUNDED = (0.0, math.inf)


class Harm(NamedTuple):
    """What other times do to a vehicle or to the fleet, the worst first."""

    without_dock: int  # loadings
    added_wage: float
    moved_min: float


class Choice(NamedTuple):
    harm: Harm
    day: VehicleDay


class _Step(NamedTuple):
    harm: Harm
    bounds: Bounds
    crowded: tuple[int, ...]  # the loadings that go without a dock


class Retiming:
    """One vehicle's timetables. `day` is its best one, which knows nothing of docks."""

    def __init__(self, problem: Problem, day: VehicleDay) -> None:
        self.problem, self.day = problem, day
        self.trips = [trip for trip in day.trips if limits_loading(trip.start_hub)]
        self._unbounded: Bounds = (UNBOUNDED,) * len(self.trips)
        self._days: dict[Bounds, VehicleDay | None] = {self._unbounded: day}

    @property
    def timetables_tried(self) -> int:
        return len(self._days) - 1

    def loadings(self, day: VehicleDay) -> list[tuple[str, float]]:
        """The hub and the start of each loading at a dock."""
        return [(trip.start_hub.id, day.starts_min[trip.loading]) for trip in self.trips]

    def choice(self, day: VehicleDay, without_dock: int = 0) -> Choice:
        moved_min = sum(
            abs(day.starts_min[trip.loading] - self.day.starts_min[trip.loading])
            for trip in self.trips
        )
        added_wage = round(day.wage - self.day.wage, COST_DECIMALS)
        return Choice(Harm(without_dock, added_wage, round(moved_min, COST_DECIMALS)), day)

    def at(self, times: Mapping[str, Span]) -> VehicleDay | None:
        """With the loadings of these routes at these times, if the rules allow it."""
        trips = (trip for trip in self.day.trips if trip.route_id in times)
        return self._best_within((trip, times[trip.route_id]) for trip in trips)

    def cheapest(self, docks: Docks, *, early: bool = False) -> Choice:
        """A best-first search, which moves the first loading that has no dock either way.

        With `early` it begins from the first free dock of the day, to leave the rest to others.
        """
        bounds = self._earliest(docks) if early else self._unbounded
        queue = list(self._step(bounds, ()))
        seen, steps = set(queue), 0
        while True:
            step = heapq.heappop(queue)
            day = self._within(step.bounds)
            assert day
            if not (following := list(self._moves(docks, day, step, steps < MOST_STEPS))):
                return Choice(step.harm, day)
            if (steps := steps + 1) > MOST_STEPS:
                queue, seen = [], set()
            for each in following:
                if each not in seen:
                    seen.add(each)
                    heapq.heappush(queue, each)

    def _moves(
        self, docks: Docks, day: VehicleDay, step: _Step, whole_day: bool
    ) -> Iterator[_Step]:
        loadings = self.loadings(day)
        for at, (hub, start_min) in enumerate(loadings):
            if at in step.crowded or not (free := docks[hub].free_around(start_min)):
                continue
            before = tuple((kept_min, kept_min) for _, kept_min in loadings[:at])
            (first_min, last_min), after = step.bounds[at], step.bounds[at + 1 :]
            for own in ((first_min, free[0]), (free[1], last_min)):
                yield from self._step((*before, own, *after), step.crowded)
                # To start the day at another time may be free, where to wait for a dock is not.
                if at and whole_day:
                    yield from self._step((*self._unbounded[:at], own, *after), ())
            yield _Step(
                step.harm._replace(without_dock=len(step.crowded) + 1),
                self._remember((*before, (start_min, start_min), *after), day),
                (*step.crowded, at),
            )
            return

    def _remember(self, bounds: Bounds, day: VehicleDay) -> Bounds:
        self._days[bounds] = day
        return bounds

    def _step(self, bounds: Bounds, crowded: tuple[int, ...]) -> Iterator[_Step]:
        if day := self._within(bounds):
            yield _Step(self.choice(day, len(crowded)).harm, bounds, crowded)

    def _earliest(self, docks: Docks) -> Bounds:
        day, trip = self.day, self.trips[0]
        spare_duty_min = day.terms.duty_limit_min - day.duty_min
        first_min = max(
            day.activities[trip.loading].opens_min,
            day.starts_min[trip.loading] - spare_duty_min,
            day.terms.shift_start_min,
        )
        if free := docks[trip.start_hub.id].free_around(first_min):
            first_min = free[1]
        bounds = ((0.0, first_min), *self._unbounded[1:])
        return bounds if self._within(bounds) else self._unbounded

    def _within(self, bounds: Bounds) -> VehicleDay | None:
        if bounds not in self._days:
            self._days[bounds] = self._best_within(zip(self.trips, bounds, strict=True))
        return self._days[bounds]

    def _best_within(self, bounds: Iterable[tuple[Trip, Span]]) -> VehicleDay | None:
        activities = list(self.day.activities)
        for trip, (first_min, last_min) in bounds:
            loading = activities[trip.loading]
            first_min, last_min = (
                max(first_min, loading.opens_min),
                min(last_min, loading.closes_min),
            )
            if max(first_min, self.day.terms.shift_start_min) > last_min + TOLERANCE:
                return None
            activities[trip.loading] = replace(loading, opens_min=first_min, closes_min=last_min)
        # Most cases are settled by one of two quick passes, with no search for breaks and windows.
        terms, legs_min = self.day.terms, self.day.legs_min
        soonest_min = follow(terms.shift_start_min, activities, legs_min).starts_min
        if not all(map(in_time, activities, soonest_min)):
            return None
        shifted = self._valid(activities, self._shifted(activities))
        if shifted and abs(shifted.duty_min - self.day.duty_min) <= TOLERANCE:
            return shifted
        return self._valid(activities, best_timetable(terms, activities, legs_min))

    def _shifted(self, activities: Sequence[Activity]) -> Timetable:
        """The same breaks, from a start that is moved as far as any loading must be."""
        day, shift_min = self.day, 0.0
        for trip in () if day.terms.fixed_start else self.trips:
            loading, start_min = activities[trip.loading], day.starts_min[trip.loading]
            within_min = min(max(start_min, loading.opens_min), loading.closes_min)
            shift_min = max(shift_min, within_min - start_min, key=abs)
        start_min = max(day.start_min + shift_min, day.terms.shift_start_min)
        places = (BreakPlace(each.position, each.after_min) for each in day.breaks)
        return follow(start_min, activities, day.legs_min, places, day.terms.break_min)

    def _valid(self, activities: list[Activity], timetable: Timetable) -> VehicleDay | None:
        start_min, starts_min, breaks = timetable
        day = self.day._replace(
            activities=activities, start_min=start_min, starts_min=starts_min, breaks=breaks
        )
        return None if breaks_timetable_rule(self.problem, day) else day

    def with_holds(self, day: VehicleDay) -> VehicleDay:
        """Each route that loads later than it could says so, so that its times can be followed."""
        if day is self.day:
            return day
        trips = []
        for trip in day.trips:
            at, start_min = trip.loading, day.starts_min[trip.loading]
            ready_min = day.starts_min[at - 1] if at else self.day.starts_min[0]
            held = start_min > max(ready_min, self.day.activities[at].opens_min) + TOLERANCE
            # Elsewhere, a later start says it all, unless the start is fixed.
            held &= limits_loading(trip.start_hub) or at > 0 or day.terms.fixed_start
            trips.append(trip._replace(held_until_min=start_min) if held else trip)
        return day._replace(trips=trips, activities=self.day.activities)

    def slack_min(self, *, free: bool) -> float:
        """Roughly how much later its first loading at a dock could start. It only orders them.

        With `free`, that is without a wait for a later window, or a later end after a fixed start.
        """
        day, first = self.day, self.trips[0].loading
        end_min = day.terms.shift_end_min
        if day.terms.fixed_start:
            end_min = min(end_min, day.start_min + day.terms.duty_limit_min)
            end_min = day.starts_min[-1] if free and day.terms.is_paid else end_min
        latest_min, rests = end_min, [each.position for each in day.breaks]
        for position in reversed(range(first, len(day.activities))):
            activity, start_min = day.activities[position], day.starts_min[position]
            closes_min = activity.closes_min
            if free:
                open_now = (w.closes_min for w in activity.windows if w.closes_min >= start_min)
                closes_min = next(open_now, closes_min)
            latest_min = min(latest_min - activity.duration_min, closes_min)
            if position > first:
                latest_min -= day.legs_min[position] + rests.count(position) * day.terms.break_min
        return latest_min - day.starts_min[first]


def breaks_timetable_rule(problem: Problem, day: VehicleDay) -> bool:
    return any(next(iter(rule.check_vehicle(problem, day)), None) for rule in TIMETABLE_RULES)
