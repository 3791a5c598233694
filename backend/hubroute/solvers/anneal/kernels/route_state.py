"""Keep each route's state and the plan's totals up to date, and undo a move.

A route changes between `begin_edit` and `end_edit`.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.calls import saved_by_calls_min
from hubroute.solvers.anneal.kernels.cargo import cargo_overload_kg, measure_units
from hubroute.solvers.anneal.kernels.fuel import measure_kg_km
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import (
    BALANCED,
    UNSERVED,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import (
    excess_min,
    gap_min,
    km_between,
    past_day_min,
)
from hubroute.solvers.anneal.kernels.stock import book_stock
from hubroute.solvers.anneal.kernels.unserved import more_unserved_kg

# Of a route's penalty for overload, against that of a route of the usual length.
LEAST_FACTOR, MOST_FACTOR = 0.1, 10.0


@inline
def add_to_totals(data: ProblemData, s: SearchState, route: Record, sign: int) -> None:
    """Add a route to the totals, its hubs and its vehicle type, or with sign −1 take it out."""
    if route.size == 0:
        return
    totals, hub = s.totals, s.hubs[route.start_hub]
    totals.cost += sign * route.cost
    totals.overload_kg += sign * route.overload_kg
    weighted_kg = totals.weighted_overload_kg + sign * route.weighted_overload_kg
    totals.weighted_overload_kg = weighted_kg if totals.overload_kg else 0.0
    if route.excess_min > 0:
        totals.excess_routes += sign
        totals.excess_min += sign * route.excess_min
        if totals.excess_routes == 0:
            totals.excess_min = 0.0
    s.vehicle_types[route.vehicle_type].idle -= sign
    if data.has_stock:
        book_stock(data, s, route, sign)
    if data.network == BALANCED and route.start_hub != route.end_hub:
        end = s.hubs[route.end_hub]
        totals.imbalance -= abs(hub.surplus) + abs(end.surplus)
        hub.surplus -= sign
        end.surplus += sign
        totals.imbalance += abs(hub.surplus) + abs(end.surplus)


@inline
def update_route_order(s: SearchState, index: int) -> None:
    """Keep the routes that have stops at the front of `order`."""
    work, rank = s.work, s.rank[index]
    used = s.routes[index].size > 0
    if used == (rank < work.used_count):
        return
    edge = work.used_count if used else work.used_count - 1
    work.used_count += 1 if used else -1
    other = s.order[edge]
    s.order[edge], s.order[rank] = index, other
    s.rank[index], s.rank[other] = edge, rank


@inline
def begin_edit(data: ProblemData, s: SearchState, index: int) -> None:
    """Take a route out of the totals. The first time in a move, save its state for undoing."""
    route, work = s.routes[index], s.work
    if not route.touched:
        s.before[work.touched_count] = route
        s.touched[work.touched_count] = index
        work.touched_count += 1
        route.touched = True
        old = route.row
        route.row = new = np.uint32(old ^ 1)
        saved, stops = s.stops[old], s.stops[new]
        for at in range(route.size + 2):
            stops[np.uint32(at)] = saved[np.uint32(at)]
    add_to_totals(data, s, route, -1)


@kernel
def end_edit(data: ProblemData, s: SearchState, index: int) -> None:
    """Recompute a changed route and add it to the totals. Its legs' km must be right already."""
    route = s.routes[index]
    update_route_order(s, index)
    if route.size == 0:
        return
    measure_loads(data, s, route)
    price_route(data, s, route)


@inline
def price_route(data: ProblemData, s: SearchState, route: Record) -> None:
    """The rest of `end_edit`, once the route's km, loads and service minutes are right."""
    vtype = s.vehicle_types[route.vehicle_type]
    route.capacity_kg, route.cost_per_km = vtype.capacity_kg, vtype.cost_per_km
    route.overload_kg = route.overweight_kg = larger(route.peak_kg - vtype.capacity_kg, 0.0)
    route.spare_kg = larger(route.peak_kg, vtype.capacity_kg) - route.delivery_kg
    if data.has_cargo_rules:
        row, kind = int64(route.row), int64(route.vehicle_type)
        measure_units(data, s, row, route.size)
        route.overload_kg += cargo_overload_kg(data, s, row, route.size, kind)
    weigh_overload(s, route)
    route.cost = (
        vtype.fixed_cost
        + vtype.cost_per_km * route.km
        + s.hubs[route.start_hub].cost_per_kg * route.delivery_kg
    )
    if data.has_load_cost:
        measure_kg_km(data, s, route)
        route.cost += vtype.cost_per_kg_km * route.kg_km
    if data.has_limits:
        late_min = measure_times(data, s, route)
        route.excess_min = excess_min(data, vtype, route.km, route.driving_min, late_min)
        spare_min = (vtype.range_km - route.km) * data.minutes_per_km
        spare_min = smaller(spare_min, data.driving_limit_min - route.driving_min)
        route.spare_driving_min, route.spare_day_min = (
            larger(spare_min, 0.0),
            larger(-late_min, 0.0),
        )
    add_to_totals(data, s, route, 1)


