"""Vehicles: the real trucks of each type, and which of them drives which routes.

A type may have 10⁹ trucks, so only those in use are ever made. Tours with the same `truck` and
`vehicle` are one vehicle's day, in the order listed. A tour with no `vehicle` has one to itself.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple, TypeVar

from hubroute.domain.plan import Route, Tour
from hubroute.domain.problem import Problem, Settings, Truck

Kind = TypeVar("Kind", bound=Hashable)
VehicleKey = tuple[int, int]  # an index into `Problem.trucks`, and a number within that type


class VehicleId(NamedTuple):
    truck: str  # the id of its type
    number: int  # from 1, within the type

    @property
    def text(self) -> str:
        """As a plan writes it."""
        return f"{self.truck}-{self.number}"


class Vehicle(NamedTuple):
    id: VehicleId
    truck: Truck


class VehicleTours(NamedTuple):
    """A vehicle, and its tours by route id in the order driven."""

    vehicle: Vehicle
    tours: dict[str, Tour]


def vehicle_days(tours: Sequence[Tour]) -> list[list[int]]:
    """The positions of each vehicle's tours. Vehicles come in the order of their first."""
    return list(_by_vehicle([(tour.truck, tour.vehicle) for tour in tours]).values())


def tours_by_vehicle(tours: Mapping[str, Tour]) -> dict[VehicleKey, dict[str, Tour]]:
    """Each vehicle's tours by route id, in the order driven. All now state its number."""
    names = list(tours)
    days = _by_vehicle([(tour.truck, tour.vehicle) for tour in tours.values()])
    return {
        key: {names[at]: tours[names[at]]._replace(vehicle=key[1]) for at in positions}
        for key, positions in days.items()
    }


def assign_vehicles(
    problem: Problem, tours: Sequence[Tour], route_ids: Sequence[str]
) -> list[VehicleTours]:
    """In the order of `vehicle_days`. With too many of a type, the numbers run past its count."""
    days = _by_vehicle([(tour.truck, tour.vehicle) for tour in tours])
    return [
        VehicleTours(
            Vehicle(VehicleId(problem.trucks[truck].id, number), problem.trucks[truck]),
            {route_ids[at]: tours[at] for at in positions},
        )
        for (truck, number), positions in days.items()
    ]


def vehicle_number(route: Route) -> int | None:
    """None in a plan of 0.1.0, where each route has a vehicle to itself."""
    number = (route.vehicle or "").rpartition("-")[2]
    return int(number) if number.isdecimal() else None


def parse_vehicle_id(text: str) -> VehicleId | None:
    match = re.fullmatch(r"(.+)-([1-9][0-9]{0,17})", text, re.DOTALL)
    return VehicleId(match[1], int(match[2])) if match else None


def routes_by_vehicle(routes: Sequence[Route]) -> dict[VehicleId, list[Route]]:
    """Each vehicle's routes in the order driven. The ids are those of `assign_vehicles`."""
    days = _by_vehicle([(route.truck, vehicle_number(route)) for route in routes])
    return {VehicleId(*key): [routes[at] for at in own] for key, own in days.items()}


def vehicles_on_routes(routes: Sequence[Route]) -> Counter[str]:
    """How many vehicles of each type are in use, by the type's id."""
    return Counter(vehicle_id.truck for vehicle_id in routes_by_vehicle(routes))


def vehicles_on_tours(tours: Iterable[Tour]) -> Counter[int]:
    """How many vehicles of each type are in use, by index into `Problem.trucks`."""
    return Counter(truck for truck, _ in _by_vehicle([(t.truck, t.vehicle) for t in tours]))


def idle_vehicles(problem: Problem, tours: Iterable[Tour]) -> list[int]:
    """How many of each type have no tour: below 0 where the tours need more than there are."""
    used = vehicles_on_tours(tours)
    for each in (each for each in problem.so_far.vehicles if not each.trips):  # broken at a hub
        trucks = enumerate(problem.trucks)
        used.update(
            at for at, truck in trucks if truck.id == each.truck and each.number <= truck.count
        )
    return [truck.count - used[index] for index, truck in enumerate(problem.trucks)]


def free_numbers(tours: Iterable[Tour], truck: int) -> Iterator[int]:
    """The numbers that no tour gives a vehicle of this type, the lowest first."""
    return _free({tour.vehicle for tour in tours if tour.truck == truck})


def specification(truck: Truck, settings: Settings) -> Truck:
    """Equal for types that differ only in their id, their count and where they stand."""
    return replace(
        truck,
        id="",
        count=1,
        start_hub=None,
        end_hub=None,
        registrations=(),
        wtw_co2e_g_per_km=None,
        cost_per_km=truck.rate_per_km(settings),
        co2_g_per_km=1000 * truck.co2_kg_per_km(settings),
        fuel_l_per_km=truck.litres_per_km(settings) if truck.co2_kg_per_kg_km(settings) else None,
        skills=tuple(sorted(truck.skills)),
    )


def _free(taken: set[int | None]) -> Iterator[int]:
    return (number for number in count(1) if number not in taken)


def _by_vehicle(keys: Sequence[tuple[Kind, int | None]]) -> dict[tuple[Kind, int], list[int]]:
    """Positions by type and number. One with no number takes the lowest that is free."""
    taken: dict[Kind, set[int | None]] = defaultdict(set)
    for kind, number in keys:
        taken[kind].add(number)
    free = {kind: _free(numbers) for kind, numbers in taken.items()}
    days = defaultdict(list)
    for position, (kind, number) in enumerate(keys):
        days[kind, next(free[kind]) if number is None else number].append(position)
    return days
