"""Hubs' stock: in all, and of each product where some hub keeps products apart."""

import numpy as np

from hubroute.solvers.anneal.kernels.jit import inline, int64, kernel, larger, smaller
from hubroute.solvers.anneal.kernels.layout import ProblemData, Record, SearchState


@inline
def _short_kg(spare_kg: float, delivery_kg: float) -> float:
    return smaller(larger(delivery_kg - spare_kg, 0.0), delivery_kg)


@inline
def stock_cost(hub: Record, delivery_kg: float) -> float:
    """The cost of shipping this much more from a hub, with any shortage penalty."""
    shortage_kg = _short_kg(hub.spare_kg, delivery_kg)
    return float(hub.cost_per_kg * delivery_kg + hub.penalty_per_kg * shortage_kg)


@inline
def product_penalty(s: SearchState, hub: int, node: Record) -> float:
    """For shipping one more visit's product from a hub."""
    shortage_kg = _short_kg(s.product_spare_kg[hub, node.product], node.delivery_kg)
    return float(s.hubs[hub].penalty_per_kg * shortage_kg)


@inline
def products_penalty(data: ProblemData, s: SearchState, hub: int, row: int, size: int) -> float:
    """For shipping a row of stops from a hub."""
    shortage_kg = _ship_products(data, s, hub, row, size, 1.0)
    _ship_products(data, s, hub, row, size, -1.0)
    return float(s.hubs[hub].penalty_per_kg * shortage_kg)


@inline
def book_stock(data: ProblemData, s: SearchState, route: Record, sign: int) -> None:
    """Take a route's deliveries from its hub, or with sign −1 give them back."""
    hub = s.hubs[route.start_hub]
    was_kg = smaller(hub.spare_kg, 0.0)
    hub.spare_kg -= sign * route.delivery_kg
    more_kg = was_kg - smaller(hub.spare_kg, 0.0)
    if data.has_products:
        start, row = int64(route.start_hub), int64(route.row)
        more_kg += _ship_products(data, s, start, row, route.size, float(sign))
    hub.shortage_kg += more_kg
    s.totals.shortage_kg += more_kg
    s.totals.shortage_penalty += more_kg * hub.penalty_per_kg


@kernel
def _ship_products(
    data: ProblemData, s: SearchState, hub: int, row: int, size: int, sign: float
) -> float:
    """Return the shortage that this adds."""
    more_kg, stops, spare_kg = 0.0, s.stops[row], s.product_spare_kg[hub]
    for at in range(1, size + 1):
        node = data.nodes[stops[np.uint32(at)].node]
        was_kg = spare_kg[node.product]
        now_kg = spare_kg[node.product] = was_kg - sign * node.delivery_kg
        if was_kg < 0 or now_kg < 0:
            more_kg += min(was_kg, 0.0) - min(now_kg, 0.0)
    return more_kg
