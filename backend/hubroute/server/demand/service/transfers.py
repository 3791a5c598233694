"""Booked transfers, for use cases that have checked access."""

import datetime as dt
from collections.abc import Iterable

from hubroute.domain.stock.consignments import Consignment
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import transfers as stored
from hubroute.server.demand.store.transfers import BookedTransfer, remove
from hubroute.server.networks.service.networks import NetworkSummary, load_network

__all__ = ["BookedTransfer", "book", "booked_between", "leaving_between", "remove"]


def book(
    db: Connection, network_id: str, week_id: str, consignments: Iterable[Consignment], by: str
) -> None:
    currency = load_network(db, network_id).problem.settings.currency
    stored.add(db, network_id, week_id, consignments, currency, by)


def booked_between(
    db: Connection, network: NetworkSummary, first: dt.date, last: dt.date
) -> list[BookedTransfer]:
    """Those that leave or arrive on these days, or are on their way. By the day of leaving."""
    found = stored.between(db, network.id, network.today, first, last)
    return sorted(found, key=lambda transfer: transfer.consignment.date)


def leaving_between(
    db: Connection, network: NetworkSummary, first: dt.date, last: dt.date
) -> list[BookedTransfer]:
    return [it for it in booked_between(db, network, first, last) if it.consignment.date >= first]
