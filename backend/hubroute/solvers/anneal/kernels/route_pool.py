"""Note the sound routes that the search meets, for `recombine`."""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import BALANCED, Day, Record, Search

PROBES = 4  # rows of the hash table that a route may take


@kernel
def note_move(day: Day, s: Search) -> None:
    for at in range(s.work.touched_count):
        route = s.routes[s.touched[at]]
        changed = route.cost != s.before[at].cost
        sound = route.overload_kg + route.overtime_min == 0
        if changed and sound and 0 < route.size <= s.trail_nodes.shape[1]:
            _note(s, route, _mark(day, s, route))


@inline
def _mixed(number: int) -> np.uint64:
    bits = np.uint64(number + 1) * np.uint64(0x9E3779B97F4A7C15)
    return (bits ^ bits >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)


@inline
def _mark(day: Day, s: Search, route: Record) -> np.uint64:
    """The same for routes that differ only in their order. A clash loses one route."""
    end_hub = route.end_hub if day.network == BALANCED else 0
    kind = (route.fleet * day.hub_count + route.start_hub) * day.hub_count + end_hub
    mark = _mixed(len(day.nodes) + int(kind))
    for at in range(1, route.size + 1):
        mark += _mixed(int(s.stops[route.row, at].node))
    return mark >> np.uint64(8)


@inline
def _note(s: Search, route: Record, mark: np.uint64) -> None:
    """In a free row if there is one, else in place of another route, since later is better."""
    row = 0
    for probe in range(PROBES):
        row = (int(np.int64(mark)) + probe) % len(s.trail_heads)
        if s.trail_heads[row].size == 0 or s.trail_marks[row] == mark:
            break
    if s.trail_marks[row] == mark and s.trail_costs[row] <= route.cost:
        return
    head = s.trail_heads[row]
    head.fleet, head.size = route.fleet, route.size
    head.start_hub, head.end_hub = route.start_hub, route.end_hub
    s.trail_marks[row], s.trail_costs[row] = mark, route.cost
    for at in range(route.size):
        s.trail_nodes[row, at] = s.stops[route.row, at + 1].node
