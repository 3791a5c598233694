"""A plan's unserved orders as its page lists them: the highest priority first, and by priority."""

from collections import Counter
from typing import NamedTuple

from hubroute.domain.plan import Plan, Unserved
from hubroute.domain.problem import Problem
from hubroute.exports.calls import site_of
from hubroute.exports.order_lines import order_line


class PriorityRow(NamedTuple):
    """In real weights, where the plan's own totals count an order with none as 1 kg."""

    priority: int
    served_kg: int
    unserved_kg: int
    orders_left_out: int


def left_out(problem: Problem, plan: Plan, text: str = "") -> list[Unserved]:
    """Those that a route could be given, which is not what rationing cut. `text` searches them."""

    def words(order: Unserved) -> str:
        name, title = site_of(problem, order.id).name or "", order_line(problem, order).title
        return f"{order.id} {name} {title} {order.order or ''}".lower()

    wanted = text.strip().lower()
    found = (o for o in plan.unserved if not o.rationed and (not wanted or wanted in words(o)))
    return sorted(found, key=lambda order: -order_line(problem, order).priority)


def by_priority(problem: Problem, plan: Plan) -> list[PriorityRow]:
    """The highest first. Empty on a day without priorities."""
    if not any(level.priority for level in plan.totals.priorities):
        return []
    served_kg, unserved_kg, orders = Counter[int](), Counter[int](), Counter[int]()
    for stop in (stop for route in plan.routes for stop in route.stops):
        served_kg[order_line(problem, stop).priority] += stop.delivery_kg + stop.pickup_kg
    for order in plan.unserved:
        priority = order_line(problem, order).priority
        unserved_kg[priority] += order.delivery_kg + order.pickup_kg
        orders[priority] += not order.rationed
    levels = sorted({*served_kg, *unserved_kg}, reverse=True)
    return [PriorityRow(at, served_kg[at], unserved_kg[at], orders[at]) for at in levels]
