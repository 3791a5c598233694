"""How far the published plan has come, as each caller may see it."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.plan import VisitId
from hubroute.domain.running.account import Account
from hubroute.domain.running.events import Solved
from hubroute.domain.running.progress import RouteProgress, StopProgress, progress_of
from hubroute.domain.running.watch import Watch, watch
from hubroute.server.core.access import (
    Action,
    Caller,
    owns_firm,
    owns_site,
    require,
    sees_whole_route,
)
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import NotFound
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.running import clock_min, load_account, plans_of
from hubroute.server.planning.store import publishing


class SeenRoute(NamedTuple):
    progress: RouteProgress
    is_whole: bool  # or else it has only the caller's own stops, and nothing more may be told


class DayProgress(NamedTuple):
    plan_id: str
    routes: list[SeenRoute]


class WatchedDay(NamedTuple):
    published: Solved
    account: Account
    watch: Watch
    closing: closings.Closing | None


def day_progress(
    context: Context, caller: Caller, network_id: str, date: dt.date, now_min: int | None = None
) -> DayProgress:
    require(caller, Action.READ_PUBLISHED, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        published, account = _published(db, network_id, date), load_account(db, network_id, date)
    return DayProgress(published.id, list(_seen(caller, progress_of(published, account, now_min))))


def served_visits(context: Context, caller: Caller, network_id: str, date: dt.date) -> set[VisitId]:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return set(load_account(db, network_id, date).served())


def watched_day(db: Connection, network_id: str, date: dt.date) -> WatchedDay:
    """Of every route, for use cases that have checked access. A closed day has no clock."""
    timezone = find_network(db, network_id).timezone
    published, account = _published(db, network_id, date), load_account(db, network_id, date)
    closing = closings.find(db, network_id, date)
    now_min = None if closing else clock_min(date, timezone)
    return WatchedDay(published, account, watch(published, account, now_min), closing)


def without_shared_notes(caller: Caller, route: RouteProgress) -> RouteProgress:
    """A driver writes one note for a whole call, so it may tell a firm of another's goods."""
    shared = {it.stop.id for it in route.stops if not owns_firm(caller, it.stop.firm)}

    def seen(each: StopProgress) -> StopProgress:
        if each.stop.id not in shared or not (each.outcome and each.outcome.report):
            return each
        report = replace(each.outcome.report, note=None)
        return replace(each, outcome=each.outcome._replace(report=report))

    return replace(route, stops=list(map(seen, route.stops)))


def _published(db: Connection, network_id: str, date: dt.date) -> Solved:
    if (plan_id := publishing.published_id(db, network_id, date)) is None:
        raise NotFound(f"No plan has been published for {date}.")
    return plans_of(db, network_id)(plan_id)


def _seen(caller: Caller, routes: Iterable[RouteProgress]) -> Iterator[SeenRoute]:
    for each in routes:
        if sees_whole_route(caller, each.route.start_hub, each.route.end_hub):
            yield SeenRoute(each, True)
        elif own := [
            it
            for it in without_shared_notes(caller, each).stops
            if owns_site(caller, it.stop.id) and owns_firm(caller, it.stop.firm)
        ]:
            yield SeenRoute(replace(each, stops=own), False)
