"""Putting orders that can wait on another of their days. Call it under the network's lock.

Such an order is a revision on that day, which keeps the sender's date as `ordered_for`. There it
still stands in for the site's forecast, and on its new day it adds to the site's figures.
"""

import datetime as dt
from collections.abc import Mapping

from hubroute.server.core.database import Connection
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import Change, OrderName, PostedOrder

__all__ = ["OrderName", "PostedOrder", "can_wait", "put_on_days", "take_back"]


def can_wait(posted: PostedOrder) -> bool:
    """One that a closing has moved on is late already."""
    last_date = posted.order.last_date
    return not posted.late_since and last_date is not None and last_date > posted.first_date


def put_on_days(
    db: Connection, network_id: str, sender: str, dates: Mapping[OrderName, dt.date]
) -> int:
    """Returns how many moved. One that has since been cancelled or given other dates stays."""
    changes = []
    for name, held in stored.held(db, network_id, dates).items():
        if name in dates and held.fields and not held.late_since and dates[name] != held.date:
            first, date = held.ordered_for or held.date, dates[name]
            if first <= date <= (stored.order_of(held.fields).last_date or first):
                order = (*name, held.number, held.revision + 1)
                change = Change(*order, date, held.site, held.product, held.fields, held.date)
                changes.append(change._replace(ordered_for=None if date == first else first))
    if changes:
        stored.append(db, network_id, sender, changes)
    return len(changes)


def take_back(db: Connection, network_id: str, sender: str, open_days: list[dt.date]) -> int:
    """Each that waits on these days goes to the first of them on which it may be served."""
    dates = {
        (each.order.firm, each.order.id or ""): min(d for d in open_days if d >= each.ordered_for)
        for date in open_days
        for each in stored.current(db, network_id, date)
        if each.ordered_for
    }
    return put_on_days(db, network_id, sender, dates)
