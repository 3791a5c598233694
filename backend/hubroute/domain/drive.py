"""Drive vehicles through their activities: the legs, the times and the loads that rules check."""

import math
from collections.abc import Iterable, Sequence
from operator import mul
from typing import NamedTuple

import numpy as np

from hubroute.domain.activities import Activity, activities_of, loads_kg, timetable_min
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import Vehicle, VehicleTours, assign_vehicles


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

    def kg_km(self, trip: Trip) -> float:
        """Each leg's km times the kg aboard."""
        return float(sum(map(mul, self.legs_km[trip.legs], trip.loads_kg)))

    def route_at(self, position: int) -> str:
        """The id of the route that the activity at this position belongs to."""
        return next(trip.route_id for trip in self.trips if position <= trip.arrival)


def drive(problem: Problem, travel: Travel, fleet: Sequence[VehicleTours]) -> list[VehicleDay]:
    planned = [_activities(problem, each.tours.values()) for each in fleet]
    # One look-up for all vehicles is far quicker than one for each. It also spans the gap from
    # one vehicle's last site to the next one's first, which is not used.
    rows = np.array([activity.row for activities in planned for activity in activities])
    all_km, all_min = (legs.tolist() for legs in travel.legs(rows[:-1], rows[1:]))
    days, first = [], 0
    for (vehicle, tours), activities in zip(fleet, planned, strict=True):
        own = slice(first, first + len(activities) - 1)
        first += len(activities)
        legs_km, legs_min = [0.0, *all_km[own]], [0.0, *all_min[own]]
        # A missing road is driven in no time, so that every other figure stays finite.
        no_road = [position for position, km in enumerate(legs_km) if km == math.inf]
        for position in no_road:
            legs_km[position] = legs_min[position] = 0.0
        starts_min = timetable_min(problem.settings.day_start_min, activities, legs_min)
        trips = _trips(problem, activities, tours)
        days.append(VehicleDay(vehicle, trips, activities, legs_km, legs_min, starts_min, no_road))
    return days


def drive_alone(problem: Problem, travel: Travel, tour: Tour) -> VehicleDay:
    """A tour as the whole day of the first vehicle of its type."""
    return drive(problem, travel, assign_vehicles(problem, [tour], [""]))[0]


def _activities(problem: Problem, tours: Iterable[Tour]) -> list[Activity]:
    return [activity for tour in tours for activity in activities_of(problem, tour)]


def _trips(
    problem: Problem, activities: Sequence[Activity], route_ids: Iterable[str]
) -> list[Trip]:
    at_hubs = [at for at, each in enumerate(activities) if each.kind in ("depart", "arrive")]
    trips = []
    for route_id, departure, arrival in zip(route_ids, at_hubs[::2], at_hubs[1::2], strict=True):
        start, end = problem.hubs[activities[departure].row], problem.hubs[activities[arrival].row]
        visits = [each.visit for each in activities[departure:arrival] if each.visit]
        trips.append(Trip(route_id, start, end, departure, arrival, visits, loads_kg(visits)))
    return trips
