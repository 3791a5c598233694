"""The cheapest exact cover of a small restricted master, among columns of low reduced cost."""

from collections.abc import Callable

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.kernels.cover import BITS, LEVEL, Cover, explore
from hubroute.solvers.anneal.master import Columns, Flags
from hubroute.solvers.anneal.packed import Indexes
from hubroute.solvers.anneal.relaxation import Relaxation

COLUMNS_PER_HUB = 300  # the most that are considered
# Each pass allows this much more reduced cost, and takes several times as long as the last.
WIDENING = 1.25
STEPS = 1_000_000  # between checks of the time: about 3 ms


def cheapest_cover(
    relaxation: Relaxation, ceiling: float, max_steps: float, over: Callable[[], bool]
) -> Indexes | None:
    """Routes of the pool that cost less than the ceiling, if any are found."""
    master, bound = relaxation.master, relaxation.cost
    every = np.ones(len(master.routes), bool)
    columns = master.cheapest(relaxation.duals, ceiling - bound, COLUMNS_PER_HUB, every)
    cover, order = _cover(relaxation, columns)
    top, cost, depth, steps = cover.levels[0], ceiling, -1, 0
    allowance = 0.0
    while steps < max_steps and not over():
        if depth < 0:
            if allowance >= cost - bound:
                break
            allowance = max(WIDENING * allowance, master.pool.setup.scale.leg_cost / 10)
            depth, top["tried"], top["count"] = 0, 0, (cover.reduced <= allowance).sum()
        depth, cost = explore(cover, depth, allowance, bound, cost, STEPS)
        steps += STEPS * (depth >= 0)
    chosen = order[cover.best]
    return master.in_pool(columns[chosen[chosen < len(columns)]]) if len(chosen) else None


def _cover(relaxation: Relaxation, columns: Columns) -> tuple[Cover, Indexes]:
    """Each visit has a bit, and so have the hubs with the most negative duals. Such a hub takes an
    empty column if it sends nothing, so that its dual counts early in the search."""
    master, duals = relaxation.master, relaxation.duals
    hub_rows = master.visit_count + np.flatnonzero(master.by_pattern)
    hub_rows = hub_rows[np.argsort(duals[hub_rows])][: BITS - master.visit_count]
    bit_rows = np.concatenate([np.arange(master.visit_count), hub_rows])
    usage = np.concatenate([master.usage(columns), np.eye(len(duals))[hub_rows]])
    costs = np.concatenate([master.column_costs(columns), np.zeros(len(hub_rows))])
    reduced: Floats = np.maximum(costs - np.einsum("ij,j->i", usage, duals), 0)
    order = np.argsort(reduced, kind="stable")
    usage, side = usage[order], np.setdiff1d(np.arange(len(duals)), bit_rows)
    levels = np.zeros(len(bit_rows) + 2, LEVEL)
    levels["missing"][0] = 2 ** len(bit_rows) - 1
    fitting = np.empty((len(levels), len(order)), np.int64)
    fitting[0] = np.arange(len(order))
    bits = _as_bits(usage[:, bit_rows] > 0)
    # Columns that lower a row all leave one hub. If that hub has no bit, the row may fall at any
    # depth.
    lowering = np.where(usage[:, side] < 0, bits[:, None], -1)
    shared = np.bitwise_and.reduce(lowering, axis=0)
    lowered_by = np.where(shared == -1, 0, np.where(shared == 0, -1, shared))
    cover = Cover(
        bits=bits,
        reduced=reduced[order],
        costs=costs[order],
        usage=np.ascontiguousarray(usage[:, side]),
        lower=master.lower[side],
        upper=master.upper[side],
        raises=_as_bits(usage[:, side[:BITS]] > 0),
        lowered_by=lowered_by,
        best=np.zeros(len(order), bool),
        levels=levels,
        fitting=fitting,
        used=np.zeros((len(levels), len(side))),
        tally=np.zeros(len(bit_rows), np.int64),
    )
    return cover, order


def _as_bits(flags: Flags) -> Indexes:
    return np.asarray(flags.astype(np.int64) @ (1 << np.arange(flags.shape[1])))
