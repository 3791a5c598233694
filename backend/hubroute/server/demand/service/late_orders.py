"""Moving undelivered orders to a later day, and back. Call these under the network's lock."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from hubroute.domain.closures import Closure
from hubroute.domain.orders import Order, OrderKey, is_numbered, late_order_id
from hubroute.domain.problem import Problem
from hubroute.domain.sides import carrying, sides, within
from hubroute.formats.schema import MAX_ID_LENGTH
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.demand.service.figures import SiteDay
from hubroute.server.demand.store import closures, stock
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import Change, OrderName, late_by_day

__all__ = [
    "Move",
    "NextDays",
    "OrderName",
    "due_orders",
    "late_by_day",
    "mistaken_for_standing",
    "move_back",
    "move_on",
    "not_taken_back",
    "plan_moves",
]

DAYS_SEARCHED = 366


class Move(NamedTuple):
    date: dt.date
    order_id: str
    change: Change


class NextDays:
    """The next day on which a site is not shut, and which has not been closed."""

    def __init__(
        self, db: Connection, network_id: str, after: dt.date, published: Container[dt.date]
    ) -> None:
        self._published = published
        days = range(1, min(DAYS_SEARCHED, (dt.date(YEARS[-1], 12, 31) - after).days) + 1)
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

    def of(self, site: str, *, unpublished: bool) -> dt.date | None:
        dates = (date for date in self._open if not (unpublished and date in self._published))
        return next((date for date in dates if not self._is_shut(site, date)), None)

    def _is_shut(self, site: str | None, date: dt.date) -> bool:
        return any(closure.covers(date) for closure in self._closures.get(site, ()))


def due_orders(
    db: Connection, day: DayDemand, planned: Problem, kept: Collection[OrderName]
) -> list[Order]:
    """What the day owed: its posted orders as they stand, and the rest as they were planned.

    So a later change of the standing figures or the predictions does not count. `kept` are those
    that an earlier closing moved on, and that were not taken back.
    """
    network, once_posted = day.problem, stored.ever_on(db, day.network.id, day.date)
    due = {each.order.key: each.order for each in day.orders}
    gone = (once_posted[name].fields for name in kept if name in once_posted)
    due |= {order.key: order for order in map(stored.order_of, filter(None, gone))}
    now, before = defaultdict(list), defaultdict(list)
    for order in (order for order in network.all_orders if order.key not in due):
        now[order.site].append(order)
    for order in planned.all_orders:
        before[order.site].append(order)
    for site in day.sites[len(network.hubs) :]:
        own, asked = before[site.site.id], now[site.site.id]
        standing = {order.key for order in asked}
        figures = [
            order
            for order in own
            if order.key not in due
            and (order.key in standing or (order.firm, order.id) not in once_posted)
        ]
        if site.reported or site.closure:
            figures = _as_now_asked(asked, figures)
        due |= {order.key: order for order in figures}
        due |= _beside_late(site, own, asked)
    return [
        order
        for order in due.values()
        if network.site_row.get(order.site, -1) >= len(network.hubs)
        and order.product in (None, *network.product_by_id)
    ]


def mistaken_for_standing(day: DayDemand, planned: Problem) -> set[OrderName]:
    """Late orders that a plan lacks, though it has a standing order under the same name."""
    found = set[OrderName]()
    for site in (site for site in day.sites if site.late):
        own, asked = (
            [order for order in problem.all_orders if order.site == site.site.id]
            for problem in (planned, day.problem)
        )
        swapped = _beside_late(site, own, asked)
        late = (each.order for each in site.late)
        found |= {(order.firm, order.id or "") for order in late if order.key in swapped}
    return found


def _as_now_asked(asked: Sequence[Order], planned: Sequence[Order]) -> list[Order]:
    """A site that has since asked for less is owed that. One that asks for more is not."""
    by_key = {order.key: order for order in planned}
    weights_kg = (sum(it.delivery_kg for it in planned), sum(it.pickup_kg for it in planned))
    in_all = Order(None, "", None, None, *weights_kg)
    return [
        carrying(it, *map(within, sides(it), sides(by_key.get(it.key, in_all)))) for it in asked
    ]


def _beside_late(
    site: SiteDay, planned: Sequence[Order], asked: Sequence[Order]
) -> dict[OrderKey, Order]:
    """Where a late order has taken the id of a standing one since the day was planned.

    The stop under that id carries the standing order's goods, so the two change places.
    """
    was, found = {order.key: order for order in planned}, dict[OrderKey, Order]()
    for late in (each.order for each in site.late if each.order.key in was):
        for order in asked:
            if order.key not in was and replace(order, id=late.id) == was[late.key]:
                found |= {late.key: was[late.key], order.key: replace(late, id=order.id)}
    return found


def plan_moves(
    db: Connection, day: DayDemand, rests: Sequence[Order], next_days: NextDays, is_unattended: bool
) -> list[Move | None]:
    """One for each of `rests`. None where its site has no open day within a year.

    A published plan has no stop for them until someone plans it again. So they pass such a day by
    if nobody is there to do that, or if they have been late before.
    """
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
        own = posted.get(rest.key)
        date = next_days.of(rest.site, unpublished=is_unattended or bool(own and own.late_since))
        if date is None:
            moves.append(None)
            continue
        name = (rest.firm, rest.id or "") if own else free_name(rest)
        taken.add(name)
        # Its goods are at hand by then.
        fields = stored.fields_of(replace(rest, id=name[1], ready_min=None))
        revision = held[name].revision + 1 if name in held else 1
        change = Change(
            *(*name, own.number if own else name[1], revision, date, rest.site, rest.product),
            *(fields, day.date, (own and own.late_since) or day.date, own and own.ordered_for),
        )
        moves.append(Move(date, name[1], change))
    return moves


def move_on(db: Connection, network_id: str, sender: str, moves: Iterable[Move | None]) -> None:
    if changes := [move.change for move in moves if move]:
        stored.append(db, network_id, sender, changes)


def move_back(
    db: Connection,
    network_id: str,
    date: dt.date,
    names: Collection[OrderName],
    sender: str,
) -> None:
    """Each is as it last was on that day, unless it has been changed or moved since.

    One that stood for a figure is cancelled, but keeps `late_since` to show who did that.
    """
    was_there, changes = stored.ever_on(db, network_id, date), []
    as_moved = stored.moved_on(db, network_id, date)
    for name, held in stored.held(db, network_id, names).items():
        if name in names and as_moved.get(name) == held.revision:
            now = Change(*name, held.number, held.revision + 1, held.date, held.site, None, None)
            was = was_there.get(name)
            changes.append(
                was._replace(revision=now.revision, moved_from=held.date)
                if was and was.fields is not None
                else now._replace(late_since=held.late_since)
            )
    if changes:
        stored.append(db, network_id, sender, changes)


def not_taken_back(
    db: Connection, network_id: str, date: dt.date, names: Collection[OrderName]
) -> set[OrderName]:
    """Of those that an earlier closing of that day moved on."""
    return {
        name
        for name, held in stored.held(db, network_id, names).items()
        if name in names and held.date != date and not (held.fields is None and held.late_since)
    }


def _names(rest: Order, date: dt.date) -> Iterator[OrderName]:
    """Its own id, or one made for a figure, and then others in case that is taken."""
    name = rest.id or ""
    if not is_numbered(rest.key, rest.product):
        name = late_order_id(rest.site, rest.product, date)
    yield rest.firm, name[:MAX_ID_LENGTH]
    for number in count(1):
        end = f" ({date})" if number == 1 else f" ({date}, {number})"
        yield rest.firm, name[: MAX_ID_LENGTH - len(end)] + end
