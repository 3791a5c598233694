"""Changes to whole routes, which moving one visit at a time would hardly ever reach.

They are made blindly; the ruin and repair that follow in the same move tidy up after them.
"""

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import ANY_HUB, CLOSED, OPEN, Day, Record, Search
from hubroute.solvers.anneal.kernels.legs import km_between
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import open_route, relay_route
from hubroute.solvers.anneal.kernels.ruin import position_of

NEAR_VISITS = 12


@kernel
def shake(day: Day, s: Search, centre: int) -> None:
    work, index = s.work, s.route_of[centre]
    near = day.neighbours[centre, below(work, min(NEAR_VISITS, day.neighbours.shape[1]))]
    other = s.route_of[near]
    open_route(day, s, index)
    route = s.routes[index]
    kind = below(work, 8 if day.has_choices else 4)
    if kind >= 6 and (other < 0 or other == index or uniform(work) < 0.3):
        other = s.order[below(work, work.used_count)]
    paired = other >= 0 and other != index and (kind < 3 or kind >= 6)
    if paired:
        open_route(day, s, other)
        if kind < 3:
            cross(day, s, route, centre, s.routes[other], near)
        else:
            trade(day, s, route, s.routes[other])
        relay_route(day, s, other)
    elif kind < 3 and other == index:
        a, b = position_of(s, route, centre), position_of(s, route, near)
        shift = below(work, 2)
        reverse(s, route, min(a, b) + shift, max(a, b) + shift - 1)
    elif kind < 4:
        turn_round(day, s, route)
    elif kind == 4 and len(s.fleets) > 1:
        change_truck(day, s, route)
    else:
        rehome(day, s, route, centre)
    relay_route(day, s, index)


@inline
def reverse(s: Search, route: Record, first: int, last: int) -> None:
    stops = s.stops[route.row]
    while first < last:
        stops[first].node, stops[last].node = stops[last].node, stops[first].node
        first, last = first + 1, last - 1


@inline
def settle_hubs(day: Day, s: Search, route: Record) -> None:
    """Make a route's hubs agree with its truck and the network's rule."""
    if s.fleets[route.fleet].start_hub != ANY_HUB:
        route.start_hub = s.fleets[route.fleet].start_hub
    if day.network == CLOSED:
        route.end_hub = route.start_hub
    elif day.network == OPEN:
        route.end_hub = day.nodes[s.stops[route.row, route.size].node].nearest_hub


@inline
def turn_round(day: Day, s: Search, route: Record) -> None:
    reverse(s, route, 1, route.size)
    if uniform(s.work) < 0.5:
        route.start_hub, route.end_hub = route.end_hub, route.start_hub
    settle_hubs(day, s, route)


@inline
def cross(day: Day, s: Search, a: Record, visit_a: int, b: Record, visit_b: int) -> None:
    """Exchange two routes' tails, so that one visit follows the other."""
    if uniform(s.work) < 0.5:
        reverse(s, b, 1, b.size)
    head_a, head_b = position_of(s, a, visit_a), position_of(s, b, visit_b) - 1
    tail_a, tail_b = a.size - head_a, b.size - head_b
    if max(head_a + tail_b, head_b + tail_a) <= s.stops.shape[1] - 2:
        stops_a, stops_b = s.stops[a.row], s.stops[b.row]
        for at in range(tail_a):
            s.scratch[at] = stops_a[head_a + 1 + at].node
        for at in range(tail_b):
            stops_a[head_a + 1 + at].node = stops_b[head_b + 1 + at].node
        for at in range(tail_a):
            stops_b[head_b + 1 + at].node = s.scratch[at]
        a.size, b.size = head_a + tail_b, head_b + tail_a
        a.end_hub, b.end_hub = b.end_hub, a.end_hub
    settle_hubs(day, s, a)
    settle_hubs(day, s, b)


@inline
def trade(day: Day, s: Search, a: Record, b: Record) -> None:
    """Two routes exchange their trucks, their start hubs or their end hubs."""
    if a.fleet != b.fleet and uniform(s.work) < 0.5:
        a.fleet, b.fleet = b.fleet, a.fleet
    elif day.network != OPEN and day.network != CLOSED and uniform(s.work) < 0.5:
        a.end_hub, b.end_hub = b.end_hub, a.end_hub
    else:
        a.start_hub, b.start_hub = b.start_hub, a.start_hub
    settle_hubs(day, s, a)
    settle_hubs(day, s, b)


@inline
def change_truck(day: Day, s: Search, route: Record) -> None:
    fleet = below(s.work, len(s.fleets))
    if s.fleets[fleet].idle > 0:
        route.fleet = fleet
        settle_hubs(day, s, route)


@inline
def rehome(day: Day, s: Search, route: Record, centre: int) -> None:
    """Start from another hub, a near one as a rule, and enter the loop of stops beside it."""
    work, stops, size = s.work, s.stops[route.row], route.size
    hub = below(work, day.hub_count)
    for _ in range(below(work, 2 + day.hub_count // 2)):
        rival = below(work, day.hub_count)
        nearer = km_between(day, rival, centre) < km_between(day, hub, centre)
        if rival != route.start_hub and (nearer or hub == route.start_hub):
            hub = rival
    if day.network != OPEN and route.end_hub == route.start_hub:
        route.end_hub = hub
    route.start_hub = hub
    cut, least_km = 0, 0.0
    for at in range(size):
        last, first = stops[at if at else size].node, stops[at + 1].node
        back_km = day.nodes[last].hub_km if day.network == OPEN else km_between(day, last, hub)
        km = km_between(day, hub, first) + back_km - km_between(day, last, first)
        if at == 0 or km < least_km:
            cut, least_km = at, km
    if cut:  # three reversals rotate
        reverse(s, route, 1, cut)
        reverse(s, route, cut + 1, size)
        reverse(s, route, 1, size)
    settle_hubs(day, s, route)
