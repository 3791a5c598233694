"""Put together the best of the plans that the annealer has passed through.

The relaxation's prices suggest further bundles, made by exchanging one route for another that was
met. Then every cover that the prices leave a chance is tried. That proves nothing about the day,
since only some routes are known.
"""

import time
from collections.abc import Callable, Sequence

import numpy as np

from hubroute.solvers.anneal.bundles import Bundler, Bundles, Flags
from hubroute.solvers.anneal.kernels.cover import LEVEL, VISIT_BITS, Cover, explore
from hubroute.solvers.anneal.packed import Indexes, Packed, Trail
from hubroute.solvers.anneal.prepare import Setup
from hubroute.solvers.anneal.pricing import promising
from hubroute.solvers.anneal.relaxation import Partitioning, Relaxed
from hubroute.solvers.instance import Instance

TRAIL_ROWS = 30_000
# Each pass allows this much more reduced cost, and takes several times as long as the last.
WIDENING = 1.25
STEPS = 3_000_000  # between looks at the clock: about 10 ms


def worth_recombining(instance: Instance) -> bool:
    """On a larger day it seldom finds anything in the time that annealing can spare."""
    binds = instance.stock_kg.min() < instance.delivery_kg.sum()
    return bool(instance.hub_count > 1 and binds and 8 < instance.visit_count <= VISIT_BITS)


def recombine(
    setup: Setup, trails: Sequence[Trail], best: Trail, seconds: float, stopped: Callable[[], bool]
) -> Packed | None:
    """A plan for the best plan's visits, if one can be made that is no dearer."""
    deadline = time.perf_counter() + seconds
    trail = Trail.joined([*trails, best])
    model = Partitioning(Bundler(setup, trail), best.routes.nodes)
    met, _ = model.bundler.bundle(trail)
    if (relaxed := model.relax(met, deadline - time.perf_counter())) is None:
        return None
    bundles, own = model.bundler.bundle(Trail.joined([*promising(model, met, relaxed), best]))
    if (relaxed := model.relax(bundles, deadline - time.perf_counter())) is None:
        return None
    chosen = _best_cover(
        model, bundles, relaxed, own, lambda: stopped() or time.perf_counter() > deadline
    )
    plan = bundles.take(chosen).trail.routes
    return plan if np.array_equal(np.sort(plan.nodes), np.sort(best.routes.nodes)) else None


def _best_cover(
    model: Partitioning, bundles: Bundles, relaxed: Relaxed, own: Flags, over: Callable[[], bool]
) -> Indexes:
    """Search with an ever wider allowance of reduced cost, until it takes in the whole gap."""
    order = np.argsort(relaxed.reduced, kind="stable")
    cover = _cover(model, bundles, relaxed, own, order)
    top, cost = cover.levels[0], float(bundles.costs[own].sum())
    allowance = model.bundler.setup.leg_cost / 10
    while True:
        top["tried"], top["count"] = 0, (cover.reduced <= allowance).sum()
        depth, cost = explore(cover, 0, allowance, relaxed.cost, cost, STEPS)
        while depth >= 0 and not over():
            depth, cost = explore(cover, depth, allowance, relaxed.cost, cost, STEPS)
        if allowance >= cost - relaxed.cost or over():
            return order[cover.best]
        allowance *= WIDENING


def _cover(
    model: Partitioning, bundles: Bundles, relaxed: Relaxed, own: Flags, order: Indexes
) -> Cover:
    visit_rows = np.arange(model.bundler.setup.day.hub_count, model.fleet_row)
    # Hubs get the bits that are left; any beyond those are held by their rows alone.
    hub_rows = model.bundle_row + np.flatnonzero(model.bundler.binds)[: 63 - VISIT_BITS]
    row_bits = np.zeros(len(model.upper), np.int64)
    row_bits[visit_rows] = 1 << np.arange(len(visit_rows))
    row_bits[hub_rows] = 1 << (VISIT_BITS + np.arange(len(hub_rows)))
    usage, side = relaxed.usage[order], np.flatnonzero(row_bits == 0)
    levels = np.zeros(VISIT_BITS + 2, LEVEL)
    levels["missing"][0] = model.upper[visit_rows].astype(np.int64) @ row_bits[visit_rows]
    return Cover(
        bits=usage.astype(np.int64) @ row_bits,
        reduced=relaxed.reduced[order],
        costs=bundles.costs[order],
        usage=np.ascontiguousarray(usage[:, side]),
        lower=model.lower[side],
        upper=model.upper[side],
        best=own[order],
        levels=levels,
        fitting=np.tile(np.arange(len(order)), (len(levels), 1)),
        tally=np.zeros(VISIT_BITS, np.int64),
    )