@inline
def weigh_overload(s: SearchState, route: Record) -> None:
    """Room is worth more on a long route. At one rate for all, overloads would drift out to the
    farthest routes, and be trapped there. The growth keeps them from piling up on one route."""
    growth, length = (
        s.penalties.growth_per_kg * route.overload_kg,
        route.km / s.penalties.usual_route_km,
    )
    factor = smaller(LEAST_FACTOR + (1 - LEAST_FACTOR) * length, MOST_FACTOR)
    route.weighted_overload_kg = factor * (1 + growth) * route.overload_kg
    route.penalty_factor = factor * (1 + 2 * growth)


@inline
def measure_loads(data: ProblemData, s: SearchState, route: Record) -> None:
    stops, size = s.stops[route.row], route.size
    km, delivery_kg, pickup_kg, service_min, rise_kg = stops[0].next_km, 0.0, 0.0, 0.0, 0.0
    for at in range(1, size + 1):
        stop = stops[np.uint32(at)]
        node = data.nodes[stop.node]
        km += stop.next_km
        delivery_kg += node.delivery_kg
        pickup_kg += node.pickup_kg
        service_min += node.service_min
        if data.has_pickups:  # without them the load only falls
            rise, net_kg = s.rises[route.row, np.uint32(at)], pickup_kg - delivery_kg
            rise_kg = larger(net_kg, rise_kg)
            rise.before_kg, rise.after_kg = rise_kg, net_kg
    route.km, route.service_min = km, service_min
    route.delivery_kg, route.pickup_kg = delivery_kg, pickup_kg
    route.peak_kg = delivery_kg + rise_kg
    if data.has_pickups:
        rises = s.rises[route.row]
        rises[0].before_kg, rises[0].after_kg = 0.0, rise_kg
        rise_kg = rises[size].after_kg
        for at in range(size - 1, 0, -1):
            rise = rises[np.uint32(at)]
            rise.after_kg = rise_kg = larger(rise.after_kg, rise_kg)


@inline
def measure_times(data: ProblemData, s: SearchState, route: Record) -> float:
    """Set the driving time, and return the minutes by which the route is late."""
    route.driving_min = route.km * data.minutes_per_km
    stops = s.stops[route.row]
    if len(data.minutes):
        route.driving_min = 0.0
        for at in range(route.size + 1):
            route.driving_min += data.minutes[stops[at].node, stops[at + 1].node]
    if data.has_windows:
        return measure_windows(data, s, route)
    if data.has_calls:
        route.service_min -= saved_by_calls_min(data, stops, route.size)
    return past_day_min(data, route.driving_min + route.service_min)


@kernel
def measure_windows(data: ProblemData, s: SearchState, route: Record) -> float:
    """From both ends in one loop, where the processor works on the two at once."""
    stops, times, size = s.stops[route.row], s.times[route.row], route.size
    clock_min, late_min = data.day_start_min, 0.0
    latest_min, after_min = data.day_end_min, 0.0
    for at in range(size + 1):
        stop, time = stops[np.uint32(at)], times[np.uint32(at)]
        time.leave_min, time.late_before_min = clock_min, late_min
        following = stops[np.uint32(at + 1)].node
        node = data.nodes[following]
        clock_min += gap_min(data, stop.node, following, stop.next_km)
        late_min += larger(clock_min - node.closes_min, 0.0)
        clock_min = smaller(larger(clock_min, node.opens_min), node.closes_min) + node.service_min

        back = size - at
        stop, time = stops[np.uint32(back)], times[np.uint32(back + 1)]
        time.latest_min, time.late_after_min = latest_min, after_min
        node, following = data.nodes[stop.node], stops[np.uint32(back + 1)].node
        latest_min -= gap_min(data, stop.node, following, stop.next_km) + node.service_min
        after_min += larger(node.opens_min - latest_min, 0.0)
        latest_min = larger(smaller(latest_min, node.closes_min), node.opens_min)
    return late_min


