"""Greedy insertion with blinks: each visit goes to the cheapest position not skipped at random."""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.assignment import ANY_TYPE, cheapest_assignment, visit_segment
from hubroute.solvers.anneal.kernels.calls import near_count, saved_min
from hubroute.solvers.anneal.kernels.cargo import added_units_kg, unsuited_kg
from hubroute.solvers.anneal.kernels.fuel import added_kg_km
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel
from hubroute.solvers.anneal.kernels.layout import OPEN, ProblemData, Record, SearchState
from hubroute.solvers.anneal.kernels.legs import (
    excess_min,
    km_between,
    km_in_row,
    km_into,
    minutes_between,
    past_day_min,
)
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import begin_edit, end_edit, rebuild_route
from hubroute.solvers.anneal.kernels.stock import product_penalty, stock_cost
from hubroute.solvers.anneal.kernels.unserved import book_unserved

# A strict search pays at most this for an insertion, which is far below its penalties.
REFUSED = 1e20
# With more routes than this, a visit is offered only to those near it and those just ruined.
FEW_ROUTES = 24
NEAR_SITES = 20


@inline
def penalised_cost(s: SearchState) -> float:
    totals, penalties = s.totals, s.penalties
    return float(
        totals.cost
        + penalties.overload_per_kg * totals.overload_kg
        + penalties.excess_per_min * totals.excess_min
        + penalties.imbalance_per_truck * totals.imbalance
        + totals.shortage_penalty
    )


@kernel
def recreate(data: ProblemData, s: SearchState, forced: int, cost_limit: float) -> bool:
    """Insert the pending visits in their order, unless the cost passes `cost_limit` on the way.

    The first `forced` go in even if they violate a rule: a later one may repair it, as where the
    only road out of one shop leads to another.
    """
    work = s.work
    # A visit that is still to come can lower the cost, by the holding cost that it saves.
    for at in range(work.pending_count):
        cost_limit += data.max_holding_per_kg * data.nodes[s.pending[at]].delivery_kg
    for at in range(work.pending_count):
        visit = s.pending[at]
        cost_limit -= data.max_holding_per_kg * data.nodes[visit].delivery_kg
        cost, index, after = math.inf if at < forced else REFUSED, -1, 0
        if at > 0 or not work.new_route_first:
            # In the second, inlined copy the compiler leaves out the code for these rules.
            if data.has_calls or data.has_cargo_rules or data.has_products or data.has_load_cost:
                cost, index, after = _cheapest_place_by_any_rule(data, s, visit, cost)
            else:
                cost, index, after = cheapest_place(data, s, visit, cost)
        vtype, start, end = -1, 0, 0
        if data.nodes[visit].single_visit_cost < cost or s.totals.imbalance:
            kind = below(work, len(s.vehicle_types)) if work.random_vehicle_type else ANY_TYPE
            kind = kind if s.vehicle_types[kind].idle > 0 else ANY_TYPE
            cost, vtype, start, end = cheapest_assignment(
                data, s, visit_segment(data, s, visit), cost, kind
            )
        if penalised_cost(s) + cost > cost_limit:
            return False
        if vtype >= 0 and s.work.used_count < len(s.routes):
            start_route(data, s, visit, vtype, start, end)
        elif index >= 0:
            insert(data, s, visit, index, after)
    return True


@kernel
def _cheapest_place_by_any_rule(
    data: ProblemData, s: SearchState, visit: int, bound: float
) -> tuple[float, int, int]:
    return cheapest_place(data, s, visit, bound)


@inline
def cheapest_place(
    data: ProblemData, s: SearchState, visit: int, bound: float
) -> tuple[float, int, int]:
    """The cost, route and position of the best insertion under the bound, or route −1."""
    work = s.work
    work.insertions += 1
    best_index, best_after = -1, 0
    near = near_count(data, NEAR_SITES) if work.used_count > FEW_ROUTES else 0
    candidates = work.touched_count + (near if near else work.used_count)
    tried = 0
    while tried < candidates:
        rest = tried - work.touched_count
        if rest < 0:
            index = int64(s.touched[np.uint32(tried)])
        elif rest < near:
            index = int64(s.route_of[data.neighbours[visit, np.uint32(rest)]])
        else:
            index = int64(s.order[np.uint32(rest - near)])
        tried += 1
        if index >= 0 and s.routes[np.uint32(index)].seen != work.insertions:
            route = s.routes[np.uint32(index)]
            route.seen = work.insertions
            bound, after = cheapest_position(data, s, route, visit, bound)
            if after >= 0:
                best_index, best_after = int(index), after
        if near and rest == near - 1 and best_index < 0 and not work.strict:
            candidates += work.used_count  # nothing is near, and the visit has to go somewhere
    return bound, best_index, best_after


