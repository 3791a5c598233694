"""Of rows that share a key, keep those that no other is as good as in every figure."""

from collections.abc import Callable, Sequence

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Ints

NOISE = 1e-9  # the same legs, added up in another order
_MIX = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio, for Fibonacci hashing


def undominated(
    keys: Sequence[Ints],
    figures: Sequence[Floats],
    alternative: Sequence[Floats] = (),
    each_round: Callable[[], None] = lambda: None,
) -> Ints:
    """Less is better. A row also dominates by its `alternative`: no better, but open to it."""
    if not len(keys[0]):
        return np.zeros(0, np.int64)
    # Rows are sorted by a hash of their keys. A collision could only keep a row too many.
    mixed = np.zeros(len(keys[0]), np.uint64)
    for key in keys:
        mixed = (mixed ^ (mixed >> np.uint64(29)) ^ key.astype(np.uint64)) * _MIX
    # No row dominates one with a lesser sum, so the first of each group survives.
    rest = np.argsort(sum(figure / (np.ptp(figure) or 1) for figure in figures))
    rest = rest[np.argsort(mixed[rest], kind="stable")]
    first = np.zeros(len(rest), dtype=bool)
    for key in keys:
        ordered = key[rest]
        first[1:] |= ordered[1:] != ordered[:-1]
    group, table, kept = first.cumsum(), np.take(figures, rest, axis=1) + NOISE, []
    while len(rest):
        each_round()
        starts = np.flatnonzero(np.diff(group, prepend=-1))
        sizes, leaders = np.diff(starts, append=len(rest)), rest[starts]
        kept.append(leaders)
        left = np.ones(len(rest), dtype=bool)
        for offered in filter(len, (figures, alternative)):
            offers = np.repeat([figure[leaders] for figure in offered], sizes, axis=1)
            left &= (table < offers).any(axis=0)
        rest, group, table = rest[left], group[left], table.compress(left, axis=1)
    return np.concatenate(kept)
