"""Rule 4: the deliveries that leave a hub fit its stock of each product. Pickups are no stock."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from hubroute.domain.direct_trips import DirectTrips, Mask, RestOfPlan, TripFilter
from hubroute.domain.orders import Visit
from hubroute.domain.plan import HubDay, Violation
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.rules.rule import Rule
from hubroute.domain.travel import Floats
from hubroute.domain.units import tonnes_text

Pool = tuple[int, str | None]  # a hub's index, and a product where the hub keeps them apart


def pool_of(problem: Problem, hub: int, product: str | None) -> Pool:
    """The stock that a delivery of this product from this hub draws on."""
    return hub, None if problem.hubs[hub].stocks_kg is None else product


def loaded_kg(problem: Problem) -> Counter[Pool]:
    """What has left on routes that are under way. It has gone, whatever the stock now says."""
    found = Counter[Pool]()
    for trip in problem.so_far.trip_by_route.values():
        for product, kg in trip.loaded_kg.items():
            found[pool_of(problem, problem.site_row[trip.start_hub], product or None)] += kg
    return found


def _has_all_left(problem: Problem, hub: str, product: str | None, shipped_kg: int) -> bool:
    return shipped_kg <= loaded_kg(problem)[problem.site_row[hub], product]


def stock_kg(hub: Hub, product: str | None) -> float:
    """What it has that a delivery of this product can draw on. Infinite with no limit."""
    if hub.stocks_kg is not None:
        return hub.stocks_kg.of(product)
    return math.inf if hub.stock_kg is None else hub.stock_kg


def left_kg(hub: Hub, shipped_kg: int) -> float:
    """Of all products. Infinite where the hub has no limit, and below 0 where it is exceeded."""
    return math.inf if hub.total_stock_kg is None else hub.total_stock_kg - shipped_kg


def covers(stock_kg: int | None, shipped_kg: int) -> bool:
    return stock_kg is None or shipped_kg <= stock_kg


def left_after_plan_kg(problem: Problem, hubs: Sequence[HubDay], product: str | None) -> Floats:
    """What each hub has left for a delivery of this product."""

    def left(hub: Hub, day: HubDay) -> float:
        if hub.stocks_kg is not None:
            return sum(each.stock_after_kg for each in day.products if each.product == product)
        return math.inf if day.stock_after_kg is None else day.stock_after_kg

    return np.array(list(map(left, problem.hubs, hubs)), dtype=float)


def needed_text(visit: Visit) -> str:
    weight = tonnes_text(visit.delivery_kg)
    return weight if visit.product is None else f"{weight} of {visit.product}"


class Stock(Rule):
    name = "stock"
    number = 4
    phrase = "a hub's stock"
    reason = "stock_short"

    def applies(self, problem: Problem) -> bool:
        return any(hub.total_stock_kg is not None for hub in problem.hubs)

    def check_hub(self, problem: Problem, hub: HubDay) -> Iterator[Violation]:
        is_short = not (hub.products or covers(hub.stock_before_kg, hub.shipped_kg))
        if is_short and not _has_all_left(problem, hub.id, None, hub.shipped_kg):
            shipped, stock = tonnes_text(hub.shipped_kg), tonnes_text(hub.stock_before_kg or 0)
            yield self.violation(f"Hub {hub.id} ships {shipped}, but its stock is {stock}.")

    def trip_filter(self, rest: RestOfPlan) -> TripFilter:
        @cache
        def stocks_kg(product: str | None) -> Floats:
            # A hub that ships too much of a product can still send a truck for a pickup.
            return np.maximum(left_after_plan_kg(rest.problem, rest.hubs, product), 0)[:, None]

        return lambda trips: stocks_kg(trips.visit.product) >= trips.visit.delivery_kg

    def explain(self, trips: DirectTrips, candidates: Mask) -> str:
        problem, visit, able = trips.rest.problem, trips.visit, candidates.any(axis=(0, 2))
        if visit.product is None and all(h.stocks_kg is not None for h in problem.hubs):
            return (
                f"It needs {needed_text(visit)} and names no product, "
                "but every hub keeps its stock by product."
            )
        most_kg = left_after_plan_kg(problem, trips.rest.hubs, visit.product)[able].max()
        return (
            f"It needs {needed_text(visit)}; the most left at a hub that could "
            f"serve it is {tonnes_text(max(0, int(most_kg)))}."
        )


class ProductStock(Rule):
    """`Stock` gives the reason for both."""

    name = "product_stock"
    number = 4
    phrase = "stock by product"

    def applies(self, problem: Problem) -> bool:
        return any(hub.stocks_kg is not None for hub in problem.hubs)

    def check_hub(self, problem: Problem, hub: HubDay) -> Iterator[Violation]:
        for each in hub.products:
            is_short = not covers(each.stock_before_kg, each.shipped_kg)
            if is_short and not _has_all_left(problem, hub.id, each.product, each.shipped_kg):
                shipped, stock = tonnes_text(each.shipped_kg), tonnes_text(each.stock_before_kg)
                what = "with no product" if each.product is None else f"of {each.product}"
                yield self.violation(
                    f"Hub {hub.id} ships {shipped} {what}, but its stock of that is {stock}."
                )
