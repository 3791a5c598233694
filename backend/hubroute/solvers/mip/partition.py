"""Set partitioning: choose among enumerated routes, each of which is feasible on its own.

Under the rules on drivers, read "a vehicle's whole day" for "a route".
"""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.plan import Tour
from hubroute.domain.vehicles import vehicle_days
from hubroute.solvers.instance import Instance, Ints
from hubroute.solvers.mip.enumeration import NO_VISIT, Routes
from hubroute.solvers.mip.knapsack import Knapsack
from hubroute.solvers.mip.model import Model, Row, Values, Variable, linear, total

TRIPLES_PER_ROUND = 8
MAX_TRIPLE_VISITS = 60


class _Truckloads(NamedTuple):
    """What the routes draw from one stock, in its knapsack's units."""

    stock: Knapsack
    size_of: Ints  # by route
    sizes: Ints  # that a load can have
    counts: list[Variable]  # of the loads of each size


class PartitionModel(Model):
    """x_r is 1 when route r is driven. Minimise Σ_r cost_r x_r."""

    first_core = 500

    def __init__(self, instance: Instance, routes: Routes) -> None:
        super().__init__(instance)
        self.routes = routes
        self.choices = self.variables("drive", [1] * routes.size, integer=True)
        self.cost = linear(zip(routes.cost.tolist(), self.choices, strict=True))
        # By visit and route. Padding lands in a spare last row.
        calls = np.zeros((instance.visit_count + 1, routes.size), dtype=bool)
        calls[routes.visits, np.arange(routes.size)[:, None]] = True
        self._calls = calls[:NO_VISIT]
        sources = np.full(calls.shape, NO_VISIT, dtype=np.int16)
        sources[routes.visits, np.arange(routes.size)[:, None]] = routes.source_hubs()
        self._sources = sources[:NO_VISIT]  # the hub that loads each visit
        self._loads = []
        for index, (pool, stock) in enumerate(self.stocks):
            size_of = stock.units(pool.drawn_kg @ (self._sources == pool.hub))
            sizes = np.unique(size_of[size_of > 0])
            counts = self.variables(f"loads_{index}", (stock.room // sizes).tolist())
            self._loads.append(_Truckloads(stock, size_of, sizes, counts))
        self.require(self._sourcing, self._fleet_size, self._load_counts)
        if instance.network == "balanced":
            self.require(self._balance)

    def servable(self) -> Ints:
        return np.flatnonzero(self._calls.any(axis=1))

    def choices_of(self, tours: Sequence[Tour]) -> list[Variable]:
        routes, chosen = self.routes, []
        stop_counts = self._calls.sum(axis=0)
        for day in ([tours[at] for at in day] for day in vehicle_days(tours)):
            visits = [visit for tour in day for visit in tour.visits]
            same = (routes.vehicle_type == day[0].truck) & (stop_counts == len(visits))
            same &= self._calls[visits].all(axis=0)
            if self.instance.network == "balanced":
                start, end = day[0].start_hub, day[-1].end_hub
                ends_alike = (routes.start_hub == start) & (routes.end_hub == end)
                same &= routes.start_hub == routes.end_hub if start == end else ends_alike
            rows = np.flatnonzero(same)
            for pool, _ in self.stocks:
                own = [v for tour in day if tour.start_hub == pool.hub for v in tour.visits]
                drawn_kg = pool.drawn_kg @ (self._sources[:, rows] == pool.hub)
                rows = rows[drawn_kg <= pool.drawn_kg[own].sum()]
            if len(rows):
                chosen.append(self.choices[rows[routes.cost[rows].argmin()]])
        return chosen

    def read_back(self, values: Values) -> list[Tour]:
        rows = np.flatnonzero(values(self.choices) > 0.5).tolist()
        return [tour for row in rows for tour in self.routes.tours(row)]

    def cuts(self, values: Values) -> Iterator[Row]:
        yield from super().cuts(values)
        yield from self._load_cuts(values)
        yield from self._triple_cuts(values)

    def _where(self, mask: NDArray[np.bool_]) -> list[Variable]:
        return [self.choices[row] for row in np.flatnonzero(mask).tolist()]

    def _sourcing(self) -> Iterator[Row]:
        """Σ x_r over the routes that load visit i at h = sourced[h,i]."""
        for hub, sourced in enumerate(self.sourced):
            for sources, variable in zip(self._sources, sourced, strict=True):
                yield 0, total(self._where(sources == hub), [variable]), 0

    def _fleet_size(self) -> Iterator[Row]:
        """Rule 1: Σ x_r over a vehicle type's routes ≤ its trucks."""
        for index, vtype in enumerate(self.instance.vehicle_types):
            yield (None, total(self._where(self.routes.vehicle_type == index)), len(vtype.trucks))

    def _balance(self) -> Iterator[Row]:
        """Rule 7: Σ x_r ending at h − Σ x_r starting at h = the trucks owed to h."""
        for hub, owed in enumerate(self.instance.trucks_owed.tolist()):
            starts, ends = self.routes.start_hub == hub, self.routes.end_hub == hub
            yield owed, total(self._where(ends & ~starts), self._where(starts & ~ends)), owed

    def _load_counts(self) -> Iterator[Row]:
        """Σ x_r over the routes that leave h with a load of size w = loads[h,w]."""
        for _, size_of, sizes, loads in self._loads:
            for size, count in zip(sizes, loads, strict=True):
                yield 0, total(self._where(size_of == size), [count]), 0

    def _load_cuts(self, values: Values) -> Iterator[Row]:
        """Σ_w f_w loads[h,w] ≤ 1, where no loads within h's stock have Σ f above 1."""
        trucks = sum(len(vtype.trucks) for vtype in self.instance.vehicle_types)
        for stock, _, sizes, loads in self._loads:
            cut = stock.cut(sizes, np.full(len(sizes), trucks), values(loads))
            if cut is not None:
                yield None, linear(zip(cut, loads, strict=True)), 1

    def _triple_cuts(self, values: Values) -> Iterator[Row]:
        """Σ x_r over the routes that call at two or more of three visits ≤ 1."""
        driven = values(self.choices)
        partly = (driven > 1e-6) & (driven < 1 - 1e-6)
        calls = self._calls[:, partly]
        visits = np.flatnonzero(calls.any(axis=1))[:MAX_TRIPLE_VISITS]
        if len(visits) < 3:
            return
        triples = np.array(list(itertools.combinations(visits.tolist(), 3)))
        sums = (calls[triples].sum(axis=1) >= 2) @ driven[partly]
        for worst in np.argsort(-sums)[:TRIPLES_PER_ROUND]:
            if sums[worst] > 1.05:
                yield None, total(self._where(self._calls[triples[worst]].sum(axis=0) >= 2)), 1
