"""Load a plan into a cleared state, and build on it."""

import math

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.assignment import reassign
from hubroute.solvers.anneal.kernels.jit import boolean, entry, inline, int64
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record, Records, SearchState
from hubroute.solvers.anneal.kernels.recreate import recreate
from hubroute.solvers.anneal.kernels.reference import by_reference
from hubroute.solvers.anneal.kernels.route_state import (
    begin_edit,
    begin_move,
    end_move,
    is_feasible,
    rebuild_route,
)
from hubroute.solvers.anneal.kernels.unserved import book_unserved


@inline
def insert_plainly(work: Record) -> None:
    """Each visit goes to its best place on any near route, with nothing left to chance."""
    work.blink_rate = 0.0
    work.random_vehicle_type = work.new_route_first = work.beside_neighbours = False


@inline
def load_routes(
    data: ProblemData, s: SearchState, heads: Records, nodes: NDArray[np.uint32]
) -> None:
    offset = 0
    for index in range(len(heads)):
        _load_route(data, s, index, heads[index], nodes, offset)
        offset += heads[index].size


@inline
def _load_route(
    data: ProblemData,
    s: SearchState,
    index: int,
    head: Record,
    nodes: NDArray[np.uint32],
    offset: int,
) -> None:
    route = s.routes[index]
    begin_edit(data, s, index)
    route.vehicle_type, route.size = head.vehicle_type, head.size
    route.start_hub, route.end_hub = head.start_hub, head.end_hub
    for at in range(head.size):
        s.stops[route.row, at + 1].node = nodes[offset + at]
    rebuild_route(data, s, index)


@inline
def _try_chains(
    data: ProblemData, s: SearchState, heads: Records, nodes: NDArray[np.uint32]
) -> None:
    """Each run of unserved visits becomes a route, if some truck and hubs suit it."""
    offset = 0
    for head in heads:
        if s.work.used_count < len(s.routes) and head.size <= s.stops.shape[1] - 2:
            begin_move(s)
            for at in range(head.size):
                s.pending[at] = nodes[offset + at]
                book_unserved(data, s, s.pending[at], -1)
            s.work.pending_count, index = head.size, int64(s.order[s.work.used_count])
            _load_route(data, s, index, head, nodes, offset)
            reassign(data, s)
            has_truck = s.vehicle_types[s.routes[index].vehicle_type].idle >= 0
            end_move(data, s, has_truck and is_feasible(s.totals))
        offset += head.size


@entry
def load(
    day: ProblemData,
    state: SearchState,
    heads: Records,
    nodes: NDArray[np.uint32],
    to_insert: NDArray[np.uint32],
    chain_heads: Records,
    chain_nodes: NDArray[np.uint32],
) -> None:
    """Load these routes into a cleared state, then the chains, and then insert any other visits in
    the order given."""
    data, s = by_reference(day), by_reference(state)
    work = s.work
    insert_plainly(work)
    begin_move(s)
    load_routes(data, s, heads, nodes)
    end_move(data, s, boolean(True))
    _try_chains(data, s, chain_heads, chain_nodes)
    for visit in to_insert:
        if s.route_of[visit] < 0:
            begin_move(s)
            s.pending[0], work.pending_count = visit, 1
            recreate(data, s, 0 if work.strict else 1, math.inf)
            end_move(data, s, not work.strict or s.totals.imbalance <= s.totals_buffer[1].imbalance)
