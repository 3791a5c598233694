"""What it costs to give a visit to a route."""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.calls import saved_min
from hubroute.solvers.anneal.kernels.cargo import added_units_kg, unsuited_kg
from hubroute.solvers.anneal.kernels.fuel import added_kg_km
from hubroute.solvers.anneal.kernels.jit import inline, int64, larger, smaller
from hubroute.solvers.anneal.kernels.layout import OPEN, ProblemData, Record, SearchState
from hubroute.solvers.anneal.kernels.legs import (
    excess_min,
    km_in_row,
    km_into,
    minutes_between,
    past_day_min,
)
from hubroute.solvers.anneal.kernels.rng import uniform
from hubroute.solvers.anneal.kernels.stock import product_penalty, stock_cost


@inline
def cheapest_position(
    data: ProblemData,
    s: SearchState,
    route: Record,
    visit: int,
    first: int,
    last: int,
    bound: float,
) -> tuple[float, int]:
    """The cost and position of the best insertion from `first` to `last` under the bound, or −1.

    Each position takes constant time. Rules are checked only where the km are low enough.
    """
    node, penalties, size = data.nodes[visit], s.penalties, route.size
    per_kg = penalties.overload_per_kg * route.penalty_factor
    least_kg = larger(route.delivery_kg + node.delivery_kg, route.pickup_kg + node.pickup_kg)
    least_kg = larger(least_kg - route.capacity_kg, route.overweight_kg)
    floor = per_kg * (least_kg - route.overweight_kg)
    if floor >= bound and route.excess_min == 0:
        return bound, -1
    if data.has_stock:
        floor += stock_cost(s.hubs[route.start_hub], node.delivery_kg)
    least_units_kg = 0.0
    if data.has_cargo_rules:
        least_units_kg = added_units_kg(data, s, route, visit, 0, size)
        over_kg = least_units_kg + unsuited_kg(data, route.vehicle_type, visit)
        floor += per_kg * over_kg
    if data.has_products:
        floor += product_penalty(s, route.start_hub, node)
    if (floor >= bound and route.excess_min == 0) or not 0 < size < s.stops.shape[1] - 2:
        return bound, -1

    stops, best_after = s.stops[route.row], -1
    relief = penalties.excess_per_min * route.excess_min
    per_km, per_kg_km = route.cost_per_km, 0.0
    # A detour at least this long can neither make a late route less late, nor save fuel.
    no_gain_km = -math.inf
    if relief or data.has_load_cost:
        per_kg_km = s.vehicle_types[route.vehicle_type].cost_per_kg_km
        no_gain_km = math.inf if per_kg_km < 0 or (relief and len(data.minutes)) else 0.0
    into, out_of = data.km_into[visit], data.km[visit]
    steps_into, steps_out = data.steps_into[visit], data.steps[visit]
    end_hub = node.nearest_hub if data.network == OPEN else route.end_hub
    after, out_km = first - 1, km_into(data, visit, stops[np.uint32(first)].node)
    while after < last:
        after += 1
        # Most of a search is spent here, so this loop does nothing but pass over long detours.
        while after < last and len(into):
            stop = stops[np.uint32(after)]
            steps = int64(steps_into[stop.node] + steps_out[stops[np.uint32(after + 1)].node])
            extra_km = data.km_per_step * steps - stop.next_km
            if floor + per_km * extra_km < bound or extra_km < no_gain_km:
                break
            after += 1
        stop = stops[np.uint32(after)]
        following = stops[np.uint32(after + 1)].node if after < size else end_hub
        in_km = into[stop.node] if len(into) else out_km  # estimates are symmetric
        out_km = km_in_row(data, out_of, visit, following)
        extra_km = in_km + out_km - stop.next_km
        cost = floor + per_km * extra_km
        if cost >= bound and extra_km >= no_gain_km:
            continue
        if per_kg_km:
            cost += per_kg_km * added_kg_km(s, route, node, after, in_km, out_km)
        if data.has_pickups:
            rise = s.rises[route.row, np.uint32(after)]
            rise_kg = larger(rise.before_kg + node.delivery_kg, rise.after_kg + node.pickup_kg)
            over_kg = route.delivery_kg + rise_kg - route.capacity_kg
            cost += per_kg * larger(over_kg - least_kg, 0.0)
            if data.has_cargo_rules:
                over_kg = added_units_kg(data, s, route, visit, after, after)
                cost += per_kg * (over_kg - least_units_kg)
        if data.has_limits and cost - relief < bound:
            over_min = excess_min_after_insertion(
                data, s, route, visit, after, following, in_km, out_km
            )
            cost += penalties.excess_per_min * (over_min - route.excess_min)
        if cost < bound and uniform(s.work) >= s.work.blink_rate:
            bound, best_after = cost, after
    return bound, best_after


@inline
def excess_min_after_insertion(
    data: ProblemData,
    s: SearchState,
    route: Record,
    visit: int,
    after: int,
    following: int,
    in_km: float,
    out_km: float,
) -> float:
    node, stop = data.nodes[visit], s.stops[route.row, after]
    in_min = minutes_between(data, stop.node, visit, in_km)
    out_min = minutes_between(data, visit, following, out_km)
    old_min = minutes_between(data, stop.node, s.stops[route.row, after + 1].node, stop.next_km)
    driving_min = route.driving_min + in_min + out_min - old_min
    saved_in_min = saved_min(data, stop.node, visit)
    saved_out_min = saved_min(data, visit, following)
    if data.has_windows:
        head, tail = s.times[route.row, after], s.times[route.row, after + 1]
        arrival_min = head.leave_min + in_min - saved_in_min
        leave_min = smaller(larger(arrival_min, node.opens_min), node.closes_min) + node.service_min
        leave_min -= saved_out_min
        late_min = head.late_before_min + larger(arrival_min - node.closes_min, 0.0)
        late_min += tail.late_after_min + larger(leave_min + out_min - tail.latest_min, 0.0)
    else:
        added_min = node.service_min - saved_in_min - saved_out_min
        added_min += saved_min(data, stop.node, following)
        late_min = past_day_min(data, driving_min + route.service_min + added_min)
    km = route.km + in_km + out_km - stop.next_km
    return excess_min(data, s.vehicle_types[route.vehicle_type], km, driving_min, late_min)
