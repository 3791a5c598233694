"""Drive vehicles through their activities: the legs, the times and the loads that rules check."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import attrgetter, mul
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from hubroute.domain.activities import Activity, activities_of, loads_kg
from hubroute.domain.amounts import NO_UNITS, Amounts, Units, loads_in_units, total
from hubroute.domain.duty import DutyTerms
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.resume import keeps_past, resume
from hubroute.domain.timetable import Break, BreakPlace, Timetable, best_timetable, follow
from hubroute.domain.travel import Travel
from hubroute.domain.underway import TripSoFar, VehicleSoFar
from hubroute.domain.vehicles import Vehicle, VehicleTours, assign_vehicles


class Timing(NamedTuple):
    """What is already decided about a route's times.

    Without a `start_min` on a vehicle's first route, its start and its breaks are chosen here.
    """

    held_until_min: float | None = None
    start_min: float | None = None
    breaks: tuple[tuple[int, float], ...] = ()  # each one's leg, and the minutes driven on that


Timings = Mapping[str, Timing]  # by route id
NO_TIMINGS: Timings = MappingProxyType({})
_UNDECIDED = Timing()
_timed_fields = attrgetter("kind", "duration_min", "opens_min", "closes_min", "windows")


class Trip(NamedTuple):
    """The part of a vehicle's day from one hub to the next, which a plan shows as a route."""

    route_id: str
    start_hub: Hub
    end_hub: Hub
    loading: int  # these two are positions among the day's activities
    arrival: int
    visits: list[Visit]
    loads_kg: list[int]  # on leaving the hub, and after each visit
    held_until_min: float | None = None
    so_far: TripSoFar | None = None  # once it has left
    undelivered_units: Units = NO_UNITS

    @property
    def legs(self) -> slice:
        return slice(self.loading + 1, self.arrival + 1)

    @property
    def served_count(self) -> int:
        return len(self.so_far.served) if self.so_far else 0

    @property
    def loads_in_units(self) -> list[Units]:
        return loads_in_units(self.visits, self.undelivered_units)


class VehicleDay(NamedTuple):
    """A vehicle's activities in order. The three lists after them hold a figure for each."""

    vehicle: Vehicle
    trips: list[Trip]
    activities: list[Activity]
    legs_km: list[float]  # from the activity before
    legs_min: list[float]
    starts_min: list[float]
    no_road: list[int]  # positions of the activities that no road leads to
    terms: DutyTerms
    start_min: float  # of the duty
    breaks: list[Break]
    so_far: VehicleSoFar | None = None  # where it is under way, and these trips keep its past
    breaks_taken: int = 0

    @property
    def is_over(self) -> bool:
        """It has been under way, and has nothing left to do."""
        return bool(self.so_far and len(self.activities) == len(self.so_far.steps))

    @property
    def only_returns(self) -> bool:
        """It is under way, and has at most the drive to a hub left."""
        return bool(self.so_far and len(self.activities) - len(self.so_far.steps) <= 1)

    @property
    def distance_km(self) -> float:
        return sum(self.legs_km)

    @property
    def driving_min(self) -> float:
        return sum(self.legs_min)

    @property
    def duty_min(self) -> float:
        return self.starts_min[-1] - self.start_min

    @property
    def wage(self) -> float:
        return self.terms.wage(self.duty_min)

    def departure_min(self, trip: Trip) -> float:
        return self.starts_min[trip.loading] + self.activities[trip.loading].duration_min

    def kg_km(self, trip: Trip) -> float:
        """Each leg's km times the kg aboard."""
        return float(sum(map(mul, self.legs_km[trip.legs], trip.loads_kg)))

    def route_at(self, position: int) -> str:
        """The id of the route that the activity at this position belongs to."""
        return next(trip.route_id for trip in self.trips if position <= trip.arrival)


