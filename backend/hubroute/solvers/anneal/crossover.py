"""Partition crossover (Whitley, Hains and Howe, 2009) on whole vehicles, with all their trips.

Wherever a group of vehicles in one plan serves just the visits of a group in another, the cheaper
group can be taken. So a search that is better in one town and worse in the next loses nothing.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from hubroute.solvers.anneal.chain import Chain
from hubroute.solvers.anneal.packed import CostedRoutes, Indexes, Packed
from hubroute.solvers.anneal.prepare import Setup

LEAST_GAIN = 1e-9  # as a share of the group's cost


class Crossover:
    """The kernels judge each child, in a state of their own."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._known: tuple[Packed, CostedRoutes] | None = None

    @cached_property
    def _judge(self) -> Chain:
        chain = Chain(self._setup, np.random.SeedSequence(0), pool_rows=0)
        chain.set_strict(True)
        return chain

    def improved(self, best: Packed, other: CostedRoutes) -> tuple[Packed, float] | None:
        """A cheaper plan for the same visits that keeps every rule, and its cost."""
        if len(best.firsts()) < 2:
            return None
        if self._known is None or self._known[0] is not best:
            self._judge.load(best)
            self._known = best, self._judge.current_with_costs()
        for child in filter(self._has_trucks, children(self._known[1], other)):
            self._judge.load(child)
            if (cost := self._judge.best_objective()[-1]) < math.inf:
                self._known = child, self._judge.current_with_costs()
                return child, cost
        return None

    def _has_trucks(self, plan: Packed) -> bool:
        """The kernels take that for granted, and have no room for more."""
        trucks = self._setup.vehicle_types["idle"]
        used = np.bincount(plan.heads["vehicle_type"][plan.firsts()], minlength=len(trucks))
        return bool((used <= trucks).all()) and len(plan.heads) <= self._setup.max_routes


def children(best: CostedRoutes, other: CostedRoutes) -> Iterator[Packed]:
    """`best` with every cheaper group of `other`, and then with the one that gains most alone.

    A route that breaks a rule costs infinity. A child may lack trucks or stock.
    """
    orders = [np.argsort(plan.routes.nodes) for plan in (best, other)]
    if not np.array_equal(best.routes.nodes[orders[0]], other.routes.nodes[orders[1]]):
        return
    vehicles = [plan.routes.vehicles() for plan in (best, other)]
    sizes = [plan.routes.heads["size"] for plan in (best, other)]
    by_visit = (
        np.repeat(*each)[order] for *each, order in zip(vehicles, sizes, orders, strict=True)
    )
    ours, theirs = (group[own] for group, own in zip(_groups(*by_visit), vehicles, strict=True))
    was, now = np.bincount(ours, best.costs), np.bincount(theirs, other.costs)
    gains = was - now
    cheaper = gains > LEAST_GAIN * np.abs(was)
    for taken in (cheaper, np.arange(len(gains)) == gains.argmax())[: cheaper.sum()]:
        kept, added = np.flatnonzero(~taken[ours]), np.flatnonzero(taken[theirs])
        yield Packed.joined([best.routes.take(kept), other.routes.take(added)])


def _groups(ours: Indexes, theirs: Indexes) -> tuple[Indexes, Indexes]:
    """Given each visit's vehicle in two plans, the connected component of each vehicle in both."""
    one, other = np.arange(ours.max() + 1), np.full(theirs.max() + 1, len(ours))
    was = -1
    while was != (was := one.sum()):
        np.minimum.at(other, theirs, one[ours])
        np.minimum.at(one, ours, other[theirs])
        one = one[one]
    return one, other
