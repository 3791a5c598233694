"""The main loop: ruin, recreate, and keep or undo."""

import math

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.assignment import reassign
from hubroute.solvers.anneal.kernels.jit import entry, inline
from hubroute.solvers.anneal.kernels.layout import ProblemData, Records, SearchState
from hubroute.solvers.anneal.kernels.penalties import adapt_penalties
from hubroute.solvers.anneal.kernels.pending import order_pending
from hubroute.solvers.anneal.kernels.perturb import perturb
from hubroute.solvers.anneal.kernels.recreate import penalised_cost, recreate
from hubroute.solvers.anneal.kernels.reference import by_reference
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_pool import pool_changed_routes
from hubroute.solvers.anneal.kernels.route_state import (
    begin_edit,
    begin_move,
    is_best,
    keep_move,
    rebuild_route,
    save_if_best,
    undo_move,
)
from hubroute.solvers.anneal.kernels.ruin import retry_unserved, ruin
from hubroute.solvers.anneal.kernels.unserved import more_unserved_kg

# Shares of the iterations.
PERTURB_RATE = 0.1
NEW_ROUTE_RATE = 0.02
RANDOM_TYPE_RATE = 0.3
FORCED_RATE = 0.1
HIGH_BLINK_SHARE = 0.05
# The probability of skipping a position that would be the best so far.
BLINK_RATE = 0.01
HIGH_BLINK_RATE = 0.3


@entry
def iterate(day: ProblemData, state: SearchState, count: int, temperature: float) -> None:
    data, s = by_reference(day), by_reference(state)
    work = s.work
    for _ in range(count):
        if work.interrupted:
            break
        begin_move(s)
        # The Metropolis threshold is drawn first, so that a hopeless recreate can stop early.
        before = objective(s)
        ceiling = before - temperature * math.log(1 - uniform(work))
        centre = s.visits[below(work, work.unserved_count + work.served_count)]
        if s.route_of[centre] >= 0 and uniform(work) < PERTURB_RATE:
            perturb(data, s, centre)
        ruin(data, s, centre)
        if work.unserved_count:
            retry_unserved(data, s, centre)
        repaired = _repair(data, s, ceiling)
        if repaired and data.has_choices:
            reassign(data, s)
        if repaired and len(s.pool_heads) and objective(s) < before + work.pool_margin:
            pool_changed_routes(data, s)
        if repaired and (is_best(data, s) or acceptable(data, s, ceiling)):
            keep_move(s)
            save_if_best(data, s)
        else:
            undo_move(data, s)
        if not work.strict:
            adapt_penalties(s)


@inline
def objective(s: SearchState) -> float:
    if s.work.strict:
        unserved_kg = s.totals.unserved_kg[s.penalties.traded_level]
        return float(s.totals.cost + s.penalties.unserved_per_kg * unserved_kg)
    return penalised_cost(s)


@inline
def _repair(data: ProblemData, s: SearchState, ceiling: float) -> bool:
    work = s.work
    begin_repair(data, s)
    work.new_route_first = (
        uniform(work) < NEW_ROUTE_RATE
        and s.vehicle_types[below(work, len(s.vehicle_types))].idle > 0
    )
    cost_limit = math.inf if work.strict or data.has_choices else ceiling  # reassigning may cut it
    return recreate(data, s, forced_count(s), cost_limit)


@inline
def begin_repair(data: ProblemData, s: SearchState) -> None:
    work = s.work
    order_pending(data, s)
    work.blink_rate = HIGH_BLINK_RATE if uniform(work) < HIGH_BLINK_SHARE else BLINK_RATE
    work.random_vehicle_type = len(s.vehicle_types) > 1 and uniform(work) < RANDOM_TYPE_RATE


@inline
def forced_count(s: SearchState) -> int:
    """How many of the pending visits go in even if they violate a rule."""
    work = s.work
    if work.strict:
        return 1 + below(work, 3) if uniform(work) < FORCED_RATE else 0
    return int(work.pending_count)


@inline
def acceptable(data: ProblemData, s: SearchState, ceiling: float) -> bool:
    now, before = s.totals, s.totals_buffer[1]
    levels = s.penalties.traded_level if s.penalties.unserved_per_kg else data.level_count
    more_kg = more_unserved_kg(now.unserved_kg, before.unserved_kg, levels)
    if not s.work.strict:
        return bool(more_kg <= 0 and penalised_cost(s) <= ceiling)
    if now.overload_kg + now.shortage_kg + now.excess_routes > 0:
        return False
    if now.imbalance != before.imbalance:  # locked routes can leave a start that is out of balance
        return bool(now.imbalance < before.imbalance)
    return more_kg < 0 if more_kg else objective(s) <= ceiling


@inline
def load_routes(
    data: ProblemData, s: SearchState, heads: Records, nodes: NDArray[np.uint32]
) -> None:
    offset = 0
    for index in range(len(heads)):
        head, route = heads[index], s.routes[index]
        begin_edit(data, s, index)
        route.vehicle_type, route.size = head.vehicle_type, head.size
        route.start_hub, route.end_hub = head.start_hub, head.end_hub
        for at in range(head.size):
            s.stops[route.row, at + 1].node = nodes[offset + at]
        offset += head.size
        rebuild_route(data, s, index)


@entry
def load(
    day: ProblemData,
    state: SearchState,
    heads: Records,
    nodes: NDArray[np.uint32],
    to_insert: NDArray[np.uint32],
) -> None:
    """Load these routes into a cleared state, then insert more visits in the order given."""
    data, s = by_reference(day), by_reference(state)
    work = s.work
    begin_move(s)
    load_routes(data, s, heads, nodes)
    keep_move(s)
    save_if_best(data, s)
    work.blink_rate, work.random_vehicle_type, work.new_route_first = 0.0, False, False
    for visit in to_insert:
        begin_move(s)
        s.pending[0], work.pending_count = visit, 1
        recreate(data, s, 0 if work.strict else 1, math.inf)
        if work.strict and s.totals.imbalance > s.totals_buffer[1].imbalance:
            undo_move(data, s)
        else:
            keep_move(s)
    save_if_best(data, s)
