"""Enumerate every route that a best plan could need, or find early that there are too many.

This is a labelling algorithm in arrays: paths grow from each hub one stop at a time. Of the paths
with the same hub, stops and last site, only the undominated are kept.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.plan import Tour
from hubroute.domain.travel import Floats
from hubroute.solvers.instance import ANY_HUB, SLACK, Instance, Ints, Mask, VehicleType
from hubroute.solvers.mip import calls
from hubroute.solvers.mip.loads import KG, loads_of, peak_after

NO_VISIT = NO_RELOAD = -1
# Beyond these, even a day of one-stop routes is too large for the exact model.
MAX_VISITS = 320
MAX_SITES = 500
# Paths tried for each route allowed. Most are other orders of the same stops.
PATHS_PER_ROUTE = 8
# Pairs of a path and a next site that are evaluated at once.
CHUNK_CELLS = 200_000


class Routes(NamedTuple):
    """A row for each route: the cheapest order of its stops for its vehicle type and hubs.

    Under the rules on drivers, a row is a vehicle's whole day.
    """

    vehicle_type: Ints
    start_hub: Ints
    end_hub: Ints
    visits: Ints  # in order, padded with NO_VISIT
    cost: Floats  # as Instance.tours_cost
    reloads: Ints  # for each of `visits`, the hub of a reload just before it, or NO_RELOAD

    @property
    def size(self) -> int:
        return len(self.cost)

    def source_hubs(self) -> Ints:
        """For each of `visits`, the hub where it is loaded."""
        hubs = np.column_stack([self.start_hub, self.reloads])
        for before, column in pairwise(hubs.T):
            np.copyto(column, before, where=column == NO_RELOAD)
        return hubs[:, 1:]

    def tours(self, row: int) -> list[Tour]:
        """Several have the row as their vehicle's number."""
        visits = tuple(visit for visit in self.visits[row].tolist() if visit != NO_VISIT)
        reloads = {at: hub for at, hub in enumerate(self.reloads[row].tolist()) if hub != NO_RELOAD}
        hubs = {0: int(self.start_hub[row]), **reloads, len(visits): int(self.end_hub[row])}
        kind, number = int(self.vehicle_type[row]), row if reloads else None
        return [Tour(kind, hubs[a], visits[a:b], hubs[b], number) for a, b in pairwise(hubs)]


def joined_routes(parts: Sequence[Routes]) -> Routes:
    none, width = np.zeros(0, np.int64), max((part.visits.shape[1] for part in parts), default=0)
    empty = Routes(none, none, none, none.reshape(0, 0), np.zeros(0), none.reshape(0, 0))
    padded = [
        part._replace(visits=_padded(part.visits, width), reloads=_padded(part.reloads, width))
        for part in (empty, *parts)
    ]
    return Routes._make(map(np.concatenate, zip(*padded, strict=True)))


class _Paths(NamedTuple):
    """Partial routes, with no end hub yet, all with the same number of stops."""

    start_hub: Ints
    node: Ints  # the last one reached
    visits: Ints
    members: Ints  # the visits as bits, 63 to a word
    km: Floats
    driving_min: Floats
    leaves_min: Floats  # if the call ends here
    kg_km: Floats  # of its own orders
    # A column for each measure of `Loads`.
    delivery: Ints
    pickup: Ints
    peak: Ints

    def take(self, rows: Ints | slice) -> "_Paths":
        return _Paths._make(column[rows] for column in self)


class _TooMany(Exception):
    pass


def enumerate_routes(
    instance: Instance, max_routes: int, give_up: Callable[[], bool] = lambda: False
) -> Routes | None:
    """None if there are more than `max_routes` routes, or as soon as `give_up` says so."""
    if instance.visit_count > MAX_VISITS or len(instance.site_rows) > MAX_SITES:
        return None
    try:
        return _Enumerator(instance, max_routes, give_up).run()
    except _TooMany:
        return None


