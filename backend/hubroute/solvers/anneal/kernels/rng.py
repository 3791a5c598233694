"""Random numbers from a state that each thread owns, so that a search repeats exactly."""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline
from hubroute.solvers.anneal.kernels.layout import Record


@inline
def uniform(work: Record) -> float:
    """In [0, 1): the top bits of a 64-bit congruential generator with Knuth's constants."""
    work.random = work.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(work.random >> np.uint64(11))) * 2.0**-53


@inline
def below(work: Record, count: int) -> int:
    return int(uniform(work) * count)