def drive(
    problem: Problem, travel: Travel, fleet: Sequence[VehicleTours], timings: Timings = NO_TIMINGS
) -> list[VehicleDay]:
    planned = [_activities(problem, each.tours, timings) for each in fleet]
    # One look-up for all vehicles is far quicker than one for each. It also spans the gap from
    # one vehicle's last site to the next one's first, which is not used.
    rows = np.array([activity.row for activities, _ in planned for activity in activities])
    all_km, all_min = (legs.tolist() for legs in travel.legs(rows[:-1], rows[1:]))
    days, first = [], 0
    for (vehicle, tours), (activities, trips) in zip(fleet, planned, strict=True):
        own = slice(first, first + len(activities) - 1)
        first += len(activities)
        legs_km, legs_min = [0.0, *all_km[own]], [0.0, *all_min[own]]
        for trip in trips[1:]:  # a jump between hubs breaks a rule, and is not driven
            legs_km[trip.loading] = legs_min[trip.loading] = 0.0
        # A missing road is driven in no time, so that every other figure stays finite.
        no_road = [position for position, km in enumerate(legs_km) if km == math.inf]
        for position in no_road:
            legs_km[position] = legs_min[position] = 0.0
        terms = vehicle.truck.duty_terms(problem.settings)
        so_far = problem.so_far.vehicle_by_id.get(vehicle.id)
        if so_far and keeps_past(problem, so_far, list(tours.values())):
            day = VehicleDay(
                vehicle, trips, activities, legs_km, legs_min, [], no_road, terms, 0, []
            )
            days.append(_resumed(problem, travel, day, so_far))
            continue
        start_min, starts_min, breaks = _timetable(terms, activities, legs_min, trips, timings)
        figures = legs_km, legs_min, starts_min, no_road
        days.append(VehicleDay(vehicle, trips, activities, *figures, terms, start_min, breaks))
    return days


def _resumed(problem: Problem, travel: Travel, day: VehicleDay, so_far: VehicleSoFar) -> VehicleDay:
    """The day as its past fixes it. Its times follow from that, whatever was decided of them."""
    now = resume(problem, travel, so_far, day.terms, day.activities, day.legs_km, day.legs_min)
    begun, past = list(map(_as_loaded, day.trips, so_far.trips)), len(so_far.steps)
    return day._replace(
        trips=[*begun, *day.trips[len(begun) :]],
        activities=now.activities,
        legs_km=now.legs_km,
        legs_min=now.legs_min,
        no_road=[past] * now.no_road + [position for position in day.no_road if position > past],
        **now.timetable._asdict(),
        so_far=so_far,
        breaks_taken=now.breaks_taken,
    )


def _as_loaded(trip: Trip, so_far: TripSoFar) -> Trip:
    """What it carries for none of its stops rides to the end."""
    undelivered_kg, done = (
        max(sum(so_far.loaded_kg.values()) - trip.loads_kg[0], 0),
        len(so_far.served),
    )
    units = total([so_far.loaded_units], less=total(visit.delivery_units for visit in trip.visits))
    return trip._replace(
        loads_kg=[
            max(kg + undelivered_kg + (so_far.surplus_kg if at >= done else 0), 0)
            for at, kg in enumerate(trip.loads_kg)
        ],
        so_far=so_far,
        undelivered_units=Amounts((unit, amount) for unit, amount in units.items() if amount > 0),
    )


def drive_together(problem: Problem, travel: Travel, tours: Mapping[str, Tour]) -> VehicleDay:
    """Tours by route id, as the whole day of the first one's vehicle."""
    [first] = assign_vehicles(problem, [next(iter(tours.values()))], [""])
    return drive(problem, travel, [first._replace(tours=dict(tours))])[0]


def _activities(
    problem: Problem, tours: Mapping[str, Tour], timings: Timings
) -> tuple[list[Activity], list[Trip]]:
    activities: list[Activity] = []
    trips = []
    for route_id, tour in tours.items():
        loading, held_min = len(activities), timings.get(route_id, _UNDECIDED).held_until_min
        activities += activities_of(problem, tour, held_min or 0.0)
        hubs = problem.hubs[tour.start_hub], problem.hubs[tour.end_hub]
        visits, arrival = [problem.visits[index] for index in tour.visits], len(activities) - 1
        trips.append(Trip(route_id, *hubs, loading, arrival, visits, loads_kg(visits), held_min))
    return activities, trips


def _timetable(
    terms: DutyTerms,
    activities: Sequence[Activity],
    legs_min: Sequence[float],
    trips: Sequence[Trip],
    timings: Timings,
) -> Timetable:
    if (start_min := timings.get(trips[0].route_id, _UNDECIDED).start_min) is None:
        if not terms.break_min:
            return best_timetable(terms, activities, legs_min)
        steps = tuple(map(_timed_fields, activities))
        start_min, starts_min, breaks = _with_breaks(terms, steps, tuple(legs_min))
        return Timetable(start_min, list(starts_min), list(breaks))
    places = [
        BreakPlace(trip.legs.start + leg, after_min)
        for trip in trips
        for leg, after_min in timings.get(trip.route_id, _UNDECIDED).breaks
    ]
    return follow(start_min, activities, legs_min, places, terms.break_min)


@lru_cache(maxsize=2048)
def _with_breaks(
    terms: DutyTerms, steps: tuple[tuple[Any, ...], ...], legs_min: tuple[float, ...]
) -> Timetable:
    """Placing breaks is slow, and an edit leaves most vehicles' days as they were."""
    activities = [Activity(kind, 0, None, *times) for kind, *times in steps]
    return best_timetable(terms, activities, legs_min)
