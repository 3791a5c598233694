"""Drive one tour: its loads, its timetable, and the rules that it breaks on its own."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hubroute.domain.plan import Route, Stop, Tour
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.travel import Travel
from hubroute.domain.units import TOLERANCE, clock_text, hours_text, tonnes_text, whole_minutes


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule, by its number in docs/model.md."""

    rule: int
    message: str
    route: str | None = None


def drive(
    problem: Problem, travel: Travel, tour: Tour, route_id: str
) -> tuple[Route, list[Violation]]:
    settings, truck = problem.settings, problem.trucks[tour.truck]
    visits = [problem.visits[visit] for visit in tour.visits]
    shops = [problem.retailers[visit.retailer] for visit in visits]
    path = [tour.start_hub, *map(problem.visit_row, tour.visits), tour.end_hub]
    legs_km, legs_min = (legs.tolist() for legs in travel.legs(path[:-1], path[1:]))

    # A missing road is reported, then driven in no time, so that every other figure stays finite.
    faults = []
    for leg, km in enumerate(legs_km):
        if math.isinf(km):
            origin, destination = (problem.sites[row].id for row in path[leg : leg + 2])
            faults.append((1, f"has no road from {origin} to {destination}"))
            legs_km[leg] = legs_min[leg] = 0.0

    departure_min = _latest_departure_min(settings.day_start_min, shops, legs_min)
    *arrivals_min, end_min = _timetable(departure_min, shops, legs_min)
    load_kg = sum(visit.delivery_kg for visit in visits)
    stops = []
    for shop, visit, arrival_min, km in zip(shops, visits, arrivals_min, legs_km, strict=False):
        load_kg += visit.pickup_kg - visit.delivery_kg
        stops.append(
            Stop(
                shop.id, visit.delivery_kg, visit.pickup_kg, whole_minutes(arrival_min), load_kg, km
            )
        )
        if shop.window and arrival_min > shop.window.closes_min + TOLERANCE:
            closes = clock_text(shop.window.closes_min)
            reached = clock_text(math.ceil(arrival_min))
            faults.append((6, f"reaches {shop.id} at {reached}, but its window closes at {closes}"))
    if end_min > settings.day_end_min + TOLERANCE:
        ends, day_ends = clock_text(math.ceil(end_min)), clock_text(settings.day_end_min)
        faults.append((6, f"ends at {ends}, but the working day ends at {day_ends}"))

    distance_km = sum(legs_km)
    route = Route(
        id=route_id,
        truck=truck.id,
        start_hub=problem.hubs[tour.start_hub].id,
        end_hub=problem.hubs[tour.end_hub].id,
        departure_min=whole_minutes(departure_min),
        end_min=whole_minutes(end_min),
        distance_km=distance_km,
        driving_min=sum(legs_min),
        transport_cost=distance_km * truck.rate_per_km(settings) + truck.fixed_cost,
        co2_kg=distance_km * truck.co2_kg_per_km(settings),
        capacity_kg=truck.capacity_kg,
        stops=tuple(stops),
    )
    faults += _limit_faults(problem, tour, route)
    return route, [Violation(rule, f"Route {route_id} {text}.", route_id) for rule, text in faults]


def _timetable(
    departure_min: float, shops: Sequence[Retailer], legs_min: Sequence[float]
) -> list[float]:
    """When service starts at each shop, and last when the route ends."""
    clock_min, times_min = departure_min, []
    for shop, leg_min in zip(shops, legs_min, strict=False):
        clock_min = max(clock_min + leg_min, shop.window.opens_min if shop.window else 0)
        times_min.append(clock_min)
        clock_min += shop.service_min
    return [*times_min, clock_min + legs_min[-1]]


def _latest_departure_min(
    day_start_min: float, shops: Sequence[Retailer], legs_min: Sequence[float]
) -> float:
    """Walk back from the earliest end, so that the truck waits at its hub and not on the road."""
    latest_min = _timetable(day_start_min, shops, legs_min)[-1]
    for shop, leg_min in zip(reversed(shops), reversed(legs_min), strict=False):
        latest_min -= leg_min + shop.service_min
        if shop.window:
            latest_min = min(latest_min, shop.window.closes_min)
    return max(day_start_min, latest_min - legs_min[0])


def _limit_faults(problem: Problem, tour: Tour, route: Route) -> Iterator[tuple[int, str]]:
    settings, truck = problem.settings, problem.trucks[tour.truck]
    if not route.stops:
        yield 1, "has no stops"
    if truck.start_hub not in (None, route.start_hub):
        yield 1, f"starts at {route.start_hub}, but truck {truck.id} stands at {truck.start_hub}"
    if route.peak_load_kg > truck.capacity_kg:
        load, capacity = tonnes_text(route.peak_load_kg), tonnes_text(truck.capacity_kg)
        yield 3, f"carries {load} in a truck that holds {capacity}"
    if route.driving_min > settings.driving_limit_min + TOLERANCE:
        driven, limit = hours_text(route.driving_min), hours_text(settings.driving_limit_min)
        yield 5, f"drives for {driven}, but the limit is {limit}"
    if truck.range_km is not None and route.distance_km > truck.range_km + TOLERANCE:
        yield 5, f"is {route.distance_km:,.1f} km long, but the range is {truck.range_km:,g} km"
    if settings.network == "closed" and route.start_hub != route.end_hub:
        yield 7, f"ends at {route.end_hub}, but a closed network returns it to {route.start_hub}"
