"""The route pool: all threads' routes, as the columns of a set-partitioning model."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels.layout import BALANCED
from hubroute.solvers.anneal.packed import CostedRoutes, Indexes, Packed, cells
from hubroute.solvers.anneal.prepare import Setup


class Pool:
    """Each route once, in its cheapest order. A plan is an array of its routes' indexes."""

    def __init__(self, setup: Setup, pooled: Sequence[CostedRoutes], best: CostedRoutes) -> None:
        self.setup, every = setup, CostedRoutes.joined([best, *pooled])
        by_cost = np.argsort(every.costs, kind="stable")
        _, cheapest, kind_of = np.unique(
            _hashes(setup, every.routes)[by_cost], return_index=True, return_inverse=True
        )
        kept = by_cost[cheapest]
        self.routes: Packed = every.routes.take(kept)
        self.costs: Floats = every.costs[kept]
        self.best: Indexes = kind_of[by_cost < len(best.costs)]

        heads = self.routes.heads
        self.start_hub, self.end_hub, self.vehicle_type, self.sizes = (
            heads[name].astype(np.intp) for name in ("start_hub", "end_hub", "vehicle_type", "size")
        )
        self.load_kg: Floats = self.routes.sums(setup.data.nodes["delivery_kg"][self.routes.nodes])
        # A row of nodes for each route, padded with −1.
        self.nodes: Indexes = np.full((len(heads), self.sizes.max()), -1)
        self.nodes[cells(np.arange(len(heads)), self.sizes)] = self.routes.nodes

    def nodes_of(self, routes: Indexes) -> Indexes:
        nodes = self.nodes[routes]
        return nodes[nodes >= 0]


def _hashes(setup: Setup, routes: Packed) -> NDArray[np.uint64]:
    """Zobrist hashes, equal for interchangeable routes.

    A collision here could give the best plan a wrong route, so this hash is stronger than that of
    the kernels' table, where a collision only loses a route.
    """
    data, heads = setup.data, routes.heads
    node_keys, end_keys, type_keys = (
        np.random.default_rng(seed).integers(2**63, size=size, dtype=np.uint64)
        for seed, size in enumerate((len(data.nodes), data.hub_count, len(setup.vehicle_types)))
    )
    hashes = routes.sums(node_keys[routes.nodes]) + node_keys[heads["start_hub"]]
    hashes += type_keys[heads["vehicle_type"]]
    return np.asarray(hashes + end_keys[heads["end_hub"]] * np.uint64(data.network == BALANCED))
