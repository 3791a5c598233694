"""Perturbations of whole routes, which moving one visit at a time would hardly ever reach.

They are not evaluated on their own: the ruin and recreate of the same move follow them.
"""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.calls import call_edge, near_count
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    CLOSED,
    OPEN,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import km_between
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import begin_edit, rebuild_route

NEAR_SITES = 12
TAILS_TRIED = 5
TURN_RATE_WITH_WINDOWS = 0.1


@kernel
def perturb(data: ProblemData, s: SearchState, centre: int) -> None:
    work, index = s.work, int64(s.route_of[centre])
    near, turned = near_visit(data, s, centre)
    other = int64(s.route_of[near])
    begin_edit(data, s, index)
    route = s.routes[index]
    kind = below(work, 8 if data.has_choices else 4)
    if kind >= 6 and (other < 0 or other == index or uniform(work) < 0.3):
        other = int64(s.order[below(work, work.used_count)])
    if kind < 3 and other >= 0 and other != index:
        near, turned = _likeliest_tail(data, s, centre, near, turned)
        other = int64(s.route_of[near])
    paired = other >= 0 and other != index and (kind < 3 or kind >= 6)
    if paired:
        begin_edit(data, s, other)
        if kind < 3:
            exchange_tails(data, s, route, centre, s.routes[other], near, turned)
        else:
            swap_assignments(data, s, route, s.routes[other])
        rebuild_route(data, s, other)
    elif kind < 3 and other == index:
        a, b = int64(s.position_of[centre]), int64(s.position_of[near])
        shift, stops = below(work, 2), s.stops[route.row]
        a, b = call_edge(data, stops, a, 2 * shift - 1), call_edge(data, stops, b, 2 * shift - 1)
        reverse(s, route, min(a, b) + shift, max(a, b) + shift - 1)
    elif kind < 4:
        reverse_route(data, s, route)
    elif kind == 4 and len(s.vehicle_types) > 1:
        change_vehicle_type(data, s, route)
    else:
        change_start_hub(data, s, route, centre)
    rebuild_route(data, s, index)


@inline
def near_visit(data: ProblemData, s: SearchState, centre: int) -> tuple[int, bool]:
    """One that might follow the centre, and whether to turn its route round."""
    near = data.successors[centre, below(s.work, near_count(data, NEAR_SITES))]
    return near, uniform(s.work) < (TURN_RATE_WITH_WINDOWS if data.has_windows else 0.5)


@inline
def _likeliest_tail(
    data: ProblemData, s: SearchState, centre: int, near: int, turned: bool
) -> tuple[int, bool]:
    """Of this and some more, the exchange that overloads least. Most would be hopeless."""
    index, least_kg, best = s.route_of[centre], math.inf, (near, turned)
    route, head_kg = s.routes[index], _head_kg(data, s, centre)
    for _ in range(TAILS_TRIED):
        if s.route_of[near] >= 0 and s.route_of[near] != index:
            other, taken_kg = s.routes[s.route_of[near]], _head_kg(data, s, near)
            if not turned:
                taken_kg = other.delivery_kg - taken_kg + data.nodes[near].delivery_kg
            more_kg = head_kg + taken_kg - route.delivery_kg
            over_kg = larger(larger(more_kg - route.spare_kg, -more_kg - other.spare_kg), 0.0)
            if over_kg < least_kg:
                least_kg, best = over_kg, (near, turned)
            if over_kg == 0:
                break
        near, turned = near_visit(data, s, centre)
    return best


@kernel
def _head_kg(data: ProblemData, s: SearchState, visit: int) -> float:
    """Its route's deliveries, up to its own."""
    stops, head_kg = s.stops[s.routes[s.route_of[visit]].row], 0.0
    for at in range(1, s.position_of[visit] + 1):
        head_kg += data.nodes[stops[np.uint32(at)].node].delivery_kg
    return head_kg


@inline
def reverse(s: SearchState, route: Record, first: int, last: int) -> None:
    stops = s.stops[route.row]
    while first < last:
        stops[first].node, stops[last].node = stops[last].node, stops[first].node
        first, last = first + 1, last - 1


