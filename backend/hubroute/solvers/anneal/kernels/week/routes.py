"""Changing a route: `open_route`, then any change to its stops or head, then `close_route`."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import Record
from hubroute.solvers.anneal.kernels.week.layout import UNSERVED, WeekData, WeekState

SLACK = 1e-7


@inline
def site_at(data: WeekData, state: WeekState, index: int, position: int) -> int:
    """Position -1 is its start hub, and the one past its last stop its end hub."""
    route = state.routes[index]
    if position < 0:
        return int(route.start)
    if position >= route.size:
        return int(route.end)
    return int(data.visits[state.stops[index, position]].site)


@kernel
def open_route(data: WeekData, state: WeekState, index: int) -> None:
    """Take it out of the totals, and keep it for `undo`."""
    route, work = state.routes[index], state.work
    if not route.touched:
        _copy_head(route, state.saved_routes[index])
        for position in range(route.size):
            state.saved_stops[index, position] = state.stops[index, position]
        route.touched = True
        state.touched[work.touched_count] = index
        work.touched_count += 1
    _book(data, state, index, -1)


@kernel
def close_route(data: WeekData, state: WeekState, index: int) -> None:
    _measure(data, state, index)
    _measure_loads(data, state, index)
    if data.has_windows:
        _measure_times(data, state, index)
    _book(data, state, index, 1)


@kernel
def undo(data: WeekData, state: WeekState) -> None:
    for at in range(state.work.touched_count):
        _book(data, state, int(state.touched[at]), -1)
    for at in range(state.work.touched_count):
        index = int(state.touched[at])
        _copy_head(state.saved_routes[index], state.routes[index])
        for position in range(state.routes[index].size):
            state.stops[index, position] = state.saved_stops[index, position]
        close_route(data, state, index)
    keep(state)


@inline
def keep(state: WeekState) -> None:
    for at in range(state.work.touched_count):
        state.routes[state.touched[at]].touched = False
    state.work.touched_count = 0


@inline
def _copy_head(source: Record, target: Record) -> None:
    target.size, target.day, target.kind = source.size, source.day, source.kind
    target.start, target.end = source.start, source.end


@inline
def _book(data: WeekData, state: WeekState, index: int, sign: int) -> None:
    route = state.routes[index]
    if not route.size:
        return
    cost = route.cost
    for position in range(route.size):
        visit = state.stops[index, position]
        own = data.visits[visit]
        pool = data.pool[route.start, own.product]
        state.shipped_kg[pool, route.day] += sign * data.delivery[visit, 0]
        state.route_of[visit] = index if sign > 0 else UNSERVED
        cost -= own.unserved_cost
    state.work.cost += sign * cost
    state.starts[route.kind, route.start, route.day] += sign
    state.ends[route.kind, route.end, route.day] += sign
    state.used[route.kind, route.day] += sign
    state.worked_min[route.kind, route.day] += sign * route.work_min


@inline
def _measure(data: WeekData, state: WeekState, index: int) -> None:
    route = state.routes[index]
    kind, site, feasible = data.kinds[route.kind], route.start, True
    feasible &= data.is_open[route.start, route.day] & data.is_open[route.end, route.day]
    km = driving_min = late_cost = 0.0
    service_min = data.loading_min[site]
    for position in range(route.size):
        visit = state.stops[index, position]
        own = data.visits[visit]
        km += data.km[site, own.site]
        driving_min += data.minutes[site, own.site]
        service_min += own.service_min - (own.call_min if own.site == site else 0.0)
        late_cost += own.late_cost * (route.day - own.first_day)
        feasible &= data.suits[route.kind, visit] & (own.days >> route.day & 1 == 1)
        site = own.site
    route.km = km + data.km[site, route.end]
    route.driving_min = driving_min + data.minutes[site, route.end]
    route.work_min = route.driving_min + service_min
    route.cost = kind.fixed_cost + kind.cost_per_km * route.km + late_cost
    route.cost += kind.cost_per_min * route.work_min
    route.feasible = (
        feasible
        and route.km <= kind.range_km + SLACK
        and route.driving_min <= kind.driving_min + SLACK
        and route.work_min <= kind.work_min + SLACK
    )


@inline
def _measure_loads(data: WeekData, state: WeekState, index: int) -> None:
    route = state.routes[index]
    for measure in range(data.limit.shape[1]):
        load = 0.0
        for position in range(route.size):
            load += data.delivery[state.stops[index, position], measure]
        peak = state.peak_before[index, 0, measure] = load
        for position in range(route.size):
            visit = state.stops[index, position]
            load += data.pickup[visit, measure] - data.delivery[visit, measure]
            peak = state.peak_before[index, position + 1, measure] = larger(peak, load)
        route.feasible &= peak <= data.limit[route.kind, measure]
        peak = state.peak_after[index, route.size, measure] = load
        for position in range(route.size - 1, -1, -1):
            visit = state.stops[index, position]
            load -= data.pickup[visit, measure] - data.delivery[visit, measure]
            peak = state.peak_after[index, position, measure] = larger(peak, load)


@inline
def _measure_times(data: WeekData, state: WeekState, index: int) -> None:
    route = state.routes[index]
    kind, site = data.kinds[route.kind], route.start
    clock_min = state.leaves_min[index, 0] = kind.starts_min + data.loading_min[site]
    for position in range(route.size):
        own = data.visits[state.stops[index, position]]
        clock_min += data.minutes[site, own.site] - (own.call_min if own.site == site else 0.0)
        clock_min = larger(clock_min, own.opens_min)
        route.feasible &= clock_min <= own.closes_min + SLACK
        clock_min, site = clock_min + own.service_min, own.site
        state.leaves_min[index, position + 1] = clock_min
    route.feasible &= clock_min + data.minutes[site, route.end] <= kind.ends_min + SLACK
    clock_min, site = kind.ends_min, route.end
    state.latest_min[index, route.size] = clock_min
    for position in range(route.size - 1, -1, -1):
        own = data.visits[state.stops[index, position]]
        clock_min -= data.minutes[own.site, site] - (own.call_min if own.site == site else 0.0)
        clock_min, site = smaller(clock_min - own.service_min, own.closes_min), own.site
        state.latest_min[index, position] = clock_min
