"""What a post of orders may do on days that have been closed, where no truck will serve them."""

import datetime as dt
from collections.abc import Collection
from functools import cache, partial

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.orders import Order
from hubroute.formats.orders import PostedOrder
from hubroute.formats.wording import shown
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store import stock
from hubroute.server.demand.store.orders import Held


class ClosedDays:
    def __init__(self, db: Connection, network_id: str, dates: Collection[dt.date]) -> None:
        self._closed = stock.closed_among(db, network_id, dates)
        self._ever_on = cache(partial(stored.ever_on, db, network_id))
        self._faults: list[Fault] = []

    def is_resent(self, row: PostedOrder, fields: str | None, was: Held | None) -> bool:
        """A system that sends its whole file again must not pull a late order back to its old day.

        Any other row that asks more of a closed day is a fault, for `check`.
        """
        if row.date not in self._closed:
            return False
        if was and was.fields and was.date == row.date and _covers(was.fields, row.order):
            return False
        last = self._ever_on(row.date).get((row.firm, row.order.id or ""))
        if last and last.fields == fields:
            return True
        cause = f"{row.date} is closed, so no truck would serve order {shown(row.number)}."
        advice = "Give it a later date, or have a planner reopen that day."
        self._faults.append(row_fault(row.row, f"{cause} {advice}", "date"))
        return False

    def holds(self, was: Held) -> bool:
        return was.date in self._closed

    def late_since(self, row: PostedOrder, was: Held | None) -> dt.date | None:
        """A late order stays so when it is changed, but not when its id is used for another."""
        if was is None or was.fields is None or (was.date in self._closed and was.date != row.date):
            return None
        is_same = (was.site, was.product) == (row.order.site, row.order.product)
        return was.late_since if is_same else None

    def check(self) -> None:
        if self._faults:
            raise InputError(*self._faults)


def _covers(fields: str, order: Order) -> bool:
    was = stored.order_of(fields)
    is_no_more = order.delivery_kg <= was.delivery_kg and order.pickup_kg <= was.pickup_kg
    return is_no_more and (order.site, order.product) == (was.site, was.product)
