"""Closing a day, and reopening it."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hubroute.domain.running.driven import driven_trips
from hubroute.domain.running.events import Solved
from hubroute.domain.running.results import OrderResult
from hubroute.domain.running.settling import Settled, demand_kg, settle
from hubroute.domain.stock.ledger import DayMovements, Movement
from hubroute.domain.words import counted
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.demand.service import day_records, late_orders, stock
from hubroute.server.demand.service.days import DayDemand, load_demand
from hubroute.server.demand.service.late_orders import Move, NextDays
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service import closings, positions
from hubroute.server.planning.service.closings import Closing
from hubroute.server.planning.service.publishing import find_published_id
from hubroute.server.planning.service.running import load_account, plans_of
from hubroute.server.planning.service.stock_movements import day_movements
from hubroute.server.webhooks.service.outbox import announce


@dataclass(frozen=True, slots=True)
class DayEnd:
    """What closing a day did, or would do."""

    date: dt.date
    plan_id: str
    closing: Closing | None  # None while it is open
    results: Sequence[OrderResult]
    hubs: Mapping[str, Movement]
    next_day: dt.date | None  # the network's next working day
    missing_trucks: int  # which that day's published plan starts elsewhere than they are

    @property
    def undelivered(self) -> list[OrderResult]:
        return [result for result in self.results if result.state != "in_full"]

    @property
    def brought_back_kg(self) -> int:
        return sum(sum(hub.brought_back_kg.values()) for hub in self.hubs.values())


class _Books(NamedTuple):
    day: DayDemand
    settled: list[Settled]  # with where each rest goes
    moves: list[Move | None]
    movements: DayMovements


def day_end(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayEnd | None:
    """None if it has no published plan."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return _day_end(db, network_id, date)


def close_day(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayEnd:
    """All of it happens, or none. Doing it twice is harmless."""
    require(caller, Action.PUBLISH, network_id)
    with context.database.reading() as db:
        load_demand(db, network_id, date)  # any predictions are made before the write
    with context.database.writing() as db:
        lock_network(db, network_id)
        close(db, caller, network_id, date)
        ended = _day_end(db, network_id, date)
    assert ended is not None
    return ended


def close(db: Connection, caller: Caller, network_id: str, date: dt.date) -> None:
    """For use cases that have checked access, and hold the network's lock."""
    if (plan_id := find_published_id(db, network_id, date)) is None:
        raise Conflict(f"No plan has been published for {date}, so there is nothing to close.")
    if closings.find(db, network_id, date):
        return
    by, next_days = caller.signature, NextDays(db, network_id, date)
    books = _books(db, network_id, date, plan_id, next_days)
    late_orders.move_on(db, network_id, by, books.moves)
    stock.put_movements(db, network_id, date, books.movements)
    recorded = day_records.record_day(db, network_id, date, demand_kg(_observed(books)))
    results = [each.result for each in books.settled]
    closings.add(db, network_id, date, plan_id, by, results, recorded)
    if next_days.working_day:
        positions.hand_over(db, network_id, plan_id, next_days.working_day, by)
    announce(db, "day.closed", network_id, date, plan_id)
    moved = counted(sum(move is not None for move in books.moves), "order")
    audit.record(db, caller, f"Closed {date}, and moved {moved} on.", network_id)


def reopen_day(context: Context, caller: Caller, network_id: str, date: dt.date) -> bool:
    """Take back the late orders, the history and the stock. False if it was open."""
    require(caller, Action.PUBLISH, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        load_network(db, network_id)
        if (closing := closings.find(db, network_id, date)) is None:
            return False
        moved = [result for result in closings.results(db, closing.id) if result.moved_to]
        for later in sorted({result.moved_to for result in moved if result.moved_to}):
            if closings.find(db, network_id, later):
                raise Conflict(
                    f"Its late orders went to {later}, which is closed. Reopen that first."
                )
        names = {(result.firm, result.moved_as or "") for result in moved}
        late_orders.move_back(db, network_id, date, names, caller.signature)
        day_records.withdraw_day(db, network_id, date, closings.recorded(db, closing.id))
        published = plans_of(db, network_id)(closing.plan_id)
        stock.put_movements(db, network_id, date, day_movements(db, network_id, published))
        closings.reopen(db, closing.id)
        audit.record(db, caller, f"Reopened {date}.", network_id)
    return True


def _day_end(db: Connection, network_id: str, date: dt.date) -> DayEnd | None:
    network = load_network(db, network_id)
    if (plan_id := find_published_id(db, network_id, date)) is None:
        return None
    next_days = NextDays(db, network_id, date)
    if closing := closings.find(db, network_id, date):
        results = closings.results(db, closing.id)
        hubs = stock.load_records(db, network, date, date).movements[date].hubs
    else:
        books = _books(db, network_id, date, plan_id, next_days)
        results, hubs = [each.result for each in books.settled], books.movements.hubs
    next_day = next_days.working_day
    missing = positions.missing_trucks(db, network_id, plan_id, next_day) if next_day else 0
    return DayEnd(date, plan_id, closing, results, hubs, next_day, missing)


def _books(
    db: Connection, network_id: str, date: dt.date, plan_id: str, next_days: NextDays
) -> _Books:
    published: Solved = plans_of(db, network_id)(plan_id)
    day, account = load_demand(db, network_id, date), load_account(db, network_id, date)
    trips = driven_trips(published, account)
    settled = settle(late_orders.due_orders(db, day, published.problem), published, account, trips)
    rests = [each.rest for each in settled if each.rest]
    moves = late_orders.plan_moves(db, day, rests, next_days)
    move_of = {rest.key: move for rest, move in zip(rests, moves, strict=True)}
    late_since = {each.order.key: each.late_since for each in day.orders}
    for at, (result, rest) in enumerate(settled):
        result = result._replace(late_since=late_since.get(result.key))
        if move := move_of.get(result.key):
            result = result._replace(moved_to=move.date, moved_as=move.order_id)
        settled[at] = Settled(result, rest)
    return _Books(day, settled, moves, day_movements(db, network_id, published, trips))


def _observed(books: _Books) -> Iterator[Settled]:
    """Those that may become history, which then takes the place of a site's standing figures.

    A prediction has no firm, terms or units of its own, so it must not replace standing orders or
    goods with no weight. Nor is a prediction that nobody confirmed any evidence for the next.
    """
    problem, posted = books.day.problem, {each.order.key for each in books.day.orders}
    left_out = {order.site for order in books.day.network.problem.orders}
    left_out -= {site.site.id for site in books.day.sites if site.reported}
    for result, rest in books.settled:
        row = problem.site_row.get(result.site, -1)
        if row < len(problem.hubs) or not (result.asked_delivery_kg or result.asked_pickup_kg):
            left_out.add(result.site)
        elif result.key not in posted and (rest or result.inferred):
            figures = books.day.sites[row].figures
            if figures["delivery" if result.asked_delivery_kg else "pickup"].source == "prediction":
                left_out.add(result.site)
    return (each for each in books.settled if each.result.site not in left_out)
