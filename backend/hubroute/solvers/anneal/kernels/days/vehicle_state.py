"""Keep each vehicle's day and the plan's totals up to date, and undo a move.

A vehicle, or any route of it, changes between `begin_day_edit` and `end_day_edit`.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.calls import saved_min
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.spans import (
    Span,
    end_of_duty,
    loading,
    merge,
    read,
    service,
    start_of_duty,
    write,
)
from hubroute.solvers.anneal.kernels.days.timing import (
    day_excess_min,
    least_duty_min,
    list_steps,
    needs_break,
    time_steps,
    wage,
)
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    CLOSED,
    NEVER_MIN,
    OPEN,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import gap_min, minutes_between
from hubroute.solvers.anneal.kernels.route_state import (
    begin_edit,
    is_best,
    keep_move,
    rebuild_route,
    save_if_best,
    undo_move,
)


@inline
def trip_of(s: SearchState, d: Days, vehicle: Record, trip: int) -> Record:
    return s.routes[d.routes[vehicle.row, trip]]


@inline
def last_stop(s: SearchState, route: Record) -> int:
    return s.stops[route.row, route.size].node  # type: ignore[no-any-return]


@inline
def _add_to_totals(s: SearchState, d: Days, vehicle: Record, sign: int) -> None:
    if vehicle.trip_count == 0:
        return
    totals = s.totals
    totals.cost += sign * (d.terms[vehicle.vehicle_type].fixed_cost + vehicle.wage)
    d.idle[vehicle.vehicle_type] -= sign
    if vehicle.excess_min > 0:
        totals.excess_routes += sign
        totals.excess_min += sign * vehicle.excess_min
        if totals.excess_routes == 0:
            totals.excess_min = 0.0


@inline
def _update_order(d: Days, index: int) -> None:
    """Keep the vehicles that have trips at the front of `order`, and tell the routes their own."""
    vehicle, counts, rank = d.vehicles[index], d.counts, d.rank[index]
    for trip in range(vehicle.trip_count):
        owner = d.owners[d.routes[vehicle.row, trip]]
        owner.vehicle, owner.trip = index, trip
    used = vehicle.trip_count > 0
    if used != (rank < counts.used):
        edge = counts.used if used else counts.used - 1
        counts.used += 1 if used else -1
        other = d.order[edge]
        d.order[edge], d.order[rank] = index, other
        d.rank[index], d.rank[other] = edge, rank


@kernel
def begin_day_edit(s: SearchState, d: Days, index: int) -> None:
    """Take a vehicle out of the totals. The first time in a move, save its state for undoing."""
    vehicle, counts = d.vehicles[index], d.counts
    if not vehicle.touched:
        d.saved[counts.touched], d.touched[counts.touched] = vehicle, index
        counts.touched += 1
        vehicle.touched = True
        old = vehicle.row
        vehicle.row = new = np.uint32(old ^ 1)
        for trip in range(vehicle.trip_count):
            d.routes[new, trip] = d.routes[old, trip]
    if not vehicle.editing:
        vehicle.editing = True
        _add_to_totals(s, d, vehicle, -1)


@inline
def new_vehicle(s: SearchState, d: Days, kind: int) -> int:
    """Begin the edit of an idle one."""
    index = int64(d.order[d.counts.used])
    begin_day_edit(s, d, index)
    d.vehicles[index].vehicle_type = kind
    return index


@inline
def add_trip(d: Days, vehicle: Record, trip: int, route: int) -> None:
    for later in range(vehicle.trip_count, trip, -1):
        d.routes[vehicle.row, later] = d.routes[vehicle.row, later - 1]
    d.routes[vehicle.row, trip] = route
    vehicle.trip_count += 1


@inline
def remove_trip(d: Days, vehicle: Record, trip: int) -> None:
    vehicle.trip_count -= 1
    for later in range(trip, vehicle.trip_count):
        d.routes[vehicle.row, later] = d.routes[vehicle.row, later + 1]


@kernel
def end_day_edit(data: ProblemData, s: SearchState, d: Days, index: int) -> None:
    """Drop the vehicle's empty trips, and join the rest: each keeps the hub that it loads at."""
    vehicle = d.vehicles[index]
    trip, count = vehicle.trip_count, vehicle.trip_count
    end_hub = int64(trip_of(s, d, vehicle, count - 1).end_hub) if count else 0
    ends_sooner = count > 0 and trip_of(s, d, vehicle, count - 1).size == 0
    while trip > 0:
        trip -= 1
        if trip_of(s, d, vehicle, trip).size == 0:
            remove_trip(d, vehicle, trip)
    if vehicle.trip_count:
        read_hubs(s, d, vehicle)
        if ends_sooner and data.network == OPEN:
            last = last_stop(s, trip_of(s, d, vehicle, vehicle.trip_count - 1))
            end_hub = int64(data.nodes[last].nearest_hub)
        d.hubs[vehicle.trip_count] = end_hub
    end_day_edit_at_hubs(data, s, d, index)