class _Enumerator:
    def __init__(self, instance: Instance, max_routes: int, give_up: Callable[[], bool]) -> None:
        self.instance, self.give_up = instance, give_up
        self.routes_left, self.paths_left = max_routes, PATHS_PER_ROUTE * max_routes
        self.hubs = instance.hub_count
        self.km, self.minutes = instance.matrices()
        self.loads, self.saved_min = loads_of(instance), calls.saved_min(instance)
        self.return_km, self.return_min = (
            self._shortest_returns(self.km),
            self._shortest_returns(self.minutes),
        )
        # The loosest limits of any truck from each hub; each type's own are applied at the end.
        self.capacity_kg, self.range_km = np.zeros(self.hubs, np.int64), np.zeros(self.hubs)
        for vtype in instance.vehicle_types:
            at = slice(None) if vtype.start_hub == ANY_HUB else vtype.start_hub
            self.capacity_kg[at] = np.maximum(self.capacity_kg[at], vtype.capacity_kg)
            self.range_km[at] = np.maximum(self.range_km[at], vtype.range_km)
        self.timed = bool(min([instance.day_end_min, *instance.closes_min]) < math.inf)
        self.has_calls = bool(calls.same_site(instance).any())
        self.limited_beyond_kg = self.loads.limit.shape[1] > 1 or not instance.suits.all()
        # By vehicle type, the visits that it lacks the skills for, as `_Paths.members`.
        self.barred = np.zeros((len(instance.suits), instance.visit_count // 63 + 1), np.int64)
        for index, visit in np.argwhere(~instance.suits).tolist():
            self.barred[index, visit // 63] |= 1 << (visit % 63)

    def run(self) -> Routes:
        found: list[Routes] = []
        paths = self._empty_paths()
        while len(paths.km):
            paths = _joined([self._extended(chunk) for chunk in self._chunks(paths)])
            paths = self._undominated(paths)
            found += self._finished(paths)
        return joined_routes([routes for routes in found if routes.size])

    def _shortest_returns(self, legs: Floats) -> Floats:
        """By start hub and visit, the least that is still to drive. A detour may be shorter."""
        between, returns = legs[self.hubs :, self.hubs :], legs[self.hubs :, : self.hubs].T
        if self.instance.network != "closed":
            returns = returns.min(axis=0, keepdims=True, initial=math.inf)
        returns = returns.copy()
        for row in returns:
            while ((via := (between + row).min(axis=1, initial=math.inf)) < row).any():
                np.minimum(row, via, out=row)
        return np.broadcast_to(returns, (self.hubs, len(between)))

    def _empty_paths(self) -> _Paths:
        hubs, empty = (
            np.arange(self.hubs),
            np.zeros((self.hubs, self.loads.limit.shape[1]), np.int64),
        )
        return _Paths(
            start_hub=hubs,
            node=hubs,
            visits=np.zeros((self.hubs, 0), np.int64),
            members=np.zeros((self.hubs, self.barred.shape[1]), np.int64),
            km=np.zeros(self.hubs),
            driving_min=np.zeros(self.hubs),
            leaves_min=np.full(self.hubs, float(self.instance.day_start_min)),
            kg_km=np.zeros(self.hubs),
            delivery=empty,
            pickup=empty,
            peak=empty,
        )

    def _chunks(self, paths: _Paths) -> Iterator[_Paths]:
        step = CHUNK_CELLS // len(self.km)
        for first in range(0, max(1, len(paths.km)), step):
            self._check_budget()
            yield paths.take(slice(first, first + step))

    def _check_budget(self) -> None:
        if self.paths_left < 0 or self.routes_left < 0 or self.give_up():
            raise _TooMany

    def _extended(self, paths: _Paths) -> _Paths:
        """Each path with each next stop that breaks no rule."""
        instance, loads, hub = self.instance, self.loads, paths.start_hub
        peak_kg = peak_after(
            paths.peak[:, [KG]], paths.pickup[:, [KG]], instance.delivery_kg, instance.pickup_kg
        )
        fits = peak_kg <= self.capacity_kg[hub, None]
        fits &= instance.delivery_kg <= (instance.stock_kg[hub] - paths.delivery[:, KG])[:, None]
        if instance.keeps_products_apart:
            fits &= instance.delivery_kg <= self._products_left_kg(paths)[:, instance.product]
        np.put_along_axis(fits, paths.visits, False, axis=1)
        row, visit = np.nonzero(fits)

        hub, leg = hub[row], (paths.node[row], self.hubs + visit)
        km = paths.km[row] + self.km[leg]
        driving_min = paths.driving_min[row] + self.minutes[leg]
        arrives_min = paths.leaves_min[row] - self.saved_min[leg] + self.minutes[leg]
        begins_min = np.maximum(arrives_min, instance.opens_min[visit])
        leaves_min = begins_min + instance.service_min[visit]
        least_km, return_min = km + self.return_km[hub, visit], self.return_min[hub, visit]
        kept = np.flatnonzero(
            np.isfinite(least_km)
            & (least_km <= self.range_km[hub] + SLACK)
            & (driving_min + return_min <= instance.driving_limit_min + SLACK)
            & (begins_min <= instance.closes_min[visit] + SLACK)
            & (leaves_min + return_min <= instance.day_end_min + SLACK)
        )
        row, visit = row[kept], visit[kept]
        members = paths.members[row]
        members[np.arange(len(row)), visit // 63] |= 1 << (visit % 63)
        # The new delivery rides all the way, and the earlier pickups ride the new leg.
        kg_km = instance.delivery_kg[visit] * km[kept] + paths.pickup[row, KG] * self.km[leg][kept]
        longer = _Paths(
            start_hub=hub[kept],
            node=self.hubs + visit,
            visits=np.column_stack([paths.visits[row], visit]),
            members=members,
            km=km[kept],
            driving_min=driving_min[kept],
            leaves_min=leaves_min[kept],
            kg_km=paths.kg_km[row] + kg_km,
            delivery=paths.delivery[row] + loads.delivery[visit],
            pickup=paths.pickup[row] + loads.pickup[visit],
            peak=peak_after(
                paths.peak[row], paths.pickup[row], loads.delivery[visit], loads.pickup[visit]
            ),
        )
        if self.limited_beyond_kg:
            able = [self._able(longer, index) for index in range(len(instance.vehicle_types))]
            longer = longer.take(np.flatnonzero(np.any(able, axis=0)))
        self.paths_left -= len(longer.km)
        return longer

    def _products_left_kg(self, paths: _Paths) -> Ints:
        """By path and product, at the path's hub."""
        instance = self.instance
        left_kg = instance.product_stock_kg[paths.start_hub]
        for visits in paths.visits.T:
            left_kg[np.arange(len(visits)), instance.product[visits]] -= instance.delivery_kg[
                visits
            ]
        return left_kg

    def _able(self, paths: _Paths, vehicle_type: int) -> Mask:
        """The paths for which a vehicle type has the room and the skills, and may start there."""
        able = (paths.peak <= self.loads.limit[vehicle_type]).all(axis=1)
        able &= ~(paths.members & self.barred[vehicle_type]).any(axis=1)
        base = self.instance.vehicle_types[vehicle_type].start_hub
        return np.asarray(able if base == ANY_HUB else able & (paths.start_hub == base))

    def _resources(self, paths: _Paths) -> list[NDArray[Any]]:
        """Beside km, the figures in which a path must be no greater than one that it dominates."""
        instance, loads = self.instance, self.loads
        # A peak so low that all the other deliveries would fit any truck is as good as a lower.
        smallest = loads.limit.min(axis=0, initial=np.iinfo(np.int64).max)
        harmless = smallest - (loads.delivery.sum(axis=0) - paths.delivery)
        resources: list[NDArray[Any]] = [*np.maximum(paths.peak, harmless).T]
        if instance.driving_limit_min < math.inf:
            resources.append(paths.driving_min)
        if self.timed:
            resources.append(paths.leaves_min)
        return resources + list(_fuel_costs(instance.vehicle_types, paths))

    def _undominated(self, paths: _Paths) -> _Paths:
        """The undominated paths, sorted so that those with the same hub and stops lie together."""
        self._check_budget()
        keys = [self.instance.site_rows[paths.node], paths.start_hub, *paths.members.T]
        resources = self._resources(paths)
        # The sequences of a call tie on km, and the best must lead to drop the others.
        rest = np.lexsort([*(resources if self.has_calls else ()), paths.km, *keys])
        group = _firsts([key[rest] for key in keys]).cumsum(dtype=np.int64)
        order, survives = rest, np.zeros(len(rest), dtype=bool)
        # Each round keeps the shortest path left in every group, and drops those it dominates.
        while len(rest):
            self._check_budget()
            first = _firsts([group])
            survives[rest[first]] = True
            leader = rest[first][np.cumsum(first) - 1]
            better = np.any([resource[rest] < resource[leader] for resource in resources], axis=0)
            rest, group = rest[better], group[better]
        return paths.take(order[survives[order]])

    def _finished(self, paths: _Paths) -> Iterator[Routes]:
        """For each vehicle type, hub and set of stops, the cheapest ending; or one to each hub."""
        instance = self.instance
        group = _firsts([paths.start_hub, *paths.members.T]).cumsum(dtype=np.int64)
        for index, vtype in enumerate(instance.vehicle_types):
            rows = np.flatnonzero(self._able(paths, index))
            fitting = paths.take(rows)
            for end_hub, km in self._endings(fitting, vtype):
                ends = np.flatnonzero(np.isfinite(km))
                last_km = self.km[fitting.node[ends], end_hub[ends]]
                kg_km = fitting.kg_km[ends] + fitting.pickup[ends, KG] * last_km
                driving_cost = vtype.cost_per_km * km[ends] + vtype.cost_per_kg_km * kg_km
                cheapest = _least_of_each(group[rows[ends]], driving_cost, km[ends])
                best = ends[cheapest]
                self.routes_left -= len(best)
                self._check_budget()
                hub = fitting.start_hub[best]
                saved = instance.holding_per_kg[hub] * fitting.delivery[best, KG]
                cost = vtype.fixed_cost + driving_cost[cheapest] - saved
                vehicle_types = np.full(len(best), index)
                visits = fitting.visits[best]
                yield Routes(vehicle_types, hub, end_hub[best], visits, cost, visits[:, :0])

    def _endings(self, paths: _Paths, vtype: VehicleType) -> Iterator[tuple[Ints, Floats]]:
        """The end hubs worth telling apart, with each path's whole length; infinite if barred.

        No load makes a km cost less than nothing, so the nearest hub is the cheapest too.
        """
        instance = self.instance

        def length_km(end_hub: Ints) -> Floats:
            km = paths.km + self.km[paths.node, end_hub]
            leg_min = self.minutes[paths.node, end_hub]
            driving_min, end_min = paths.driving_min + leg_min, paths.leaves_min + leg_min
            return np.where(instance.within_limits(vtype, km, driving_min, end_min), km, math.inf)

        ends = (np.full(len(paths.km), hub) for hub in range(self.hubs))
        if instance.network == "closed":
            yield paths.start_hub, length_km(paths.start_hub)
        elif instance.network == "balanced":
            yield from ((end_hub, length_km(end_hub)) for end_hub in ends)
        else:
            nearest, least_km = paths.start_hub, length_km(paths.start_hub)
            for end_hub in ends:
                self._check_budget()
                km = length_km(end_hub)
                nearest, least_km = np.where(km < least_km, end_hub, nearest), np.fmin(km, least_km)
            yield nearest, least_km


def _fuel_costs(vehicle_types: Sequence[VehicleType], paths: _Paths) -> Iterator[Floats]:
    """Figures that, with km, say which path costs less on every truck, however the route goes on.

    With F kg for later stops aboard too, a path costs (a + b F) km + b kg_km. The shorter path's
    lead is least where F is 0 if b > 0, and where F fills the truck if b < 0. Divided by |b|, that
    leaves the rate on km as all that differs by truck, and the least rate speaks for the others.
    """
    rising, falling = [], []
    for vtype in vehicle_types:
        if (per_kg_km := vtype.cost_per_kg_km) > 0:
            rising.append(vtype.cost_per_km / per_kg_km)
        elif per_kg_km < 0:
            falling.append(vtype.cost_per_km / -per_kg_km - vtype.capacity_kg)
    if rising:
        yield min(rising) * paths.km + paths.kg_km
    if falling:
        yield min(falling) * paths.km - paths.kg_km


def _firsts(keys: Sequence[Ints]) -> NDArray[np.bool_]:
    """Where each run of equal keys begins."""
    first = np.ones(len(keys[0]), dtype=bool)
    first[1:] = np.any([key[1:] != key[:-1] for key in keys], axis=0)
    return first


def _least_of_each(group: Ints, cost: Floats, km: Floats) -> Ints:
    rows = np.lexsort([km, cost, group])
    return rows[_firsts([group[rows]])]


def _joined(parts: Sequence[_Paths]) -> _Paths:
    return _Paths._make(map(np.concatenate, zip(*parts, strict=True)))


def _padded(visits: Ints, width: int) -> Ints:
    padded = np.full((len(visits), width), NO_VISIT)
    padded[:, : visits.shape[1]] = visits
    return padded
