"""What it costs to give a visit to a route, to a new trip of a vehicle, or to an idle vehicle.

Each place is priced in constant time from the spans. Only one that could still be the best is then
timed with its breaks and windows.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.assignment import imbalance_penalty
from hubroute.solvers.anneal.kernels.calls import saved_min
from hubroute.solvers.anneal.kernels.cargo import added_units_kg, lone_overload_kg, unsuited_kg
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.spans import (
    Span,
    end_of_duty,
    leg_min,
    loading,
    merge,
    read,
    service,
    start_of_duty,
)
from hubroute.solvers.anneal.kernels.days.timing import (
    day_excess_min,
    least_duty_min,
    list_steps,
    needs_break,
    step_of_stay,
    time_steps,
    wage,
)
from hubroute.solvers.anneal.kernels.days.vehicle_state import (
    first_leg_min,
    last_leg_min,
    last_stop,
    trip_of,
)
from hubroute.solvers.anneal.kernels.fuel import added_kg_km
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import (
    ANY_HUB,
    BALANCED,
    CLOSED,
    OPEN,
    ProblemData,
    Record,
    SearchState,
)
from hubroute.solvers.anneal.kernels.legs import km_between, km_in_row, km_into, minutes_between
from hubroute.solvers.anneal.kernels.places import least_late_min
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.stock import product_penalty, stock_cost

HUBS_TRIED = 3  # for one stay


@inline
def hub_to_try(data: ProblemData, s: SearchState, option: int, first: int, second: int) -> int:
    """Every hub where there are few; else these two, and one at random."""
    if data.hub_count <= HUBS_TRIED:
        return option
    return first if option == 0 else second if option == 1 else below(s.work, data.hub_count)


@inline
def ends_anywhere(data: ProblemData, terms: Record) -> bool:
    return bool(data.network == OPEN and terms.end_hub == ANY_HUB)


@inline
def _time_cost(
    data: ProblemData,
    s: SearchState,
    d: Days,
    kind: int,
    km: float,
    driving_min: float,
    duty_min: float,
    late_min: float,
) -> float:
    over_min = day_excess_min(data, s, d, kind, km, driving_min, duty_min, late_min)
    return wage(d.terms[kind], duty_min) + float(s.penalties.excess_per_min * over_min)


@inline
def _loading_cost(data: ProblemData, s: SearchState, hub: int, node: Record) -> float:
    cost = stock_cost(s.hubs[hub], node.delivery_kg)
    return cost + product_penalty(s, hub, node) if data.has_products else cost


@inline
def estimate_times(data: ProblemData, s: SearchState, d: Days, visit: int, count: int) -> None:
    """Add the least wage, excess and lateness to the estimates of the listed places."""
    node, per_min = data.nodes[visit], s.penalties.excess_per_min
    for at in range(count):
        place = s.places[np.uint32(at)]
        route, owner, after = s.routes[place.route], d.owners[place.route], place.after
        vehicle, leg_km = d.vehicles[np.uint32(owner.vehicle)], s.stops[route.row, after].next_km
        more_min = data.least_min_per_km * (place.in_km + place.out_km - leg_km)
        more_min += node.service_min - node.call_min * (place.in_km * place.out_km == 0)
        limits, old_min = (
            d.trip_limits[vehicle.row, np.uint32(owner.trip)],
            leg_km * data.least_min_per_km,
        )
        head, tail = d.forward[route.row, after], d.backward[route.row, np.uint32(after + 1)]
        leave_min = smaller(larger(limits.first_min, head.earliest_min), head.latest_min)
        leave_min += head.duration_min - head.late_min - old_min * (after == 0)
        latest_min = smaller(limits.last_min - tail.duration_min + tail.late_min, tail.latest_min)
        latest_min = larger(latest_min, tail.earliest_min) + old_min * (after == route.size)
        over_min = least_late_min(
            data, node, leave_min, latest_min, place.in_km, place.out_km, leg_km
        )
        over_min = larger(over_min, more_min - vehicle.spare_min)
        more_wage = vehicle.least_per_min * larger(more_min - vehicle.waiting_min, 0.0)
        s.place_costs[np.uint32(at)] += more_wage + per_min * over_min


@inline
def _is_rough(d: Days, vehicle: Record, visit: int, driving_min: float, work_min: float) -> bool:
    """With this visit, the vehicle's spans give only a lower bound."""
    split = vehicle.split_windows + d.node_times[visit].window_count > 0
    return bool(split) or needs_break(d.terms[vehicle.vehicle_type], driving_min, work_min)


