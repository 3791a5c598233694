"""The main loop: ruin, recreate, and keep or undo."""

import math

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.assignment import refit
from hubroute.solvers.anneal.kernels.jit import entry, inline
from hubroute.solvers.anneal.kernels.layout import Day, Records, Search
from hubroute.solvers.anneal.kernels.penalties import steer_penalties
from hubroute.solvers.anneal.kernels.perturb import shake
from hubroute.solvers.anneal.kernels.recreate import order_pending, penalised_cost, recreate
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_pool import note_move
from hubroute.solvers.anneal.kernels.route_state import (
    begin_move,
    is_best,
    keep_move,
    open_route,
    relay_route,
    save_if_best,
    undo_move,
)
from hubroute.solvers.anneal.kernels.ruin import recall_unserved, ruin

# Shares of the iterations.
SHAKE_RATE = 0.1
ALONE_RATE = 0.02
WHIM_RATE = 0.3
FORCED_RATE = 0.1
CARELESS_RATE = 0.05
# The chance of passing over a place that would be the best so far.
BLINK_RATE = 0.01
CARELESS_BLINK_RATE = 0.3


@entry
def iterate(day: Day, s: Search, count: int, temperature: float) -> None:
    work = s.work
    for _ in range(count):
        if work.called_off:
            break
        begin_move(s)
        # Metropolis's rule, drawn beforehand so that a hopeless repair can stop early.
        before = _objective(s)
        ceiling = before - temperature * math.log(1 - uniform(work))
        centre = s.visits[below(work, work.pool_count + work.served_count)]
        if s.route_of[centre] >= 0 and uniform(work) < SHAKE_RATE:
            shake(day, s, centre)
        ruin(day, s, centre)
        if work.pool_count:
            recall_unserved(day, s, centre)
        repaired = _repair(day, s, ceiling)
        if repaired and day.has_choices:
            refit(day, s)
        if repaired and len(s.trail_heads) and _objective(s) < before + work.trail_margin:
            note_move(day, s)
        if repaired and (is_best(s) or _acceptable(s, ceiling)):
            keep_move(s)
            save_if_best(s)
        else:
            undo_move(day, s)
        if not work.strict:
            steer_penalties(s)


@inline
def _objective(s: Search) -> float:
    if s.work.strict:
        return float(s.ledger.cost + s.prices.unserved_per_kg * s.ledger.unserved_kg)
    return penalised_cost(s)


@inline
def _repair(day: Day, s: Search, ceiling: float) -> bool:
    work = s.work
    order_pending(day, s)
    work.blink_rate = CARELESS_BLINK_RATE if uniform(work) < CARELESS_RATE else BLINK_RATE
    work.whimsical = len(s.fleets) > 1 and uniform(work) < WHIM_RATE
    work.alone = uniform(work) < ALONE_RATE and s.fleets[below(work, len(s.fleets))].idle > 0
    if work.strict:
        forced = 1 + below(work, 3) if uniform(work) < FORCED_RATE else 0
        return recreate(day, s, forced, math.inf)
    give_up = math.inf if day.has_choices else ceiling  # another hub or truck may yet save it
    return recreate(day, s, work.pending_count, give_up)


@inline
def _acceptable(s: Search, ceiling: float) -> bool:
    now, before = s.ledger, s.ledgers[1]
    if not s.work.strict:
        return bool(now.unserved_kg <= before.unserved_kg and penalised_cost(s) <= ceiling)
    if now.overload_kg + now.overdrawn_kg + now.late_routes > 0:
        return False
    if now.imbalance != before.imbalance:  # locked routes can leave a start that is out of balance
        return bool(now.imbalance < before.imbalance)
    if s.prices.unserved_per_kg == 0 and now.unserved_kg != before.unserved_kg:  # beyond price
        return bool(now.unserved_kg < before.unserved_kg)
    return _objective(s) <= ceiling


@entry
def load(
    day: Day, s: Search, heads: Records, nodes: NDArray[np.uint32], to_insert: NDArray[np.uint32]
) -> None:
    """Lay out these routes in a cleared search, then insert more visits in the order given."""
    work, offset = s.work, 0
    begin_move(s)
    for index in range(len(heads)):
        head, route = heads[index], s.routes[index]
        open_route(day, s, index)
        route.fleet, route.size = head.fleet, head.size
        route.start_hub, route.end_hub = head.start_hub, head.end_hub
        for at in range(head.size):
            s.stops[route.row, at + 1].node = nodes[offset + at]
        offset += head.size
        relay_route(day, s, index)
    keep_move(s)
    save_if_best(s)
    work.blink_rate, work.whimsical, work.alone = 0.0, False, False
    for visit in to_insert:
        begin_move(s)
        s.pending[0], work.pending_count = visit, 1
        recreate(day, s, 0 if work.strict else 1, math.inf)
        if work.strict and s.ledger.imbalance > s.ledgers[1].imbalance:
            undo_move(day, s)
        else:
            keep_move(s)
    save_if_best(s)
