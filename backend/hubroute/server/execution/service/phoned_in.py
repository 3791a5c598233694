"""Entering what a driver phones in, and putting right what was entered."""

import datetime as dt
import sys
from collections.abc import Iterator, Sequence

from hubroute.domain.running.events import Event, Report
from hubroute.server.core.access import Action, Caller, may, require
from hubroute.server.core.context import Context, one_transaction
from hubroute.server.core.errors import NotFound
from hubroute.server.planning.service.events import Listed, list_events, post_events, withdraw_event


def all_events(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> Sequence[Listed]:
    """In the order received."""
    return list_events(context, caller, network_id, date, limit=sys.maxsize).items


def find_event(
    context: Context, caller: Caller, network_id: str, date: dt.date, event_id: int
) -> Listed:
    for each in all_events(context, caller, network_id, date):
        if each.stored.id == event_id:
            return each
    raise NotFound(f"There is no event {event_id} on {date}.")


def enter(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    reports: Sequence[Report],
    *,
    corrects: int | None = None,
) -> int:
    """All of it or nothing. Returns how many events were new.

    A later event corrects only one of its own kind, so one of another kind is withdrawn, unless
    it still speaks for other orders.
    """
    require(caller, Action.POST_EVENTS, network_id)
    with one_transaction(context) as together:
        day, wrong = (together, caller, network_id, date), list[int]()
        if corrects is not None:
            was = find_event(*day, corrects).stored.event
            if was.report.kind != reports[0].kind and len(was.visits) <= len(reports):
                wrong.append(corrects)
        if may(caller, Action.PLAN, network_id):
            wrong += _overruled_copies(all_events(*day), reports)
        for event_id in wrong:
            withdraw_event(*day, event_id)
        return post_events(*day, reports)


def _overruled_copies(listed: Sequence[Listed], reports: Sequence[Report]) -> Iterator[int]:
    """A copy of an event that is held changes nothing, so going back to one must withdraw it."""
    held = [each.stored for each in listed if each.standing != "withdrawn"]
    for at, each in enumerate(held, 1):
        if each.event.report in reports and any(_overlap(each.event, e.event) for e in held[at:]):
            yield each.id


def _overlap(one: Event, other: Event) -> bool:
    if one.report.route != other.report.route:
        return False
    return (
        one.report.kind == other.report.kind
        if not one.visits
        else bool({*one.visits} & {*other.visits})
    )
