"""Rule 4: the deliveries that leave a hub fit its stock. Pickups never become stock."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter
from hubroute.domain.plan import HubDay, Violation
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import tonnes_text


def left_kg(hub: Hub, shipped_kg: int) -> float:
    """Infinite where the hub has no limit, and below 0 where the rule is broken."""
    return math.inf if hub.stock_kg is None else hub.stock_kg - shipped_kg


def covers(stock_kg: int | None, shipped_kg: int) -> bool:
    return stock_kg is None or shipped_kg <= stock_kg


def left_after_plan_kg(hubs: Sequence[HubDay]) -> Floats:
    return np.array([math.inf if h.stock_after_kg is None else h.stock_after_kg for h in hubs])


class Stock(Rule):
    name = "stock"
    number = 4
    phrase = "a hub's stock"
    reason = "stock_short"

    def applies(self, problem: Problem) -> bool:
        return any(hub.stock_kg is not None for hub in problem.hubs)

    def check_hub(self, problem: Problem, hub: HubDay) -> Iterator[Violation]:
        if not covers(hub.stock_before_kg, hub.shipped_kg):
            shipped, stock = tonnes_text(hub.shipped_kg), tonnes_text(hub.stock_before_kg or 0)
            yield self.violation(f"Hub {hub.id} ships {shipped}, but its stock is {stock}.")

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        stocks_kg = left_after_plan_kg(rest.hubs)[:, None]
        return lambda trips: stocks_kg >= trips.visit.delivery_kg

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        most_kg = left_after_plan_kg(trips.rest.hubs)[candidates.any(axis=(0, 2))].max()
        return (
            f"It needs {tonnes_text(trips.visit.delivery_kg)}; the most left at a hub that could "
            f"serve it is {tonnes_text(max(0, int(most_kg)))}."
        )
