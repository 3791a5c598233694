"""Orders that have taken the place of a figure which a plan was made on, such as a forecast."""

from collections import defaultdict

from hubroute.domain.orders import Order, OrderKey, is_numbered
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem


def successors(plan: Plan, problem: Problem) -> dict[OrderKey, list[OrderKey]]:
    """For each served forecast or standing figure that has gone, the new orders of its goods."""
    orders = {visit.order.key: visit.order for visit in problem.visits}
    stops = [stop for route in plan.routes for stop in route.stops]
    known = {stop.key for stop in stops} | {order.key for order in plan.unserved}
    new: dict[str, list[Order]] = defaultdict(list)
    for key, order in orders.items():
        if key not in known:
            new[key.site].append(order)
    return {
        stop.key: [
            order.key
            for order in new[stop.id]
            if stop.firm in (None, order.firm) and stop.product in (None, order.product)
        ]
        for stop in stops
        if stop.key not in orders and not is_numbered(stop.key, stop.product)
    }
