"""How each type of truck can come to load at each hub, and where its day must end.

One that makes several trips can load at a hub other than its own, once an earlier trip has ended
there. That trip is taken to be as short as it could be, so that no order is wrongly ruled out.
"""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import ANY_TIME
from hubroute.domain.duty import DutyTerms
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.travel import Floats, Travel, has_matrix

NO_HUB = -1


class Approaches(NamedTuple):
    """Arrays broadcast over three axes: type of truck, hub of loading and end hub."""

    terms: DutyTerms  # with an array for each field
    begins_there: NDArray[np.bool_]  # it needs no earlier trip to load at the hub
    km: Floats  # these three are of any earlier trip
    driving_min: Floats
    busy_min: Floats
    free_min: Floats  # the earliest that it can load
    loading_min: Floats
    closes_min: Floats
    home: NDArray[np.int64]  # by type: the hub where its day must end, or NO_HUB
    goes_on: NDArray[np.bool_]  # by type: a later trip could take it there
    between_km: Floats  # these two are by hub and hub: the least that a trip could be
    between_min: Floats
    hours_min: Floats  # by hub: when it opens, and when it closes


_KNOWN: WeakKeyDictionary[Problem, Approaches] = WeakKeyDictionary()


def changes_hubs(problem: Problem, truck: Truck) -> bool:
    return truck.max_trips > 1 and problem.settings.network != "closed"


def approaches(problem: Problem, travel: Travel) -> Approaches:
    if (known := _KNOWN.get(problem)) is None:
        known = _KNOWN[problem] = _approaches(problem, travel)
    return known


def _approaches(problem: Problem, travel: Travel) -> Approaches:
    trucks, hubs = problem.trucks, np.arange(len(problem.hubs))

    def rows(ids: list[str | None]) -> NDArray[np.int64]:
        return np.array([problem.site_row.get(hub or "", NO_HUB) for hub in ids], dtype=np.int64)

    start, home = rows([t.start_hub for t in trucks]), rows([t.end_hub for t in trucks])
    goes_on = np.array([changes_hubs(problem, truck) for truck in trucks], dtype=bool)
    if problem.settings.network == "balanced":  # on its own, a vehicle must come back
        home = np.where((home == NO_HUB) & goes_on, start, home)
    columns = zip(*(truck.duty_terms(problem.settings) for truck in trucks), strict=True)
    terms = DutyTerms._make(list(map(_by_truck, columns)) or DutyTerms())
    hours_min = np.array([hub.window or ANY_TIME for hub in problem.hubs], dtype=float).T
    loading_min = np.array([hub.service_min for hub in problem.hubs], dtype=float)

    begins_there = (start[:, None] == NO_HUB) | (start[:, None] == hubs)
    free_min = np.maximum(terms.shift_start_min, hours_min[0][:, None])
    km = driving_min = busy_min = between_km = between_min = np.zeros(())
    if goes_on.any():
        between_km, between_min = _between_hubs(problem, travel)
        later = (goes_on[:, None] & ~begins_there)[:, :, None]
        km, driving_min = (np.where(later, b[start, :, None], 0) for b in (between_km, between_min))
        busy_min = finite(driving_min) + later * loading_min[start, None, None]
        first_min = np.maximum(terms.shift_start_min, hours_min[0][start, None, None])
        free_min = np.maximum(free_min, later * (first_min + busy_min))
    return Approaches(
        *(terms, begins_there[:, :, None], km, driving_min, busy_min, free_min),
        *(loading_min[:, None], hours_min[1][:, None], home, goes_on),
        *(between_km, between_min, hours_min),
    )


def finite(minutes: Floats) -> Floats:
    """A missing road is driven in no time, so that every other figure stays a number."""
    return np.where(minutes < math.inf, minutes, 0)


def _by_truck(values: tuple[float, ...]) -> Floats:
    """One value stands for all where they are the same, which keeps later arrays small."""
    return np.array(values if len(set(values)) > 1 else values[:1], dtype=float)[:, None, None]


def _between_hubs(problem: Problem, travel: Travel) -> tuple[Floats, Floats]:
    """With given matrices, the way past a retailer may be shorter, or the only one."""
    hubs = np.arange(len(problem.hubs))
    between = travel.legs(hubs[:, None], hubs)
    if has_matrix(problem):
        shops = np.arange(len(hubs), len(problem.sites))
        outward, onward = travel.legs(hubs[:, None], shops), travel.legs(shops, hubs[:, None])
        for least, out, on in zip(between, outward, onward, strict=True):
            for hub in hubs:
                least[hub] = np.minimum(least[hub], (out[hub] + on).min(axis=1, initial=math.inf))
    return between
