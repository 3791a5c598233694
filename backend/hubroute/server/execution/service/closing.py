"""Closing a day, and reopening it."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hubroute.domain.running.driven import driven_trips
from hubroute.domain.running.results import OrderResult
from hubroute.domain.running.settling import Settled, demand_kg, settle
from hubroute.domain.sides import sides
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
from hubroute.server.demand.service.late_orders import Move, NextDays, OrderName
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service import closings, positions
from hubroute.server.planning.service.closings import Closing
from hubroute.server.planning.service.publishing import find_published_id, published_after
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
    next_is_published: bool
    missing_trucks: int  # which that day's published plan starts elsewhere than they are
    kept: Sequence[OrderResult]  # moved on by an earlier closing, and left for a planner to check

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


def close(
    db: Connection, caller: Caller, network_id: str, date: dt.date, *, is_unattended: bool = False
) -> None:
    """For use cases that have checked access, and hold the network's lock."""
    if (plan_id := find_published_id(db, network_id, date)) is None:
        raise Conflict(f"No plan has been published for {date}, so there is nothing to close.")
    if closings.find(db, network_id, date):
        return
    by, next_days = caller.signature, _next_days(db, network_id, date)
    books = _books(db, network_id, date, plan_id, next_days, is_unattended)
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
    """Take back the late orders, the history and the stock. False if it was open.

    A late order stays where it is once a published plan has it, or someone has changed it.
    """
    require(caller, Action.PUBLISH, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        load_network(db, network_id)
        if (closing := closings.find(db, network_id, date)) is None:
            return False
        moved = [result for result in closings.results(db, closing.id) if result.moved_to]
        names = {(result.firm, result.moved_as or "") for result in moved}
        for later in {result.moved_to for result in moved if result.moved_to}:
            if plan_id := find_published_id(db, network_id, later):
                names -= _late_in_plan(db, network_id, later, plan_id)
        late_orders.move_back(db, network_id, date, names, caller.signature)
        day_records.withdraw_day(db, network_id, date, closings.recorded(db, closing.id))
        published = plans_of(db, network_id)(closing.plan_id)
        stock.put_movements(db, network_id, date, day_movements(db, network_id, published))
        closings.reopen(db, closing.id)
        audit.record(db, caller, f"Reopened {date}.", network_id)
    return True


def _late_in_plan(db: Connection, network_id: str, date: dt.date, plan_id: str) -> set[OrderName]:
    _, problem, plan = plans_of(db, network_id)(plan_id)
    names = {(stop.firm, stop.order or "") for route in plan.routes for stop in route.stops}
    return names - late_orders.mistaken_for_standing(load_demand(db, network_id, date), problem)


def _day_end(db: Connection, network_id: str, date: dt.date) -> DayEnd | None:
    network = load_network(db, network_id)
    if (plan_id := find_published_id(db, network_id, date)) is None:
        return None
    next_days = _next_days(db, network_id, date)
    if closing := closings.find(db, network_id, date):
        results = closings.results(db, closing.id)
        hubs = stock.load_records(db, network, date, date).movements[date].hubs
        kept = [result for result in results if result.state == "in_full" and result.moved_to]
    else:
        books = _books(db, network_id, date, plan_id, next_days)
        results, hubs = [each.result for each in books.settled], books.movements.hubs
        earlier = {result.key for result in _kept(db, network_id, date).values()}
        kept = [result for result in results if result.key in earlier]
    next_day = next_days.working_day
    missing = positions.missing_trucks(db, network_id, plan_id, next_day) if next_day else 0
    is_published = bool(next_day and find_published_id(db, network_id, next_day))
    return DayEnd(date, plan_id, closing, results, hubs, next_day, is_published, missing, kept)


def _next_days(db: Connection, network_id: str, date: dt.date) -> NextDays:
    return NextDays(db, network_id, date, published_after(db, network_id, date))


def _books(
    db: Connection,
    network_id: str,
    date: dt.date,
    plan_id: str,
    next_days: NextDays,
    is_unattended: bool = False,
) -> _Books:
    published, day = plans_of(db, network_id)(plan_id), load_demand(db, network_id, date)
    account, kept = load_account(db, network_id, date), _kept(db, network_id, date)
    trips = driven_trips(published, account)
    due = late_orders.due_orders(db, day, published.problem, kept.keys())
    settled, earlier = settle(due, published, account, trips), {it.key: it for it in kept.values()}
    rests = [rest for result, rest in settled if rest and result.key not in earlier]
    moves = late_orders.plan_moves(db, day, rests, next_days, is_unattended)
    move_of = {rest.key: move for rest, move in zip(rests, moves, strict=True)}
    late_since = {each.order.key: each.late_since for each in day.orders}
    for at, (result, rest) in enumerate(settled):
        result = result._replace(late_since=late_since.get(result.key))
        if move := move_of.get(result.key):
            result = result._replace(moved_to=move.date, moved_as=move.order_id)
        elif was := earlier.get(result.key):
            result = result._replace(
                late_since=was.late_since, moved_to=was.moved_to, moved_as=was.moved_as
            )
        settled[at] = Settled(result, rest)
    return _Books(day, settled, moves, day_movements(db, network_id, published, trips))


def _kept(db: Connection, network_id: str, date: dt.date) -> dict[OrderName, OrderResult]:
    """What an earlier closing moved on, and reopening left there, by its name there."""
    closing_id = closings.last_reopened(db, network_id, date)
    results = () if closing_id is None else closings.results(db, closing_id)
    moved = {(it.firm, it.moved_as): it for it in results if it.moved_as}
    return {name: moved[name] for name in late_orders.not_taken_back(db, network_id, date, moved)}


def _observed(books: _Books) -> Iterator[Settled]:
    """Those that may become history, and so predictions in place of a site's standing figures.

    A prediction has no firm or terms, and only a weight, so it must not replace standing orders or
    goods with no weight. Nor is a prediction that nobody confirmed any evidence for the next.
    """
    day, problem = books.day, books.day.problem
    left_out = {order.site for order in day.network.problem.orders}
    left_out -= {site.site.id for site in day.sites if site.reported}
    left_out |= {
        order.site
        for order in problem.all_orders
        if any(any(units.values()) and not kg for kg, units in sides(order))
    }
    posted = {each.order.key for each in day.orders}
    for result, rest in books.settled:
        if (row := problem.site_row.get(result.site, -1)) < len(problem.hubs):
            left_out.add(result.site)
        elif result.key not in posted and (rest or result.inferred):
            figure = day.sites[row].figures["delivery" if result.asked_delivery_kg else "pickup"]
            left_out |= {result.site} if figure.source == "prediction" else set()
    # An order that a week made wait counts on its own date.
    waited = {each.order.key for each in day.orders if each.ordered_for}
    settled = [each for each in books.settled if each.result.key not in waited]
    for order in (each.order for site in day.sites for each in site.put_off):
        weights_kg = (order.delivery_kg, order.pickup_kg, 0, 0)
        settled.append(
            Settled(OrderResult(*order.key, order.product, "not_planned", *weights_kg), order)
        )
    return (each for each in settled if each.result.site not in left_out)
