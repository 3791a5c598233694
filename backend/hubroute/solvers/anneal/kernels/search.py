"""The main loop: ruin, recreate, and keep or undo."""

import math

from hubroute.solvers.anneal.kernels.assignment import reassign
from hubroute.solvers.anneal.kernels.jit import entry, inline
from hubroute.solvers.anneal.kernels.layout import ProblemData, SearchState
from hubroute.solvers.anneal.kernels.penalties import adapt_penalties
from hubroute.solvers.anneal.kernels.pending import order_pending
from hubroute.solvers.anneal.kernels.perturb import perturb
from hubroute.solvers.anneal.kernels.recreate import penalised_cost, recreate
from hubroute.solvers.anneal.kernels.reference import by_reference
from hubroute.solvers.anneal.kernels.rng import below, uniform
from hubroute.solvers.anneal.kernels.route_pool import pool_changed_routes
from hubroute.solvers.anneal.kernels.route_state import (
    begin_move,
    end_move,
    is_best,
)
from hubroute.solvers.anneal.kernels.ruin import retry_unserved, ruin
from hubroute.solvers.anneal.kernels.unserved import more_unserved_kg

# Shares of the iterations.
PERTURB_RATE = 0.18
PATIENT_RATE = 0.3
NEW_ROUTE_RATE = 0.02
RANDOM_TYPE_RATE = 0.3
FORCED_RATE = 0.1
HIGH_BLINK_SHARE = 0.05
# The probability of skipping a position that would be the best so far.
BLINK_RATE = 0.03
HIGH_BLINK_RATE = 0.3
LONGEST_STRIDE = 3  # from one move's centre to the next, in the list of visits
LONG_ROUTE_STOPS = 6  # with fewer on the mean route, to scan whole routes is quicker


@entry
def iterate(day: ProblemData, state: SearchState, count: int, temperature: float) -> None:
    data, s = by_reference(day), by_reference(state)
    work = s.work
    for _ in range(count):
        if work.interrupted:
            break
        begin_move(s)
        before, centre = objective(s), next_centre(s)
        ceiling = before + leeway(s, temperature)
        perturbed = s.route_of[centre] >= 0 and uniform(work) < PERTURB_RATE
        if perturbed:
            perturb(data, s, centre)
        ruin(data, s, centre)
        if work.unserved_count:
            retry_unserved(data, s, centre)
        repaired = _repair(data, s, ceiling, data.has_choices and is_patient(s, perturbed))
        if repaired and data.has_choices:
            reassign(data, s)
        if repaired and len(s.pool_heads) and objective(s) < before + work.pool_margin:
            pool_changed_routes(data, s)
        end_move(data, s, repaired and (is_best(data, s) or acceptable(data, s, ceiling)))
        if not work.strict:
            adapt_penalties(s)


@inline
def next_centre(s: SearchState) -> int:
    """The visits take turns. They are listed route by route, so a move finds its data in cache."""
    work = s.work
    count = work.unserved_count + work.served_count
    work.cursor += 1 + below(work, LONGEST_STRIDE)
    if work.cursor >= count:
        work.cursor %= count
    return s.visits[work.cursor]  # type: ignore[no-any-return]


@inline
def leeway(s: SearchState, temperature: float) -> float:
    """The Metropolis threshold. It is drawn first, so that a hopeless recreate can stop early."""
    return -temperature * math.log(1 - uniform(s.work))


@inline
def cost_limit(s: SearchState, ceiling: float, forced: int, may_reassign: bool) -> float:
    """The cost at which a recreate is given up. There is none where a dearer plan may be kept."""
    if s.work.strict:
        may_serve_more = s.work.unserved_count > 0 or s.penalties.unserved_per_kg > 0
        if may_serve_more or forced or s.totals_buffer[1].imbalance:
            return math.inf
    return math.inf if may_reassign else ceiling


@inline
def is_patient(s: SearchState, perturbed: bool) -> bool:
    """Some moves are finished whatever they cost, since other trucks or hubs may then cut that."""
    return perturbed or uniform(s.work) < PATIENT_RATE


@inline
def objective(s: SearchState) -> float:
    if s.work.strict:
        unserved_kg = s.totals.unserved_kg[s.penalties.traded_level]
        return float(s.totals.cost + s.penalties.unserved_per_kg * unserved_kg)
    return penalised_cost(s)


@inline
def _repair(data: ProblemData, s: SearchState, ceiling: float, may_reassign: bool) -> bool:
    work = s.work
    begin_repair(data, s)
    work.new_route_first = (
        uniform(work) < NEW_ROUTE_RATE
        and s.vehicle_types[below(work, len(s.vehicle_types))].idle > 0
    )
    forced = forced_count(s)
    return recreate(data, s, forced, cost_limit(s, ceiling, forced, may_reassign))


@inline
def begin_repair(data: ProblemData, s: SearchState) -> None:
    work = s.work
    order_pending(data, s)
    work.blink_rate = HIGH_BLINK_RATE if uniform(work) < HIGH_BLINK_SHARE else BLINK_RATE
    long_routes = work.served_count >= LONG_ROUTE_STOPS * work.used_count
    work.beside_neighbours = long_routes and uniform(work) >= work.whole_routes_rate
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