@inline
def read_hubs(s: SearchState, d: Days, vehicle: Record) -> None:
    for trip in range(vehicle.trip_count):
        route = trip_of(s, d, vehicle, trip)
        d.hubs[trip], d.hubs[trip + 1] = route.start_hub, route.end_hub


@inline
def align_hubs(data: ProblemData, d: Days, kind: int, trip_count: int) -> None:
    """Make `d.hubs` agree with a vehicle type and the network's rule."""
    terms = d.terms[kind]
    if terms.start_hub != ANY_HUB:
        d.hubs[0] = terms.start_hub
    if terms.end_hub != ANY_HUB:
        d.hubs[trip_count] = terms.end_hub
    for stay in range(1, trip_count + 1 if data.network == CLOSED else 0):
        d.hubs[stay] = d.hubs[0]


@kernel
def end_day_edit_at_hubs(data: ProblemData, s: SearchState, d: Days, index: int) -> None:
    """Give the vehicle's routes its type and the hubs in `d.hubs`, and add it to the totals."""
    vehicle = d.vehicles[index]
    kind = vehicle.vehicle_type
    align_hubs(data, d, kind, vehicle.trip_count)
    for trip in range(vehicle.trip_count):
        at = int64(d.routes[vehicle.row, trip])
        route, start, end = s.routes[at], d.hubs[trip], d.hubs[trip + 1]
        if route.vehicle_type != kind or route.start_hub != start or route.end_hub != end:
            d.owners[at].stale |= not route.touched  # its row is about to change
            begin_edit(data, s, at)
            route.vehicle_type, route.start_hub, route.end_hub = kind, start, end
            rebuild_route(data, s, at)
        if d.owners[at].stale:
            d.owners[at].stale = False
            _measure_trip(data, s, d, route)
    if vehicle.trip_count:
        _measure_day(data, s, d, vehicle)
    vehicle.editing = False
    _add_to_totals(s, d, vehicle, 1)
    _update_order(d, index)


@inline
def _measure_trip(data: ProblemData, s: SearchState, d: Days, route: Record) -> None:
    """From both ends in one loop, where the processor works on the two at once."""
    stops, size, trip = s.stops[route.row], route.size, d.trips[route.row]
    forward, backward = d.forward[route.row], d.backward[route.row]
    head, tail = service(data.nodes[stops[1].node]), service(data.nodes[stops[size].node])
    write(forward[1], head)
    write(backward[size], tail)
    write(forward[0], Span(0.0, 0.0, 0.0, NEVER_MIN))
    write(backward[size + 1], Span(0.0, 0.0, 0.0, NEVER_MIN))
    times = d.node_times[stops[1].node]
    ready_min, split_windows = times.ready_min, int64(times.window_count > 0)
    driving_min, work_min = 0.0, route.service_min
    for at in range(1, size):
        stop, here = stops[np.uint32(at)], stops[np.uint32(at + 1)].node
        drive_min = minutes_between(data, stop.node, here, stop.next_km)
        within_call_min = saved_min(data, stop.node, here)
        driving_min, work_min = driving_min + drive_min, work_min - within_call_min
        head = merge(head, drive_min - within_call_min, service(data.nodes[here]))
        write(forward[np.uint32(at + 1)], head)
        ready_min = larger(ready_min, d.node_times[here].ready_min)
        split_windows += d.node_times[here].window_count > 0

        back = size - at
        stop = stops[np.uint32(back)]
        between_min = gap_min(data, stop.node, stops[np.uint32(back + 1)].node, stop.next_km)
        tail = merge(service(data.nodes[stop.node]), between_min, tail)
        write(backward[np.uint32(back)], tail)
    trip.ready_min, trip.split_windows = ready_min, split_windows
    trip.driving_min, trip.work_min = driving_min, work_min + driving_min


@inline
def first_leg_min(data: ProblemData, s: SearchState, route: Record) -> float:
    stops = s.stops[route.row]
    return minutes_between(data, stops[0].node, stops[1].node, stops[0].next_km)


@inline
def last_leg_min(data: ProblemData, s: SearchState, route: Record) -> float:
    stop = s.stops[route.row, route.size]
    return minutes_between(data, stop.node, route.end_hub, stop.next_km)


