"""A plan's vehicles as its page lists them: those in use, and how many of each type are idle."""

from collections.abc import Iterable
from typing import NamedTuple

from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan, Route, VehicleDuty
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.rules.breaks import Breaks
from hubroute.domain.rules.cost import Wages
from hubroute.domain.rules.shift import DutyHours, Shift
from hubroute.domain.rules.trips import Trips
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import TOLERANCE
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle, vehicles_on_routes

_DUTY_RULES = (Trips(), Shift(), DutyHours(), Breaks(), Wages())


class ListedVehicle(NamedTuple):
    id: str
    name: str
    truck: Truck
    routes: list[Route]
    duty: VehicleDuty | None  # None in a plan of 0.1.0
    overtime_min: float

    @property
    def break_count(self) -> int:
        return sum(len(route.breaks) for route in self.routes)


def can_reload(problem: Problem) -> bool:
    return any(truck.max_trips > 1 for truck in problem.trucks if truck.count)


def has_duties(problem: Problem) -> bool:
    """A vehicle's day is more than its route: it reloads, or has breaks, a shift or a wage."""
    return any(rule.applies(problem) for rule in _DUTY_RULES)


def in_listed_order(problem: Problem, vehicles: Iterable[VehicleId]) -> list[VehicleId]:
    """As in the fleet, where trips move between them: a vehicle then keeps its place in a list."""
    if not can_reload(problem):
        return list(vehicles)
    place = {truck.id: at for at, truck in enumerate(problem.trucks)}
    return sorted(vehicles, key=lambda vehicle: (place[vehicle.truck], vehicle.number))


def vehicles_in_use(problem: Problem, plan: Plan) -> list[ListedVehicle]:
    trucks = {truck.id: truck for truck in problem.trucks}
    terms = {truck.id: truck.duty_terms(problem.settings) for truck in problem.trucks}
    duties = {duty.id: duty for duty in plan.vehicles}
    listed, driven = [], routes_by_vehicle(plan.routes)
    for vehicle in in_listed_order(problem, driven):
        routes, duty = driven[vehicle], duties.get(vehicle.text)
        over_min = duty.duty_min - terms[vehicle.truck].overtime_after_min if duty else 0.0
        name, overtime_min = truck_name(vehicle.text, problem), max(over_min - TOLERANCE, 0.0)
        listed.append(
            ListedVehicle(vehicle.text, name, trucks[vehicle.truck], routes, duty, overtime_min)
        )
    return listed


def idle_trucks(problem: Problem, plan: Plan, out: Outage) -> list[tuple[Truck, int]]:
    """Each type that has a vehicle to spare, and how many."""
    used = vehicles_on_routes(plan.routes)
    left = zip(problem.trucks, out.trucks_left(problem), strict=True)
    return [(truck, idle) for truck, rest in left if (idle := rest.count - used[truck.id]) > 0]
