"""Collect the feasible routes that the search makes in a hash table, for `recombine`."""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import BALANCED, ProblemData, Record, SearchState

PROBES = 4  # rows of the hash table that a route may take


@kernel
def pool_changed_routes(data: ProblemData, s: SearchState) -> None:
    for at in range(s.work.touched_count):
        route = s.routes[s.touched[at]]
        changed = route.cost != s.before[at].cost
        feasible = route.overload_kg + route.excess_min == 0
        if changed and feasible and 0 < route.size <= s.pool_nodes.shape[1]:
            _store(s, route, _hash(data, s, route))


@inline
def _mixed(number: int) -> np.uint64:
    bits = np.uint64(number + 1) * np.uint64(0x9E3779B97F4A7C15)
    return (bits ^ bits >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)


@inline
def _hash(data: ProblemData, s: SearchState, route: Record) -> np.uint64:
    """Equal for routes that differ only in their order. A collision loses one route."""
    end_hub = route.end_hub if data.network == BALANCED else 0
    kind = (route.vehicle_type * data.hub_count + route.start_hub) * data.hub_count + end_hub
    route_hash = _mixed(len(data.nodes) + int(kind))
    for at in range(1, route.size + 1):
        route_hash += _mixed(int(s.stops[route.row, at].node))
    return route_hash >> np.uint64(8)


@inline
def _store(s: SearchState, route: Record, route_hash: np.uint64) -> None:
    """Use a free row if there is one. Else evict another route, since later routes are better."""
    row = 0
    for probe in range(PROBES):
        row = (int(np.int64(route_hash)) + probe) % len(s.pool_heads)
        if s.pool_heads[row].size == 0 or s.pool_hashes[row] == route_hash:
            break
    if s.pool_hashes[row] == route_hash and s.pool_costs[row] <= route.cost:
        return
    head = s.pool_heads[row]
    head.vehicle_type, head.size = route.vehicle_type, route.size
    head.start_hub, head.end_hub = route.start_hub, route.end_hub
    s.pool_hashes[row], s.pool_costs[row] = route_hash, route.cost
    for at in range(route.size):
        s.pool_nodes[row, at] = s.stops[route.row, at + 1].node
