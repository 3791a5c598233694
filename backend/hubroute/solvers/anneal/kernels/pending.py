"""The order in which the visits that a move took out are inserted again."""

from hubroute.solvers.anneal.kernels.calls import same_site
from hubroute.solvers.anneal.kernels.jit import inline
from hubroute.solvers.anneal.kernels.layout import ProblemData, SearchState
from hubroute.solvers.anneal.kernels.rng import below, uniform

# Shares of the moves.
BY_PRIORITY_RATE = 0.8  # where visits may stay unserved
BY_SITE_RATE = 0.8
LEVEL_KEY = 1e10  # more than the other keys differ by


@inline
def order_pending(data: ProblemData, s: SearchState) -> None:
    """At random, largest first, farthest first, nearest first or narrowest window first.

    Mostly the higher priorities go first, and a site's visits one after another.
    """
    work = s.work
    rule = below(work, 14 if data.has_windows else 11)
    by_priority = data.level_count > 1 and work.strict and uniform(work) < BY_PRIORITY_RATE
    by_site = data.has_calls and uniform(work) < BY_SITE_RATE
    for count in range(work.pending_count):
        visit = s.pending[count]
        node = data.nodes[visit]
        if rule < 4:
            key = uniform(work)
        elif rule < 8:
            key = -node.size_kg
        elif rule < 10:
            key = -node.hub_km
        elif rule < 11:
            key = node.hub_km
        else:
            key = node.closes_min - node.opens_min + uniform(work)
        if by_priority:
            key += LEVEL_KEY * node.level
        for at in range(count if by_site else 0):
            other = s.pending[at]
            if same_site(data, visit, other) and data.nodes[other].level == node.level:
                key = s.keys[at]
        at = count
        while at > 0 and s.keys[at - 1] > key:
            s.keys[at], s.pending[at] = s.keys[at - 1], s.pending[at - 1]
            at -= 1
        s.keys[at], s.pending[at] = key, visit
