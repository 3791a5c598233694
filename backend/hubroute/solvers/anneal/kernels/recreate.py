"""Put each pending visit where it costs least, now and then blinking past a good place."""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.assignment import (
    ANY_FLEET,
    cheapest_fit,
    lone_core,
    stock_price,
)
from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import OPEN, Day, Record, Search
from hubroute.solvers.anneal.kernels.legs import (
    km_between,
    km_into,
    minutes_between,
    overtime_min,
    past_day_min,
)
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import close_route, open_route, relay_route

# A strict search prices every broken rule far above this, and pays no more for an insertion.
REFUSED = 1e20
# With more routes than this, a visit is offered only to those near it and those just ruined.
FEW_ROUTES = 24
NEAR_VISITS = 20


@inline
def order_pending(day: Day, s: Search) -> None:
    """At random, heaviest first, farthest first, nearest first or narrowest window first."""
    work = s.work
    rule = below(work, 14 if day.has_windows else 11)
    for count in range(work.pending_count):
        visit = s.pending[count]
        node = day.nodes[visit]
        if rule < 4:
            key = uniform(work)
        elif rule < 8:
            key = -max(node.delivery_kg, node.pickup_kg)
        elif rule < 10:
            key = -node.hub_km
        elif rule < 11:
            key = node.hub_km
        else:
            key = node.closes_min - node.opens_min + uniform(work)
        at = count
        while at > 0 and s.keys[at - 1] > key:
            s.keys[at], s.pending[at] = s.keys[at - 1], s.pending[at - 1]
            at -= 1
        s.keys[at], s.pending[at] = key, visit


@inline
def penalised_cost(s: Search) -> float:
    ledger, prices = s.ledger, s.prices
    return float(
        ledger.cost
        + prices.overload_per_kg * ledger.overload_kg
        + prices.overtime_per_min * ledger.overtime_min
        + prices.imbalance_per_truck * ledger.imbalance
        + ledger.overdrawn_penalty
    )


@kernel
def recreate(day: Day, s: Search, forced: int, give_up: float) -> bool:
    """Insert the pending visits in their order, unless the cost passes `give_up` on the way.

    The first `forced` go in even if they break a rule: a later one may mend it, as where the only
    road out of one shop leads to another.
    """
    work = s.work
    # A visit that is still to come can lower the cost, by the holding cost that it saves.
    for at in range(work.pending_count):
        give_up += day.most_holding_per_kg * day.nodes[s.pending[at]].delivery_kg
    for at in range(work.pending_count):
        visit = s.pending[at]
        give_up -= day.most_holding_per_kg * day.nodes[visit].delivery_kg
        cost, index, after = math.inf if at < forced else REFUSED, -1, 0
        if at > 0 or not work.alone:
            cost, index, after = cheapest_place(day, s, visit, cost)
        fleet, start, end = -1, 0, 0
        if day.nodes[visit].lone_cost < cost or s.ledger.imbalance:
            kind = below(work, len(s.fleets)) if work.whimsical else ANY_FLEET
            kind = kind if s.fleets[kind].idle > 0 else ANY_FLEET
            cost, fleet, start, end = cheapest_fit(day, s, lone_core(day, visit), cost, kind)
        if penalised_cost(s) + cost > give_up:
            return False
        if fleet >= 0 and s.work.used_count < len(s.routes):
            start_route(day, s, visit, fleet, start, end)
        elif index >= 0:
            insert(day, s, visit, index, after)
    return True


@inline
def cheapest_place(day: Day, s: Search, visit: int, bound: float) -> tuple[float, int, int]:
    """The cost, route and position of the best insertion under the bound, or route −1."""
    work = s.work
    work.insertions += 1
    best_index, best_after = -1, 0
    near = min(NEAR_VISITS, day.neighbours.shape[1]) if work.used_count > FEW_ROUTES else 0
    offers = work.touched_count + (near if near else work.used_count)
    offer = 0
    while offer < offers:
        rest = offer - work.touched_count
        if rest < 0:
            index = np.int64(s.touched[np.uint32(offer)])
        elif rest < near:
            index = np.int64(s.route_of[day.neighbours[visit, np.uint32(rest)]])
        else:
            index = np.int64(s.order[np.uint32(rest - near)])
        offer += 1
        if index >= 0 and s.routes[np.uint32(index)].seen != work.insertions:
            route = s.routes[np.uint32(index)]
            route.seen = work.insertions
            bound, after = cheapest_position(day, s, route, visit, bound)
            if after >= 0:
                best_index, best_after = int(index), after
        if near and rest == near - 1 and best_index < 0 and not work.strict:
            offers += work.used_count  # nothing is near, and the visit has to go somewhere
    return bound, best_index, best_after


