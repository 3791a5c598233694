"""Vehicles: the real trucks of each type, and which of them drives which route.

A type may have 10⁹ trucks, so only those in use are ever made. Neither a tour nor a plan's route
names its vehicle: by rule 1 each takes the next one of its type. Only this module relies on that.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.plan import Route, Tour
from hubroute.domain.problem import Problem, Settings, Truck


class VehicleId(NamedTuple):
    truck: str  # the id of its type
    number: int  # from 1, within the type


class Vehicle(NamedTuple):
    id: VehicleId
    truck: Truck


class VehicleTours(NamedTuple):
    """A vehicle, and its tours by route id in the order driven."""

    vehicle: Vehicle
    tours: dict[str, Tour]


def assign_vehicles(
    problem: Problem, tours: Sequence[Tour], route_ids: Sequence[str]
) -> list[VehicleTours]:
    """Where too many tours use a type, the numbers run past its count."""
    trucks = [problem.trucks[tour.truck] for tour in tours]
    ids = _numbered(truck.id for truck in trucks)
    return [
        VehicleTours(Vehicle(vehicle_id, truck), {route_id: tour})
        for vehicle_id, truck, route_id, tour in zip(ids, trucks, route_ids, tours, strict=True)
    ]


def routes_by_vehicle(routes: Sequence[Route]) -> dict[VehicleId, list[Route]]:
    """Each vehicle's routes in the order driven. The ids are those of `assign_vehicles`."""
    ids = _numbered(route.truck for route in routes)
    return {vehicle_id: [route] for vehicle_id, route in zip(ids, routes, strict=True)}


def vehicles_on_routes(routes: Sequence[Route]) -> Counter[str]:
    """How many vehicles of each type are in use, by the type's id."""
    return Counter(vehicle_id.truck for vehicle_id in routes_by_vehicle(routes))


def vehicles_on_tours(tours: Iterable[Tour]) -> Counter[int]:
    """How many vehicles of each type are in use, by index into `Problem.trucks`."""
    return Counter(tour.truck for tour in tours)


def idle_vehicles(problem: Problem, tours: Iterable[Tour]) -> list[int]:
    """How many of each type have no tour: below 0 where the tours need more than there are."""
    used = vehicles_on_tours(tours)
    return [truck.count - used[index] for index, truck in enumerate(problem.trucks)]


def specification(truck: Truck, settings: Settings) -> Truck:
    """Equal for types that differ only in their id, their count and where they stand."""
    return replace(
        truck,
        id="",
        count=1,
        start_hub=None,
        cost_per_km=truck.rate_per_km(settings),
        co2_g_per_km=1000 * truck.co2_kg_per_km(settings),
        fuel_l_per_km=truck.litres_per_km(settings) if truck.co2_kg_per_kg_km(settings) else None,
        skills=tuple(sorted(truck.skills)),
    )


def _numbered(types: Iterable[str]) -> Iterator[VehicleId]:
    used: dict[str, int] = {}
    for truck in types:
        used[truck] = used.get(truck, 0) + 1
        yield VehicleId(truck, used[truck])
