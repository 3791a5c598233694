"""Perturbations of whole trips and days. The ruin and recreate of the same move follow them."""

import math

from hubroute.solvers.anneal.kernels.calls import call_edge
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.spans import merge, read
from hubroute.solvers.anneal.kernels.days.vehicle_state import (
    add_trip,
    begin_day_edit,
    first_leg_min,
    last_leg_min,
    new_vehicle,
    remove_trip,
)
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel
from hubroute.solvers.anneal.kernels.layout import CLOSED, ProblemData, Record, SearchState
from hubroute.solvers.anneal.kernels.perturb import (
    change_start_hub,
    exchange_tails,
    near_visit,
    perturb,
)
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import begin_edit, rebuild_route

# A partner for a trip or a type need not be near.
FAR_PARTNER_RATE = 0.5
IDLE_VEHICLE_RATE = 0.15
RANDOM_PLACE_RATE = 0.2


@kernel
def perturb_day(data: ProblemData, s: SearchState, d: Days, centre: int) -> None:
    work, index = s.work, int64(s.route_of[centre])
    near, turned = near_visit(data, s, centre)
    neighbour = other = int64(s.route_of[near])
    if other < 0 or other == index or uniform(work) < FAR_PARTNER_RATE:
        other = int64(s.order[below(work, work.used_count)])
    kind = below(work, 4 + 4 * d.has_choices + 7 * (d.most_trips > 1)) - 4
    kind += 4 * (kind >= 0 and not d.has_choices)
    if kind < 0:
        perturb(data, s, centre)
    elif kind == 0:
        _change_type(s, d, d.owners[index].vehicle)
    elif kind == 1:
        _swap_types(s, d, d.owners[index].vehicle, d.owners[other].vehicle)
    elif kind <= 3:
        _change_hub(data, s, d, index, centre)
    elif kind <= 5:
        _move_trip(data, s, d, index, d.owners[other].vehicle)
    elif kind == 6:
        _swap_trips(s, d, index, other)
    elif kind == 7:
        _swap_later_trips(s, d, index, other)
    elif kind == 8 and neighbour >= 0:
        _exchange_rest_of_day(data, s, d, centre, near, turned)
    elif kind == 9:
        _split_trip(data, s, d, index, centre)
    else:
        _join_trips(data, s, d, index)


@inline
def _most_trips(d: Days, vehicle: Record) -> int:
    return int(d.terms[vehicle.vehicle_type].max_trips)


@inline
def _change_type(s: SearchState, d: Days, index: int) -> None:
    kind = below(s.work, len(d.terms))
    if d.idle[kind] > 0 and d.vehicles[index].trip_count <= d.terms[kind].max_trips:
        begin_day_edit(s, d, index)
        d.vehicles[index].vehicle_type = kind


@inline
def _swap_types(s: SearchState, d: Days, one: int, other: int) -> None:
    a, b = d.vehicles[one], d.vehicles[other]
    if a.trip_count <= _most_trips(d, b) and b.trip_count <= _most_trips(d, a):
        begin_day_edit(s, d, one)
        begin_day_edit(s, d, other)
        a.vehicle_type, b.vehicle_type = b.vehicle_type, a.vehicle_type


@inline
def _change_hub(data: ProblemData, s: SearchState, d: Days, index: int, centre: int) -> None:
    """Mostly the one where the trip loads; else the one where the day ends."""
    vehicle = d.vehicles[d.owners[index].vehicle]
    ending = data.network != CLOSED and uniform(s.work) < 0.2
    if ending or data.network == CLOSED:
        index = int64(d.routes[vehicle.row, vehicle.trip_count - 1 if ending else 0])
    begin_edit(data, s, index)
    if ending:
        s.routes[index].end_hub = below(s.work, data.hub_count)
    else:
        change_start_hub(data, s, s.routes[index], centre)
    rebuild_route(data, s, index)


@inline
def _move_trip(data: ProblemData, s: SearchState, d: Days, index: int, taker: int) -> None:
    """To another place in its vehicle's day, to another vehicle, or to an idle one."""
    work, owner = s.work, d.owners[index]
    giver, kind = d.vehicles[owner.vehicle], below(work, len(d.terms))
    if uniform(work) < IDLE_VEHICLE_RATE and d.idle[kind] > 0 and d.counts.used < len(d.vehicles):
        taker = new_vehicle(s, d, kind)
    vehicle, own = d.vehicles[taker], taker == owner.vehicle
    if vehicle.trip_count >= _most_trips(d, vehicle) + own:
        return
    place = below(work, vehicle.trip_count + 1 - own)
    if vehicle.trip_count and not own and uniform(work) >= RANDOM_PLACE_RATE:
        place = _timeliest_place(data, s, d, vehicle, s.routes[index])
    begin_day_edit(s, d, owner.vehicle)
    begin_day_edit(s, d, taker)
    remove_trip(d, giver, owner.trip)
    add_trip(d, vehicle, place, index)
    owner.vehicle = taker


