"""The main loop over vehicles' days: that of `kernels/search.py`, with their own steps."""

import math

import numpy as np
from numpy.typing import NDArray

from hubroute.solvers.anneal.kernels.assignment import ANY_TYPE
from hubroute.solvers.anneal.kernels.days.assignment import reassign
from hubroute.solvers.anneal.kernels.days.insertion import cheapest_new_vehicle
from hubroute.solvers.anneal.kernels.days.layout import Days
from hubroute.solvers.anneal.kernels.days.perturb import perturb_day
from hubroute.solvers.anneal.kernels.days.recreate import recreate
from hubroute.solvers.anneal.kernels.days.vehicle_state import (
    add_trip,
    end_day_edit,
    end_route_edits,
    keep_day_move,
    new_vehicle,
    undo_day_move,
)
from hubroute.solvers.anneal.kernels.jit import entry, int64, uint32
from hubroute.solvers.anneal.kernels.layout import ProblemData, Records, SearchState
from hubroute.solvers.anneal.kernels.loading import insert_plainly, load_routes
from hubroute.solvers.anneal.kernels.penalties import adapt_penalties
from hubroute.solvers.anneal.kernels.recreate import REFUSED
from hubroute.solvers.anneal.kernels.reference import by_reference
from hubroute.solvers.anneal.kernels.rng import uniform
from hubroute.solvers.anneal.kernels.route_state import begin_move, is_best
from hubroute.solvers.anneal.kernels.ruin import retry_unserved, ruin
from hubroute.solvers.anneal.kernels.search import (
    NEW_ROUTE_RATE,
    acceptable,
    begin_repair,
    cost_limit,
    forced_count,
    is_patient,
    leeway,
    next_centre,
    objective,
)

PERTURB_RATE = 0.25


@entry
def iterate(
    day: ProblemData, state: SearchState, days: Days, count: int, temperature: float
) -> None:
    data, s, d = by_reference(day), by_reference(state), by_reference(days)
    work = s.work
    for _ in range(count):
        if work.interrupted:
            break
        begin_move(s)
        centre = next_centre(s)
        ceiling = objective(s) + leeway(s, temperature)
        perturbed = s.route_of[centre] >= 0 and uniform(work) < PERTURB_RATE
        if perturbed:
            perturb_day(data, s, d, centre)
        ruin(data, s, centre)
        end_route_edits(data, s, d)
        if work.unserved_count:
            retry_unserved(data, s, centre)
        work.new_route_first = uniform(work) < NEW_ROUTE_RATE
        begin_repair(data, s)
        forced, patient = forced_count(s), d.has_choices and is_patient(s, perturbed)
        repaired = recreate(data, s, d, forced, cost_limit(s, ceiling, forced, patient))
        if repaired and d.has_choices:
            reassign(data, s, d)
        if repaired and (is_best(data, s) or acceptable(data, s, ceiling)):
            keep_day_move(data, s, d)
        else:
            undo_day_move(data, s, d)
        if not work.strict:
            adapt_penalties(s)


@entry
def load(
    day: ProblemData,
    state: SearchState,
    days: Days,
    heads: Records,
    nodes: NDArray[np.uint32],
    to_insert: NDArray[np.uint32],
) -> None:
    """Load these routes into a cleared state, then insert more visits in the order given."""
    data, s, d = by_reference(day), by_reference(state), by_reference(days)
    work, vehicle = s.work, 0
    begin_move(s)
    load_routes(data, s, heads, nodes)
    for index in range(len(heads)):
        if heads[index].trip == 0:
            vehicle = new_vehicle(s, d, int64(heads[index].vehicle_type))
        add_trip(d, d.vehicles[vehicle], d.vehicles[vehicle].trip_count, index)
        d.owners[index].stale = True
        if index + 1 == len(heads) or heads[index + 1].trip == 0:
            end_day_edit(data, s, d, vehicle)
    keep_day_move(data, s, d)
    insert_plainly(work)
    for visit in to_insert:
        begin_move(s)
        s.pending[0], work.pending_count = visit, 1
        recreate(data, s, d, 0 if work.strict else 1, math.inf)
        if work.strict and s.totals.imbalance > s.totals_buffer[1].imbalance:
            undo_day_move(data, s, d)
        else:
            keep_day_move(data, s, d)


@entry
def mark_servable(
    day: ProblemData, state: SearchState, days: Days, servable: NDArray[np.bool_]
) -> None:
    """By visit: an idle vehicle can serve it alone. The state is strict and has no routes."""
    data, s, d = by_reference(day), by_reference(state), by_reference(days)
    for at in range(len(servable)):
        visit = uint32(data.hub_count + at)
        servable[at] = cheapest_new_vehicle(data, s, d, int64(ANY_TYPE), visit, REFUSED)[1] >= 0
