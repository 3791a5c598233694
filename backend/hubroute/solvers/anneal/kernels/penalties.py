"""Prices on broken rules, steered so that the search spends part of its time on either side."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.layout import Record, Search

RATE = 0.03  # the most that one adjustment moves a price
SETTLING_RATE = 0.25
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
def _moved(prices: Record, price: float, least: float, broken_count: int) -> float:
    broken_share = broken_count * SAMPLE_EVERY / PERIOD
    if prices.settling:
        price *= 1 + SETTLING_RATE * broken_share
    else:
        price *= 1 + RATE * (broken_share - prices.allowed_share)
    return min(max(price, least), HIGHEST_RATIO * least)


@kernel
def _adjust(s: Search) -> None:
    """Each rule may be broken for the same share of the time, which shrinks as more rules bind."""
    prices = s.prices
    error = prices.feasible_count * SAMPLE_EVERY / PERIOD - prices.feasible_share
    allowed = prices.allowed_share * (1 + RATE * error)
    prices.allowed_share = min(max(allowed, 0.02), 1 - prices.feasible_share)
    prices.overload_per_kg = _moved(
        prices, prices.overload_per_kg, prices.least_per_kg, prices.overloaded_count
    )
    prices.overtime_per_min = _moved(
        prices, prices.overtime_per_min, prices.least_per_min, prices.late_count
    )
    prices.imbalance_per_truck = _moved(
        prices, prices.imbalance_per_truck, prices.least_per_truck, prices.unbalanced_count
    )
    s.ledger.overdrawn_penalty = 0.0
    for hub in s.hubs:
        hub.penalty_per_kg = _moved(
            prices, hub.penalty_per_kg, prices.least_per_kg, hub.overdrawn_count
        )
        hub.overdrawn_count = 0
        s.ledger.overdrawn_penalty += hub.penalty_per_kg * max(-hub.spare_kg, 0.0)
    prices.count = prices.feasible_count = 0
    prices.overloaded_count = prices.late_count = prices.unbalanced_count = 0
