"""The routes that the annealer has met, as the columns of a set-partitioning model."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.packed import Indexes, Packed, Trail, cells
from hubroute.solvers.anneal.prepare import Setup


class Pool:
    """Each route once, in its cheapest order. A plan is the numbers of its routes."""

    def __init__(self, setup: Setup, met: Sequence[Trail], best: Trail) -> None:
        self.setup, every = setup, Trail.joined([best, *met])
        by_cost = np.argsort(every.costs, kind="stable")
        _, cheapest, kind_of = np.unique(
            _marks(setup, every.routes)[by_cost], return_index=True, return_inverse=True
        )
        kept = by_cost[cheapest]
        self.routes: Packed = every.routes.take(kept)
        self.costs: Floats = every.costs[kept]
        self.best: Indexes = kind_of[by_cost < len(best.costs)]

        heads = self.routes.heads
        self.start_hub, self.end_hub, self.fleet, self.sizes = (
            heads[name].astype(np.intp) for name in ("start_hub", "end_hub", "fleet", "size")
        )
        self.load_kg: Floats = self.routes.sums(setup.day.nodes["delivery_kg"][self.routes.nodes])
        # A line of nodes for each route, filled up with −1.
        self.nodes: Indexes = np.full((len(heads), self.sizes.max()), -1)
        self.nodes[cells(np.arange(len(heads)), self.sizes)] = self.routes.nodes

    def nodes_of(self, routes: Indexes) -> Indexes:
        nodes = self.nodes[routes]
        return nodes[nodes >= 0]


def _marks(setup: Setup, routes: Packed) -> NDArray[np.uint64]:
    """Sums of random numbers, equal for routes that can stand in for each other."""
    day, heads = setup.day, routes.heads
    node_marks, end_marks, fleet_marks = (
        np.random.default_rng(seed).integers(2**63, size=size, dtype=np.uint64)
        for seed, size in enumerate((len(day.nodes), day.hub_count, len(setup.fleets)))
    )
    marks = routes.sums(node_marks[routes.nodes]) + node_marks[heads["start_hub"]]
    marks += fleet_marks[heads["fleet"]]
    return np.asarray(marks + end_marks[heads["end_hub"]] * np.uint64(day.network == BALANCED))
