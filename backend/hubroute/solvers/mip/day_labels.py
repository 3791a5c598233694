"""The labelling algorithm that lists one type of vehicle's days.

Days grow a stop at a time, with or without a reload before it. Of those with the same stops, place,
hub and draw on stock, only the undominated are kept.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import ANY_HUB, SLACK, Instance, Ints
from hubroute.solvers.mip.clocks import Clocks, Driver
from hubroute.solvers.mip.dominance import undominated
from hubroute.solvers.mip.enumeration import (
    CHUNK_CELLS,
    NO_RELOAD,
    Routes,
)
from hubroute.solvers.mip.loads import KG, loads_of, peak_after, short_pools

BATCH = 12_000  # partial days


class _Paths(NamedTuple):
    """Partial days, all with the same number of stops."""

    first_hub: Ints
    hub: Ints  # where this trip was loaded
    node: Ints  # the last one reached. At a visit, the retailer's own minutes are still to come
    trips: Ints
    visits: Ints
    reloads: Ints  # as `Routes.reloads`
    members: Ints  # the visits as bits, 63 to a word
    drawn_kg: Ints  # from each stock that could run out
    cost: Floats  # without the fixed cost and the wage
    km: Floats
    driving_min: Floats
    # Of this trip. The last two have a column for each measure of `Loads` that could fill it.
    trip_km: Floats
    ready_min: Floats  # it was loaded late enough for goods that are ready by then
    pickup: Ints
    peak: Ints

    def take(self, rows: Ints | slice) -> "_Paths":
        return _Paths._make(column[rows] for column in self)


class _Labels(NamedTuple):
    paths: _Paths
    clocks: Clocks

    @property
    def size(self) -> int:
        return len(self.paths.km)

    def take(self, rows: Ints | slice) -> "_Labels":
        return _Labels(self.paths.take(rows), self.clocks.take(rows))


class Enumerator:
    """For one type of vehicle. `spend` is told of the work done, and may raise to end it."""

    def __init__(
        self,
        instance: Instance,
        kind: int,
        visits: Ints,
        km: Floats,
        minutes: Floats,
        spend: Callable[..., None],
    ) -> None:
        self.instance, self.kind, self.spend = instance, kind, spend
        self.vtype = vtype = instance.vehicle_types[kind]
        self.km, self.minutes, self.hubs = km, minutes, instance.hub_count
        self.visits = visits = visits[instance.suits[kind, visits]]
        every_hub = np.arange(self.hubs)
        self.first_hubs = every_hub if vtype.start_hub == ANY_HUB else np.array([vtype.start_hub])
        self.last_hubs = every_hub if vtype.end_hub == ANY_HUB else np.array([vtype.end_hub])
        self.home_km, self.home_min = (_shortest(legs, self.last_hubs) for legs in (km, minutes))

        loads = loads_of(instance)
        fills = loads.limit[kind] < np.maximum(loads.delivery, loads.pickup)[visits].sum(axis=0)
        fills[KG] = True
        self.limit = loads.limit[kind, fills]
        self.delivery, self.pickup = loads.delivery[:, fills], loads.pickup[:, fills]
        pools = short_pools(instance)
        self.stock_kg = np.array([pool.stock_kg for pool in pools], dtype=np.int64)
        self.pool = np.full((self.hubs, instance.visit_count), len(pools))  # past the last is none
        for index, pool in enumerate(pools):
            self.pool[pool.hub, pool.drawn_kg > 0] = index

        # A row for each window of each visit.
        whole = np.column_stack([instance.opens_min, instance.closes_min])
        spans = [(v, *span) for v in visits.tolist() for span in instance.windows[v] or [whole[v]]]
        choices, self.opens_min, self.closes_min = np.array(spans, dtype=float).reshape(-1, 3).T
        self.choices = choices.astype(np.int64)
        self.ready_min = np.unique(instance.ready_min[visits])
        self.call_min = np.pad(instance.call_min, (self.hubs, 0))  # by node
        opens_min = np.concatenate([self.opens_min, instance.hub_opens_min, self.ready_min])
        closes_min = np.concatenate([self.closes_min, instance.hub_closes_min])
        self.driver = Driver(vtype.terms, opens_min.max(), bool(closes_min.min() < math.inf))

    def run(self) -> Iterator[Routes]:
        if not len(self.visits):
            return
        labels = self._loaded(self._unloaded(), self.first_hubs)
        while (labels := self._undominated(self._in_chunks(self._served, labels))).size:
            yield self._finished(labels)
            with_trips_left = np.flatnonzero(labels.paths.trips < self.vtype.max_trips)
            if len(with_trips_left) and labels.paths.visits.shape[1] < len(self.visits):
                reloaded = self._in_chunks(self._reloaded, labels.take(with_trips_left))
                labels = _joined([labels, self._undominated(reloaded)])

    def _unloaded(self) -> _Labels:
        hubs, count = self.first_hubs, len(self.first_hubs)

        def nothing(*shape: int) -> Ints:
            return np.zeros((count, *shape), np.int64)

        paths = _Paths(
            first_hub=hubs,
            hub=hubs,
            node=hubs,
            trips=nothing(),
            visits=nothing(0).astype(np.int16),
            reloads=nothing(0).astype(np.int16),
            members=nothing(self.instance.visit_count // 63 + 1),
            drawn_kg=nothing(len(self.stock_kg)),
            cost=np.zeros(count),
            km=np.zeros(count),
            driving_min=np.zeros(count),
            trip_km=np.zeros(count),
            ready_min=np.zeros(count),
            pickup=nothing(len(self.limit)),
            peak=nothing(len(self.limit)),
        )
        return _Labels(paths, self.driver.at_start(count))

    def _in_chunks(self, step: Callable[[_Labels], _Labels], labels: _Labels) -> _Labels:
        size = CHUNK_CELLS // max(len(self.choices), self.hubs * len(self.ready_min)) + 1
        parts = []
        for first in range(0, max(1, labels.size), size):
            parts.append(step(labels.take(slice(first, first + size))))
            self.spend(parts[-1].paths.visits.shape[1], paths=parts[-1].size)
        return _joined(parts)

    def _driven(self, labels: _Labels, rows: Ints, node: Ints) -> tuple[Ints, Clocks]:
        """Which of these legs may be driven, by position, and the clocks on arrival."""
        instance, paths = self.instance, labels.paths
        origin = paths.node[rows]
        least_km = paths.km[rows] + self.km[origin, node] + self.home_km[node]
        least_min = paths.driving_min[rows] + self.minutes[origin, node] + self.home_min[node]
        near = np.flatnonzero(
            np.isfinite(least_km + least_min)
            & (least_km <= self.vtype.range_km + SLACK)
            & (least_min <= instance.driving_limit_min + SLACK)
        )
        origin, node = origin[near], node[near]
        ends_call = instance.site_rows[origin] != instance.site_rows[node]
        leaving = labels.clocks.take(rows[near]).after_work(self.call_min[origin] * ends_call)
        arrived, able = self.driver.after_leg(leaving, self.minutes[origin, node])
        kept = np.flatnonzero(able)
        return near[kept], arrived.take(kept)

    def _moved(self, paths: _Paths, node: Ints) -> _Paths:
        leg_km, vtype = self.km[paths.node, node], self.vtype
        per_km = vtype.cost_per_km + vtype.cost_per_kg_km * paths.pickup[:, KG]
        return paths._replace(
            node=node,
            cost=paths.cost + per_km * leg_km,
            km=paths.km + leg_km,
            driving_min=paths.driving_min + self.minutes[paths.node, node],
            trip_km=paths.trip_km + leg_km,
        )

    def _can_go_on(self, clocks: Clocks, node: Ints) -> Ints:
        needed_min = self.call_min[node] + self.home_min[node]
        in_time = needed_min <= self.driver.left_min(clocks) + SLACK
        return np.flatnonzero(in_time & self.driver.is_fit(clocks))

    def _next_stops(self, labels: _Labels) -> tuple[Ints, Ints]:
        """Pairs of a label and a row of `choices`, where the truck and its hub have the goods."""
        instance, paths, visit = self.instance, labels.paths, self.choices
        free = (paths.members[:, visit // 63] >> (visit % 63)) & 1 == 0
        free &= instance.ready_min[visit] <= paths.ready_min[:, None]
        free &= labels.clocks.earliest_min[:, None] <= self.closes_min + SLACK
        for measure, limit in enumerate(self.limit.tolist()):
            free &= self.delivery[visit, measure] <= limit - paths.peak[:, [measure]]
            free &= self.pickup[visit, measure] <= limit - paths.pickup[:, [measure]]
        if len(self.stock_kg):
            left_kg = np.column_stack([self.stock_kg - paths.drawn_kg, np.full(len(free), 2**62)])
            pool = self.pool[paths.hub[:, None], visit]
            free &= instance.delivery_kg[visit] <= np.take_along_axis(left_kg, pool, axis=1)
        rows, choice = np.nonzero(free)
        return rows, choice

    def _served(self, labels: _Labels) -> _Labels:
        """Each with each next stop, in each of its windows, that breaks no rule."""
        instance = self.instance
        rows, choice = self._next_stops(labels)
        kept, clocks = self._driven(labels, rows, self.hubs + self.choices[choice])
        rows, choice = rows[kept], choice[kept]
        work_min = instance.service_min[self.choices[choice]]
        window = self.opens_min[choice], self.closes_min[choice]
        kept, clocks = self.driver.choices(clocks, *window, work_min)
        rows, visit = rows[kept], self.choices[choice[kept]]
        clocks = clocks.after_work(instance.service_min[visit] - instance.call_min[visit])
        kept = self._can_go_on(clocks, self.hubs + visit)
        before, visit = labels.paths.take(rows[kept]), visit[kept]

        paths, each = self._moved(before, self.hubs + visit), np.arange(len(visit))
        paths.members[each, visit // 63] |= 1 << (visit % 63)
        delivery_kg, pool = instance.delivery_kg[visit], self.pool[paths.hub, visit]
        short = pool < len(self.stock_kg)
        paths.drawn_kg[each[short], pool[short]] += delivery_kg[short]
        # The new delivery has ridden the whole trip.
        per_kg = self.vtype.cost_per_kg_km * paths.trip_km - instance.holding_per_kg[paths.hub]
        reload = np.where((before.node < self.hubs) & (paths.trips > 1), paths.hub, NO_RELOAD)
        paths = paths._replace(
            visits=np.column_stack([paths.visits, visit.astype(np.int16)]),
            reloads=np.column_stack([paths.reloads, reload.astype(np.int16)]),
            cost=paths.cost + per_kg * delivery_kg,
            pickup=paths.pickup + self.pickup[visit],
            peak=peak_after(paths.peak, paths.pickup, self.delivery[visit], self.pickup[visit]),
        )
        return _Labels(paths, clocks.take(kept))

    def _to_hubs(self, labels: _Labels, hubs: Ints) -> tuple[_Labels, Ints]:
        """Each on arrival at each of these hubs at which its trip may end, and that hub."""
        allowed = np.ones((labels.size, len(hubs)), dtype=bool)
        if self.instance.network == "closed":
            allowed = labels.paths.hub[:, None] == hubs
        rows, column = np.nonzero(allowed)
        kept, clocks = self._driven(labels, rows, hubs[column])
        hub = hubs[column[kept]]
        return _Labels(self._moved(labels.paths.take(rows[kept]), hub), clocks), hub

    def _reloaded(self, labels: _Labels) -> _Labels:
        return self._loaded(*self._to_hubs(labels, np.arange(self.hubs)))

    def _loaded(self, arrived: _Labels, hub: Ints) -> _Labels:
        """Loading waits for goods that only later stops will name, so each wait is tried."""
        instance, ready_min = self.instance, self.ready_min
        free_min = np.maximum(arrived.clocks.earliest_min, instance.hub_opens_min[hub])
        rows, column = np.nonzero(free_min[:, None] < np.append(ready_min[1:], math.inf))
        hub, ready_min = hub[rows], ready_min[column]
        opens_min = np.maximum(instance.hub_opens_min[hub], ready_min)
        window, work_min = (opens_min, instance.hub_closes_min[hub]), instance.loading_min[hub]
        started, clocks = self.driver.choices(arrived.clocks.take(rows), *window, work_min)
        clocks = clocks.after_work(work_min[started])
        kept = self._can_go_on(clocks, hub[started])
        paths, empty = arrived.paths.take(rows[started[kept]]), (len(kept), len(self.limit))
        paths = paths._replace(
            hub=paths.node,
            trips=paths.trips + 1,
            trip_km=np.zeros(len(kept)),
            ready_min=ready_min[started[kept]],
            pickup=np.zeros(empty, np.int64),
            peak=np.zeros(empty, np.int64),
        )
        return _Labels(paths, clocks.take(kept))

    def _undominated(self, labels: _Labels) -> _Labels:
        """In batches that fit the processor's cache. Those with the same stops share one."""
        if (count := (labels.size // BATCH) | 1) == 1:
            return self._front(labels)
        batch = labels.paths.members[:, 0] % count
        return _joined([self._front(labels.take(np.flatnonzero(batch == b))) for b in range(count)])

    def _front(self, labels: _Labels) -> _Labels:
        (paths, clocks), driver = labels, self.driver
        keys = [self.instance.site_rows[paths.node], paths.hub, *paths.members.T, *paths.drawn_kg.T]
        if self.instance.network == "balanced":
            keys.append(paths.first_hub)
        costs, shared = self._costs(paths), self._resources(labels)
        rested: list[Floats] = []
        if driver.is_timed and (break_min := driver.terms.break_min):
            # One that is a whole break ahead can take it on leaving, if it can finish its call.
            can_leave = driver.is_fit(clocks.after_work(self.call_min[paths.node]))
            after = clocks.after_break(np.where(can_leave, break_min, 0.0))
            rested = shared + driver.resources(after, costs)
        figures = shared + driver.resources(clocks, costs)
        return labels.take(undominated(keys, figures, rested, self.spend))

    def _costs(self, paths: _Paths) -> list[Floats]:
        """With the least and the most that this trip's later deliveries can add to its fuel."""
        if not (per_kg_km := self.vtype.cost_per_kg_km):
            return [paths.cost]
        most_kg = min(self.vtype.capacity_kg, int(self.instance.delivery_kg[self.visits].sum()))
        return [paths.cost, paths.cost + per_kg_km * most_kg * paths.trip_km]

    def _resources(self, labels: _Labels) -> list[Floats]:
        """Beside the cost and the clock. One too low to matter is as good as a lower."""
        instance, vtype, paths = self.instance, self.vtype, labels.paths
        visits, resources = self.visits, [paths.trips, -paths.ready_min]
        to_serve = (paths.members[:, visits // 63] >> (visits % 63)) & 1 == 0
        if vtype.max_trips >= len(visits):
            del resources[0]
        harmless = self.limit - to_serve @ self.delivery[visits]
        resources += [*np.maximum(paths.peak, harmless).T]
        harmless = self.limit - to_serve @ np.maximum(self.delivery, self.pickup)[visits]
        resources += [*np.maximum(paths.pickup, harmless).T]
        if vtype.cost_per_kg_km:
            resources.append(np.sign(vtype.cost_per_kg_km) * paths.pickup[:, KG])
        if vtype.range_km < math.inf:
            resources.append(paths.km)
        if (limit_min := instance.driving_limit_min) < math.inf:
            harmless_min = limit_min - self.driver.left_min(labels.clocks)
            resources.append(np.maximum(paths.driving_min, harmless_min))
        return [each.astype(float) for each in resources if len(each) and np.ptp(each)]

    def _finished(self, labels: _Labels) -> Routes:
        """The cheapest day for each set of stops, draw on stock and shift of a truck's hub."""
        instance, driver = self.instance, self.driver
        (paths, clocks), hub = self._to_hubs(labels, self.last_hubs)
        hours = instance.hub_opens_min[hub], instance.hub_closes_min[hub]
        clocks, in_time = driver.in_window(clocks, *hours)
        ended = np.flatnonzero(in_time & (driver.left_min(clocks) >= -SLACK))
        cost = self.vtype.fixed_cost + paths.cost + driver.wages(clocks)
        keys = [*paths.members.T, *paths.drawn_kg.T]
        if instance.network == "balanced":
            keys.append(np.where(paths.first_hub == hub, -1, paths.first_hub * self.hubs + hub))
        # Of days that cost the same, the shortest with the fewest trips, as a planner would have.
        tie = 1e-10 * (paths.km + paths.trips)
        best = ended[undominated([key[ended] for key in keys], [(cost + tie)[ended]])]
        self.spend(paths.visits.shape[1], days=len(best))
        paths, kinds = paths.take(best), np.full(len(best), self.kind)
        return Routes(kinds, paths.first_hub, hub[best], paths.visits, cost[best], paths.reloads)


def _shortest(legs: Floats, hubs: Ints) -> Floats:
    """From each node to the nearest of these hubs. A detour may be shorter than the direct leg."""
    least = legs[:, hubs].min(axis=1)
    while ((via := (legs + least).min(axis=1)) < least).any():
        least = np.minimum(least, via)
    return np.asarray(least)


def _joined(parts: Sequence[_Labels]) -> _Labels:
    paths, clocks = zip(*parts, strict=True)
    return _Labels(
        _Paths._make(map(np.concatenate, zip(*paths, strict=True))),
        Clocks._make(map(np.concatenate, zip(*clocks, strict=True))),
    )
