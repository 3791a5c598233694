"""Booked transfers, for use cases that have checked access."""

import datetime as dt

from hubroute.server.core.database import Connection
from hubroute.server.demand.store import transfers as stored
from hubroute.server.demand.store.transfers import BookedTransfer, book, remove
from hubroute.server.networks.service.networks import Network

__all__ = ["BookedTransfer", "book", "booked_between", "remove"]


def booked_between(
    db: Connection, network: Network, first: dt.date, last: dt.date
) -> list[BookedTransfer]:
    """Those that leave or arrive on these days, or are on their way. By the day of leaving."""
    found = stored.between(db, network.id, network.today, first, last)
    return sorted(found, key=lambda transfer: transfer.consignment.date)
