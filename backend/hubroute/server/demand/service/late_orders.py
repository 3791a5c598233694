"""Moving undelivered orders to a later day, and back. Call these under the network's lock."""

import datetime as dt
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from hubroute.domain.closures import Closure
from hubroute.domain.orders import Order, is_numbered, late_order_id
from hubroute.domain.problem import Problem
from hubroute.domain.sides import carrying, sides, within
from hubroute.formats.schema import MAX_ID_LENGTH
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.demand.store import closures, stock
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import Change, OrderName, late_by_day

__all__ = ["Move", "NextDays", "due_orders", "late_by_day", "move_back", "move_on", "plan_moves"]

DAYS_SEARCHED = 366


class Move(NamedTuple):
    date: dt.date
    order_id: str
    change: Change


class NextDays:
    """The next day on which a site is not shut, and which has not been closed."""

    def __init__(self, db: Connection, network_id: str, after: dt.date) -> None:
        days = range(1, min(DAYS_SEARCHED, (dt.date.max - after).days) + 1)
        dates = [after + dt.timedelta(day) for day in days]
        self._closures: dict[str | None, list[Closure]] = {}
        for closure in closures.by_id(db, network_id).values():
            self._closures.setdefault(closure.site, []).append(closure)
        self._working = [date for date in dates if not self._is_shut(None, date)]
        closed = stock.closed_among(db, network_id, self._working)
        self._open = [date for date in self._working if date not in closed]

    @property
    def working_day(self) -> dt.date | None:
        """The network's, whether it has been closed or not."""
        return next(iter(self._working), None)

    def of(self, site: str | None) -> dt.date | None:
        return next((date for date in self._open if not self._is_shut(site, date)), None)

    def _is_shut(self, site: str | None, date: dt.date) -> bool:
        return any(closure.covers(date) for closure in self._closures.get(site, ()))


def due_orders(db: Connection, day: DayDemand, planned: Problem) -> list[Order]:
    """What the day owed: its posted orders as they stand, and the rest as they were planned.

    So a later change of the standing figures or the predictions does not count. A site that has
    since asked for less is owed no more than that.
    """
    network, asked = day.problem, {order.key: order for order in day.problem.all_orders}
    due = [each.order for each in day.orders if each.order.key in asked]
    once_posted = stored.ever_on(db, day.network.id, day.date).keys()
    # A standing order may have the id of one that was posted and has gone.
    posted = once_posted - {(key.firm, key.order) for key in asked}
    posted |= {(each.order.firm, each.order.id or "") for each in day.orders}
    for order in planned.all_orders:
        row = network.site_row.get(order.site, -1)
        is_known = row >= len(network.hubs) and order.product in (None, *network.product_by_id)
        if is_known and (order.firm, order.id) not in posted:
            if day.sites[row].reported or day.sites[row].closure:
                now = asked.get(order.key, Order(None, order.site))
                order = carrying(order, *map(within, sides(order), sides(now)))
            due.append(order)
    return due


def plan_moves(
    db: Connection, day: DayDemand, rests: Sequence[Order], next_days: NextDays
) -> list[Move | None]:
    """One for each of `rests`. None where its site has no open day within a year."""
    posted = {each.order.key: each for each in day.orders}
    names = [(rest.firm, rest.id) for rest in rests if rest.id]
    held = stored.held(db, day.network.id, names + [next(_names(r, day.date)) for r in rests])
    taken: set[OrderName] = set()

    def free_name(rest: Order) -> OrderName:
        for number, name in enumerate(_names(rest, day.date)):
            if number:
                held.update(stored.held(db, day.network.id, [name]))
            if name not in taken and (name not in held or held[name].fields is None):
                break
        return name

    moves: list[Move | None] = []
    for rest in rests:
        if (date := next_days.of(rest.site)) is None:
            moves.append(None)
            continue
        own = posted.get(rest.key)
        name = (rest.firm, rest.id or "") if own else free_name(rest)
        taken.add(name)
        # Its goods are at hand by then.
        fields = stored.fields_of(replace(rest, id=name[1], ready_min=None))
        revision = held[name].revision + 1 if name in held else 1
        change = Change(
            *(*name, own.number if own else name[1], revision, date, rest.site, rest.product),
            *(fields, day.date, (own and own.late_since) or day.date),
        )
        moves.append(Move(date, name[1], change))
    return moves


def move_on(db: Connection, network_id: str, sender: str, moves: Iterable[Move | None]) -> None:
    if changes := [move.change for move in moves if move]:
        stored.append(db, network_id, sender, changes)


def move_back(
    db: Connection, network_id: str, date: dt.date, names: Collection[OrderName], sender: str
) -> None:
    """Each is as it last was on that day. One that stood for a figure is cancelled."""
    was_there, changes = stored.ever_on(db, network_id, date), []
    for name, held in stored.held(db, network_id, names).items():
        if name in names and held.late_since and held.fields is not None:
            now = Change(*name, held.number, held.revision + 1, held.date, held.site, None, None)
            was = was_there.get(name)
            changes.append(
                was._replace(revision=now.revision, moved_from=held.date)
                if was and was.fields is not None
                else now
            )
    if changes:
        stored.append(db, network_id, sender, changes)


def _names(rest: Order, date: dt.date) -> Iterator[OrderName]:
    """Its own id, or one made for a figure, and then others in case that is taken."""
    name = rest.id or ""
    if not is_numbered(rest.key, rest.product):
        name = late_order_id(rest.site, rest.product, date)
    yield rest.firm, name[:MAX_ID_LENGTH]
    for number in count(1):
        end = f" ({date})" if number == 1 else f" ({date}, {number})"
        yield rest.firm, name[: MAX_ID_LENGTH - len(end)] + end
