"""Greedy insertion with blinks: each visit goes to the cheapest position not skipped at random."""

import math

import numpy as np

from hubroute.solvers.anneal.kernels.assignment import ANY_TYPE, cheapest_assignment, visit_segment
from hubroute.solvers.anneal.kernels.calls import near_count
from hubroute.solvers.anneal.kernels.insertion import cheapest_position
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel
from hubroute.solvers.anneal.kernels.layout import OPEN, ProblemData, SearchState
from hubroute.solvers.anneal.kernels.legs import (
    km_between,
    km_into,
)
from hubroute.solvers.anneal.kernels.places import list_places, next_place
from hubroute.solvers.anneal.kernels.rng import below
from hubroute.solvers.anneal.kernels.route_state import (
    begin_edit,
    measure_loads,
    price_route,
    rebuild_route,
)
from hubroute.solvers.anneal.kernels.unserved import book_unserved

# A strict search pays at most this for an insertion, which is far below its penalties.
REFUSED = 1e20
# With more routes than this, a visit is offered only to those near it and those just ruined.
FEW_ROUTES = 24
NEAR_SITES = 20
LONGEST_EXACT_KM = 1e5


@inline
def penalised_cost(s: SearchState) -> float:
    totals, penalties = s.totals, s.penalties
    return float(
        totals.cost
        + penalties.overload_per_kg * totals.weighted_overload_kg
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
            if work.beside_neighbours:
                cost, index, after = _cheapest_near_place(data, s, visit, cost)
            if index < 0:
                cost, index, after = _cheapest_place(data, s, visit, cost)
        vtype, start, end = -1, 0, 0
        cost *= work.eagerness if index >= 0 and cost > 0 else 1.0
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


@inline
def _cheapest_near_place(
    data: ProblemData, s: SearchState, visit: int, bound: float
) -> tuple[float, int, int]:
    count, best_index, best_after = list_places(data, s, visit), -1, 0
    at = next_place(s, count, int64(-1), bound)
    while at >= 0:
        place = s.places[np.uint32(at)]
        route, after = s.routes[place.route], int64(place.after)
        bound, after = cheapest_position(data, s, route, visit, after, after, bound)
        if after >= 0:
            best_index, best_after = int64(place.route), after
        at = next_place(s, count, at, bound)
    return bound, best_index, best_after


@kernel
def _cheapest_place(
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
            bound, after = cheapest_position(
                data, s, route, visit, int64(0), int64(route.size), bound
            )
            if after >= 0:
                best_index, best_after = int(index), after
        if near and rest == near - 1 and best_index < 0 and not work.strict:
            candidates += work.used_count  # nothing is near, and the visit has to go somewhere
    return bound, best_index, best_after


@inline
def insert(data: ProblemData, s: SearchState, visit: int, index: int, after: int) -> None:
    route = s.routes[index]
    begin_edit(data, s, index)
    stops, node = s.stops[route.row], data.nodes[visit]
    if after == route.size and data.network == OPEN:
        stops[after + 1].node = route.end_hub = node.nearest_hub
    for at in range(route.size + 1, after, -1):
        stop = stops[np.uint32(at + 1)] = stops[np.uint32(at)]
        s.position_of[stop.node] = at + 1
    previous, stop = stops[np.uint32(after)], stops[np.uint32(after + 1)]
    old_km, previous.next_km = previous.next_km, km_into(data, visit, previous.node)
    stop.node, stop.next_km = visit, km_between(data, visit, stop.node)
    route.size += 1
    s.route_of[visit], s.position_of[visit] = index, after + 1
    book_unserved(data, s, visit, -1)
    # The km of a leg with no road are so many that taking them away would leave a rounding error.
    if data.has_pickups or data.has_calls or old_km > LONGEST_EXACT_KM:
        measure_loads(data, s, route)
    else:
        route.km += previous.next_km + stop.next_km - old_km
        route.peak_kg = route.delivery_kg = route.delivery_kg + node.delivery_kg
        route.service_min += node.service_min
    price_route(data, s, route)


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
