"""Choose a route's vehicle type, start hub and end hub, given its stops."""

import math
from typing import NamedTuple

import numpy as np

from hubroute.solvers.anneal.kernels.cargo import cargo_overload_kg, measure_units
from hubroute.solvers.anneal.kernels.jit import inline, int32, int64, kernel
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    BALANCED,
    CLOSED,
    OPEN,
    TRIAL_ROW,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import (
    excess_min,
    gap_min,
    km_between,
    km_into,
    minutes_between,
)
from hubroute.solvers.anneal.kernels.rng import uniform
from hubroute.solvers.anneal.kernels.route_state import add_to_totals, begin_edit, rebuild_route
from hubroute.solvers.anneal.kernels.stock import products_penalty, stock_cost

ANY_TYPE = -1


class Segment(NamedTuple):
    """A route without its hubs, summarised so that any hubs can be costed in constant time."""

    row: int  # of its stops, for the rules that no summary serves
    size: int
    first: int
    last: int
    km: float
    kg_km: float
    driving_min: float
    delivery_kg: float
    pickup_kg: float
    peak_kg: float
    # From the first service to the end of the last: the least time, the unavoidable lateness, and
    # the span of starts that achieve both (Vidal, Crainic, Gendreau and Prins, 2013).
    busy_min: float
    late_min: float
    earliest_min: float
    latest_min: float


@inline
def visit_segment(data: ProblemData, s: SearchState, visit: int) -> Segment:
    node = data.nodes[visit]
    row, size = int64(TRIAL_ROW), int32(1)
    s.stops[row, 1].node = visit
    if data.has_cargo_rules:
        measure_units(data, s, row, size)
    loads = node.delivery_kg, node.pickup_kg, max(node.delivery_kg, node.pickup_kg)
    times = node.service_min, 0.0, node.opens_min, node.closes_min
    return Segment(row, size, visit, visit, 0.0, 0.0, 0.0, *loads, *times)


@inline
def route_segment(data: ProblemData, s: SearchState, route: Record) -> Segment:
    stops, size = s.stops[route.row], route.size
    first, last = stops[1].node, stops[size].node
    out_km, back_km = stops[0].next_km, stops[size].next_km
    driving_min = route.driving_min - minutes_between(data, route.start_hub, first, out_km)
    driving_min -= minutes_between(data, last, route.end_hub, back_km)
    node = data.nodes[first]
    busy_min, late_min = driving_min + route.service_min, 0.0
    earliest_min, latest_min = node.opens_min, node.closes_min
    if data.has_windows:
        busy_min = node.service_min
        for at in range(1, size):
            node = data.nodes[stops[at + 1].node]
            leg_min = gap_min(data, stops[at].node, stops[at + 1].node, stops[at].next_km)
            offset_min = busy_min - late_min + leg_min
            wait_min = max(node.opens_min - offset_min - latest_min, 0.0)
            warp_min = max(earliest_min + offset_min - node.closes_min, 0.0)
            earliest_min = max(node.opens_min - offset_min, earliest_min) - wait_min
            latest_min = min(node.closes_min - offset_min, latest_min) + warp_min
            busy_min += leg_min + wait_min + node.service_min
            late_min += warp_min
    kg_km = route.kg_km - out_km * route.delivery_kg - back_km * route.pickup_kg
    legs = route.km - out_km - back_km, kg_km, driving_min
    loads = route.delivery_kg, route.pickup_kg, route.peak_kg
    times = busy_min, late_min, earliest_min, latest_min
    return Segment(int64(route.row), size, first, last, *legs, *loads, *times)


@inline
def segment_excess_min(
    data: ProblemData,
    segment: Segment,
    vtype: Record,
    start: int,
    end: int,
    out_km: float,
    back_km: float,
) -> float:
    out_min = minutes_between(data, start, segment.first, out_km)
    back_min = minutes_between(data, segment.last, end, back_km)
    arrival_min = data.day_start_min + out_min
    late_min = segment.late_min + max(arrival_min - segment.latest_min, 0.0)
    begin_min = min(max(arrival_min, segment.earliest_min), segment.latest_min)
    late_min += max(
        begin_min + segment.busy_min - segment.late_min + back_min - data.day_end_min, 0.0
    )
    km, driving_min = out_km + segment.km + back_km, out_min + segment.driving_min + back_min
    return excess_min(data, vtype, km, driving_min, late_min)


