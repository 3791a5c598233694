"""Stock that carries over, for use cases that have checked access."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import replace

from hubroute.domain.problem import Problem
from hubroute.domain.stock.ledger import Stock, StockRecords, stock_days, stock_of
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import stock as stored
from hubroute.server.demand.store.stock import put_movements, remove_expected
from hubroute.server.networks.service.networks import Network

__all__ = [
    "carried_stock",
    "load_records",
    "put_movements",
    "remove_expected",
    "stamp",
    "standing_stock",
]


def standing_stock(network: Problem) -> dict[str, Stock]:
    return {hub.id: stock_of(hub) for hub in network.hubs}


def load_records(db: Connection, network: Network, first: dt.date, last: dt.date) -> StockRecords:
    """Without a product that the network no longer has, or a count from before any booking."""
    records = stored.records(db, network.id, standing_stock(network.problem), first, last)
    since = min([first, *records.movements, *(transfer.date for transfer in records.transfers)])
    counts_kg = {
        key: _known(network.problem, count) or {}
        for key, count in records.counts_kg.items()
        if key[0] >= since
    }
    return replace(records, counts_kg=counts_kg)


def stamp(db: Connection, network: Network, date: dt.date) -> object:
    return stored.stamp(db, network.id, date) if network.problem.settings.carry_over else None


def carried_stock(db: Connection, network: Network, date: dt.date) -> Mapping[str, Stock]:
    """What each hub has on that morning unless it sends a figure. Empty if nothing carries over."""
    if not network.problem.settings.carry_over:
        return {}
    records = load_records(db, network, date, date)
    before = replace(
        records,
        movements={day: moved for day, moved in records.movements.items() if day < date},
        counts_kg={key: count for key, count in records.counts_kg.items() if key[0] < date},
    )
    [(_, hubs)] = stock_days(before, date, date)
    return {hub: _known(network.problem, day.available) for hub, day in hubs.items()}


def _known(network: Problem, stock: Stock) -> Stock:
    if stock is None:
        return None
    return {name: kg for name, kg in stock.items() if not name or name in network.product_by_id}
