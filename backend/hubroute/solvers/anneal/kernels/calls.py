"""Calls: runs of stops at one site.

Every node's minutes include its site's own, and a leg within a call gives those back. So the times
of a stop do not depend on the stop that follows it.
"""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import ProblemData, Records


@inline
def same_site(data: ProblemData, a: int, b: int) -> bool:
    return bool(data.has_calls and data.nodes[a].site == data.nodes[b].site)


@inline
def saved_min(data: ProblemData, a: int, b: int) -> float:
    """Of a's minutes, when b follows it."""
    return data.nodes[a].call_min if same_site(data, a, b) else 0.0


@kernel
def saved_by_calls_min(data: ProblemData, stops: Records, size: int) -> float:
    minutes = 0.0
    for at in range(1, size):
        minutes += saved_min(data, stops[np.uint32(at)].node, stops[np.uint32(at + 1)].node)
    return minutes


@inline
def call_edge(data: ProblemData, stops: Records, at: int, step: int) -> int:
    """The first position (step −1) or the last (step 1) of the call that holds this one."""
    while same_site(data, stops[np.uint32(at)].node, stops[np.uint32(at + step)].node):
        at += step
    return at


@inline
def near_count(data: ProblemData, sites: int) -> int:
    """How many of a node's neighbours it takes to reach about this many sites."""
    return int(min(int(sites * data.visits_per_site), data.neighbours.shape[1]))