@kernel
def rebuild_route(data: ProblemData, s: SearchState, index: int) -> None:
    """End the edit of a route whose nodes or hubs were rewritten, measuring its legs first."""
    route = s.routes[index]
    stops = s.stops[route.row]
    stops[0].node, stops[route.size + 1].node = route.start_hub, route.end_hub
    for at in range(route.size + 1):
        stops[at].next_km = km_between(data, stops[at].node, stops[at + 1].node)
    for at in range(1, route.size + 1):
        node = stops[np.uint32(at)].node
        s.route_of[node], s.position_of[node] = index, at
    end_edit(data, s, index)


@inline
def begin_move(s: SearchState) -> None:
    s.work.touched_count = s.work.pending_count = 0
    s.totals_buffer[1] = s.totals_buffer[0]


@kernel
def end_move(data: ProblemData, s: SearchState, kept: bool) -> None:
    if kept:
        keep_move(s)
        save_if_best(data, s)
    else:
        undo_move(data, s)


@inline
def undo_move(data: ProblemData, s: SearchState) -> None:
    work = s.work
    for at in range(work.pending_count):
        s.route_of[s.pending[at]] = UNSERVED
    for at in range(work.touched_count):
        index = int64(s.touched[at])
        route = s.routes[index]
        add_to_totals(data, s, route, -1)
        s.routes[index] = s.before[at]
        add_to_totals(data, s, route, 1)
        update_route_order(s, index)
        stops = s.stops[route.row]
        for position in range(1, route.size + 1):
            node = stops[np.uint32(position)].node
            s.route_of[node], s.position_of[node] = index, position
    s.totals_buffer[0] = s.totals_buffer[1]  # exactly as it was, with no rounding left over


@inline
def keep_move(s: SearchState) -> None:
    work = s.work
    for at in range(work.touched_count):
        route = s.routes[s.touched[at]]
        route.touched = False
        if not route.unsaved:
            route.unsaved = True
            s.unsaved[work.unsaved_count] = s.touched[at]
            work.unsaved_count += 1
    for at in range(work.pending_count):
        update_visit_order(s, s.pending[at])


@inline
def update_visit_order(s: SearchState, visit: int) -> None:
    """Keep the unserved at the front of `visits`."""
    work, rank = s.work, s.visit_rank[visit]
    unserved = s.route_of[visit] == UNSERVED
    if unserved == (rank < work.unserved_count):
        return
    edge = work.unserved_count if unserved else work.unserved_count - 1
    work.unserved_count += 1 if unserved else -1
    work.served_count -= 1 if unserved else -1
    other = s.visits[edge]
    s.visits[edge], s.visits[rank] = visit, other
    s.visit_rank[visit], s.visit_rank[other] = edge, rank


@inline
def is_feasible(totals: Record) -> bool:
    broken = totals.overload_kg + totals.shortage_kg + totals.excess_routes + totals.imbalance
    return bool(broken == 0)


@inline
def is_best(data: ProblemData, s: SearchState) -> bool:
    work, totals = s.work, s.totals
    more_kg = more_unserved_kg(totals.unserved_kg, work.best_unserved_kg, data.level_count)
    better = totals.cost < work.best_cost if more_kg == 0 else more_kg < 0
    return bool(better) and is_feasible(totals)


@inline
def save_if_best(data: ProblemData, s: SearchState) -> None:
    """Copy only the routes that changed since the last best plan."""
    if not is_best(data, s):
        return
    work, totals = s.work, s.totals
    work.best_cost = totals.cost
    for level in range(data.level_count):
        work.best_unserved_kg[level] = totals.unserved_kg[level]
    for at in range(work.unsaved_count):
        index = s.unsaved[at]
        route, head = s.routes[index], s.best_heads[index]
        route.unsaved = False
        head.vehicle_type, head.size = route.vehicle_type, route.size
        head.start_hub, head.end_hub = route.start_hub, route.end_hub
        for position in range(route.size):
            s.best_nodes[index, position] = s.stops[route.row, position + 1].node
    work.unsaved_count = 0
