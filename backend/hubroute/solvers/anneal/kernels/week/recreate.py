"""Inserting each pending visit where it costs least: on any of its days, from any hub."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel, larger
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.week.layout import FREE_END, UNSERVED, WeekData, WeekState
from hubroute.solvers.anneal.kernels.week.routes import SLACK, close_route, open_route, site_at
from hubroute.solvers.anneal.kernels.week.totals import fleet_cost, stock_cost

BLINK_RATE = 0.01
NEW_ROUTE_RATE = 0.03  # of the moves, whose first visit starts a route whatever that costs
NEAR_ROUTES = 40  # a visit is offered the routes of so many of its neighbours, and then of all


@kernel
def recreate(data: WeekData, state: WeekState) -> None:
    work = state.work
    _sort_pending(data, state)
    starts_route = uniform(work) < NEW_ROUTE_RATE
    for at in range(work.pending_count):
        _insert(data, state, int(state.pending[at]), starts_route and at == 0)
    work.pending_count = 0


@inline
def _sort_pending(data: WeekData, state: WeekState) -> None:
    """At random, the heaviest first, the farthest first, or those with the fewest days first."""
    way = below(state.work, 10)
    for at in range(state.work.pending_count):
        visit = state.pending[at]
        own, key = data.visits[visit], uniform(state.work)
        if way < 2:
            key = -own.unserved_cost
        elif way < 4:
            key = -own.hub_km
        elif way < 7:
            key += own.last_day - own.first_day
        place = at
        while place and state.keys[place - 1] > key:
            state.keys[place], state.pending[place] = (
                state.keys[place - 1],
                state.pending[place - 1],
            )
            place -= 1
        state.keys[place], state.pending[place] = key, visit


@inline
def _insert(data: WeekData, state: WeekState, visit: int, starts_route: bool) -> None:
    own, work = data.visits[visit], state.work
    work.stamp += 1
    best_cost, best_route, best_position = own.unserved_cost, -1, 0
    near = data.near.shape[1]
    for at in range(0 if starts_route else near + work.touched_count):
        if NEAR_ROUTES <= at < near and best_route >= 0:
            continue
        index = int(state.route_of[data.near[visit, at]] if at < near else state.touched[at - near])
        if index == UNSERVED:
            continue
        route = state.routes[index]
        if route.seen == work.stamp or not route.size:
            continue
        route.seen = work.stamp
        if own.days >> route.day & 1 and data.suits[route.kind, visit]:
            cost, position = _best_place(data, state, visit, index, best_cost)
            if position >= 0:
                best_cost, best_route, best_position = cost, index, position
    if _start_route(data, state, visit, best_cost) or best_route < 0:
        return
    route = state.routes[best_route]
    open_route(data, state, best_route)
    for position in range(route.size, best_position, -1):
        state.stops[best_route, position] = state.stops[best_route, position - 1]
    state.stops[best_route, best_position] = visit
    route.size += 1
    close_route(data, state, best_route)


@inline
def _best_place(
    data: WeekData, state: WeekState, visit: int, index: int, to_beat: float
) -> tuple[float, int]:
    route, own = state.routes[index], data.visits[visit]
    kind, best_position = data.kinds[route.kind], -1
    if route.size == state.stops.shape[1]:
        return to_beat, best_position
    for measure in range(data.limit.shape[1]):
        room = data.limit[route.kind, measure]
        if state.peak_before[index, 0, measure] + data.delivery[visit, measure] > room:
            return to_beat, best_position
    fixed = own.late_cost * (route.day - own.first_day)
    fixed += stock_cost(data, state, visit, route.start, route.day)
    spare_min = min(
        kind.work_min - route.work_min,
        kind.fleet_work_min - state.worked_min[route.kind, route.day],
    )
    site, after = own.site, int(route.start)
    for position in range(route.size + 1):
        before, after = after, site_at(data, state, index, position)
        km = data.km[before, site] + data.km[site, after] - data.km[before, after]
        cost = fixed + kind.cost_per_km * km
        if cost >= to_beat or route.km + km > kind.range_km + SLACK:
            continue
        in_min, out_min = data.minutes[before, site], data.minutes[site, after]
        driving_min = in_min + out_min - data.minutes[before, after]
        service_min = own.service_min - (own.call_min if site in (before, after) else 0.0)
        cost += kind.cost_per_min * (driving_min + service_min)
        if (
            cost >= to_beat
            or route.driving_min + driving_min > kind.driving_min + SLACK
            or driving_min + service_min > spare_min + SLACK
            or not _has_room(data, state, visit, index, position)
        ):
            continue
        if data.has_windows:
            arrives_min = state.leaves_min[index, position] + in_min
            begins_min = larger(
                arrives_min - (own.call_min if site == before else 0), own.opens_min
            )
            goes_on_min = begins_min + own.service_min - (own.call_min if site == after else 0)
            latest_min = state.latest_min[index, position]
            if begins_min > own.closes_min + SLACK or goes_on_min + out_min > latest_min + SLACK:
                continue
        if uniform(state.work) >= BLINK_RATE:
            to_beat, best_position = cost, position
    return to_beat, best_position


@inline
def _has_room(data: WeekData, state: WeekState, visit: int, index: int, position: int) -> bool:
    for measure in range(data.limit.shape[1]):
        room = data.limit[state.routes[index].kind, measure]
        if state.peak_before[index, position, measure] + data.delivery[visit, measure] > room:
            return False
        if state.peak_after[index, position, measure] + data.pickup[visit, measure] > room:
            return False
    return True


@inline
def _start_route(data: WeekData, state: WeekState, visit: int, to_beat: float) -> bool:
    own = data.visits[visit]
    best_kind = best_start = best_end = best_day = -1
    for which in range(len(data.kinds)):
        kind = data.kinds[which]
        if not data.suits[which, visit]:
            continue
        for rank in range(data.near_hubs.shape[1]):
            start = int(data.near_hubs[visit, rank])
            end = start if kind.end_hub == FREE_END else int(kind.end_hub)
            if not (kind.returns or _can_serve_alone(data, visit, which, start, end)):
                end = int(data.near_hubs[visit, 0])
            km = data.km[start, own.site] + data.km[own.site, end]
            work_min = data.minutes[start, own.site] + data.minutes[own.site, end] + own.service_min
            alone = kind.fixed_cost + kind.cost_per_km * km + kind.cost_per_min * work_min
            for day in range(own.first_day, own.last_day + 1):
                cost = alone + own.late_cost * (day - own.first_day)
                pool = data.pool[start, own.product]
                if (
                    cost + data.price[pool, day] * data.delivery[visit, 0] >= to_beat
                    or state.used[which, day] >= data.most_routes[which, day]
                    or not (
                        own.days >> day & 1 and data.is_open[start, day] & data.is_open[end, day]
                    )
                    or state.worked_min[which, day] + work_min > kind.fleet_work_min
                    or not _can_serve_alone(data, visit, which, start, end)
                ):
                    continue
                cost += stock_cost(data, state, visit, start, day)
                cost += _truck_cost(data, state, which, start, end, day)
                if cost < to_beat and (to_beat == own.unserved_cost or uniform(state.work) > 0.1):
                    to_beat, best_kind, best_start, best_end, best_day = (
                        cost,
                        which,
                        start,
                        end,
                        day,
                    )
    if best_kind < 0:
        return False
    index = 0
    while state.routes[index].size:
        index += 1
    route = state.routes[index]
    open_route(data, state, index)
    route.kind, route.start, route.end, route.day = best_kind, best_start, best_end, best_day
    route.size, state.stops[index, 0] = 1, visit
    close_route(data, state, index)
    return True


@inline
def _can_serve_alone(data: WeekData, visit: int, which: int, start: int, end: int) -> bool:
    own, kind = data.visits[visit], data.kinds[which]
    out_min, back_min = data.minutes[start, own.site], data.minutes[own.site, end]
    begins_min = larger(kind.starts_min + data.loading_min[start] + out_min, own.opens_min)
    return bool(
        data.km[start, own.site] + data.km[own.site, end] <= kind.range_km + SLACK
        and out_min + back_min <= kind.driving_min + SLACK
        and data.loading_min[start] + out_min + back_min + own.service_min <= kind.work_min + SLACK
        and begins_min <= own.closes_min + SLACK
        and begins_min + own.service_min + back_min <= kind.ends_min + SLACK
    )


@inline
def _truck_cost(
    data: WeekData, state: WeekState, which: int, start: int, end: int, day: int
) -> float:
    before = fleet_cost(data, state, which)
    state.starts[which, start, day] += 1
    state.ends[which, end, day] += 1
    after = fleet_cost(data, state, which)
    state.starts[which, start, day] -= 1
    state.ends[which, end, day] -= 1
    return after - before