@inline
def cheapest_position(
    day: Day, s: Search, route: Record, visit: int, bound: float
) -> tuple[float, int]:
    """Each position is priced in constant time, and its rules only if its km leave it a chance."""
    node, prices, size = day.nodes[visit], s.prices, route.size
    least_kg = max(route.delivery_kg + node.delivery_kg, route.pickup_kg + node.pickup_kg)
    least_kg = max(least_kg - route.capacity_kg, route.overload_kg)
    floor = prices.overload_per_kg * (least_kg - route.overload_kg)
    if floor >= bound and route.overtime_min == 0:
        return bound, -1
    floor += stock_price(s.hubs[route.start_hub], node.delivery_kg)
    if (floor >= bound and route.overtime_min == 0) or not 0 < size < s.stops.shape[1] - 2:
        return bound, -1

    stops, best_after = s.stops[route.row], -1
    # Only a shortcut can make a late route less late.
    relief = prices.overtime_per_min * route.overtime_min
    out_km = km_into(day, visit, route.start_hub)
    for after in range(size + 1):
        stop, following = stops[np.uint32(after)], stops[np.uint32(after + 1)].node
        in_km = out_km if day.symmetric else km_into(day, visit, stop.node)
        if after == size and day.network == OPEN:
            following = node.nearest_hub
        out_km = km_between(day, visit, following)
        extra_km = in_km + out_km - stop.next_km
        cost = floor + route.cost_per_km * extra_km
        if cost >= bound and (relief == 0 or (extra_km >= 0 and len(day.minutes) == 0)):
            continue
        if day.has_pickups:
            rise_kg = max(
                stop.rise_before_kg + node.delivery_kg, stop.rise_after_kg + node.pickup_kg
            )
            over_kg = route.delivery_kg + rise_kg - route.capacity_kg
            cost += prices.overload_per_kg * max(over_kg - least_kg, 0.0)
        if day.has_limits and cost - relief < bound:
            over_min = overtime_with(day, s, route, visit, after, following, in_km, out_km)
            cost += prices.overtime_per_min * (over_min - route.overtime_min)
        if cost < bound and uniform(s.work) >= s.work.blink_rate:
            bound, best_after = cost, after
    return bound, best_after


@inline
def overtime_with(
    day: Day,
    s: Search,
    route: Record,
    visit: int,
    after: int,
    following: int,
    in_km: float,
    out_km: float,
) -> float:
    node, stop = day.nodes[visit], s.stops[route.row, after]
    in_min = minutes_between(day, stop.node, visit, in_km)
    out_min = minutes_between(day, visit, following, out_km)
    old_min = minutes_between(day, stop.node, s.stops[route.row, after + 1].node, stop.next_km)
    driving_min = route.driving_min + in_min + out_min - old_min
    if day.has_windows:
        head, tail = s.times[route.row, after], s.times[route.row, after + 1]
        arrival_min = head.leave_min + in_min
        leave_min = min(max(arrival_min, node.opens_min), node.closes_min) + node.service_min
        late_min = head.late_before_min + max(arrival_min - node.closes_min, 0.0)
        late_min += tail.late_after_min + max(leave_min + out_min - tail.latest_min, 0.0)
    else:
        late_min = past_day_min(day, driving_min + route.service_min + node.service_min)
    km = route.km + in_km + out_km - stop.next_km
    return overtime_min(day, s.fleets[route.fleet].range_km, km, driving_min, late_min)


@inline
def insert(day: Day, s: Search, visit: int, index: int, after: int) -> None:
    route = s.routes[index]
    open_route(day, s, index)
    stops = s.stops[route.row]
    if after == route.size and day.network == OPEN:
        stops[after + 1].node = route.end_hub = day.nodes[visit].nearest_hub
    for at in range(route.size + 1, after, -1):
        stops[np.uint32(at + 1)] = stops[np.uint32(at)]
    stops[after].next_km = km_into(day, visit, stops[after].node)
    stops[after + 1].node = visit
    stops[after + 1].next_km = km_between(day, visit, stops[after + 2].node)
    route.size += 1
    s.route_of[visit] = index
    close_route(day, s, index)


@inline
def start_route(day: Day, s: Search, visit: int, fleet: int, start: int, end: int) -> None:
    index = s.order[s.work.used_count]
    route = s.routes[index]
    open_route(day, s, index)
    route.fleet, route.start_hub, route.end_hub, route.size = fleet, start, end, 1
    s.stops[route.row, 1].node = visit
    relay_route(day, s, index)
