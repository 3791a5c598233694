"""Enumerate every vehicle's day that a best plan could need, or find early that there are too many.

Under the rules on drivers, a route has no cost of its own, so whole days are the model's columns.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hubroute.solvers.instance import Instance, Ints
from hubroute.solvers.mip.day_labels import Enumerator
from hubroute.solvers.mip.enumeration import (
    MAX_SITES,
    MAX_VISITS,
    Routes,
    joined_routes,
)

FIRST_SAMPLE = 8  # visits


class Allowance(NamedTuple):
    days: int
    paths: int  # partial days tried, which is what takes the time
    # A sample's estimate is unbiased or low, so it overshoots by this factor on at most one day
    # in this many (Markov's inequality).
    doubt: float


class _TooMany(Exception):
    pass


def enumerate_days(
    instance: Instance, allowance: Allowance, give_up: Callable[[], bool] = lambda: False
) -> Routes | None:
    """None if they exceed the allowance, or seem sure to, or as soon as `give_up` says so."""
    count = instance.visit_count
    if count > MAX_VISITS or len(instance.site_rows) > MAX_SITES:
        return None
    try:
        size = FIRST_SAMPLE
        while 1.5 * size <= count:
            sample = np.sort(np.random.default_rng(size).permutation(count)[:size])
            _enumerate(instance, sample, _Budget(allowance, give_up, size, count))
            size *= 2
        return _enumerate(instance, np.arange(count), _Budget(allowance, give_up, count, count))
    except _TooMany:
        return None


class _Budget:
    """In a sample of m visits out of n, a day of k stops stands for C(n, k) / C(m, k) days."""

    def __init__(self, allowance: Allowance, give_up: Callable[[], bool], m: int, n: int) -> None:
        factor = 1 if m == n else allowance.doubt
        self.days_left, self.paths_left = factor * allowance.days, factor * allowance.paths
        self.give_up, self.sampled, self.visits = give_up, m, n

    def spend(self, stops: int = 0, days: int = 0, paths: int = 0) -> None:
        if days or paths:
            weight = math.comb(self.visits, stops) / math.comb(self.sampled, stops)
            self.days_left -= weight * days
            self.paths_left -= weight * paths
        if self.days_left < 0 or self.paths_left < 0 or self.give_up():
            raise _TooMany


def _enumerate(instance: Instance, visits: Ints, budget: _Budget) -> Routes:
    km, minutes = instance.matrices()
    types = range(len(instance.vehicle_types))
    found = (Enumerator(instance, each, visits, km, minutes, budget.spend).run() for each in types)
    return joined_routes([days for parts in found for days in parts])
