"""Drive a vehicle through its activities: the legs, the times and the loads that rules check."""

import math
from typing import NamedTuple

from hubroute.domain.activities import Activity, activities_of, loads_kg, timetable_min
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Violation as Violation
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import Assignment, Vehicle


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


def drive(problem: Problem, travel: Travel, assignment: Assignment) -> VehicleDay:
    activities: list[Activity] = []
    trips = []
    for route_id, tour in assignment.tours.items():
        departure = len(activities)
        activities += activities_of(problem, tour)
        visits = [activity.visit for activity in activities[departure:] if activity.visit]
        hubs = problem.hubs[tour.start_hub], problem.hubs[tour.end_hub]
        trips.append(
            Trip(route_id, *hubs, departure, len(activities) - 1, visits, loads_kg(visits))
        )

    rows = [activity.row for activity in activities]
    legs_km, legs_min = ([0.0, *legs.tolist()] for legs in travel.legs(rows[:-1], rows[1:]))
    # A missing road is driven in no time, so that every other figure stays finite.
    no_road = [position for position, km in enumerate(legs_km) if km == math.inf]
    for position in no_road:
        legs_km[position] = legs_min[position] = 0.0
    starts_min = timetable_min(problem.settings.day_start_min, activities, legs_min)
    return VehicleDay(assignment.vehicle, trips, activities, legs_km, legs_min, starts_min, no_road)