@kernel
def cheapest_position(
    data: ProblemData,
    s: SearchState,
    d: Days,
    index: int,
    visit: int,
    first: int,
    last: int,
    bound: float,
) -> tuple[float, int]:
    """The cost and the position of the best insertion into a route under the bound, or −1."""
    route, owner, node, penalties = s.routes[index], d.owners[index], data.nodes[visit], s.penalties
    vehicle, size = d.vehicles[owner.vehicle], route.size
    relief = penalties.excess_per_min * vehicle.excess_min
    least_kg = larger(route.delivery_kg + node.delivery_kg, route.pickup_kg + node.pickup_kg)
    least_kg = larger(least_kg - route.capacity_kg, route.overweight_kg)
    per_kg = penalties.overload_per_kg * route.penalty_factor
    floor = per_kg * (least_kg - route.overweight_kg)
    floor += _loading_cost(data, s, route.start_hub, node)
    least_units_kg = 0.0
    if data.has_cargo_rules and (floor < bound or relief):
        least_units_kg = added_units_kg(data, s, route, visit, 0, size)
        over_kg = least_units_kg + unsuited_kg(data, route.vehicle_type, visit)
        floor += per_kg * over_kg
    if (floor >= bound and not relief) or size >= s.stops.shape[1] - 2:
        return bound, -1

    kind, stops, row, best_after = vehicle.vehicle_type, s.stops[route.row], route.row, -1
    terms, per_kg_km = d.terms[kind], s.vehicle_types[kind].cost_per_kg_km
    per_min, min_per_km = vehicle.least_per_min, data.least_min_per_km
    spare_min = vehicle.waiting_min - (node.service_min - node.call_min)
    # A detour at least this long can neither shorten the day nor save fuel.
    no_gain_km = np.inf if per_kg_km < 0 or (len(data.minutes) and (relief or per_min)) else 0.0
    is_last = owner.trip == vehicle.trip_count - 1
    end_hub = node.nearest_hub if is_last and ends_anywhere(data, terms) else route.end_hub
    head, has_head = Span(0.0, 0.0, 0.0, 0.0), False
    into, out_of = data.km_into[visit], data.km[visit]
    steps_into, steps_out = data.steps_into[visit], data.steps[visit]
    out_km = km_into(data, visit, stops[np.uint32(first)].node)
    after, per_km = first - 1, route.cost_per_km
    while after < last:
        after += 1
        while after < last and len(into):  # a loop of their own passes over long detours quickly
            stop = stops[np.uint32(after)]
            steps = int64(steps_into[stop.node] + steps_out[stops[np.uint32(after + 1)].node])
            extra_km = data.km_per_step * steps - stop.next_km
            least_wage = per_min * larger(min_per_km * extra_km - spare_min, 0.0)
            if floor + per_km * extra_km + least_wage < bound or extra_km < no_gain_km:
                break
            after += 1
        stop, displaced = stops[np.uint32(after)], stops[np.uint32(after + 1)].node
        following = displaced if after < size else end_hub
        in_km = into[stop.node] if len(into) else out_km  # estimates are symmetric
        out_km = km_in_row(data, out_of, visit, following)
        extra_km = in_km + out_km - stop.next_km
        cost = floor + per_km * extra_km
        least_wage = per_min * larger(min_per_km * extra_km - spare_min, 0.0)
        if cost + least_wage >= bound and extra_km >= no_gain_km:
            continue
        if per_kg_km:
            cost += per_kg_km * added_kg_km(s, route, node, after, in_km, out_km)
        if data.has_pickups:
            rise = s.rises[row, np.uint32(after)]
            rise_kg = larger(rise.before_kg + node.delivery_kg, rise.after_kg + node.pickup_kg)
            over_kg = larger(route.delivery_kg + rise_kg - route.capacity_kg - least_kg, 0.0)
            if data.has_cargo_rules:
                over_kg += added_units_kg(data, s, route, visit, after, after) - least_units_kg
            cost += per_kg * over_kg
        if cost + least_wage >= bound and extra_km >= no_gain_km:
            continue

        if not has_head:
            head, has_head = _up_to_departure(data, s, d, vehicle, owner.trip, visit), True
        in_min = minutes_between(data, stop.node, visit, in_km)
        out_min = minutes_between(data, visit, following, out_km)
        extra_min = in_min + out_min - minutes_between(data, stop.node, displaced, stop.next_km)
        saved_in_min, saved_out_min = saved_min(data, stop.node, visit), 0.0
        span = head
        if after:
            span = merge(span, first_leg_min(data, s, route), read(d.forward[row, after]))
        span = merge(span, in_min - saved_in_min, service(node))
        tail = read(d.after[vehicle.row, owner.trip + 1])
        if after < size:
            saved_out_min = saved_min(data, visit, following)
            tail = merge(read(d.backward[row, after + 1]), last_leg_min(data, s, route), tail)
        elif end_hub != route.end_hub:
            tail = end_of_duty(terms, data.nodes[end_hub])
        span = merge(span, out_min - saved_out_min, tail)
        km, driving_min = vehicle.km + extra_km, vehicle.driving_min + extra_min
        work_min = vehicle.work_min + extra_min + node.service_min - saved_in_min - saved_out_min
        work_min += saved_min(data, stop.node, displaced)
        duty_min, late_min = span.duration_min, span.late_min
        rough = _is_rough(d, vehicle, visit, driving_min, work_min)
        if rough:
            duty_min = larger(duty_min, least_duty_min(terms, driving_min, work_min))
            if extra_min >= 0 and following == displaced:  # the day gets no shorter
                late_min = larger(late_min, vehicle.late_min)
                duty_min = larger(duty_min, vehicle.duty_min)
        cost -= vehicle.wage + relief
        timed = _time_cost(data, s, d, kind, km, driving_min, duty_min, late_min)
        if rough and cost + timed < bound:
            at = step_of_stay(s, d, vehicle, owner.trip) + after + 1
            count = list_steps(s, d, vehicle, at, 1)
            d.steps[at], d.steps[at + 1] = visit, following
            duty_min, late_min = time_steps(data, d, kind, count)
            timed = _time_cost(data, s, d, kind, km, driving_min, duty_min, late_min)
        if cost + timed < bound and uniform(s.work) >= s.work.blink_rate:
            bound, best_after = cost + timed, after
    return bound, best_after


