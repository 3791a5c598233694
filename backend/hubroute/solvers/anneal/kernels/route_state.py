"""Keep each route's figures and the plan's ledger true, and undo a move.

A route changes between `open_route` and `close_route`.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import BALANCED, UNSERVED, Day, Record, Search
from hubroute.solvers.anneal.kernels.legs import (
    km_between,
    minutes_between,
    overtime_min,
    past_day_min,
)


@inline
def book(day: Day, s: Search, route: Record, sign: int) -> None:
    """Add a route to the ledger, its hubs and its fleet, or with sign −1 take it out."""
    if route.size == 0:
        return
    ledger, hub = s.ledger, s.hubs[route.start_hub]
    ledger.cost += sign * route.cost
    ledger.unserved_kg -= sign * (route.delivery_kg + route.pickup_kg)
    ledger.overload_kg += sign * route.overload_kg
    if route.overtime_min > 0:
        ledger.late_routes += sign
        ledger.overtime_min += sign * route.overtime_min
        if ledger.late_routes == 0:
            ledger.overtime_min = 0.0
    s.fleets[route.fleet].idle -= sign

    was_kg = min(hub.spare_kg, 0.0)
    hub.spare_kg -= sign * route.delivery_kg
    more_kg = was_kg - min(hub.spare_kg, 0.0)
    ledger.overdrawn_kg += more_kg
    ledger.overdrawn_penalty += more_kg * hub.penalty_per_kg
    if day.network == BALANCED and route.start_hub != route.end_hub:
        end = s.hubs[route.end_hub]
        ledger.imbalance -= abs(hub.surplus) + abs(end.surplus)
        hub.surplus -= sign
        end.surplus += sign
        ledger.imbalance += abs(hub.surplus) + abs(end.surplus)


@inline
def file_route(s: Search, index: int) -> None:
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
def open_route(day: Day, s: Search, index: int) -> None:
    """Take a route off the books. The first time in a move, set its old self aside."""
    route, work = s.routes[index], s.work
    if not route.touched:
        s.before[work.touched_count] = route
        s.touched[work.touched_count] = index
        work.touched_count += 1
        route.touched = True
        old = route.row
        route.row = new = np.uint32(old ^ 1)
        for at in range(route.size + 2):
            s.stops[new, at] = s.stops[old, at]
    book(day, s, route, -1)


@inline
def close_route(day: Day, s: Search, index: int) -> None:
    """Work out a changed route's figures and book it. Its legs' km must be right already."""
    route = s.routes[index]
    file_route(s, index)
    if route.size == 0:
        return
    fleet = s.fleets[route.fleet]
    measure_loads(day, s, route)
    route.capacity_kg, route.cost_per_km = fleet.capacity_kg, fleet.cost_per_km
    route.overload_kg = max(route.peak_kg - fleet.capacity_kg, 0.0)
    route.cost = (
        fleet.fixed_cost
        + fleet.cost_per_km * route.km
        + s.hubs[route.start_hub].cost_per_kg * route.delivery_kg
    )
    if day.has_limits:
        late_min = measure_times(day, s, route)
        route.overtime_min = overtime_min(
            day, fleet.range_km, route.km, route.driving_min, late_min
        )
    book(day, s, route, 1)


@inline
def measure_loads(day: Day, s: Search, route: Record) -> None:
    stops, size = s.stops[route.row], route.size
    km, delivery_kg, pickup_kg, service_min, rise_kg = stops[0].next_km, 0.0, 0.0, 0.0, 0.0
    for at in range(1, size + 1):
        stop = stops[np.uint32(at)]
        node = day.nodes[stop.node]
        km += stop.next_km
        delivery_kg += node.delivery_kg
        pickup_kg += node.pickup_kg
        service_min += node.service_min
        net_kg = pickup_kg - delivery_kg
        rise_kg = net_kg if net_kg > rise_kg else rise_kg
        stop.rise_before_kg, stop.rise_after_kg = rise_kg, net_kg
    route.km, route.service_min = km, service_min
    route.delivery_kg, route.pickup_kg = delivery_kg, pickup_kg
    route.peak_kg = delivery_kg + rise_kg
    stops[0].rise_before_kg, stops[0].rise_after_kg = 0.0, rise_kg
    if day.has_pickups:  # without them the load only falls
        rise_kg = stops[size].rise_after_kg
        for at in range(size - 1, 0, -1):
            stop = stops[np.uint32(at)]
            rise_kg = stop.rise_after_kg if stop.rise_after_kg > rise_kg else rise_kg
            stop.rise_after_kg = rise_kg


@inline
def measure_times(day: Day, s: Search, route: Record) -> float:
    """Set the driving time, and return the minutes by which the route is late."""
    route.driving_min = route.km * day.minutes_per_km
    if len(day.minutes):
        stops = s.stops[route.row]
        route.driving_min = 0.0
        for at in range(route.size + 1):
            route.driving_min += day.minutes[stops[at].node, stops[at + 1].node]
    if day.has_windows:
        return measure_windows(day, s, route)
    return past_day_min(day, route.driving_min + route.service_min)


@inline
def measure_windows(day: Day, s: Search, route: Record) -> float:
    stops, times, size = s.stops[route.row], s.times[route.row], route.size
    clock_min, late_min = day.day_start_min, 0.0
    for at in range(size + 1):
        times[at].leave_min, times[at].late_before_min = clock_min, late_min
        stop, following = stops[at], stops[at + 1].node
        node = day.nodes[following]
        clock_min += minutes_between(day, stop.node, following, stop.next_km)
        late_min += max(clock_min - node.closes_min, 0.0)
        clock_min = min(max(clock_min, node.opens_min), node.closes_min) + node.service_min
    clock_min, after_min = day.day_end_min, 0.0
    for at in range(size, -1, -1):
        times[at + 1].latest_min, times[at + 1].late_after_min = clock_min, after_min
        stop = stops[at]
        node = day.nodes[stop.node]
        leg_min = minutes_between(day, stop.node, stops[at + 1].node, stop.next_km)
        clock_min -= leg_min + node.service_min
        after_min += max(node.opens_min - clock_min, 0.0)
        clock_min = max(min(clock_min, node.closes_min), node.opens_min)
    return late_min


@kernel
def relay_route(day: Day, s: Search, index: int) -> None:
    """Close a route whose nodes or hubs were rewritten."""
    route = s.routes[index]
    stops = s.stops[route.row]
    stops[0].node, stops[route.size + 1].node = route.start_hub, route.end_hub
    for at in range(route.size + 1):
        stops[at].next_km = km_between(day, stops[at].node, stops[at + 1].node)
    for at in range(1, route.size + 1):
        s.route_of[stops[at].node] = index
    close_route(day, s, index)


@inline
def begin_move(s: Search) -> None:
    s.work.touched_count = s.work.pending_count = 0
    s.ledgers[1] = s.ledgers[0]


@inline
def undo_move(day: Day, s: Search) -> None:
    work = s.work
    for at in range(work.pending_count):
        s.route_of[s.pending[at]] = UNSERVED
    for at in range(work.touched_count):
        index = s.touched[at]
        route = s.routes[index]
        book(day, s, route, -1)
        s.routes[index] = s.before[at]
        book(day, s, route, 1)
        file_route(s, index)
        stops = s.stops[route.row]
        for position in range(1, route.size + 1):
            s.route_of[stops[np.uint32(position)].node] = index
    s.ledgers[0] = s.ledgers[1]  # exactly as it was, with no rounding left over


@inline
def keep_move(s: Search) -> None:
    work = s.work
    for at in range(work.touched_count):
        route = s.routes[s.touched[at]]
        route.touched = False
        if not route.unsaved:
            route.unsaved = True
            s.unsaved[work.unsaved_count] = s.touched[at]
            work.unsaved_count += 1
    for at in range(work.pending_count):
        file_visit(s, s.pending[at])


@inline
def file_visit(s: Search, visit: int) -> None:
    """Keep the unserved at the front of `visits`."""
    work, rank = s.work, s.visit_rank[visit]
    unserved = s.route_of[visit] == UNSERVED
    if unserved == (rank < work.pool_count):
        return
    edge = work.pool_count if unserved else work.pool_count - 1
    work.pool_count += 1 if unserved else -1
    work.served_count -= 1 if unserved else -1
    other = s.visits[edge]
    s.visits[edge], s.visits[rank] = visit, other
    s.visit_rank[visit], s.visit_rank[other] = edge, rank


@inline
def is_feasible(ledger: Record) -> bool:
    broken = ledger.overload_kg + ledger.overdrawn_kg + ledger.late_routes + ledger.imbalance
    return bool(broken == 0)


@inline
def is_best(s: Search) -> bool:
    work, ledger = s.work, s.ledger
    if ledger.unserved_kg == work.best_unserved_kg:
        return bool(ledger.cost < work.best_cost) and is_feasible(ledger)
    return bool(ledger.unserved_kg < work.best_unserved_kg) and is_feasible(ledger)


@inline
def save_if_best(s: Search) -> None:
    """Copy only the routes that changed since the last best plan."""
    if not is_best(s):
        return
    work, ledger = s.work, s.ledger
    work.best_unserved_kg, work.best_cost = ledger.unserved_kg, ledger.cost
    for at in range(work.unsaved_count):
        index = s.unsaved[at]
        route, head = s.routes[index], s.best_heads[index]
        route.unsaved = False
        head.fleet, head.size = route.fleet, route.size
        head.start_hub, head.end_hub = route.start_hub, route.end_hub
        for position in range(route.size):
            s.best_nodes[index, position] = s.stops[route.row, position + 1].node
    work.unsaved_count = 0
