"""Drive vehicles through their activities: the legs, the times and the loads that rules check."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.activities import Activity, activities_of, loads_kg, timetable_min
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour
from hubroute.domain.plan import Violation as Violation
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import Assignment, Vehicle, assign_vehicles


class Trip(NamedTuple):
    """The part of a vehicle's day from one hub to the next, which a plan shows as a route."""

    route_id: str
    start_hub: Hub
    end_hub: Hub
    departure: int  # these two are positions among the day's activities
    arrival: int
    visits: list[Visit]
    loads_kg: list[int]  # on leaving the hub, and after each visit

    @property
    def legs(self) -> slice:
        return slice(self.departure + 1, self.arrival + 1)


class VehicleDay(NamedTuple):
    """A vehicle's activities in order. The lists after them hold a figure for each activity."""

    vehicle: Vehicle
    trips: list[Trip]
    activities: list[Activity]
    legs_km: list[float]  # from the activity before
    legs_min: list[float]
    starts_min: list[float]
    no_road: list[int]  # positions of the activities that no road leads to

    @property
    def distance_km(self) -> float:
        return sum(self.legs_km)

    @property
    def driving_min(self) -> float:
        return sum(self.legs_min)

    def route_at(self, position: int) -> str:
        """The id of the route that the activity at this position belongs to."""
        return next(trip.route_id for trip in self.trips if position <= trip.arrival)


def drive(problem: Problem, travel: Travel, assignments: Sequence[Assignment]) -> list[VehicleDay]:
    planned = [_trips_and_activities(problem, each.tours) for each in assignments]
    # One look-up for all vehicles is far quicker than one for each. It also spans the gap from
    # one vehicle's last site to the next one's first, which is not used.
    rows = np.array([activity.row for _, activities in planned for activity in activities])
    all_km, all_min = (legs.tolist() for legs in travel.legs(rows[:-1], rows[1:]))
    days, first = [], 0
    for assignment, (trips, activities) in zip(assignments, planned, strict=True):
        own = slice(first, first + len(activities) - 1)
        first += len(activities)
        legs_km, legs_min = [0.0, *all_km[own]], [0.0, *all_min[own]]
        # A missing road is driven in no time, so that every other figure stays finite.
        no_road = [position for position, km in enumerate(legs_km) if km == math.inf]
        for position in no_road:
            legs_km[position] = legs_min[position] = 0.0
        starts_min = timetable_min(problem.settings.day_start_min, activities, legs_min)
        days.append(
            VehicleDay(
                assignment.vehicle, trips, activities, legs_km, legs_min, starts_min, no_road
            )
        )
    return days


def drive_alone(problem: Problem, travel: Travel, tour: Tour) -> VehicleDay:
    """A tour as the whole day of the first vehicle of its type."""
    return drive(problem, travel, assign_vehicles(problem, [tour], [""]))[0]


def _trips_and_activities(
    problem: Problem, tours: Mapping[str, Tour]
) -> tuple[list[Trip], list[Activity]]:
    trips: list[Trip] = []
    activities: list[Activity] = []
    for route_id, tour in tours.items():
        departure = len(activities)
        activities += activities_of(problem, tour)
        visits = [problem.visits[index] for index in tour.visits]
        hubs = problem.hubs[tour.start_hub], problem.hubs[tour.end_hub]
        trips.append(
            Trip(route_id, *hubs, departure, len(activities) - 1, visits, loads_kg(visits))
        )
    return trips, activities
