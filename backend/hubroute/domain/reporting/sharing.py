"""How much of a route each of its orders bears, how much of its vehicle, and how full it was."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from statistics import mean
from typing import NamedTuple

from hubroute.domain.amounts import Units
from hubroute.domain.assignments import duties
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Travel

Load = tuple[int, Units]  # kg, and units


class StopWeights(NamedTuple):
    """Each stop's delivery × km direct from the start hub, plus its pickup × km to the end hub."""

    by_size: list[float]  # if every stop lies at its hub, size alone decides
    kg_km: list[float]
    of_co2e: list[float]  # `kg_km`, unless some goods would then ride free


def stop_weights(problem: Problem, travel: Travel, route: Route) -> StopWeights:
    direct_km = _direct_km(problem, travel, route)

    def carried(amounts: Sequence[tuple[float, float]]) -> list[float]:
        return [
            delivery * out + pickup * back
            for (delivery, pickup), (out, back) in zip(amounts, direct_km, strict=True)
        ]

    sizes = _sizes(route)
    if not any(by_size := carried(sizes)):
        by_size = [delivery + pickup for delivery, pickup in sizes]
    weights_kg = [(stop.delivery_kg, stop.pickup_kg) for stop in route.stops]
    kg_km = carried(weights_kg)
    is_weighed = any(kg_km) and all(map(any, weights_kg))
    return StopWeights(by_size, kg_km, kg_km if is_weighed else by_size)


def _direct_km(problem: Problem, travel: Travel, route: Route) -> list[tuple[float, float]]:
    """Out and back. With no direct road, the km that the goods rode on the route stand in."""
    rows = [problem.site_row[stop.id] for stop in route.stops]
    out_km = travel.legs(problem.site_row[route.start_hub], rows)[0].tolist()
    back_km = travel.legs(rows, problem.site_row[route.end_hub])[0].tolist()
    ridden_km = accumulate(stop.leg_km for stop in route.stops)
    return [
        (
            out if math.isfinite(out) else ridden,
            back if math.isfinite(back) else max(route.distance_km - ridden, 0),
        )
        for out, back, ridden in zip(out_km, back_km, ridden_km, strict=True)
    ]


def _sizes(route: Route) -> list[tuple[float, float]]:
    """Of each stop's delivery and pickup: the room that it takes, or failing that its weight."""
    loads: list[Load] = []
    for stop in route.stops:
        loads += [(stop.delivery_kg, stop.delivery_units), (stop.pickup_kg, stop.pickup_units)]
    sizes = [_room(route, load) for load in loads] if route.limits else []
    if not any(sizes):
        sizes = [kg for kg, _ in loads]
    # Goods that none of the truck's limits measures do not ride free.
    least = min(filter(None, sizes), default=1)
    sizes = [
        size or (least if kg or any(units.values()) else 0)
        for size, (kg, units) in zip(sizes, loads, strict=True)
    ]
    return list(zip(sizes[::2], sizes[1::2], strict=True))


def _room(route: Route, load: Load) -> float:
    """The largest share of the truck that it takes, in tonnes or in any unit."""
    kg, units = load
    shares = [units.of(unit) / limit for unit, limit in route.limits.items() if limit]
    return max([*shares, kg / route.capacity_kg if route.capacity_kg else 0.0])


class TripShare(NamedTuple):
    running_cost: float  # its km, and its part of its vehicle's fixed cost
    duty_min: float
    is_first: bool


def trip_shares(problem: Problem, plan: Plan) -> list[TripShare]:
    """For each route. A vehicle's fixed cost is shared as its wage is: by time on duty.

    A trip's time runs from the end of the one before it, or from the start of the duty.
    """
    fixed_costs = {truck.id: truck.fixed_cost for truck in problem.trucks}
    exact_min = {vehicle.id: vehicle.duty_min for vehicle in plan.vehicles}
    shares = {}
    for vehicle, truck, start_min, end_min, routes in duties(plan):
        ends_min, whole_min = [start_min, *(r.end_min for r in routes)], end_min - start_min
        for route, (before, end) in zip(routes, pairwise(ends_min), strict=True):
            part = (end - before) / whole_min if whole_min else 1 / len(routes)
            is_first = route is routes[0]  # which a plan charges with all of the fixed cost
            cost = route.transport_cost - route.wage_cost + fixed_costs[truck] * (part - is_first)
            shares[route.id] = TripShare(
                max(cost, 0.0), part * exact_min.get(vehicle, whole_min), is_first
            )
    return [shares[route.id] for route in plan.routes]


def haulage_kg_m(problem: Problem, route: Route) -> tuple[int, int]:
    """What the truck carried and could have carried, over every leg, empty ones included.

    Where a unit binds, a leg's load is that share of the truck's capacity in tonnes.
    """
    legs_m = [round(1000 * km) for km in route.legs_km]
    binding = next((fill for fill in route.fills if fill.peak), None)
    if binding is None:  # nothing says how full it is
        return 0, 0
    capacity_kg = route.capacity_kg or _typical_capacity_kg(problem)
    loads_kg: list[float] = [*route.loads_kg]
    if binding.unit is not None:
        loads_kg = [capacity_kg * u.of(binding.unit) / binding.limit for u in route.loads_in_units]
    carried = sum(kg * m for kg, m in zip(loads_kg, legs_m, strict=True))
    return round(carried), capacity_kg * sum(legs_m)


def _typical_capacity_kg(problem: Problem) -> int:
    """Weighs a truck that has none against the others. If none has any, they weigh the same."""
    return round(
        mean([truck.capacity_kg for truck in problem.trucks if truck.capacity_kg] or [1000])
    )
