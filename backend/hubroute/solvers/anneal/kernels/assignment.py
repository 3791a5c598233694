"""Choose a route's truck, start hub and end hub, given its stops."""

import math
from typing import NamedTuple

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    BALANCED,
    CLOSED,
    OPEN,
    Day,
    Record,
    Search,
)
from hubroute.solvers.anneal.kernels.legs import (
    km_between,
    km_into,
    minutes_between,
    overtime_min,
)
from hubroute.solvers.anneal.kernels.rng import uniform
from hubroute.solvers.anneal.kernels.route_state import book, open_route, relay_route

ANY_FLEET = -1


class Core(NamedTuple):
    """A route without its hubs, summed up so that any hub can be priced in constant time."""

    first: int
    last: int
    km: float
    driving_min: float
    delivery_kg: float
    peak_kg: float
    # From the first service to the end of the last: the least time, the unavoidable lateness, and
    # the span of starts that achieve both (Vidal, Crainic, Gendreau and Prins, 2013).
    busy_min: float
    late_min: float
    earliest_min: float
    latest_min: float


@inline
def lone_core(day: Day, visit: int) -> Core:
    node = day.nodes[visit]
    peak_kg = max(node.delivery_kg, node.pickup_kg)
    times = node.service_min, 0.0, node.opens_min, node.closes_min
    return Core(visit, visit, 0.0, 0.0, node.delivery_kg, peak_kg, *times)


@inline
def route_core(day: Day, s: Search, route: Record) -> Core:
    stops, size = s.stops[route.row], route.size
    first, last = stops[1].node, stops[size].node
    out_km, back_km = stops[0].next_km, stops[size].next_km
    driving_min = route.driving_min - minutes_between(day, route.start_hub, first, out_km)
    driving_min -= minutes_between(day, last, route.end_hub, back_km)
    node = day.nodes[first]
    busy_min, late_min = driving_min + route.service_min, 0.0
    earliest_min, latest_min = node.opens_min, node.closes_min
    if day.has_windows:
        busy_min = node.service_min
        for at in range(1, size):
            node = day.nodes[stops[at + 1].node]
            leg_min = minutes_between(day, stops[at].node, stops[at + 1].node, stops[at].next_km)
            offset_min = busy_min - late_min + leg_min
            wait_min = max(node.opens_min - offset_min - latest_min, 0.0)
            warp_min = max(earliest_min + offset_min - node.closes_min, 0.0)
            earliest_min = max(node.opens_min - offset_min, earliest_min) - wait_min
            latest_min = min(node.closes_min - offset_min, latest_min) + warp_min
            busy_min += leg_min + wait_min + node.service_min
            late_min += warp_min
    loads = route.km - out_km - back_km, driving_min, route.delivery_kg, route.peak_kg
    return Core(first, last, *loads, busy_min, late_min, earliest_min, latest_min)


@inline
def stock_price(hub: Record, delivery_kg: float) -> float:
    """What it costs to ship this much more from a hub."""
    overdrawn_kg = min(max(delivery_kg - hub.spare_kg, 0.0), delivery_kg)
    return float(hub.cost_per_kg * delivery_kg + hub.penalty_per_kg * overdrawn_kg)


@inline
def core_overtime_min(
    day: Day, core: Core, range_km: float, start: int, end: int, out_km: float, back_km: float
) -> float:
    out_min = minutes_between(day, start, core.first, out_km)
    back_min = minutes_between(day, core.last, end, back_km)
    arrival_min = day.day_start_min + out_min
    late_min = core.late_min + max(arrival_min - core.latest_min, 0.0)
    begin_min = min(max(arrival_min, core.earliest_min), core.latest_min)
    late_min += max(begin_min + core.busy_min - core.late_min + back_min - day.day_end_min, 0.0)
    km, driving_min = out_km + core.km + back_km, out_min + core.driving_min + back_min
    return overtime_min(day, range_km, km, driving_min, late_min)


@inline
def imbalance_price(s: Search, start: int, end: int) -> float:
    if start == end:
        return 0.0
    steps = (-1 if s.hubs[start].surplus > 0 else 1) + (-1 if s.hubs[end].surplus < 0 else 1)
    return float(steps * s.prices.imbalance_per_truck)


@kernel
def cheapest_fit(
    day: Day, s: Search, core: Core, bound: float, only_fleet: int
) -> tuple[float, int, int, int]:
    """The cost, fleet, start and end of the best fit under the bound, or fleet −1 if none is."""
    best_fleet, best_start, best_end = -1, 0, 0
    prices, tail = s.prices, day.nodes[core.last]
    # The nearest hub is the best end of an open route, unless another can be quicker.
    one_end = day.network == CLOSED or (day.network == OPEN and len(day.minutes) == 0)
    saving = -day.most_holding_per_kg * core.delivery_kg
    rebate = 2 * prices.imbalance_per_truck if s.ledger.imbalance else 0.0
    for kind in range(
        max(only_fleet, 0), len(s.fleets) if only_fleet == ANY_FLEET else only_fleet + 1
    ):
        fleet = s.fleets[kind]
        truck_cost = fleet.fixed_cost + fleet.cost_per_km * core.km
        truck_cost += prices.overload_per_kg * max(core.peak_kg - fleet.capacity_kg, 0.0)
        floor = fleet.cost_per_km * tail.hub_km - rebate
        if fleet.idle <= 0 or truck_cost + floor + saving >= bound:
            continue
        free = fleet.start_hub == ANY_HUB
        for start in range(max(fleet.start_hub, 0), day.hub_count if free else fleet.start_hub + 1):
            out_km = km_into(day, core.first, start)
            start_cost = truck_cost + fleet.cost_per_km * out_km
            if start_cost + floor + saving >= bound:
                continue
            start_cost += stock_price(s.hubs[start], core.delivery_kg)
            if start_cost + floor >= bound:
                continue
            only = start if day.network == CLOSED else tail.nearest_hub
            for end in range(only if one_end else 0, only + 1 if one_end else day.hub_count):
                back_km = km_between(day, core.last, end)
                cost = start_cost + fleet.cost_per_km * back_km
                if day.network == BALANCED:
                    cost += imbalance_price(s, start, end)
                if cost < bound and day.has_limits:
                    cost += prices.overtime_per_min * core_overtime_min(
                        day, core, fleet.range_km, start, end, out_km, back_km
                    )
                if cost < bound and uniform(s.work) >= s.work.blink_rate:
                    bound, best_fleet, best_start, best_end = cost, kind, start, end
    return bound, best_fleet, best_start, best_end


@kernel
def refit(day: Day, s: Search) -> None:
    """Give each route that the move touched the best truck and hubs that are to be had."""
    for at in range(s.work.touched_count):
        index = s.touched[at]
        route = s.routes[index]
        if route.size == 0:
            continue
        open_route(day, s, index)
        _, fleet, start, end = cheapest_fit(day, s, route_core(day, s, route), math.inf, ANY_FLEET)
        if fleet < 0 or (fleet, start, end) == (route.fleet, route.start_hub, route.end_hub):
            book(day, s, route, 1)
        else:
            route.fleet, route.start_hub, route.end_hub = fleet, start, end
            relay_route(day, s, index)
