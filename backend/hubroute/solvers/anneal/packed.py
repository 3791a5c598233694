"""Routes in two flat arrays, the form in which they pass between Python and the kernels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.plan import Tour
from hubroute.domain.vehicles import vehicle_days
from hubroute.solvers.anneal.kernels.layout import HEAD, Records

Nodes = NDArray[np.uint32]
Indexes = NDArray[np.intp]

NO_NODES: Nodes = np.empty(0, np.uint32)


class Packed(NamedTuple):
    heads: Records  # one for each route
    nodes: Nodes  # every route's visits, end to end

    @staticmethod
    def of(tours: Sequence[Tour], hub_count: int) -> "Packed":
        trips = [(tours[at], trip) for day in vehicle_days(tours) for trip, at in enumerate(day)]
        heads = [(t.truck, t.start_hub, t.end_hub, len(t.visits), trip) for t, trip in trips]
        nodes = [hub_count + visit for tour, _ in trips for visit in tour.visits]
        return Packed(np.array(heads, HEAD), np.array(nodes, np.uint32))

    @staticmethod
    def joined(parts: Sequence["Packed"]) -> "Packed":
        heads, nodes = zip(*parts, strict=True)
        return Packed(np.concatenate(heads), np.concatenate(nodes))

    def tours(self, hub_count: int) -> list[Tour]:
        visits = iter((self.nodes - hub_count).tolist())
        numbers = self.vehicles().tolist() if self.heads["trip"].any() else [None] * len(self.heads)
        return [
            Tour(vtype, start, tuple(next(visits) for _ in range(size)), end, number)
            for (vtype, start, end, size, _), number in zip(
                self.heads.tolist(), numbers, strict=True
            )
        ]

    def vehicles(self) -> Indexes:
        """Each route's, from 0."""
        return np.asarray(np.cumsum(self.heads["trip"] == 0) - 1)

    def firsts(self) -> Indexes:
        """Each vehicle's first route."""
        return np.flatnonzero(self.heads["trip"] == 0)

    def take_vehicles(self, vehicles: Indexes) -> "Packed":
        firsts = self.firsts()
        trips = np.diff(firsts, append=len(self.heads))
        return self.take(np.add(*cells(firsts[vehicles], trips[vehicles])))

    def offsets(self) -> Indexes:
        """Where each route begins in `nodes`."""
        sizes = self.heads["size"].astype(np.intp)
        return np.asarray(sizes.cumsum() - sizes)

    def sums(self, by_stop: NDArray[np.number]) -> Records:
        """A figure given for each entry of `nodes`, summed over each route."""
        return np.add.reduceat(by_stop, self.offsets())

    def take(self, routes: Indexes) -> "Packed":
        heads = self.heads[routes]
        firsts, steps = cells(self.offsets()[routes], heads["size"])
        return Packed(heads, self.nodes[firsts + steps])


NO_ROUTES = Packed.of([], 0)


class CostedRoutes(NamedTuple):
    """Routes of any plans, each with its cost."""

    routes: Packed
    costs: NDArray[np.float64]

    @staticmethod
    def joined(parts: Sequence["CostedRoutes"]) -> "CostedRoutes":
        routes, costs = zip(*parts, strict=True)
        return CostedRoutes(Packed.joined(routes), np.concatenate(costs))


def cells(rows: NDArray[np.integer], sizes: NDArray[np.integer]) -> tuple[Indexes, Indexes]:
    """Row and column of the first `size` cells of each row."""
    counts = sizes.astype(np.intp)
    columns = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    return np.repeat(rows.astype(np.intp), counts), columns
