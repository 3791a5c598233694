"""A network and its sites' figures for a day, as the problem to solve."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from hubroute.domain.amounts import NO_UNITS, UNIT_DECIMALS, Amounts, Units, is_counted
from hubroute.domain.orders import Order, forecast_order_id
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.formats.schema import MAX_ID_LENGTH
from hubroute.server.demand.service.figures import Figure, SiteDay
from hubroute.server.demand.store.history import FIGURES


def day_problem(
    standing: Problem, sites: Sequence[SiteDay], standing_orders: Sequence[Order]
) -> Problem:
    """`standing_orders` are those of the network that no posted order has replaced by its id."""
    hubs, retailers = [], []
    for day in sites:
        if isinstance(day.site, Hub):
            hubs.append(_hub(day.site, day.figures["stock"]))
        else:
            retailers.append(_retailer(standing, day.site, day))
    orders = [order for day in sites for order in day.orders]
    late = [each.order for day in sites if not day.shut for each in day.late]
    usual = defaultdict(list)
    for order in standing_orders:
        usual[order.site].append(order)
        if not (left := _still_standing(order, sites[standing.site_row[order.site]])).is_empty:
            orders.append(left)
    taken = {(order.firm, order.id) for order in (*orders, *late)}
    # A standing order comes again today, beside what is left of yesterday's under its id.
    names = {(order.firm, order.id) for order in late}
    orders = [_renamed(o, o.id or "", taken) if (o.firm, o.id) in names else o for o in orders]
    orders += late
    for day in sites[len(hubs) :]:
        for order in _expected_orders(standing, day, usual.get(day.site.id, ())):
            orders.append(_renamed(order, forecast_order_id(order.site, order.product), taken))
    day_of = replace(standing, hubs=tuple(hubs), retailers=tuple(retailers), orders=tuple(orders))
    # Names change no plan, and drivers' details should not be copied into every plan's problem.
    trucks = tuple(replace(truck, registrations=()) for truck in standing.trucks)
    return replace(day_of, trucks=trucks, drivers=(), lanes=())


def is_pooled(stock: Figure) -> bool:
    """A hub has one stock or a stock of each product, so any with no product pools the rest."""
    return stock.is_plain or any(
        line.product is None and (line.kg or not any(each.product for each in stock.lines))
        for line in stock.lines
    )


def _hub(hub: Hub, stock: Figure) -> Hub:
    if stock.source == "standing":
        return hub
    if is_pooled(stock):
        return replace(hub, stock_kg=stock.kg, stocks_kg=None)
    # In the standing order, so that a figure which is sent again changes nothing.
    by_product = Counter(dict.fromkeys(hub.stocks_kg or (), 0))
    for line in stock.lines:
        if line.product is not None:
            by_product[line.product] += line.kg
    return replace(hub, stock_kg=None, stocks_kg=Amounts(by_product))


def _retailer(standing: Problem, shop: Retailer, day: SiteDay) -> Retailer:
    changes: dict[str, Any] = {}
    for name, figure in day.figures.items():
        if figure.source != "standing":
            kg = sum(line.kg for line in figure.lines if line.is_plain and line.source != "order")
            changes[f"{name}_kg"] = kg
            changes[f"{name}_units"] = _scaled_units(standing, shop, name, kg)
    return replace(shop, **changes) if changes else shop


def _still_standing(order: Order, day: SiteDay) -> Order:
    changes: dict[str, Any] = {}
    for name, figure in day.figures.items():
        if figure.source != "standing":
            changes |= {f"{name}_kg": 0, f"{name}_units": NO_UNITS}
    return replace(order, **changes)


def _expected_orders(standing: Problem, day: SiteDay, usual: Sequence[Order]) -> Iterator[Order]:
    """One for each firm and product that is forecast or predicted."""
    weights_kg: dict[tuple[str | None, str | None], dict[str, int]] = defaultdict(dict)
    for name, figure in day.figures.items():
        for line in figure.lines:
            if line.kg and not line.is_plain and line.source in ("forecast", "prediction"):
                weights_kg[line.firm, line.product][name] = line.kg
    for (firm, product), figures_kg in weights_kg.items():
        # It keeps the terms, such as a cold chain, of the one standing order that it stands in for.
        alike = [order for order in usual if (order.firm, order.product) == (firm, product)]
        like = alike[0] if len(alike) == 1 else Order(None, day.site.id, firm, product)
        changes: dict[str, Any] = {}
        for name in FIGURES:
            changes[f"{name}_kg"] = kg = figures_kg.get(name, 0)
            changes[f"{name}_units"] = _scaled_units(standing, like, name, kg)
        yield replace(like, **changes)


def _renamed(order: Order, name: str, taken: set[tuple[str | None, str | None]]) -> Order:
    free = next(each for each in _ids(name) if (order.firm, each) not in taken)
    taken.add((order.firm, free))
    return replace(order, id=free)


def _ids(name: str) -> Iterator[str]:
    """That id, then others in case it is taken. None is longer than a document allows."""
    yield name[:MAX_ID_LENGTH]
    for end in (f" ({number})" for number in count(2)):
        yield name[: MAX_ID_LENGTH - len(end)] + end


def _scaled_units(standing: Problem, usual: Retailer | Order, name: str, kg: int) -> Units:
    """Standing units, in proportion to another weight. The product's own rate goes before that."""
    units: Units = getattr(usual, f"{name}_units")
    usual_kg: int = getattr(usual, f"{name}_kg")
    if not (units and kg and usual_kg):
        return NO_UNITS
    if kg == usual_kg:
        return units
    product = standing.product_by_id.get(usual.product)
    return Amounts(
        (unit, math.ceil(scaled) if is_counted(unit) else scaled)
        for unit, amount in units.items()
        if not (product and unit in product.units_per_t)
        for scaled in [round(amount * kg / usual_kg, UNIT_DECIMALS)]
    )
