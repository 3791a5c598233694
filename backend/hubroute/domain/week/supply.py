"""What reaches and leaves each hub's stock whatever the week decides."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from hubroute.domain.lanes import Lane
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.stock.ledger import Kg, stock_of
from hubroute.domain.underway import NO_PRODUCT
from hubroute.domain.week.period import Week


class Pool(NamedTuple):
    """A stock that orders draw on."""

    hub: str
    product: str | None  # None serves every product, unless the hub keeps them apart


class Supply(NamedTuple):
    """Of one pool on one day."""

    arriving_kg: int  # before the loading. On the first day, all that is there
    is_counted: bool  # then `arriving_kg` takes the place of last night's stock
    shipped_kg: int  # by a published plan
    sent_kg: int  # on settled transfers


def pools_of(problem: Problem) -> list[Pool]:
    products = [None, *(product.id for product in problem.products)]
    return [
        Pool(hub.id, product)
        for hub in problem.hubs
        if hub.total_stock_kg is not None
        for product in ([None] if hub.stocks_kg is None else products)
    ]


def pool_for(hub: Hub, product: str | None) -> Pool:
    """A hub with no limit has no such pool among `pools_of`."""
    return Pool(hub.id, None if hub.stocks_kg is None else product or None)


def safety_kg(hub: Hub, product: str | None) -> int:
    """Of one of its pools. A count may have pooled a stock that is usually kept by product."""
    if hub.stocks_kg is None:
        return (hub.safety_stock_kg or 0) + sum((hub.safety_stocks_kg or {}).values())
    return hub.safety_stocks_kg.of(product) if hub.safety_stocks_kg else 0


def fits_count(hub: Hub, count_kg: Kg) -> bool:
    """A week cannot change how a hub keeps its stock."""
    is_apart = hub.stocks_kg is not None
    return hub.total_stock_kg is not None and not (is_apart and count_kg.get(NO_PRODUCT))


def can_carry(problem: Problem, lane: Lane) -> bool:
    """A count may have left its two hubs with their stock kept in different ways."""
    origin, end = (problem.hubs[problem.site_row[hub]] for hub in (lane.origin, lane.destination))
    return origin.total_stock_kg is None or (origin.stocks_kg is None) == (end.stocks_kg is None)


def supplies(week: Week) -> dict[Pool, list[Supply]]:
    """For each day. No more leaves a pool than would be there with no new route or transfer."""
    hubs = {hub.id: hub for hub in week.problem.hubs}
    sums = {kind: Counter[tuple[Pool, dt.date]]() for kind in ("in", "count", "shipped", "sent")}
    for kind, hub, date, product, kg in _movements(week, hubs):
        if hub in hubs:
            sums[kind][pool_for(hubs[hub], product), date] += kg
    found: dict[Pool, list[Supply]] = {}
    for pool in pools_of(week.problem):
        found[pool], left_kg = [], 0
        for date in week.dates:
            is_counted = (cell := (pool, date)) in sums["count"]
            arriving_kg = sums["count" if is_counted else "in"][cell]
            left_kg = arriving_kg + (0 if is_counted else left_kg)
            left_kg -= (shipped_kg := min(sums["shipped"][cell], left_kg))
            left_kg -= (sent_kg := min(sums["sent"][cell], left_kg))
            found[pool].append(Supply(arriving_kg, is_counted, shipped_kg, sent_kg))
    return found


def _movements(
    week: Week, hubs: dict[str, Hub]
) -> Iterator[tuple[str, str, dt.date, str | None, int]]:
    for name, hub in hubs.items():
        yield from (("in", name, week.first, *goods) for goods in (stock_of(hub) or {}).items())
    yield from (("in", it.hub, it.date, it.product, it.kg) for it in week.receipts)
    for each in week.settled:
        for goods in each.goods_kg:
            yield "sent", each.origin, each.date, *goods
            if each.arrives > week.first:
                yield "in", each.destination, each.arrives, *goods
    for date, day in week.days.items():
        for name, count_kg in day.counts_kg.items():
            if fits_count(hubs[name], count_kg):
                yield from (("count", name, date, *goods) for goods in count_kg.items())
        for name, shipped_kg in day.published.shipped_kg.items() if day.published else ():
            yield from (("shipped", name, date, *goods) for goods in shipped_kg.items())
