"""The main loop: change a route's hubs or day, or ruin strings of stops, and then recreate."""

import math

from hubroute.solvers.anneal.kernels.jit import entry, inline, kernel
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.week.layout import FREE_END, UNSERVED, WeekData, WeekState
from hubroute.solvers.anneal.kernels.week.recreate import recreate
from hubroute.solvers.anneal.kernels.week.routes import close_route, keep, open_route, undo
from hubroute.solvers.anneal.kernels.week.totals import total_cost

MEAN_REMOVED, LONGEST_STRING = 11, 12
REHEAD_RATE = 0.25
WHOLE_ROUTE_RATE = 0.03
NEAR_UNSERVED = 20  # the neighbours among which unserved visits are offered a place again


@entry
def anneal_week(data: WeekData, state: WeekState, iterations: int, temperature: float) -> float:
    """Returns the plan's cost. With no iterations, it only inserts the pending visits."""
    work = state.work
    if work.touched_count:  # routes that were set from outside
        for at in range(work.touched_count):
            close_route(data, state, int(state.touched[at]))
        keep(state)
    recreate(data, state)
    keep(state)
    cost = total_cost(data, state)
    for _ in range(iterations):
        seed = below(work, len(data.visits))
        index = int(state.route_of[seed])
        is_reheaded = index != UNSERVED and uniform(work) < REHEAD_RATE
        if is_reheaded:
            _rehead(data, state, index)
        if not is_reheaded or (_is_feasible(data, state) and uniform(work) < 0.3):
            _ruin(data, state, seed)
            recreate(data, state)
        trial = total_cost(data, state) if _is_feasible(data, state) else math.inf
        if trial < cost - temperature * math.log(1 - uniform(work)):
            cost = trial
            keep(state)
        else:
            undo(data, state)
    return cost


@inline
def _is_feasible(data: WeekData, state: WeekState) -> bool:
    for at in range(state.work.touched_count):
        route = state.routes[state.touched[at]]
        has_truck = state.used[route.kind, route.day] <= data.most_routes[route.kind, route.day]
        if route.size and not (route.feasible and has_truck):
            return False
    return True


@kernel
def _rehead(data: WeekData, state: WeekState, index: int) -> None:
    """Another start or end hub, day or kind of truck, or the other way round."""
    route, work = state.routes[index], state.work
    open_route(data, state, index)
    way, hubs = below(work, 8), data.near_hubs.shape[1]
    anyone = state.stops[index, below(work, route.size)]
    hub = data.near_hubs[anyone, int(hubs * uniform(work) * uniform(work))]
    if way == 0:
        own = data.visits[anyone]
        route.day = own.first_day + below(work, own.last_day - own.first_day + 1)
    elif way == 1 and len(data.kinds) > 1:
        route.kind = below(work, len(data.kinds))
    elif way <= 2:
        route.start, route.end = route.end, route.start
        _reverse(state, index, 0, route.size)
    elif way == 3:
        route.start = route.end = hub
    elif way <= 5:
        route.start = hub
    else:
        route.end = hub
    kind = data.kinds[route.kind]
    if kind.returns:
        route.end = route.start
    if kind.end_hub != FREE_END:
        route.end = kind.end_hub
        route.start = route.end if kind.returns else route.start
    if way > 2:
        _rotate(data, state, index)
    close_route(data, state, index)


@inline
def _rotate(data: WeekData, state: WeekState, index: int) -> None:
    """Take its stops as a ring, and cut that where the hubs join it best."""
    route, stops = state.routes[index], state.stops
    least_km, best = math.inf, 0
    for first in range(route.size):
        head = data.visits[stops[index, first]].site
        tail = data.visits[stops[index, first - 1 if first else route.size - 1]].site
        km = data.km[route.start, head] + data.km[tail, route.end] - data.km[tail, head]
        if km < least_km:
            least_km, best = km, first
    _reverse(state, index, 0, best)
    _reverse(state, index, best, route.size)
    _reverse(state, index, 0, route.size)


@inline
def _reverse(state: WeekState, index: int, first: int, end: int) -> None:
    stops = state.stops
    for step in range((end - first) // 2):
        a, b = first + step, end - 1 - step
        stops[index, a], stops[index, b] = stops[index, b], stops[index, a]


@kernel
def _ruin(data: WeekData, state: WeekState, seed: int) -> None:
    """Strings from the routes near one visit, after Christiaens and Vanden Berghe (2020)."""
    work = state.work
    work.stamp += 1
    for at in range(min(NEAR_UNSERVED, data.near.shape[1])):
        visit = data.near[seed, at]
        if state.route_of[visit] == UNSERVED and (at == 0 or data.near[seed, at - 1] != visit):
            state.pending[work.pending_count] = visit
            work.pending_count += 1
    strings = 1 + int(uniform(work) * (4 * MEAN_REMOVED / (1 + LONGEST_STRING) - 0.5))
    is_whole = uniform(work) < WHOLE_ROUTE_RATE
    for at in range(data.near.shape[1]):
        visit = data.near[seed, at]
        index = int(state.route_of[visit])
        if index == UNSERVED or state.routes[index].seen == work.stamp:
            continue
        route = state.routes[index]
        route.seen = work.stamp
        length = route.size if is_whole else 1 + below(work, min(route.size, LONGEST_STRING))
        position = 0
        while state.stops[index, position] != visit:
            position += 1
        first = min(max(position - below(work, length), 0), route.size - length)
        open_route(data, state, index)
        for step in range(length):
            state.pending[work.pending_count] = state.stops[index, first + step]
            work.pending_count += 1
        route.size -= length
        for position in range(first, route.size):
            state.stops[index, position] = state.stops[index, position + length]
        close_route(data, state, index)
        strings, is_whole = strings - 1, False
        if not strings:
            return