@inline
def _timeliest_place(
    data: ProblemData, s: SearchState, d: Days, vehicle: Record, route: Record
) -> int:
    """Roughly: the legs to and from the trip are taken as its own."""
    out_min, back_min = first_leg_min(data, s, route), last_leg_min(data, s, route)
    best, least_min = 0, math.inf
    for place in range(vehicle.trip_count + 1):
        day = merge(
            read(d.before[vehicle.row, place]),
            out_min + back_min * (place > 0),
            read(d.backward[route.row, 1]),
        )
        day = merge(day, back_min, read(d.after[vehicle.row, place]))
        minutes = day.late_min + uniform(s.work)
        if minutes < least_min:
            best, least_min = place, minutes
    return best


@inline
def _swap_trips(s: SearchState, d: Days, one: int, other: int) -> None:
    a, b = d.owners[one], d.owners[other]
    begin_day_edit(s, d, a.vehicle)
    begin_day_edit(s, d, b.vehicle)
    d.routes[d.vehicles[a.vehicle].row, a.trip] = other
    d.routes[d.vehicles[b.vehicle].row, b.trip] = one
    a.vehicle, b.vehicle = b.vehicle, a.vehicle


@kernel
def _swap_later_trips(s: SearchState, d: Days, one: int, other: int) -> None:
    """Two routes' vehicles exchange the trips that follow those."""
    first, second = d.owners[one], d.owners[other]
    a, b = d.vehicles[first.vehicle], d.vehicles[second.vehicle]
    tail_a, tail_b = a.trip_count - first.trip - 1, b.trip_count - second.trip - 1
    count_a, count_b = a.trip_count + tail_b - tail_a, b.trip_count + tail_a - tail_b
    too_many = count_a > _most_trips(d, a) or count_b > _most_trips(d, b)
    if too_many or first.vehicle == second.vehicle:
        return
    begin_day_edit(s, d, first.vehicle)
    begin_day_edit(s, d, second.vehicle)
    of_a, of_b = d.routes[a.row], d.routes[b.row]
    for step in range(1, max(tail_a, tail_b) + 1):
        at_a, at_b = first.trip + step, second.trip + step
        of_a[at_a], of_b[at_b] = of_b[at_b], of_a[at_a]
        if step <= tail_b:
            d.owners[of_a[at_a]].vehicle = first.vehicle
        if step <= tail_a:
            d.owners[of_b[at_b]].vehicle = second.vehicle
    a.trip_count, b.trip_count = count_a, count_b


@inline
def _exchange_rest_of_day(
    data: ProblemData, s: SearchState, d: Days, centre: int, near: int, turned: bool
) -> None:
    """2-opt* on two whole days."""
    one, other = int64(s.route_of[centre]), int64(s.route_of[near])
    if one != other:
        begin_edit(data, s, one)
        begin_edit(data, s, other)
        exchange_tails(data, s, s.routes[one], centre, s.routes[other], near, turned)
        rebuild_route(data, s, one)
        rebuild_route(data, s, other)
        _swap_later_trips(s, d, one, other)


@inline
def _split_trip(data: ProblemData, s: SearchState, d: Days, index: int, centre: int) -> None:
    """Reload after this visit's call."""
    route, owner = s.routes[index], d.owners[index]
    vehicle = d.vehicles[owner.vehicle]
    kept = call_edge(data, s.stops[route.row], int64(s.position_of[centre]), 1)
    full = vehicle.trip_count >= _most_trips(d, vehicle) or s.work.used_count == len(s.routes)
    if full or kept == route.size:
        return
    added = int64(s.order[s.work.used_count])
    later = s.routes[added]
    begin_edit(data, s, index)
    begin_edit(data, s, added)
    later.vehicle_type, later.size, route.size = route.vehicle_type, route.size - kept, kept
    later.start_hub, later.end_hub = route.start_hub, route.end_hub
    if data.network != CLOSED and uniform(s.work) < 0.5:
        later.start_hub = data.nodes[centre].nearest_hub
    for at in range(1, later.size + 1):
        s.stops[later.row, at].node = s.stops[route.row, kept + at].node
    rebuild_route(data, s, index)
    rebuild_route(data, s, added)
    begin_day_edit(s, d, owner.vehicle)
    add_trip(d, vehicle, owner.trip + 1, added)
    d.owners[added].vehicle = owner.vehicle


@inline
def _join_trips(data: ProblemData, s: SearchState, d: Days, index: int) -> None:
    """Do without the reload that follows a trip."""
    route, owner = s.routes[index], d.owners[index]
    vehicle = d.vehicles[owner.vehicle]
    if owner.trip + 1 == vehicle.trip_count:
        return
    emptied = int64(d.routes[vehicle.row, owner.trip + 1])
    later = s.routes[emptied]
    if route.size + later.size > s.stops.shape[1] - 2:
        return
    begin_edit(data, s, index)
    begin_edit(data, s, emptied)
    for at in range(1, later.size + 1):
        s.stops[route.row, route.size + at].node = s.stops[later.row, at].node
    route.size, route.end_hub, later.size = route.size + later.size, later.end_hub, 0
    rebuild_route(data, s, index)
    rebuild_route(data, s, emptied)
