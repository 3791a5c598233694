"""When a hub's docks are taken, and when one is free."""

import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hubroute.domain.problem import Hub

# Loadings that overlap by less than this only touch: a plan's stated times have six decimals.
TOUCHING_MIN = 1e-4


class Crowd(NamedTuple):
    """A period in which a hub loads more trucks than it has docks."""

    start_min: float
    end_min: float
    most_trucks: int


def limits_loading(hub: Hub) -> bool:
    return bool(hub.docks and hub.service_min)


class Bookings:
    """The starts of the loadings at one hub, which all take equally long."""

    def __init__(self, hub: Hub) -> None:
        self._docks, self._length_min = hub.docks or 0, hub.service_min
        self._starts_min: list[float] = []
        self._full: tuple[list[float], list[float]] | None = None

    def book(self, start_min: float) -> None:
        insort(self._starts_min, start_min)
        self._full = None

    def cancel(self, start_min: float) -> None:
        del self._starts_min[bisect_left(self._starts_min, start_min)]
        self._full = None

    def free_around(self, start_min: float) -> tuple[float, float] | None:
        """The nearest earlier and later starts with a free dock. None if this start has one."""
        if self._full is None:
            self._full = self._full_periods()
        firsts_min, lasts_min = self._full
        at = bisect_right(firsts_min, start_min - TOUCHING_MIN) - 1
        if at < 0 or start_min >= lasts_min[at] - TOUCHING_MIN:
            return None
        return firsts_min[at], lasts_min[at]

    def _full_periods(self) -> tuple[list[float], list[float]]:
        """The open intervals in which no loading can start, as their two ends."""
        if len(self._starts_min) < self._docks:
            return [], []
        # Every dock is taken from the last start of `docks` in a row to the end of the first.
        starts_min = np.array(self._starts_min)
        taken_min = starts_min[self._docks - 1 :]
        freed_min = starts_min[: len(taken_min)] + self._length_min
        full = taken_min < freed_min - TOUCHING_MIN
        firsts_min, lasts_min = taken_min[full] - self._length_min, freed_min[full]
        gaps = firsts_min[1:] >= lasts_min[:-1] - TOUCHING_MIN
        return (
            [*firsts_min[:1].tolist(), *firsts_min[1:][gaps].tolist()],
            [*lasts_min[:-1][gaps].tolist(), *lasts_min[-1:].tolist()],
        )

    def crowds(self) -> list[Crowd]:
        """Two that are less than a loading apart count as one."""
        crowds: list[Crowd] = []
        for start_min, end_min, trucks in self._counts():
            if trucks <= self._docks:
                continue
            if crowds and start_min < crowds[-1].end_min + self._length_min:
                start_min, _, before = crowds.pop()
                trucks = max(trucks, before)
            crowds.append(Crowd(start_min, end_min, trucks))
        return crowds

    def _counts(self) -> Iterator[tuple[float, float, int]]:
        """Each period in which the same number of trucks load, with that number."""
        ends = [(start_min + self._length_min, -1) for start_min in self._starts_min]
        since_min, trucks = -math.inf, 0
        for at_min, change in sorted([*ends, *((start_min, 1) for start_min in self._starts_min)]):
            if at_min > since_min + TOUCHING_MIN:
                yield since_min, at_min, trucks
            since_min, trucks = at_min, trucks + change
