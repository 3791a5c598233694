"""The running day, for dispatchers and for hubs."""

import datetime as dt
from collections.abc import Mapping
from typing import NamedTuple

from hubroute.domain.assignments import Assignment
from hubroute.domain.running.account import Account
from hubroute.domain.running.attention import Concern, concerns
from hubroute.domain.running.events import Solved
from hubroute.domain.running.progress import RouteProgress
from hubroute.domain.running.watch import Watch
from hubroute.server.core.access import Action, Caller, may, require, sees_whole_route
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound
from hubroute.server.planning.service.closings import Closing
from hubroute.server.planning.service.day_names import named_day
from hubroute.server.planning.service.progress import watched_day
from hubroute.server.planning.service.running import conflict_text


class LiveDay(NamedTuple):
    published: Solved
    account: Account
    watch: Watch  # with only the routes that the caller may see whole
    closing: Closing | None
    concerns: list[Concern]
    crews: Mapping[str, Assignment]  # these two are by vehicle
    phones: Mapping[str, str]
    conflict: str | None  # what the published plan undoes

    def route(self, route_id: str) -> RouteProgress | None:
        return next((each for each in self.watch.routes if each.route.id == route_id), None)

    def own_route(self, route_id: str) -> RouteProgress:
        if found := self.route(route_id):
            return found
        raise NotFound(f"The published plan has no route {route_id!r} that you can follow.")


def live_day(context: Context, caller: Caller, network_id: str, date: dt.date) -> LiveDay:
    """A hub gets the routes that start or end there. Raises `NotFound` with no published plan."""
    require(caller, Action.READ_SHEETS, network_id)
    with context.database.reading() as db:
        published, account, watch, closing = watched_day(db, network_id, date)
        named = named_day(db, network_id, date, None)

    def is_seen(each: RouteProgress) -> bool:
        return sees_whole_route(caller, each.route.start_hub, each.route.end_hub)

    crews, drivers = named.names.vehicles, named.roster.drivers
    is_whole = may(caller, Action.READ_PLANS, network_id)
    phones = {
        vehicle: phone
        for vehicle, own in crews.items()
        if is_whole and own.driver in drivers and (phone := drivers[own.driver].phone)
    }
    return LiveDay(
        published,
        account,
        watch._replace(routes=list(filter(is_seen, watch.routes))),
        closing,
        [] if closing else [each for each in concerns(watch) if is_seen(each.route)],
        crews,
        phones,
        conflict_text(account, published.plan) if is_whole and not closing else None,
    )
