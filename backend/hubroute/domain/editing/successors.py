"""Orders that have taken the place of a figure which a plan was made on, such as a forecast."""

from collections import defaultdict

from hubroute.domain.orders import Order, OrderKey, is_numbered, senders_number
from hubroute.domain.plan import Plan, Stop
from hubroute.domain.problem import Problem


def successors(plan: Plan, problem: Problem) -> dict[OrderKey, list[OrderKey]]:
    """For each served figure or order that has gone, the new orders of the same goods."""
    orders = {visit.order.key: visit.order for visit in problem.visits}
    stops = [stop for route in plan.routes for stop in route.stops]
    known = {stop.key for stop in stops} | {order.key for order in plan.unserved}
    new: dict[str, list[Order]] = defaultdict(list)
    for key, order in orders.items():
        if key not in known:
            new[key.site].append(order)
    return {
        stop.key: [order.key for order in new[stop.id] if replaces(order, stop)]
        for stop in stops
        if stop.key not in orders
    }


def replaces(new: Order | Stop, stop: Stop) -> bool:
    """Of two at one site. A real order is replaced only by itself under another id."""
    if not is_numbered(stop.key, stop.product):
        return stop.firm in (None, new.firm) and stop.product in (None, new.product)
    numbers = {senders_number(each.key.order or "", each.product) for each in (new, stop)}
    return (new.firm, new.product) == (stop.firm, stop.product) and len(numbers) == 1
