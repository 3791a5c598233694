"""Greedy insertion with blinks, into routes, new trips and idle vehicles."""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.assignment import ANY_TYPE
from hubroute.solvers.anneal.kernels.calls import near_count
from hubroute.solvers.anneal.kernels.days.insertion import (
    cheapest_new_trip,
    cheapest_new_vehicle,
    cheapest_position,
    estimate_times,
)
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.vehicle_state import (
    add_trip,
    begin_day_edit,
    end_day_edit,
    new_vehicle,
)
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel
from hubroute.solvers.anneal.kernels.layout import ProblemData, SearchState
from hubroute.solvers.anneal.kernels.places import list_places, next_place
from hubroute.solvers.anneal.kernels.recreate import (
    FEW_ROUTES,
    NEAR_SITES,
    REFUSED,
    insert,
    penalised_cost,
    start_route,
)
from hubroute.solvers.anneal.kernels.rng import below

FAR_VEHICLES = 4  # of many, those at random that are offered a new trip as well as the near ones


@kernel
def recreate(data: ProblemData, s: SearchState, d: Days, forced: int, cost_limit: float) -> bool:
    """Insert the pending visits in their order, unless the cost passes `cost_limit` on the way.

    The first `forced` go in even if they violate a rule.
    """
    work = s.work
    # A visit that is still to come can lower the cost, by the holding cost that it saves.
    for at in range(work.pending_count):
        cost_limit += data.max_holding_per_kg * data.nodes[s.pending[at]].delivery_kg
    for at in range(work.pending_count):
        visit = s.pending[at]
        node = data.nodes[visit]
        saving = data.max_holding_per_kg * node.delivery_kg
        cost_limit -= saving
        cost, index, after = math.inf if at < forced else REFUSED, -1, 0
        near = -1
        if at > 0 or not work.new_route_first:
            if work.beside_neighbours:
                cost, index, after = _cheapest_near_place(data, s, d, visit, cost)
            if index < 0:
                near = _list_near_routes(data, s, d, visit)
                cost, index, after = _cheapest_place(data, s, d, visit, near, cost)
        vehicle, trip, kind, start, end = -1, 0, -1, 0, 0
        if work.used_count < len(s.routes):
            cost *= work.eagerness if index >= 0 and cost > 0 else 1.0
            if d.most_trips > 1 and d.least_trip_per_km * node.hub_km - saving < cost:
                near = _list_near_routes(data, s, d, visit) if near < 0 else near
                cost, vehicle, trip, start, end = _cheapest_trip(data, s, d, visit, near, cost)
            if node.single_visit_cost < cost or s.totals.imbalance:
                only = below(work, len(d.terms)) if work.random_vehicle_type else ANY_TYPE
                only = only if d.idle[only] > 0 else ANY_TYPE
                cost, kind, first, last = cheapest_new_vehicle(data, s, d, only, visit, cost)
                if kind >= 0:
                    trip, start, end = 0, first, last
        if penalised_cost(s) + cost > cost_limit:
            return False
        if kind >= 0:
            vehicle = new_vehicle(s, d, kind)
        if vehicle >= 0:
            index = int64(s.order[work.used_count])
            begin_day_edit(s, d, vehicle)
            start_route(data, s, visit, d.vehicles[vehicle].vehicle_type, start, end)
            add_trip(d, d.vehicles[vehicle], trip, index)
        elif index >= 0:
            vehicle = d.owners[index].vehicle
            begin_day_edit(s, d, vehicle)
            insert(data, s, visit, index, after)
        if vehicle >= 0:
            d.owners[index].stale = True
            end_day_edit(data, s, d, vehicle)
    return True


@kernel
def _cheapest_near_place(
    data: ProblemData, s: SearchState, d: Days, visit: int, bound: float
) -> tuple[float, int, int]:
    count, best_index, best_after = list_places(data, s, visit), -1, 0
    estimate_times(data, s, d, visit, count)
    at = next_place(s, count, int64(-1), bound)
    while at >= 0:
        index, after = int64(s.places[at].route), int64(s.places[at].after)
        bound, after = cheapest_position(data, s, d, index, visit, after, after, bound)
        if after >= 0:
            best_index, best_after = index, after
        at = next_place(s, count, at, bound)
    return bound, best_index, best_after


@kernel
def _list_near_routes(data: ProblemData, s: SearchState, d: Days, visit: int) -> int:
    """Those of the visit's neighbours, nearest first, and those just ruined; or all, if few."""
    work, count = s.work, 0
    work.insertions += 1
    few = work.used_count <= FEW_ROUTES
    near = near_count(data, NEAR_SITES // 4 if few else NEAR_SITES)
    for at in range(near + (work.used_count if few else work.touched_count)):
        if at < near:
            index = int64(s.route_of[data.neighbours[visit, np.uint32(at)]])
        else:
            index = int64((s.order if few else s.touched)[np.uint32(at - near)])
        if index >= 0:
            route = s.routes[np.uint32(index)]
            if route.seen != work.insertions and route.size:
                route.seen, d.near_routes[np.uint32(count)] = work.insertions, index
                count += 1
    return count


@kernel
def _cheapest_place(
    data: ProblemData, s: SearchState, d: Days, visit: int, near: int, bound: float
) -> tuple[float, int, int]:
    """The cost, route and position of the best insertion under the bound, or route −1."""
    work, best_index, best_after = s.work, -1, 0
    for at in range(near + work.used_count):
        if at == near and (best_index >= 0 or work.strict):
            break  # otherwise nothing near has a place, and the visit has to go somewhere
        index = int64(d.near_routes[np.uint32(at)] if at < near else s.order[np.uint32(at - near)])
        if at < near or s.routes[index].seen != work.insertions:
            size = int64(s.routes[index].size)
            bound, after = cheapest_position(data, s, d, index, visit, int64(0), size, bound)
            if after >= 0:
                best_index, best_after = index, after
    return bound, best_index, best_after


@inline
def _cheapest_trip(
    data: ProblemData, s: SearchState, d: Days, visit: int, near: int, bound: float
) -> tuple[float, int, int, int, int]:
    """The cost, vehicle, number and hubs of the best new trip under the bound, or vehicle −1."""
    work, used = s.work, d.counts.used
    best = bound, -1, 0, 0, 0
    few = used <= FEW_ROUTES
    for at in range(used if few else near + d.counts.touched + FAR_VEHICLES):
        if few:
            index = int64(d.order[at])
        elif at < near:
            index = d.owners[d.near_routes[at]].vehicle
        elif at < near + d.counts.touched:
            index = int64(d.touched[at - near])
        else:
            index = int64(d.order[below(work, used)])
        vehicle = d.vehicles[index]
        has_room = 0 < vehicle.trip_count < d.terms[vehicle.vehicle_type].max_trips
        if has_room and vehicle.seen != work.insertions:
            vehicle.seen = work.insertions
            cost, trip, start, end = cheapest_new_trip(data, s, d, index, visit, best[0])
            if trip >= 0:
                best = cost, index, trip, start, end
    return best
