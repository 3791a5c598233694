"""Set partitioning over the route pool, to make better plans of the annealer's routes.

It re-optimises the routes of some neighbouring hubs at a time, up to the whole day's. That proves
nothing about the day, since only some routes are known.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from hubroute.solvers.anneal.exact_cover import cheapest_cover
from hubroute.solvers.anneal.master import RestrictedMaster
from hubroute.solvers.anneal.packed import Indexes, Packed
from hubroute.solvers.anneal.pool import Pool
from hubroute.solvers.anneal.relaxation import Relaxation
from hubroute.solvers.instance import Instance

# The days that are recombined.
MIN_VISITS = 9
MAX_NODES = 600

# Exact cover takes over once this few visits are free: on a larger day, for so many steps.
MAX_COVER_VISITS = 30
COVER_STEPS = 30_000_000
FREED_VISITS = (20, 45)
SLOWER_IF_DOUBLED = 6
MISSES_PER_VISIT = 0.15  # tries in a row that gain nothing, after which recombining ends
BACKTRACK_VISITS = 12
MAX_BACKTRACKS = 4
NOISE = 0.3  # the most by which a hub's distance is scaled at random


def worth_recombining(instance: Instance) -> bool:
    if instance.has_driver_rules:  # a pooled route says nothing of its vehicle's day
        return False
    visits = instance.visit_count
    return MIN_VISITS <= visits <= MAX_NODES - instance.hub_count and instance.stock_is_knapsack


class Recombiner:
    """`spent` gives the share of its time that has gone."""

    def __init__(self, pool: Pool, random: np.random.Generator, spent: Callable[[], float]) -> None:
        self.pool, self.random, self.spent = pool, random, spent
        self.plan = pool.best
        self.visit_count = int(pool.sizes[pool.best].sum())

    def plans(self) -> Iterator[Packed]:
        """Ever cheaper plans for the best plan's visits, until time is up or they stop coming."""
        yield self.pool.routes.take(self.plan)  # the pool may hold its stops in a better order
        misses = 0
        for freed in self._sizes():
            if (better := self._replan(self._far_routes(freed))) is not None:
                self.plan, misses = better, 0
                yield self.pool.routes.take(better)
            elif (misses := misses + 1) > MISSES_PER_VISIT * self.visit_count:
                return

    def _over(self) -> bool:
        return self.spent() >= 1

    def _sizes(self) -> Iterator[float]:
        """How many visits to free. Large parts gain the most, so the size first doubles for as
        long as the time allows. A small day is done after one try."""
        visits = self.visit_count
        if visits <= MAX_COVER_VISITS:
            yield visits
            return
        size, took = visits / 2 ** int(math.log2(visits / FREED_VISITS[0])), 0.0
        while size <= visits and (began := self.spent()) + SLOWER_IF_DOUBLED * took < 1:
            yield size
            size, took = 2 * size, self.spent() - began
        while not self._over():
            yield math.exp(self.random.uniform(*np.log(FREED_VISITS)))

    def _far_routes(self, freed: float) -> Indexes:
        """All but those that leave the hubs nearest to a random visit."""
        pool, plan, data = self.pool, self.plan, self.pool.setup.data
        km = data.km[self.random.choice(pool.nodes_of(plan))]
        hub_km = km[: data.hub_count] * self.random.uniform(1 - NOISE, 1 + NOISE, data.hub_count)
        near_first = plan[np.lexsort((km[pool.nodes[plan, 0]], hub_km[pool.start_hub[plan]]))]
        return np.asarray(near_first[pool.sizes[near_first].cumsum() > freed])

    def _replan(self, fixed: Indexes) -> Indexes | None:
        """A cheaper plan with these routes. A long dive often leaves its last visits with no cover,
        so it backtracks, ever further."""
        plan, dived = self._dive(fixed)
        later_visits = self.pool.sizes[dived[::-1]].cumsum()[::-1]
        for back in BACKTRACK_VISITS * np.arange(1, MAX_BACKTRACKS + 1):
            kept = dived[later_visits > back]
            if plan is not None or self.pool.sizes[kept].sum() < back / 2 or self._over():
                break
            plan, _ = self._dive(np.concatenate([fixed, kept]))
        return plan

    def _dive(self, fixed: Indexes) -> tuple[Indexes | None, Indexes]:
        """Fix the columns with the largest LP values and solve again, until few enough visits are
        free for exact cover. Return any cheaper plan, and the routes fixed on the way."""
        pool = self.pool
        ceiling = pool.costs[self.plan].sum() - pool.costs[fixed].sum() - 1e-6
        relaxation = Relaxation(RestrictedMaster(pool, fixed))
        while relaxation.solve(self._over) and relaxation.cost < ceiling:
            if relaxation.free_visits <= MAX_COVER_VISITS:
                steps = math.inf if self.visit_count <= MAX_COVER_VISITS else COVER_STEPS
                rest = cheapest_cover(relaxation, ceiling, steps, self._over)
                return None if rest is None else np.concatenate([fixed, rest]), fixed[:0]
            if not relaxation.fix_columns(MAX_COVER_VISITS, self.random):
                break
            if relaxation.free_visits <= MAX_COVER_VISITS:
                dived = relaxation.fixed_routes()
                return self._dive(np.concatenate([fixed, dived]))[0], dived
        return None, relaxation.fixed_routes()