@inline
def cheapest_position(
    data: ProblemData, s: SearchState, route: Record, visit: int, bound: float
) -> tuple[float, int]:
    """Each position takes constant time. Rules are checked only where the km are low enough."""
    node, penalties, size = data.nodes[visit], s.penalties, route.size
    least_kg = max(route.delivery_kg + node.delivery_kg, route.pickup_kg + node.pickup_kg)
    least_kg = max(least_kg - route.capacity_kg, route.overweight_kg)
    floor = penalties.overload_per_kg * (least_kg - route.overweight_kg)
    if floor >= bound and route.excess_min == 0:
        return bound, -1
    floor += stock_cost(s.hubs[route.start_hub], node.delivery_kg)
    least_units_kg = 0.0
    if data.has_cargo_rules:
        least_units_kg = added_units_kg(data, s, route, visit, 0, size)
        over_kg = least_units_kg + unsuited_kg(data, route.vehicle_type, visit)
        floor += penalties.overload_per_kg * over_kg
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
    end_hub = node.nearest_hub if data.network == OPEN else route.end_hub
    after, out_km = -1, km_into(data, visit, route.start_hub)
    while after < size:
        after += 1
        # Most of a search is spent here, so this loop does nothing but pass over long detours.
        while after < size and len(into):
            stop = stops[np.uint32(after)]
            extra_km = into[stop.node] + out_of[stops[np.uint32(after + 1)].node] - stop.next_km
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
            rise_kg = max(
                stop.rise_before_kg + node.delivery_kg, stop.rise_after_kg + node.pickup_kg
            )
            over_kg = route.delivery_kg + rise_kg - route.capacity_kg
            cost += penalties.overload_per_kg * max(over_kg - least_kg, 0.0)
            if data.has_cargo_rules:
                over_kg = added_units_kg(data, s, route, visit, after, after)
                cost += penalties.overload_per_kg * (over_kg - least_units_kg)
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
        leave_min = min(max(arrival_min, node.opens_min), node.closes_min) + node.service_min
        leave_min -= saved_out_min
        late_min = head.late_before_min + max(arrival_min - node.closes_min, 0.0)
        late_min += tail.late_after_min + max(leave_min + out_min - tail.latest_min, 0.0)
    else:
        added_min = node.service_min - saved_in_min - saved_out_min
        added_min += saved_min(data, stop.node, following)
        late_min = past_day_min(data, driving_min + route.service_min + added_min)
    km = route.km + in_km + out_km - stop.next_km
    return excess_min(data, s.vehicle_types[route.vehicle_type], km, driving_min, late_min)


@inline
def insert(data: ProblemData, s: SearchState, visit: int, index: int, after: int) -> None:
    route = s.routes[index]
    begin_edit(data, s, index)
    stops = s.stops[route.row]
    if after == route.size and data.network == OPEN:
        stops[after + 1].node = route.end_hub = data.nodes[visit].nearest_hub
    for at in range(route.size + 1, after, -1):
        stops[np.uint32(at + 1)] = stops[np.uint32(at)]
    stops[after].next_km = km_into(data, visit, stops[after].node)
    stops[after + 1].node = visit
    stops[after + 1].next_km = km_between(data, visit, stops[after + 2].node)
    route.size += 1
    s.route_of[visit] = index
    book_unserved(data, s, visit, -1)
    end_edit(data, s, index)


@inline
def start_route(
    data: ProblemData, s: SearchState, visit: int, vtype: int, start: int, end: int
) -> None:
    index = int64(s.order[s.work.used_count])
    route = s.routes[index]
    begin_edit(data, s, index)
    route.vehicle_type, route.start_hub, route.end_hub, route.size = vtype, start, end, 1
    s.stops[route.row, 1].node = visit
    book_unserved(data, s, visit, -1)
    rebuild_route(data, s, index)
