"""Routes as the trips of their vehicles. A day with no driver's rule and no name shows neither."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from hubroute.domain.assignments import NOBODY, Assignment
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.domain.rules import has_driver_rules
from hubroute.domain.timeline import Span, VehicleTimeline, timelines
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import whole_minutes
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle

Names = Mapping[str, Assignment]  # by vehicle id


class Trip(NamedTuple):
    vehicle: VehicleId
    number: int  # from 1
    day: list[Route]  # all of its vehicle's
    names: Assignment

    @property
    def before(self) -> Route | None:
        return self.day[self.number - 2] if self.number > 1 else None

    @property
    def after(self) -> Route | None:
        return self.day[self.number] if self.number < len(self.day) else None


class Loading(NamedTuple):
    start_min: int
    minutes: float
    held: bool  # for a dock
    wait_min: int  # at the hub, before it starts


class Trips:
    def __init__(self, problem: Problem, plan: Plan, names: Names | None = None) -> None:
        self.problem, self._plan = problem, plan
        self._trips = {
            route.id: Trip(vehicle, number, day, (names or {}).get(vehicle.text, NOBODY))
            for vehicle, day in routes_by_vehicle(plan.routes).items()
            for number, route in enumerate(day, 1)
        }
        self.are_named = any(trip.names != NOBODY for trip in self._trips.values())
        self.have_reloads = any(trip.number > 1 for trip in self._trips.values())
        held = any(route.held_until_min is not None for route in plan.routes)
        self.are_timed = self.have_reloads or held or has_driver_rules(problem)
        self.show_vehicles = self.are_timed or self.are_named

    def of(self, route: Route) -> Trip:
        return self._trips[route.id]

    def vehicle_name(self, route: Route) -> str:
        return vehicle_name(self.of(route).vehicle, self.problem)

    def vehicles(self, routes: list[Route]) -> int:
        return len({self.of(route).vehicle for route in routes})

    @cached_property
    def timelines(self) -> dict[VehicleId, VehicleTimeline]:
        return {each.vehicle.id: each for each in timelines(self.problem, self._plan)}

    def spans(self, route: Route) -> list[Span]:
        spans = self.timelines[self.of(route).vehicle].spans
        return [span for span in spans if span.route == route.id]

    def loading(self, route: Route) -> Loading:
        *waits, load = (span for span in self.spans(route) if span.stop is None)
        start_min = whole_minutes(load.start_min)
        wait_min = start_min - whole_minutes(waits[0].start_min) if waits else 0
        # A held time does nothing to a truck that comes later.
        held = route.held_until_min is not None and whole_minutes(route.held_until_min) >= start_min
        return Loading(start_min, load.minutes, held, wait_min)


def vehicle_name(vehicle: VehicleId, problem: Problem) -> str:
    """Its id, unless that holds a hub's: "Van-2 from Lamphun" for `Van@H2-2`."""
    name = truck_name(vehicle.truck, problem)
    if name == vehicle.truck:
        return vehicle.text
    truck, _, hub = name.partition(" from ")
    return f"{truck}-{vehicle.number} from {hub}"
