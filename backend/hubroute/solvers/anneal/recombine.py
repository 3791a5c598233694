"""Put together better plans from the routes that the annealer has met.

The routes of some neighbouring hubs are planned again at a time, up to the whole day's. That
proves nothing about the day, since only some routes are known.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from hubroute.solvers.anneal.exact_cover import cheapest_cover
from hubroute.solvers.anneal.master import Remainder
from hubroute.solvers.anneal.packed import Indexes, Packed
from hubroute.solvers.anneal.pool import Pool
from hubroute.solvers.anneal.relaxation import Relaxation
from hubroute.solvers.instance import Instance

# The days that are recombined.
LEAST_VISITS = 9
MOST_NODES = 600

# Every cover is tried once this few visits are free: on a larger day, for so many steps.
COVERED_VISITS = 30
COVER_STEPS = 30_000_000
FREED_VISITS = (20, 45)
SLOWER_IF_DOUBLED = 6
MISSES_PER_VISIT = 0.15  # tries in a row that gain nothing, after which the pool is used up
BACK_STEP = 12  # visits
MOST_BACK_STEPS = 4
WHIM = 0.3  # the share by which chance may bring a hub nearer, or move it away


def worth_recombining(instance: Instance) -> bool:
    visits = instance.visit_count
    return LEAST_VISITS <= visits <= MOST_NODES - instance.hub_count and instance.stock_is_knapsack


class Recombiner:
    """`spent` tells the share of its time that has gone."""

    def __init__(self, pool: Pool, random: np.random.Generator, spent: Callable[[], float]) -> None:
        self.pool, self.random, self.spent = pool, random, spent
        self.plan = pool.best
        self.visit_count = int(pool.sizes[pool.best].sum())

    def plans(self) -> Iterator[Packed]:
        """Ever cheaper plans for the best plan's visits, until time is up or they stop coming."""
        yield self.pool.routes.take(self.plan)  # its stops may have been met in a better order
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
        if visits <= COVERED_VISITS:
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
        pool, plan, day = self.pool, self.plan, self.pool.setup.day
        km = day.km[self.random.choice(pool.nodes_of(plan))]
        hub_km = km[: day.hub_count] * self.random.uniform(1 - WHIM, 1 + WHIM, day.hub_count)
        near_first = plan[np.lexsort((km[pool.nodes[plan, 0]], hub_km[pool.start_hub[plan]]))]
        return np.asarray(near_first[pool.sizes[near_first].cumsum() > freed])

    def _replan(self, fixed: Indexes) -> Indexes | None:
        """A cheaper plan with these routes. A long dive often strands its last visits, so its end
        is tried again, from ever further back."""
        plan, dived = self._dive(fixed)
        later_visits = self.pool.sizes[dived[::-1]].cumsum()[::-1]
        for back in BACK_STEP * np.arange(1, MOST_BACK_STEPS + 1):
            kept = dived[later_visits > back]
            if plan is not None or self.pool.sizes[kept].sum() < back / 2 or self._over():
                break
            plan, _ = self._dive(np.concatenate([fixed, kept]))
        return plan

    def _dive(self, fixed: Indexes) -> tuple[Indexes | None, Indexes]:
        """Take what the relaxation is surest of, and ask it again, until so few visits are free
        that every cover can be tried. Return any cheaper plan, and the routes taken on the way."""
        pool = self.pool
        ceiling = pool.costs[self.plan].sum() - pool.costs[fixed].sum() - 1e-6
        relaxation = Relaxation(Remainder(pool, fixed))
        while relaxation.solve(self._over) and relaxation.cost < ceiling:
            if relaxation.free_visits <= COVERED_VISITS:
                steps = math.inf if self.visit_count <= COVERED_VISITS else COVER_STEPS
                rest = cheapest_cover(relaxation, ceiling, steps, self._over)
                return None if rest is None else np.concatenate([fixed, rest]), fixed[:0]
            if not relaxation.fix_surest(COVERED_VISITS, self.random):
                break
            if relaxation.free_visits <= COVERED_VISITS:
                dived = relaxation.fixed_routes()
                return self._dive(np.concatenate([fixed, dived]))[0], dived
        return None, relaxation.fixed_routes()
