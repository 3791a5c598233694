"""Adaptive penalties, which keep a set share of the search's plans feasible."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import Record, SearchState

BOOST_RATE = 0.25
PERIOD = 200  # iterations between adjustments
SAMPLE_EVERY = 10
MAX_RATIO = 1e9  # of a penalty to its floor


@inline
def adapt_penalties(s: SearchState) -> None:
    penalties = s.penalties
    penalties.count += 1
    if penalties.count % SAMPLE_EVERY == 0:
        _sample(s)
        if penalties.count >= PERIOD:
            _adjust(s)


@kernel
def _sample(s: SearchState) -> None:
    penalties, totals = s.penalties, s.totals
    overloaded = totals.overload_kg > penalties.tolerated_kg
    others = totals.shortage_kg + totals.excess_routes + totals.imbalance
    penalties.feasible_count += not overloaded and others == 0
    penalties.was_feasible |= others + totals.overload_kg == 0
    penalties.overloaded_count += overloaded
    penalties.excess_count += totals.excess_routes > 0
    penalties.unbalanced_count += totals.imbalance > 0
    if totals.shortage_kg > 0:
        for hub in s.hubs:
            hub.shortage_count += hub.shortage_kg > 0


@inline
def _adjusted(penalties: Record, penalty: float, floor: float, violated_count: int) -> float:
    violated_share = violated_count * SAMPLE_EVERY / PERIOD
    if penalties.boosting:
        penalty *= 1 + BOOST_RATE * violated_share
    else:
        penalty *= 1 + penalties.rate * (violated_share - penalties.allowed_share)
    return min(max(penalty, floor), MAX_RATIO * floor)


@kernel
def _adjust(s: SearchState) -> None:
    """Each rule may be violated in the same share of iterations, which shrinks as more bind."""
    penalties = s.penalties
    error = penalties.feasible_count * SAMPLE_EVERY / PERIOD - penalties.feasible_share
    allowed = penalties.allowed_share * (1 + penalties.rate * error)
    penalties.allowed_share = min(max(allowed, 0.02), 1 - penalties.feasible_share)
    penalties.overload_per_kg = _adjusted(
        penalties, penalties.overload_per_kg, penalties.floor_per_kg, penalties.overloaded_count
    )
    penalties.excess_per_min = _adjusted(
        penalties, penalties.excess_per_min, penalties.floor_per_min, penalties.excess_count
    )
    penalties.imbalance_per_truck = _adjusted(
        penalties,
        penalties.imbalance_per_truck,
        penalties.floor_per_truck,
        penalties.unbalanced_count,
    )
    s.totals.shortage_penalty = 0.0
    for hub in s.hubs:
        hub.penalty_per_kg = _adjusted(
            penalties, hub.penalty_per_kg, penalties.floor_per_kg, hub.shortage_count
        )
        hub.shortage_count = 0
        s.totals.shortage_penalty += hub.penalty_per_kg * hub.shortage_kg
    penalties.count = penalties.feasible_count = 0
    penalties.overloaded_count = penalties.excess_count = penalties.unbalanced_count = 0