@inline
def _up_to_departure(
    data: ProblemData, s: SearchState, d: Days, vehicle: Record, trip: int, visit: int
) -> Span:
    """The day until this trip has been loaded, with one more visit's goods."""
    route = trip_of(s, d, vehicle, trip)
    ready_min = larger(d.trips[route.row].ready_min, d.node_times[visit].ready_min)
    back_min = last_leg_min(data, s, trip_of(s, d, vehicle, trip - 1)) if trip else 0.0
    loads = loading(data.nodes[route.start_hub], ready_min)
    return merge(read(d.before[vehicle.row, trip]), back_min, loads)


@inline
def _lone_trip_cost(vtype: Record, node: Record, out_km: float, back_km: float) -> float:
    loaded_kg_km = node.delivery_kg * out_km + node.pickup_kg * back_km
    return float(vtype.cost_per_km * (out_km + back_km) + vtype.cost_per_kg_km * loaded_kg_km)


@kernel
def cheapest_new_trip(
    data: ProblemData, s: SearchState, d: Days, index: int, visit: int, bound: float
) -> tuple[float, int, int, int]:
    """The cost, number and hubs of a vehicle's best trip to the visit alone, or number −1.

    The trip before it may end at another hub for it. The trip after it loads where it did.
    """
    vehicle, node = d.vehicles[index], data.nodes[visit]
    kind, count = vehicle.vehicle_type, vehicle.trip_count
    terms, vtype = d.terms[kind], s.vehicle_types[kind]
    best_trip, best_start, best_end = -1, 0, 0
    floor = s.penalties.overload_per_kg * lone_overload_kg(data, vtype, kind, visit)
    was = vehicle.wage + s.penalties.excess_per_min * vehicle.excess_min
    per_min, waiting_min = vehicle.least_per_min, vehicle.waiting_min
    for trip in range(count + 1 if count < terms.max_trips else 0):
        earlier = trip_of(s, d, vehicle, max(trip - 1, 0))
        last, stay = last_stop(s, earlier), int64(earlier.end_hub if trip else earlier.start_hub)
        nearest = int64(node.nearest_hub)
        end = nearest if trip == count and ends_anywhere(data, terms) else stay
        back_km = km_between(data, visit, end)
        fixed = trip == 0 or data.network == CLOSED
        for option in range(1 if fixed else min(data.hub_count, HUBS_TRIED)):
            start = stay if fixed else hub_to_try(data, s, option, stay, nearest)
            out_km = km_into(data, visit, start)
            cost = floor + _lone_trip_cost(vtype, node, out_km, back_km)
            cost += _loading_cost(data, s, start, node)
            out_min = minutes_between(data, start, visit, out_km)
            back_min = minutes_between(data, visit, end, back_km)
            extra_km, extra_min, to_hub_min = out_km + back_km, out_min + back_min, 0.0
            if trip:
                to_hub_km = km_between(data, last, start)
                to_hub_min = minutes_between(data, last, start, to_hub_km)
                further_km = to_hub_km - s.stops[earlier.row, earlier.size].next_km
                cost += further_km * (vtype.cost_per_km + vtype.cost_per_kg_km * earlier.pickup_kg)
                extra_km += further_km
                extra_min += to_hub_min - last_leg_min(data, s, earlier)
            hub = data.nodes[start]
            more_work_min = extra_min + hub.service_min + node.service_min
            if cost + per_min * larger(more_work_min - waiting_min, 0.0) >= bound and extra_km >= 0:
                continue
            loads = loading(hub, d.node_times[visit].ready_min)
            span = merge(read(d.before[vehicle.row, trip]), to_hub_min, loads)
            tail = read(d.after[vehicle.row, trip])
            if end != stay:
                tail = end_of_duty(terms, data.nodes[end])
            span = merge(merge(span, out_min, service(node)), back_min, tail)
            km, driving_min = vehicle.km + extra_km, vehicle.driving_min + extra_min
            work_min = vehicle.work_min + more_work_min
            duty_min = larger(span.duration_min, least_duty_min(terms, driving_min, work_min))
            timed = _time_cost(data, s, d, kind, km, driving_min, duty_min, span.late_min)
            if cost + timed - was < bound and _is_rough(d, vehicle, visit, driving_min, work_min):
                at = step_of_stay(s, d, vehicle, trip)
                steps = list_steps(s, d, vehicle, at, 2)
                d.steps[at], d.steps[at + 1], d.steps[at + 2] = start, visit, end
                duty_min, late_min = time_steps(data, d, kind, steps)
                timed = _time_cost(data, s, d, kind, km, driving_min, duty_min, late_min)
            if cost + timed - was < bound and uniform(s.work) >= s.work.blink_rate:
                bound, best_trip, best_start, best_end = cost + timed - was, trip, start, end
    return bound, best_trip, best_start, best_end


