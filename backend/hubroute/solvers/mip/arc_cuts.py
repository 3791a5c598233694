"""Sets of visits that a relaxation of the arc-flow model serves with too few trucks, or with none.

Each function reads a square table by node, the hubs first, of how much of each leg is driven.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Mask

CUTS_PER_ROUND = 30
MIN_VIOLATION = 0.01
FLOW_STEPS = 10**6  # to a truck, since SciPy's flows are whole numbers


def crowded_sets(
    driven: Floats, hubs: int, trucks_needed: Callable[[list[int]], int]
) -> list[tuple[tuple[int, ...], int]]:
    """The sets with most legs too many inside them, each with the number that it may have.

    Sets grow from each visit, by whichever other is most strongly joined to them.
    """
    joined = driven + driven.T
    broken: dict[tuple[int, ...], tuple[float, int]] = {}
    for seed in range(hubs, len(driven)):
        members, inside, pull = [seed], 0.0, joined[seed].copy()
        pull[[*range(hubs), seed]] = -math.inf
        while pull.max() > 1e-6:
            node = int(pull.argmax())
            members.append(node)
            inside += pull[node]
            pull += joined[node]
            pull[node] = -math.inf
            upper = len(members) - trucks_needed(members)
            if inside > upper + MIN_VIOLATION:
                broken[tuple(sorted(members))] = upper - inside, upper
    worst = sorted(broken, key=broken.__getitem__)[:CUTS_PER_ROUND]
    return [(nodes, broken[nodes][1]) for nodes in worst]


def cut_off_sets(driven: Floats, hubs: int, start_hub: int) -> Iterator[tuple[int, Mask]]:
    """A visit, and a set around it that fewer trucks enter than call at the visit."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    arrivals, done = driven.sum(axis=0), np.arange(len(driven)) < hubs
    outward = np.where(done, 0, driven.clip(0))  # a route ends at any hub that it comes to
    roads = csr_array(np.rint(FLOW_STEPS * outward).astype(np.int32))
    for node in np.argsort(-arrivals, kind="stable").tolist():
        if done[node] or arrivals[node] < MIN_VIOLATION:
            continue
        most = maximum_flow(roads, start_hub, node)
        if most.flow_value < FLOW_STEPS * (arrivals[node] - MIN_VIOLATION):
            # The least cut's far side: all that has a way to the visit with room to spare.
            inside = np.zeros(len(driven), dtype=bool)
            inside[breadth_first_order((roads - most.flow).T > 0, node)[0]] = True
            done |= inside
            yield node, inside
