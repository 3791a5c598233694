"""Orders as they are sent, and what the network knows to check them against."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.formats.in_use import InUse
from hubroute.formats.wording import bare, did_you_mean, listed, shown

MOST_HINTS = 20  # unknown sites for which the nearest id is looked up
LARGE_TRUCK_KG = 40_000  # where no truck has a capacity
UNDATED = dt.date.min  # of the orders of a problem, which need no date


class PostedOrder(NamedTuple):
    """It replaces each order of its firm that has its `number`, as a number or as an id."""

    order: Order
    date: dt.date
    row: int  # its first in the table, or counting from 1 in the JSON list
    # The sender's. It is the order's id too, unless its lines make an order for each product.
    number: str

    @property
    def firm(self) -> str | None:
        return self.order.firm


class Withdrawal(NamedTuple):
    """It withdraws each order of its firm that has its `number`, as a number or as an id."""

    number: str
    firm: str | None
    row: int


OrderRow = PostedOrder | Withdrawal


def last_date_fault(date: dt.date, last_date: dt.date | None) -> str | None:
    """Only of an order as it is sent. A closing may move a stored one past its last date."""
    if last_date is None or last_date >= date:
        return None
    return f"the last date, {last_date}, is before the order's date, {date}."


@dataclass(frozen=True, slots=True)
class Known:
    """What a network's orders may name."""

    retailers: Mapping[str, str | None]  # each id, to its name
    hubs: frozenset[str] = frozenset()
    products: Mapping[str, str | None] = field(default_factory=dict)  # likewise
    in_use: InUse = field(default_factory=InUse)  # by the trucks and the products
    truckload_kg: int = LARGE_TRUCK_KG  # of the largest
    stock_by_product: bool = False  # at every hub

    @classmethod
    def of(cls, problem: Problem) -> "Known":
        trucks, products = problem.trucks, problem.products
        named = {
            "trucks": [{"limits": dict(t.limits), "skills": list(t.skills)} for t in trucks],
            "products": [
                {"id": p.id, "units_per_t": dict(p.units_per_t), "needs": list(p.needs)}
                for p in products
            ],
        }
        return cls(
            {shop.id: shop.name for shop in problem.retailers},
            frozenset(hub.id for hub in problem.hubs),
            {product.id: product.name for product in products},
            InUse.of(named),
            max(
                (truck.capacity_kg for truck in trucks if truck.capacity_kg), default=LARGE_TRUCK_KG
            ),
            all(hub.stocks_kg is not None for hub in problem.hubs),
        )

    def site_fault(self, site: str, *, with_hint: bool = True) -> str | None:
        """The hint compares it with every id, so it is not for thousands of faults."""
        if site in self.retailers:
            return None
        if site in self.hubs:
            return f"{shown(site)} is a hub, and orders are for retailers."
        hint = did_you_mean(site, self.retailers) if with_hint else ""
        return f"{shown(site)} is not a retailer of this network.{hint}"

    def product_fault(self, product: str) -> str | None:
        if product in self.products:
            return None
        if not self.products:
            return f"{shown(product)} is not a product: this network has none. Add it first."
        known = listed([bare(name) for name in self.products])
        return f"{shown(product)} is not a product. The products are {known}."
