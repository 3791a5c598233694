"""The columns of a recombination, made from the routes that the annealer has met.

Where a hub's stock loads only a few routes, filling it is a knapsack, and annealing seldom fills
every hub well at once. So a column is a bundle: all that one such hub sent out in one plan. A
bundle already fits its stock, which leaves the relaxation almost nothing to cheat with.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.packed import Indexes, Packed, Trail
from hubroute.solvers.anneal.prepare import Setup

# A hub that is overdrawn less often than this gives single routes, which combine more freely.
BINDING_SHARE = 0.02

Flags = NDArray[np.bool_]
Marks = NDArray[np.uint64]


class Bundles(NamedTuple):
    trail: Trail  # its "plans" are the bundles
    costs: Floats
    keys: Marks  # equal for bundles that can stand in for each other

    def take(self, chosen: Indexes) -> "Bundles":
        number = np.full(len(self.costs), -1)
        number[chosen] = np.arange(len(chosen))
        routes, costs, bundle_of = self.trail
        kept = np.flatnonzero(number[bundle_of] >= 0)
        trail = Trail(routes.take(kept), costs[kept], number[bundle_of[kept]])
        return Bundles(trail, self.costs[chosen], self.keys[chosen])


class Bundler:
    def __init__(self, setup: Setup, met: Trail) -> None:
        self.setup, day = setup, setup.day
        # Random marks, whose sum tells one set of stops, hubs and trucks from another.
        random = np.random.default_rng(0)
        self._node_marks, self._end_marks, self._fleet_marks = (
            random.integers(2**63, size=size, dtype=np.uint64)
            for size in (len(day.nodes), day.hub_count, len(setup.fleets))
        )
        hub_of = met.routes.heads["start_hub"]
        misses = np.bincount(hub_of, ~self._fit_stock(met), day.hub_count)
        self.binds: Flags = misses > BINDING_SHARE * np.bincount(hub_of, minlength=day.hub_count)
        self.singles = self._grouped(met, np.arange(len(hub_of)), np.ones(len(hub_of), bool))[0]

    def bundle(self, trail: Trail) -> tuple[Bundles, Flags]:
        """The cheapest bundle of each kind that fits its stock, and which make up the last plan."""
        hub_of = trail.routes.heads["start_hub"]
        whole = self.binds[hub_of]
        labels = np.where(whole, self._outlets(trail), -1 - np.arange(len(hub_of)))
        bundles, keys = self._grouped(trail, labels, self._fit_stock(trail) | ~whole)
        return bundles, np.isin(bundles.keys, keys[trail.plan_of == trail.plan_of[-1]])

    def loads_kg(self, routes: Packed) -> Floats:
        return np.asarray(routes.sums(self.setup.day.nodes["delivery_kg"][routes.nodes]))

    def visit_bits(self, routes: Packed) -> NDArray[np.int64]:
        visits = routes.nodes.astype(np.int64) - self.setup.day.hub_count
        return np.asarray(routes.sums(1 << visits))

    def marks(self, routes: Packed) -> Marks:
        heads = routes.heads
        marks = routes.sums(self._node_marks[routes.nodes]) + self._node_marks[heads["start_hub"]]
        marks += self._fleet_marks[heads["fleet"]]
        if self.setup.day.network == BALANCED:
            marks += self._end_marks[heads["end_hub"]]
        return np.asarray(marks)

    def _outlets(self, trail: Trail) -> Indexes:
        """For each route, a number shared by those that leave the same hub in the same plan."""
        hub_of = trail.routes.heads["start_hub"]
        return np.asarray(trail.plan_of * self.setup.day.hub_count + hub_of)

    def _fit_stock(self, trail: Trail) -> Flags:
        outlets = self._outlets(trail)
        shipped_kg = np.bincount(outlets, self.loads_kg(trail.routes))[outlets]
        stock_kg = self.setup.hubs["spare_kg"][trail.routes.heads["start_hub"]]
        return np.asarray(shipped_kg <= stock_kg)

    def _grouped(self, trail: Trail, labels: Indexes, usable: Flags) -> tuple[Bundles, Marks]:
        """Routes of one label as a bundle, without repeats; and each route's bundle's key."""
        bundle_of = np.unique(labels, return_inverse=True)[1]
        keys = np.zeros(bundle_of.max() + 1, np.uint64)
        np.add.at(keys, bundle_of, self.marks(trail.routes))
        costs = np.bincount(bundle_of, trail.costs).astype(float)
        kept = np.unique(bundle_of[usable])
        kept = kept[np.argsort(costs[kept], kind="stable")]
        distinct = kept[np.unique(keys[kept], return_index=True)[1]]
        every = Bundles(trail._replace(plan_of=bundle_of), costs, keys)
        return every.take(distinct), keys[bundle_of]
