"""What people are told of a plan's orders beyond their site and their tonnes."""

from collections import Counter
from typing import NamedTuple
from weakref import WeakKeyDictionary

from hubroute.domain.orders import OrderKey, Window, forecast_order_id, senders_number
from hubroute.domain.plan import Stop, Unserved
from hubroute.domain.problem import Problem


class OrderLine(NamedTuple):
    """Each text is empty where there is nothing to say."""

    number: str  # or what stands in for an order that has none
    firm: str
    product: str
    part: str
    priority: int
    window: Window | None  # the order's own
    needs: tuple[str, ...]

    @property
    def title(self) -> str:
        return " · ".join(filter(None, (self.number, self.firm, self.product, self.part)))


class _Orders:
    def __init__(self, problem: Problem) -> None:
        visits = problem.visits
        self.visits = {visit.order.key: visit for visit in visits}
        self.parts = Counter[OrderKey](visit.order.key for visit in visits)
        self.detailed = bool(problem.orders) or any(
            v.product or v.priority or v.needs or v.delivery_units or v.pickup_units for v in visits
        )


_ORDERS: WeakKeyDictionary[Problem, _Orders] = WeakKeyDictionary()


def has_order_details(problem: Problem) -> bool:
    """False for a day of bare tonnes, whose pages list sites and no orders."""
    return _orders(problem).detailed


def order_line(problem: Problem, entry: Stop | Unserved) -> OrderLine:
    orders = _orders(problem)
    visit = orders.visits[entry.key]
    return OrderLine(
        order_number(entry.id, entry.order, entry.product) if problem.orders else "",
        entry.firm or "",
        product_name(problem, entry.product),
        f"part {entry.part} of {orders.parts[entry.key]}" if entry.part else "",
        visit.priority,
        visit.order.window,
        tuple(sorted(visit.needs)),
    )


def order_number(site: str, order: str | None, product: str | None) -> str:
    """The sender's own, to be shown beside the product, which its id may repeat."""
    if order == forecast_order_id(site, product):
        return "Forecast"
    if order is None:
        return "No number"
    return senders_number(order, product)


def product_name(problem: Problem, product_id: str | None) -> str:
    product = problem.product_by_id.get(product_id)
    return (product.name if product else None) or product_id or ""


def _orders(problem: Problem) -> _Orders:
    if (orders := _ORDERS.get(problem)) is None:
        orders = _ORDERS[problem] = _Orders(problem)
    return orders