@inline
def _measure_day(data: ProblemData, s: SearchState, d: Days, vehicle: Record) -> None:
    kind, count = vehicle.vehicle_type, vehicle.trip_count
    terms, before, after = d.terms[kind], d.before[vehicle.row], d.after[vehicle.row]
    limits = d.trip_limits[vehicle.row]
    km = driving_min = work_min = back_min = 0.0
    span, split_windows = start_of_duty(terms), 0
    for trip in range(count):
        write(before[trip], span)
        route = trip_of(s, d, vehicle, trip)
        own, hub = d.trips[route.row], data.nodes[route.start_hub]
        out_min = first_leg_min(data, s, route)
        span = merge(span, back_min, loading(hub, own.ready_min))
        limits[trip].first_min = span.earliest_min + span.duration_min - span.late_min + out_min
        span = merge(span, out_min, read(d.forward[route.row, route.size]))
        back_min = last_leg_min(data, s, route)
        km, split_windows = km + route.km, split_windows + own.split_windows
        driving_min += out_min + own.driving_min + back_min
        work_min += hub.service_min + out_min + own.work_min + back_min
    write(before[count], span)
    rest = end_of_duty(terms, data.nodes[d.hubs[count]])
    whole = merge(span, back_min, rest)
    for trip in range(count - 1, -1, -1):
        write(after[trip + 1], rest)
        route = trip_of(s, d, vehicle, trip)
        back_min = last_leg_min(data, s, route)
        limits[trip].last_min = rest.latest_min - back_min
        rest = merge(read(d.backward[route.row, 1]), back_min, rest)
        loads = loading(data.nodes[route.start_hub], d.trips[route.row].ready_min)
        rest = merge(loads, first_leg_min(data, s, route), rest)
    write(after[0], rest)

    duty_min, late_min = whole.duration_min, whole.late_min
    if split_windows or needs_break(terms, driving_min, work_min):
        duty_min, late_min = time_steps(data, d, kind, list_steps(s, d, vehicle, 0, 0))
    vehicle.km, vehicle.driving_min, vehicle.work_min = km, driving_min, work_min
    vehicle.duty_min, vehicle.late_min, vehicle.split_windows = duty_min, late_min, split_windows
    vehicle.wage, vehicle.least_per_min = wage(terms, duty_min), terms.cost_per_min
    if terms.overtime_after_min < np.inf:
        vehicle.least_per_min = smaller(terms.cost_per_min, terms.overtime_cost_per_min)
    vehicle.waiting_min = duty_min - least_duty_min(terms, driving_min, work_min)
    vehicle.spare_min = vehicle.waiting_min + larger(
        terms.duty_limit_min - duty_min + late_min, 0.0
    )
    vehicle.excess_min = day_excess_min(data, s, d, kind, km, driving_min, duty_min, late_min)


@kernel
def end_route_edits(data: ProblemData, s: SearchState, d: Days) -> None:
    """Bring the vehicles up to date, after kernels that know only of routes have changed some."""
    for at in range(s.work.touched_count):
        owner = d.owners[s.touched[at]]
        owner.stale = True
        begin_day_edit(s, d, owner.vehicle)
    for at in range(d.counts.touched):
        if d.vehicles[d.touched[at]].editing:
            end_day_edit(data, s, d, int64(d.touched[at]))


@inline
def undo_day_move(data: ProblemData, s: SearchState, d: Days) -> None:
    for at in range(d.counts.touched):
        index = int64(d.touched[at])
        vehicle = d.vehicles[index]
        d.idle[vehicle.vehicle_type] += vehicle.trip_count > 0
        d.vehicles[index] = d.saved[at]
        d.idle[vehicle.vehicle_type] -= vehicle.trip_count > 0
        _update_order(d, index)
    d.counts.touched = 0
    undo_move(data, s)


@kernel
def keep_day_move(data: ProblemData, s: SearchState, d: Days) -> None:
    """And save the plan if it is the best."""
    keep_move(s)
    work = s.work
    for at in range(d.counts.touched):
        vehicle = d.vehicles[d.touched[at]]
        vehicle.touched = False
        for trip in range(vehicle.trip_count):  # an untouched route may have another place now
            index = d.routes[vehicle.row, trip]
            if not s.routes[index].unsaved:
                s.routes[index].unsaved, s.unsaved[work.unsaved_count] = True, index
                work.unsaved_count += 1
    d.counts.touched = 0
    if is_best(data, s):
        for at in range(work.unsaved_count):
            index = s.unsaved[at]
            s.best_heads[index].trip = d.owners[index].trip
            d.best_vehicles[index] = d.owners[index].vehicle
        save_if_best(data, s)