@inline
def imbalance_penalty(s: SearchState, start: int, end: int) -> float:
    if start == end:
        return 0.0
    steps = (-1 if s.hubs[start].surplus > 0 else 1) + (-1 if s.hubs[end].surplus < 0 else 1)
    return float(steps * s.penalties.imbalance_per_truck)


@inline
def cheapest_assignment(
    data: ProblemData, s: SearchState, segment: Segment, bound: float, only_type: int
) -> tuple[float, int, int, int]:
    """The cost, vehicle type, start and end of the best assignment under the bound, or type −1."""
    best_type, best_start, best_end = -1, 0, 0
    penalties, tail, into = s.penalties, data.nodes[segment.last], data.km_into[segment.first]
    # The nearest hub is the best end of an open route, unless another can be quicker.
    one_end = data.network == CLOSED or (data.network == OPEN and len(data.minutes) == 0)
    saving = -data.max_holding_per_kg * segment.delivery_kg
    rebate = 2 * penalties.imbalance_per_truck if s.totals.imbalance else 0.0
    types_end = len(s.vehicle_types) if only_type == ANY_TYPE else only_type + 1
    for kind in range(max(only_type, 0), types_end):
        vtype = s.vehicle_types[kind]
        out_per_km = vtype.cost_per_km + vtype.cost_per_kg_km * segment.delivery_kg
        back_per_km = vtype.cost_per_km + vtype.cost_per_kg_km * segment.pickup_kg
        truck_cost = vtype.fixed_cost + vtype.cost_per_km * segment.km
        truck_cost += vtype.cost_per_kg_km * segment.kg_km
        truck_cost += penalties.overload_per_kg * max(segment.peak_kg - vtype.capacity_kg, 0.0)
        floor = back_per_km * tail.hub_km - rebate
        if vtype.idle <= 0 or truck_cost + floor + saving >= bound:
            continue
        if data.has_cargo_rules:
            over_kg = cargo_overload_kg(data, s, segment.row, segment.size, kind)
            truck_cost += penalties.overload_per_kg * over_kg
        last_start = data.hub_count - 1 if vtype.start_hub == ANY_HUB else vtype.start_hub
        start = max(vtype.start_hub, 0) - 1
        while start < last_start:
            start += 1
            # Most hubs are too far or too dear, and a loop of their own passes over them quickly.
            while start < last_start and len(into):
                at = np.uint32(start)
                start_cost = truck_cost + out_per_km * into[at]
                if start_cost + stock_cost(s.hubs[at], segment.delivery_kg) + floor < bound:
                    break
                start += 1
            out_km = km_into(data, segment.first, start)
            start_cost = truck_cost + out_per_km * out_km
            start_cost += stock_cost(s.hubs[start], segment.delivery_kg)
            if start_cost + floor >= bound:
                continue
            if data.has_products:
                start_cost += products_penalty(data, s, start, segment.row, segment.size)
            only = start if data.network == CLOSED else tail.nearest_hub
            for end in range(only if one_end else 0, only + 1 if one_end else data.hub_count):
                back_km = km_between(data, segment.last, end)
                cost = start_cost + back_per_km * back_km
                if data.network == BALANCED:
                    cost += imbalance_penalty(s, start, end)
                if cost < bound and data.has_limits:
                    cost += penalties.excess_per_min * segment_excess_min(
                        data, segment, vtype, start, end, out_km, back_km
                    )
                if cost < bound and uniform(s.work) >= s.work.blink_rate:
                    bound, best_type, best_start, best_end = cost, kind, start, end
    return bound, best_type, best_start, best_end


@kernel
def reassign(data: ProblemData, s: SearchState) -> None:
    """Give each route that the move touched its best available vehicle type and hubs."""
    for at in range(s.work.touched_count):
        index = int64(s.touched[at])
        route = s.routes[index]
        if route.size == 0:
            continue
        begin_edit(data, s, index)
        segment = route_segment(data, s, route)
        _, vtype, start, end = cheapest_assignment(data, s, segment, math.inf, int64(ANY_TYPE))
        if vtype < 0 or (vtype, start, end) == (route.vehicle_type, route.start_hub, route.end_hub):
            add_to_totals(data, s, route, 1)
        else:
            route.vehicle_type, route.start_hub, route.end_hub = vtype, start, end
            rebuild_route(data, s, index)
