"""Posting, listing and withdrawing a day's events."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.running.contradictions import contradictions
from hubroute.domain.running.events import Event, Matcher, Plans, Report, Unmatched, in_force
from hubroute.server.core.access import Action, Caller, drives, require, sees_whole_route
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, Forbidden, NotFound, TooLarge
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service.closings import require_open
from hubroute.server.planning.service.running import plans_of
from hubroute.server.planning.store import events as stored
from hubroute.server.planning.store import publishing
from hubroute.server.planning.store.events import StoredEvent

MOST_PER_POST = 5000

Standing = Literal["in_force", "corrected", "withdrawn"]


class Listed(NamedTuple):
    stored: StoredEvent
    standing: Standing


def post_events(
    context: Context, caller: Caller, network_id: str, date: dt.date, reports: Sequence[Report]
) -> int:
    """Store all or none. Returns how many were new: one that is held already changes nothing."""
    require(caller, Action.POST_EVENTS, network_id)
    if len(reports) > MOST_PER_POST:
        raise TooLarge(f"One post may have {MOST_PER_POST:,} events. Send these in several.")
    with context.database.writing() as db:
        lock_network(db, network_id)
        find_network(db, network_id)
        plans = plans_of(db, network_id)
        held = stored.not_withdrawn(db, network_id, date)
        rows = _new_rows(db, caller, network_id, date, reports, held, plans)
        if new := list(rows.values()):
            require_open(db, network_id, date, "it takes no more events")
        numbers, advice = list(rows), "If that is the wrong one, correct it or withdraw it first."
        if faults := [
            row_fault(numbers[at], f"{message} {advice}", "time")
            for at, message in objections(caller, held, new, plans)
        ]:
            raise InputError(*faults)
        stored.add(db, network_id, date, new, caller.signature)
        return len(new)


def objections(
    caller: Caller, held: Sequence[Event], new: Sequence[Event], plans: Plans
) -> Iterator[tuple[int, str]]:
    """Why new events cannot be true, by their place in `new`. It quotes no other's route."""
    for at, rival in contradictions(in_force([*held, *new]), new, plans):
        matcher = Matcher(plans(rival.plan_id))
        is_own = drives(caller, rival.vehicle) or _is_own(caller, matcher, rival.report.route)
        cause = rival.report.text if is_own else "another report says otherwise"
        yield at, f"It cannot be that {new[at].report.text}, since {cause}."


def list_events(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    after: int = 0,
    limit: int = 1000,
) -> Page[Listed]:
    """In the order received."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        found = stored.of_day(db, network_id, date)
    standing = set(
        map(id, in_force(each.event for each in found if not each.withdrawn_at).values())
    )

    def listed(each: StoredEvent) -> Listed:
        if each.withdrawn_at:
            return Listed(each, "withdrawn")
        return Listed(each, "in_force" if id(each.event) in standing else "corrected")

    rest = [each for each in found if each.id > after]
    return Page(tuple(map(listed, rest[:limit])), str(rest[limit - 1].id) if rest[limit:] else None)


def withdraw_event(
    context: Context, caller: Caller, network_id: str, date: dt.date, event_id: int
) -> bool:
    """It stays in the list. One that it had corrected is in force again. False if it was so."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        find_network(db, network_id)
        found = next((e for e in stored.of_day(db, network_id, date) if e.id == event_id), None)
        if found is None:
            raise NotFound(f"There is no event {event_id} on {date}.")
        if not found.withdrawn_at:
            require_open(db, network_id, date, "its events stay as they are")
            stored.withdraw(db, event_id, caller.signature)
            message = f"Withdrew the event that {found.event.report.text} on {date}."
            audit.record(db, caller, message, network_id)
        return not found.withdrawn_at


def _new_rows(
    db: Connection,
    caller: Caller,
    network_id: str,
    date: dt.date,
    reports: Sequence[Report],
    held: Sequence[Event],
    plans: Plans,
) -> dict[int, Event]:
    """By row. A report that does not fit the published plan may be about an earlier one."""
    published = publishing.publications(db, network_id, date)
    if not published:
        raise Conflict(f"No plan has been published for {date}, so it can have no events.")
    ids = list(dict.fromkeys(each.plan_id for each in published))
    matchers: dict[str, Matcher] = {}
    seen, rows, faults = {event.report: event for event in held}, dict[int, Event](), list[Fault]()

    def match(report: Report) -> Event:
        causes = []
        for plan_id in ids:
            if plan_id not in matchers:
                matchers[plan_id] = Matcher(plans(plan_id))
            if not _is_own(caller, matchers[plan_id], report.route):
                continue
            try:
                return matchers[plan_id].event(report)
            except Unmatched as cause:
                causes.append(cause)
        if not causes:  # the same whether or not there is such a route
            raise Forbidden(f"Route {report.route!r} neither starts nor ends at a hub of yours.")
        raise causes[0]

    for row, report in enumerate(reports, 1):
        try:
            event = match(report)
        except Unmatched as cause:
            faults.append(row_fault(row, str(cause), cause.field))
        else:
            if report not in seen:
                seen[report] = rows[row] = event
    if faults:
        raise InputError(*faults)
    return rows


def _is_own(caller: Caller, matcher: Matcher, name: str) -> bool:
    route = matcher.route(name)
    return (
        sees_whole_route(caller, route.start_hub, route.end_hub) if route else caller.sites is None
    )