@kernel
def cheapest_new_vehicle(
    data: ProblemData, s: SearchState, d: Days, only_type: int, visit: int, bound: float
) -> tuple[float, int, int, int]:
    """The cost, type and hubs of the best idle vehicle for the visit alone, or type −1."""
    node, times = data.nodes[visit], d.node_times[visit]
    best_type, best_start, best_end = -1, 0, 0
    rebate = 2 * s.penalties.imbalance_per_truck if s.totals.imbalance else 0.0
    rebate += data.max_holding_per_kg * node.delivery_kg
    for kind in range(max(only_type, 0), len(d.terms) if only_type < 0 else only_type + 1):
        terms, vtype = d.terms[kind], s.vehicle_types[kind]
        floor = terms.fixed_cost + _lone_trip_cost(vtype, node, 0.0, node.hub_km) - rebate
        if d.idle[kind] <= 0 or floor >= bound:
            continue
        overload = s.penalties.overload_per_kg * lone_overload_kg(data, vtype, kind, visit)
        last_start = data.hub_count - 1 if terms.start_hub == ANY_HUB else terms.start_hub
        for start in range(max(terms.start_hub, 0), last_start + 1):
            out_km = km_into(data, visit, start)
            if floor + overload + _lone_trip_cost(vtype, node, out_km, 0.0) >= bound:
                continue
            out_min, hub = minutes_between(data, start, visit, out_km), data.nodes[start]
            head = merge(start_of_duty(terms), 0.0, loading(hub, times.ready_min))
            head = merge(head, out_min, service(node))
            start_cost = terms.fixed_cost + overload + _loading_cost(data, s, start, node)
            only = start if data.network == CLOSED else terms.end_hub
            for end in range(max(only, 0), data.hub_count if only == ANY_HUB else only + 1):
                back_km = km_between(data, visit, end)
                cost = start_cost + _lone_trip_cost(vtype, node, out_km, back_km)
                if data.network == BALANCED:
                    cost += imbalance_penalty(s, start, end)
                if cost >= bound:
                    continue
                back_min = leg_min(data, visit, end)
                span = merge(head, back_min, end_of_duty(terms, data.nodes[end]))
                km, driving_min = out_km + back_km, out_min + back_min
                duty_min, late_min = span.duration_min, span.late_min
                work_min = hub.service_min + driving_min + node.service_min
                if times.window_count or needs_break(terms, driving_min, work_min):
                    d.steps[0], d.steps[1], d.steps[2] = start, visit, end
                    duty_min, late_min = time_steps(data, d, kind, int64(3))
                cost += _time_cost(data, s, d, kind, km, driving_min, duty_min, late_min)
                if cost < bound and uniform(s.work) >= s.work.blink_rate:
                    bound, best_type, best_start, best_end = cost, kind, start, end
    return bound, best_type, best_start, best_end
