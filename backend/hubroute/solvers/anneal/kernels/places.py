"""On routes of many stops, a visit is offered only the legs beside its neighbours.

Those places are estimated in a loop with no branch to mispredict. They are then priced in full,
cheapest first, until no estimate is below the best price.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.cargo import unsuited_kg
from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import OPEN, ProblemData, Record, SearchState
from hubroute.solvers.anneal.kernels.stock import stock_cost

_BARRED = np.array([math.inf, 0.0])  # looked up by whether a place is real, which takes no branch


class _Visit(NamedTuple):
    """Read once: the compiler must take any store in a loop to change these."""

    visit: int
    node: Record
    delivery_kg: float
    point: tuple[float, float, float]
    into: NDArray[np.uint16]
    out_of: NDArray[np.uint16]
    per_kg: float


@kernel
def list_places(data: ProblemData, s: SearchState, visit: int) -> int:
    """Fill `places` and `place_costs`, and return how many there are.

    No store's address depends on a load: some processors would then take the places one by one.
    So a place may be listed twice, and one beside a visit on no route is listed at infinite cost.
    """
    node, near = data.nodes[visit], data.near_places
    rows = data.steps_into[visit], data.steps[visit]
    own = _Visit(
        visit, node, node.delivery_kg, _point(data, visit), *rows, s.penalties.overload_per_kg
    )
    before, behind = data.predecessors[visit], data.successors[visit]
    for at in range(near):
        if data.has_windows:
            _list_beside(s, 2 * at, before[np.uint32(at + 1)], False)
            _list_beside(s, 2 * at + 1, behind[np.uint32(at + 1)], True)
        else:
            _estimate_both_sides(data, s, own, 2 * at, before[np.uint32(at + 1)])
    # Long legs may pass close by: the one that the visit came from, and those to and from hubs.
    _list_beside(s, 2 * near, s.former[visit], False)
    count = 2 * near + 1
    for at in range(s.work.touched_count):
        index = s.touched[np.uint32(at)]
        size = s.routes[index].size
        _list(s, count, index, int64(0), size > 0)
        _list(s, count + 1, index, int64(size), size > 0)
        count += 2
    for at in range(0 if data.has_windows else 2 * near, count):
        place = s.places[np.uint32(at)]
        route = s.routes[place.route]
        cost = s.place_costs[np.uint32(at)] + _route_cost(data, s, own, route)
        in_km, out_km, leg_cost = _leg_cost(data, s, own, route, place.after)
        place.in_km, place.out_km, s.place_costs[np.uint32(at)] = in_km, out_km, cost + leg_cost
    return int(count)


@inline
def _list_beside(s: SearchState, at: int, near: int, arriving: bool) -> None:
    index = s.route_of[near]
    _list(s, at, np.uint32(max(index, 0)), int64(s.position_of[near]) - arriving, index >= 0)


@inline
def _list(s: SearchState, at: int, index: np.uint32, after: int, real: bool) -> None:
    place = s.places[np.uint32(at)]
    place.route, place.after, s.place_costs[np.uint32(at)] = index, after, _BARRED[np.uint32(real)]


@inline
def _estimate_both_sides(
    data: ProblemData, s: SearchState, own: _Visit, at: int, near: int
) -> None:
    index, after = np.uint32(max(s.route_of[near], 0)), s.position_of[near]
    route, back = s.routes[index], np.uint32(after - 1)
    cost = _BARRED[np.uint32(s.route_of[near] >= 0)] + _route_cost(data, s, own, route)
    leaving, arriving = _leg_cost(data, s, own, route, after), _leg_cost(data, s, own, route, back)
    one, other = s.places[np.uint32(at)], s.places[np.uint32(at + 1)]
    one.route, one.after, one.in_km, one.out_km = index, after, leaving[0], leaving[1]
    other.route, other.after, other.in_km, other.out_km = index, back, arriving[0], arriving[1]
    s.place_costs[np.uint32(at)] = cost + leaving[2]
    s.place_costs[np.uint32(at + 1)] = cost + arriving[2]


@inline
def _route_cost(data: ProblemData, s: SearchState, own: _Visit, route: Record) -> float:
    """Of weight, skills and stock. What an estimate leaves out would only add to the cost."""
    over_kg = 0.0 if data.has_pickups else larger(own.delivery_kg - route.spare_kg, 0.0)
    if data.has_cargo_rules:
        over_kg += unsuited_kg(data, route.vehicle_type, own.visit)
    cost = float(own.per_kg * route.penalty_factor * over_kg)
    if data.has_stock:
        cost += stock_cost(s.hubs[route.start_hub], own.delivery_kg)
    return cost


@inline
def _leg_cost(
    data: ProblemData, s: SearchState, own: _Visit, route: Record, after: np.uint32
) -> tuple[float, float, float]:
    """The km to the visit and from it, and the cost of the detour, the pickups and the time."""
    node, row, ahead = own.node, route.row, np.uint32(after + 1)
    stop, following = s.stops[row, after], s.stops[row, ahead].node
    if data.network == OPEN:
        following = node.nearest_hub if following < data.hub_count else following
    if len(own.into):
        in_km, out_km = (
            data.km_per_step * own.into[stop.node],
            data.km_per_step * own.out_of[following],
        )
    else:
        in_km, out_km = _chord_km(data, own.point, stop.node), _chord_km(data, own.point, following)
    leg_km = stop.next_km
    extra_km = in_km + out_km - leg_km
    cost = route.cost_per_km * extra_km
    if data.has_pickups:
        rise = s.rises[row, after]
        rise_kg = larger(rise.before_kg + own.delivery_kg, rise.after_kg + node.pickup_kg)
        cost += own.per_kg * route.penalty_factor * larger(rise_kg - route.spare_kg, 0.0)
    if data.has_limits:
        extra_min = data.least_min_per_km * extra_km
        over_min = larger(extra_min - route.spare_driving_min, 0.0)
        if data.has_windows:
            leave_min, latest_min = s.times[row, after].leave_min, s.times[row, ahead].latest_min
            over_min += least_late_min(data, node, leave_min, latest_min, in_km, out_km, leg_km)
        else:
            extra_min += node.service_min - (node.call_min if data.has_calls else 0.0)
            over_min += larger(extra_min - route.spare_day_min, 0.0)
        cost += s.penalties.excess_per_min * over_min
    return in_km, out_km, cost


@inline
def _point(data: ProblemData, node: int) -> tuple[float, float, float]:
    point = data.rough_points[node]
    return point.x_km, point.y_km, point.z_km


@inline
def _chord_km(data: ProblemData, here: tuple[float, float, float], node: int) -> float:
    x_km, y_km, z_km = _point(data, node)
    x_km, y_km, z_km = x_km - here[0], y_km - here[1], z_km - here[2]
    return math.sqrt(x_km * x_km + y_km * y_km + z_km * z_km)


@inline
def least_late_min(
    data: ProblemData,
    node: Record,
    leave_min: float,
    latest_min: float,
    in_km: float,
    out_km: float,
    leg_km: float,
) -> float:
    """The lateness that a visit adds on a leg which begins and should end at these times."""
    in_min, out_min = data.least_min_per_km * in_km, data.least_min_per_km * out_km
    if data.has_calls:
        in_min -= node.call_min * (in_km == 0)
        out_min -= node.call_min * (out_km == 0)
    arrival_min = leave_min + in_min
    begin_min = smaller(larger(arrival_min, node.opens_min), node.closes_min)
    late_min = larger(begin_min + node.service_min + out_min - latest_min, 0.0)
    late_min -= larger(leave_min + data.least_min_per_km * leg_km - latest_min, 0.0)
    return larger(late_min + larger(arrival_min - node.closes_min, 0.0), 0.0)


@inline
def next_place(s: SearchState, count: int, last: int, bound: float) -> int:
    """The cheapest that is left under the bound, or −1. `last` is the one before, or −1."""
    costs, places = s.place_costs, s.places
    while True:
        if last >= 0:
            if bound <= costs[np.uint32(last)] + s.work.place_tolerance:
                return -1
            costs[np.uint32(last)] = math.inf
        least = bound
        for at in range(count):
            least = smaller(costs[np.uint32(at)], least)
        if least >= bound:
            return -1
        at = 0
        while costs[np.uint32(at)] != least:
            at += 1
        if (
            last < 0
            or places[at].route != places[last].route
            or places[at].after != places[last].after
        ):
            return at
        last = at
