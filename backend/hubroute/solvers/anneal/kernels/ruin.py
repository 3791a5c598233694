"""Take strings of stops out of routes that pass near one visit.

The method is that of Christiaens and Vanden Berghe (2020), "Slack induction by string removals".
"""

import numpy as np

from hubroute.solvers.anneal.kernels.calls import call_edge, same_site
from hubroute.solvers.anneal.kernels.jit import inline, int64
from hubroute.solvers.anneal.kernels.layout import OPEN, UNSERVED, ProblemData, SearchState
from hubroute.solvers.anneal.kernels.legs import km_between
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_state import begin_edit, end_edit
from hubroute.solvers.anneal.kernels.unserved import book_unserved

MEAN_REMOVED = 10
LONGEST_STRING = 7
SPLIT_RATE = 0.5
SPARE_MORE_RATE = 0.95
WHOLE_ROUTE_RATE = 0.01
LONGEST_WHOLE_ROUTE = 30
TIMELY_RATE = 0.2  # of the moves, whose routes are near in time as well
# An order whose call stays behind would mostly go straight back to it.
WHOLE_CALLS_RATE = 0.8
# Of the unserved visits, a move tries this many from near the ruin.
UNSERVED_TRIED = 4


@inline
def ruin(data: ProblemData, s: SearchState, centre: int) -> None:
    work = s.work
    longest = min(LONGEST_STRING, max(1.0, work.served_count / max(work.used_count, 1)))
    # Where routes are short, ten stops would ruin too many routes at once.
    removed = min(MEAN_REMOVED, max(4.0, 2 * longest))
    strings = int(1 + uniform(work) * (4 * removed / (1 + longest) - 1))
    whole_calls = bool(data.has_calls and uniform(work) < WHOLE_CALLS_RATE)
    work.insertions += 1
    nearby = data.neighbours[centre]
    if data.has_windows and uniform(work) < TIMELY_RATE:
        nearby = data.successors[centre] if uniform(work) < 0.5 else data.predecessors[centre]
    for visit in nearby:
        index = int64(s.route_of[visit])
        if index < 0 or s.routes[index].seen == work.insertions:
            continue
        route = s.routes[index]
        route.seen = work.insertions
        length = min(int(1 + uniform(work) * min(route.size, longest)), route.size)
        if uniform(work) < WHOLE_ROUTE_RATE and route.size <= LONGEST_WHOLE_ROUTE:
            length = route.size
        remove_string(data, s, index, visit, length, whole_calls)
        strings -= 1
        if strings <= 0:
            break


@inline
def remove_string(
    data: ProblemData, s: SearchState, index: int, visit: int, length: int, whole_calls: bool
) -> None:
    """Remove this many stops round the visit. A split string spares a stretch in its middle.

    With `whole_calls`, each call goes or stays with its first stop in the string.
    """
    work, route = s.work, s.routes[index]
    begin_edit(data, s, index)
    stops, size = s.stops[route.row], route.size
    spared, spared_from = 0, 0
    if 1 < length < size and uniform(work) < SPLIT_RATE:
        spared = 1
        while length + spared < size and uniform(work) < SPARE_MORE_RATE:
            spared += 1
        spared_from = 1 + below(work, length - 1)
    span, centre = length + spared, int64(s.position_of[visit])
    lowest = max(1, centre - span + 1)
    first = lowest + below(work, min(centre, size - span + 1) - lowest + 1)

    kept = call_edge(data, stops, first, -1) if whole_calls else first
    gap, last, at = False, stops[0].node, kept - 1
    while at <= size and (gap or at < first + span):
        at += 1
        node, offset = stops[np.uint32(at)].node, max(at - first, 0)
        goes = offset < span and not spared_from <= offset < spared_from + spared
        if whole_calls and same_site(data, last, node):
            goes = gap
        last = node
        if goes:
            s.route_of[node], s.former[node] = UNSERVED, stops[np.uint32(kept - 1)].node
            book_unserved(data, s, node, 1)
            s.pending[work.pending_count] = node
            work.pending_count += 1
            gap = True
            continue
        if gap:
            previous = stops[np.uint32(kept - 1)]
            if at > size and data.network == OPEN:
                node = route.end_hub = data.nodes[previous.node].nearest_hub
            previous.next_km, gap = km_between(data, previous.node, node), False
        stop = stops[np.uint32(kept)]
        stop.node, stop.next_km = node, stops[np.uint32(at)].next_km
        s.position_of[node] = kept
        kept += 1
    for rest in range(at + 1, size + 2):
        stop = stops[np.uint32(kept)] = stops[np.uint32(rest)]
        s.position_of[stop.node] = kept
        kept += 1
    route.size = kept - 2
    end_edit(data, s, index)


@inline
def retry_unserved(data: ProblemData, s: SearchState, centre: int) -> None:
    """Give another try to some unserved visits near the ruin, and to one from anywhere."""
    work = s.work
    random_visit = s.visits[below(work, work.unserved_count)]
    s.pending[work.pending_count] = random_visit
    work.pending_count += 1
    wanted = below(work, UNSERVED_TRIED + 1)
    for visit in data.neighbours[centre]:
        if wanted == 0:
            break
        waiting = s.route_of[visit] == UNSERVED and s.visit_rank[visit] < work.unserved_count
        if waiting and visit != random_visit and uniform(work) < 0.7:
            s.pending[work.pending_count] = visit
            work.pending_count += 1
            wanted -= 1
