"""The pricing problem of column generation: each hub's patterns of least reduced cost.

A pattern is a set of routes that share no visit and fit the hub's stock. That is a knapsack with
conflicts. A depth-first search solves it, bounded by a table of the same knapsack without
conflicts.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.jit import entry, inline

Floats = NDArray[np.float64]
Numbers = NDArray[np.int64]

MAX_UNITS = 100  # into which a hub's stock is cut, for the table
MAX_ROUTES = 8  # in a pattern
NO_ROUTE = -1


class PricingData(NamedTuple):
    """The candidate routes, by hub and the most promising first, and the search's work arrays."""

    firsts: Numbers  # where each hub's routes begin, and where the last end
    reduced: Floats
    load_kg: Floats
    visits: Numbers  # a row for each route, padded with −1
    stock_kg: Floats
    unit_kg: Floats
    ceilings: Floats  # for each hub, the limit on a pattern's reduced cost
    min_reduced: Floats  # by route and units of stock, the least that routes from there on add
    following: Numbers  # for each route, the next candidate
    taken: NDArray[np.bool_]  # by visit
    path: Numbers
    found: Numbers  # by hub: the best patterns' routes, padded with NO_ROUTE
    found_reduced: Floats  # infinite where there is none


@entry
def price_hubs(s: PricingData, max_steps: int) -> None:
    for hub in range(len(s.stock_kg)):
        _tabulate(s, hub)
        _search(s, hub, _link_candidates(s, hub), max_steps)


@inline
def _tabulate(s: PricingData, hub: int) -> None:
    """Loads and stock are both rounded down, so whatever fitted still fits."""
    first, room = s.firsts[hub], int(s.stock_kg[hub] / s.unit_kg[hub])
    count = s.firsts[hub + 1] - first
    for units in range(room + 1):
        s.min_reduced[count, units] = 0.0
    for at in range(count - 1, -1, -1):
        size, reduced = int(s.load_kg[first + at] / s.unit_kg[hub]), s.reduced[first + at]
        here, later = s.min_reduced[at], s.min_reduced[at + 1]
        for units in range(min(size, room + 1)):
            here[np.uint32(units)] = later[np.uint32(units)]
        for units in range(size, room + 1):
            with_it = reduced + later[np.uint32(units - size)]
            without = later[np.uint32(units)]
            here[np.uint32(units)] = with_it if with_it < without else without


@inline
def _link_candidates(s: PricingData, hub: int) -> int:
    """Link the routes that could be in a pattern under the ceiling. Return the first."""
    following = s.firsts[hub + 1]
    for route in range(following - 1, s.firsts[hub] - 1, -1):
        s.following[route] = following
        room = int((s.stock_kg[hub] - s.load_kg[route]) / s.unit_kg[hub])
        if s.reduced[route] + s.min_reduced[0, room] < s.ceilings[hub]:
            following = route
    return int(following)


@inline
def _search(s: PricingData, hub: int, route: int, max_steps: int) -> None:
    first, end, ceiling = s.firsts[hub], s.firsts[hub + 1], s.ceilings[hub]
    depth, reduced, left_kg = 0, 0.0, s.stock_kg[hub]
    free_row = steps = 0
    while True:
        steps += 1
        room = int(left_kg / s.unit_kg[hub])
        spent = route == end or depth == MAX_ROUTES or steps > max_steps
        if spent or reduced + s.min_reduced[route - first, room] >= ceiling:
            if depth == 0:
                return
            depth -= 1
            route = s.path[depth]
            _set_taken(s, route, False)
            reduced, left_kg = reduced - s.reduced[route], left_kg + s.load_kg[route]
        elif s.load_kg[route] <= left_kg and _is_free(s, route):
            s.path[depth] = route
            depth += 1
            _set_taken(s, route, True)
            reduced, left_kg = reduced + s.reduced[route], left_kg - s.load_kg[route]
            if reduced < ceiling:
                free_row = _keep(s, hub, free_row, depth, reduced)
                ceiling = min(ceiling, s.found_reduced[hub, free_row])
        route = s.following[route]


@inline
def _is_free(s: PricingData, route: int) -> bool:
    for visit in s.visits[route]:
        if visit < 0:
            break
        if s.taken[visit]:
            return False
    return True


@inline
def _set_taken(s: PricingData, route: int, taken: bool) -> None:
    for visit in s.visits[route]:
        if visit < 0:
            break
        s.taken[visit] = taken


@inline
def _keep(s: PricingData, hub: int, row: int, depth: int, reduced: float) -> int:
    """Write the path into this row. Return the next to write: an empty one, or the costliest."""
    kept = s.found_reduced[hub]
    kept[row] = reduced
    for at in range(MAX_ROUTES):
        s.found[hub, row, at] = s.path[at] if at < depth else NO_ROUTE
    if kept[len(kept) - 1] == math.inf:
        return row + 1
    costliest = 0
    for other in range(len(kept)):
        if kept[other] > kept[costliest]:
            costliest = other
    return costliest
