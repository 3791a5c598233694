"""For each node, the visits that lie near it, and those that could well come before or after it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.travel import Floats, blocks
from hubroute.solvers.anneal.kernels.layout import Records

Table = NDArray[np.uint32]

# What a minute of certain waiting or lateness between two visits counts for, against one of
# driving (after Vidal, Crainic, Gendreau and Prins, 2013).
WAIT_WEIGHT = 0.1
LATE_WEIGHT = 1.0
POOL = 6  # with windows, the lists are picked from so many times their length of near visits
MAX_POOL, MAX_POOL_CELLS = 384, 10_000_000


class Nearest(NamedTuple):
    """Nearest first. A visit's row begins with itself."""

    nodes: Table
    km: Floats

    def first(self, count: int) -> "Nearest":
        nodes, km = self.nodes[:, :count], self.km[:, :count]
        return Nearest(np.ascontiguousarray(nodes), np.ascontiguousarray(km))


def pool_size(near_places: int, visit_count: int) -> int:
    return min(POOL * near_places, MAX_POOL, MAX_POOL_CELLS // visit_count, visit_count)


def nearest(km: Floats, points_km: Floats, hub_count: int, count: int) -> Nearest:
    """By the matrix if there is one, and else by the points."""
    if len(km):
        apart = km[:, hub_count:].copy()
        np.fill_diagonal(apart[hub_count:], -1)
        visits = _least(apart, count)
        order = np.argsort(np.take_along_axis(apart, visits, axis=1), axis=1, kind="stable")
        visits = np.take_along_axis(visits, order, axis=1)
        near_km = np.take_along_axis(km[:, hub_count:], visits, axis=1)
    else:
        from scipy.spatial import KDTree  # slow to import, and only a large day needs it

        near_km, visits = KDTree(points_km[hub_count:]).query(points_km, list(range(1, count + 1)))
        # Among many orders at one address, a visit can be crowded out of its own list.
        own = np.arange(len(points_km) - hub_count)
        rows, columns = np.nonzero(visits[hub_count:] == own[:, None])
        visits[hub_count + rows, columns] = visits[hub_count + rows, 0]
        visits[hub_count:, 0] = own
    return Nearest((visits + hub_count).astype(np.uint32), near_km)


def _least(table: Floats, count: int) -> NDArray[np.intp]:
    """The columns of each row's least values. `argpartition` would settle ties by the processor."""
    edge = np.partition(table, count - 1, axis=1)[:, [count - 1]]
    below, tied = table < edge, table == edge
    room = count - below.sum(axis=1, keepdims=True)
    taken = below | (tied & (tied.cumsum(axis=1, dtype=np.int32) <= room))
    return np.nonzero(taken)[1].reshape(-1, count)


def in_time(near: Nearest, nodes: Records, min_per_km: float, count: int) -> tuple[Table, Table]:
    """The likeliest predecessors and successors among the near visits, by their windows too."""
    times = [np.ascontiguousarray(nodes[n]) for n in ("opens_min", "closes_min", "service_min")]
    before, after = np.empty((2, len(nodes), count), np.uint32)
    for rows in blocks(*near.nodes.shape):
        pool, drive_min = near.nodes[rows], near.km[rows] * min_per_km
        own, theirs = [each[rows, None] for each in times], [each[pool] for each in times]
        before[rows] = np.take_along_axis(pool, _ranks(theirs, own, drive_min)[:, :count], axis=1)
        after[rows] = np.take_along_axis(pool, _ranks(own, theirs, drive_min)[:, :count], axis=1)
    return before, after


def _ranks(first: list[Floats], second: list[Floats], drive_min: Floats) -> NDArray[np.intp]:
    (opens_min, closes_min, service_min), (then_opens_min, then_closes_min, _) = first, second
    wait_min = np.maximum(then_opens_min - closes_min - service_min - drive_min, 0)
    late_min = np.maximum(opens_min + service_min + drive_min - then_closes_min, 0)
    apart = drive_min + WAIT_WEIGHT * wait_min + LATE_WEIGHT * late_min
    apart[:, 0] = -1
    return np.argsort(apart, axis=1, kind="stable")
