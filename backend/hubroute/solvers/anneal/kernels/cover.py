"""Exact cover: choose columns that serve each visit once, by depth-first search over bit sets.

A cover costs at least the relaxation's value plus its columns' reduced costs. On a small day that
leaves so few covers that trying them all is many times quicker than branch and cut.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.jit import entry, inline
from hubroute.solvers.anneal.kernels.layout import Records

Floats = NDArray[np.float64]
Numbers = NDArray[np.int64]

BITS = 63  # in a set. Each stands for a visit, or for a hub, which is covered like a visit
TOLERANCE = 1e-7


# One for each depth of the search.
LEVEL = np.dtype(
    [
        ("missing", "i8"),  # the visits that no column above serves
        ("visit", "i8"),  # the bit of the one to serve here
        ("count", "i8"),  # of the columns that fit here
        ("tried", "i8"),
        ("column", "i8"),  # the one being tried
        ("reduced", "f8"),  # summed over the columns above
        ("full", "i8"),  # the side rows that no further column may raise
        ("short", "i8"),  # the side rows that a further column must raise
    ]
)


class Cover(NamedTuple):
    """The columns, in the order of their reduced costs, and the state of the search."""

    bits: Numbers  # no two chosen columns may share one
    reduced: Floats
    costs: Floats
    usage: Floats  # of each side row, whose sum must end between `lower` and `upper`
    lower: Floats
    upper: Floats
    raises: Numbers  # for each column, a bit for each of the first side rows that it adds to
    lowered_by: Numbers  # for each side row: once none of these bits is missing, it cannot fall
    best: NDArray[np.bool_]
    levels: Records
    fitting: Numbers  # for each level, the columns that fit there
    used: Floats  # for each level, of each side row
    tally: Numbers


@entry
def explore(
    c: Cover, depth: int, allowance: float, bound: float, best_cost: float, steps: int
) -> tuple[int, float]:
    """Resume the search at this depth, among covers whose reduced costs fit the allowance.

    Returns the depth reached, which is −1 when all are tried, and the cost of `best`.
    """
    while depth >= 0 and steps > 0:
        level, below = c.levels[depth], c.levels[depth + 1]
        if level.tried == 0:
            level.visit = _rarest(c, depth)
            steps -= 10 * level.count
        if level.tried == level.count:
            depth -= 1
            continue
        column = level.column = c.fitting[depth, level.tried]
        level.tried += 1
        if not c.bits[column] & level.visit:
            continue
        below.missing = level.missing & ~c.bits[column]
        below.reduced = level.reduced + c.reduced[column]
        left = min(allowance, best_cost - bound) - below.reduced
        steps -= level.count
        if left < 0:
            depth -= 1
        elif not _add_to_sides(c, depth):
            continue
        elif below.missing == 0:
            best_cost = _keep_if_better(c, depth + 1, best_cost)
        elif _narrow(c, depth, left):
            depth += 1
    return depth, best_cost


@inline
def _add_to_sides(c: Cover, depth: int) -> bool:
    """False if no further column could bring some side row within its limits."""
    column, below = c.levels[depth].column, c.levels[depth + 1]
    below.full = below.short = 0
    for row in range(len(c.upper)):
        used = c.used[depth + 1, row] = c.used[depth, row] + c.usage[column, row]
        settled, bit = not below.missing & c.lowered_by[row], 1 << row if row < BITS else 0
        short = used < c.lower[row] - TOLERANCE
        if (settled and used > c.upper[row] + TOLERANCE) or (short and not below.missing):
            return False
        below.full |= bit if settled and used > c.upper[row] - TOLERANCE else 0
        below.short |= bit if short else 0
    return True


@inline
def _narrow(c: Cover, depth: int, left: float) -> bool:
    """Pass down the columns that fit beside the one taken. False if they miss a visit."""
    level, below = c.levels[depth], c.levels[depth + 1]
    kept, reached, raised, taken = 0, 0, 0, c.bits[level.column]
    for at in range(level.count):
        column = c.fitting[depth, at]
        if c.reduced[column] > left:
            break
        if not (c.bits[column] & taken or c.raises[column] & below.full):
            c.fitting[depth + 1, kept] = column
            kept, reached, raised = kept + 1, reached | c.bits[column], raised | c.raises[column]
    below.count, below.tried = kept, 0
    return bool(below.missing & ~reached == 0 and below.short & ~raised == 0)


@inline
def _rarest(c: Cover, depth: int) -> int:
    """The bit of the missing visit that the fewest columns serve."""
    level = c.levels[depth]
    for visit in range(len(c.tally)):
        c.tally[visit] = 0
    for at in range(level.count):
        bits = c.bits[c.fitting[depth, at]]
        for visit in range(len(c.tally)):
            c.tally[visit] += bits >> visit & 1
    rarest, fewest = 0, level.count + 1
    for visit in range(len(c.tally)):
        if level.missing >> visit & 1 and c.tally[visit] < fewest:
            rarest, fewest = visit, c.tally[visit]
    return 1 << rarest


@inline
def _keep_if_better(c: Cover, count: int, best_cost: float) -> float:
    cost = 0.0
    for at in range(count):
        cost += c.costs[c.levels[at].column]
    if cost >= best_cost - TOLERANCE:
        return best_cost
    for column in range(len(c.best)):
        c.best[column] = False
    for at in range(count):
        c.best[c.levels[at].column] = True
    return cost
