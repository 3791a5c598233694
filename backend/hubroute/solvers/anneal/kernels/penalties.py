"""Prices on broken rules, steered so that the search spends part of its time on either side."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import Search

RATE = 0.03  # the most that one adjustment moves a price
PERIOD = 200  # iterations between adjustments
SAMPLE_EVERY = 10
HIGHEST_RATIO = 1e9  # of a price to its least


@inline
def steer_penalties(s: Search) -> None:
    prices = s.prices
    prices.count += 1
    if prices.count % SAMPLE_EVERY == 0:
        _sample(s)
        if prices.count >= PERIOD:
            _adjust(s)


@kernel
def _sample(s: Search) -> None:
    prices, ledger = s.prices, s.ledger
    overloaded = ledger.overload_kg > prices.tolerated_kg
    others = ledger.overdrawn_kg + ledger.late_routes + ledger.imbalance
    prices.feasible_count += not overloaded and others == 0
    prices.overloaded_count += overloaded
    prices.late_count += ledger.late_routes > 0
    prices.unbalanced_count += ledger.imbalance > 0
    if ledger.overdrawn_kg > 0:
        for hub in s.hubs:
            hub.overdrawn_count += hub.spare_kg < 0


@inline
def _moved(price: float, least: float, broken_count: int, allowed_share: float) -> float:
    broken_share = broken_count * SAMPLE_EVERY / PERIOD
    return min(
        max(price * (1 + RATE * (broken_share - allowed_share)), least), HIGHEST_RATIO * least
    )


@kernel
def _adjust(s: Search) -> None:
    """Each rule may be broken for the same share of the time, which shrinks as more rules bind."""
    prices = s.prices
    error = prices.feasible_count * SAMPLE_EVERY / PERIOD - prices.feasible_share
    allowed = min(max(prices.allowed_share * (1 + RATE * error), 0.02), 1 - prices.feasible_share)
    prices.allowed_share = allowed
    prices.overload_per_kg = _moved(
        prices.overload_per_kg, prices.least_per_kg, prices.overloaded_count, allowed
    )
    prices.overtime_per_min = _moved(
        prices.overtime_per_min, prices.least_per_min, prices.late_count, allowed
    )
    prices.imbalance_per_truck = _moved(
        prices.imbalance_per_truck, prices.least_per_truck, prices.unbalanced_count, allowed
    )
    s.ledger.overdrawn_penalty = 0.0
    for hub in s.hubs:
        hub.penalty_per_kg = _moved(
            hub.penalty_per_kg, prices.least_per_kg, hub.overdrawn_count, allowed
        )
        hub.overdrawn_count = 0
        s.ledger.overdrawn_penalty += hub.penalty_per_kg * max(-hub.spare_kg, 0.0)
    prices.count = prices.feasible_count = 0
    prices.overloaded_count = prices.late_count = prices.unbalanced_count = 0