@inline
def align_hubs(data: ProblemData, s: SearchState, route: Record) -> None:
    """Make a route's hubs agree with its truck and the network's rule."""
    if s.vehicle_types[route.vehicle_type].start_hub != ANY_HUB:
        route.start_hub = s.vehicle_types[route.vehicle_type].start_hub
    if data.network == CLOSED:
        route.end_hub = route.start_hub
    elif data.network == OPEN:
        route.end_hub = data.nodes[s.stops[route.row, route.size].node].nearest_hub


@inline
def reverse_route(data: ProblemData, s: SearchState, route: Record) -> None:
    reverse(s, route, 1, route.size)
    if uniform(s.work) < 0.5:
        route.start_hub, route.end_hub = route.end_hub, route.start_hub
    align_hubs(data, s, route)


@inline
def exchange_tails(
    data: ProblemData,
    s: SearchState,
    a: Record,
    visit_a: int,
    b: Record,
    visit_b: int,
    turned: bool,
) -> None:
    """2-opt*: exchange two routes' tails, so that one visit's call follows the other's."""
    at_b = int64(s.position_of[visit_b])
    if turned:
        reverse(s, b, 1, b.size)
        at_b = b.size + 1 - at_b
    stops_a, stops_b = s.stops[a.row], s.stops[b.row]
    head_a = call_edge(data, stops_a, int64(s.position_of[visit_a]), 1)
    head_b = call_edge(data, stops_b, at_b, -1) - 1
    tail_a, tail_b = a.size - head_a, b.size - head_b
    if max(head_a + tail_b, head_b + tail_a) <= s.stops.shape[1] - 2:
        for at in range(tail_a):
            s.scratch[at] = stops_a[head_a + 1 + at].node
        for at in range(tail_b):
            stops_a[head_a + 1 + at].node = stops_b[head_b + 1 + at].node
        for at in range(tail_a):
            stops_b[head_b + 1 + at].node = s.scratch[at]
        a.size, b.size = head_a + tail_b, head_b + tail_a
        a.end_hub, b.end_hub = b.end_hub, a.end_hub
    align_hubs(data, s, a)
    align_hubs(data, s, b)


@inline
def swap_assignments(data: ProblemData, s: SearchState, a: Record, b: Record) -> None:
    """Two routes exchange their vehicle types, their start hubs or their end hubs."""
    if a.vehicle_type != b.vehicle_type and uniform(s.work) < 0.5:
        a.vehicle_type, b.vehicle_type = b.vehicle_type, a.vehicle_type
    elif data.network != OPEN and data.network != CLOSED and uniform(s.work) < 0.5:
        a.end_hub, b.end_hub = b.end_hub, a.end_hub
    else:
        a.start_hub, b.start_hub = b.start_hub, a.start_hub
    align_hubs(data, s, a)
    align_hubs(data, s, b)


@inline
def change_vehicle_type(data: ProblemData, s: SearchState, route: Record) -> None:
    vtype = below(s.work, len(s.vehicle_types))
    if s.vehicle_types[vtype].idle > 0:
        route.vehicle_type = vtype
        align_hubs(data, s, route)


@inline
def change_start_hub(data: ProblemData, s: SearchState, route: Record, centre: int) -> None:
    """Start from another hub, usually a near one, and rotate the stops to suit it."""
    work, stops, size = s.work, s.stops[route.row], route.size
    hub = below(work, data.hub_count)
    for _ in range(below(work, 2 + data.hub_count // 2)):
        rival = below(work, data.hub_count)
        nearer = km_between(data, rival, centre) < km_between(data, hub, centre)
        if rival != route.start_hub and (nearer or hub == route.start_hub):
            hub = rival
    if data.network != OPEN and route.end_hub == route.start_hub:
        route.end_hub = hub
    route.start_hub = hub
    cut, least_km = 0, 0.0
    for at in range(size):
        last, first = stops[at if at else size].node, stops[at + 1].node
        back_km = data.nodes[last].hub_km if data.network == OPEN else km_between(data, last, hub)
        km = km_between(data, hub, first) + back_km - km_between(data, last, first)
        if at == 0 or km < least_km:
            cut, least_km = at, km
    if cut:  # three reversals rotate
        reverse(s, route, 1, cut)
        reverse(s, route, cut + 1, size)
        reverse(s, route, 1, size)
    align_hubs(data, s, route)
