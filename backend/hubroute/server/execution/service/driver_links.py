"""The links that open one vehicle's day. Each is made when it is first asked for."""

import datetime as dt
import re
import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from hubroute.domain.assignments import Assignment
from hubroute.domain.plan import Route
from hubroute.domain.units import DAY_MIN
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle
from hubroute.domain.words import counted
from hubroute.exports.handouts import Handouts
from hubroute.exports.trips import vehicle_name
from hubroute.server.core import access
from hubroute.server.core.access import Action, Caller, may, may_hand_out, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.errors import Forbidden, NotFound
from hubroute.server.core.locks import lock_network
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit
from hubroute.server.execution.store import driver_links as stored
from hubroute.server.execution.store.driver_links import Link
from hubroute.server.networks.service.archiving import archived_ids
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.vehicle_days import published_day

__all__ = ["Link"]

PAGE = "/drive"
GRACE = dt.timedelta(hours=24)  # after the day, and at least this long after it was made
LONGEST = dt.timedelta(days=3650)  # a plan's times may lie beyond the calendar's end

_TOKEN = re.compile(r"hr_[A-Za-z0-9_-]{24}")  # begun as a key is, so that the log hides it

State = Literal["active", "expired", "revoked", "pending"]
_Days = Mapping[VehicleId, Sequence[Route]]


class Listed(NamedTuple):
    link: Link
    state: State
    url: str | None  # while it is active
    name: str  # of its vehicle
    names: Assignment
    routes: list[Route]  # none if the published plan no longer has its vehicle


class Holder(NamedTuple):
    link: Link
    caller: Caller


def list_links(
    context: Context, caller: Caller, network_id: str, date: dt.date, base_url: str
) -> list[Listed]:
    """In the published plan's order. `base_url` is the address that the server was asked at."""
    require(caller, Action.MANAGE_LINKS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        if (day := published_day(db, network_id, date)) is None:
            return []
    days = routes_by_vehicle(day.published.plan.routes)
    links = _ensure(context, caller, network_id, date, days)
    return [
        Listed(
            links[vehicle],
            _state(links[vehicle]),
            _url(context, base_url, links[vehicle]),
            vehicle_name(vehicle, day.published.problem),
            day.names.of(vehicle.text),
            days.get(vehicle, []),
        )
        for vehicle in dict.fromkeys([*days, *sorted(links)])
        if vehicle in links
    ]


def sheet_links(
    base_url: str, context: Context, caller: Caller, network_id: str, handouts: Handouts
) -> dict[VehicleId, str]:
    """Those that this caller's copy of the sheets may carry."""
    days = {
        sheet.first.vehicle: sheet.first.day
        for sheet in handouts.sheets
        if may_hand_out(caller, network_id, sheet.first.day)
    }
    links = {}
    if days and handouts.date and handouts.edition.state == "published":
        links = _ensure(context, caller, network_id, handouts.date, days)
    urls = {vehicle: _url(context, base_url, link) for vehicle, link in links.items()}
    return {vehicle: url for vehicle, url in urls.items() if url and vehicle in days}


def revoke(context: Context, caller: Caller, network_id: str, date: dt.date, link_id: str) -> None:
    """Its vehicle then has no link until one is renewed. Doing it twice is harmless."""
    require(caller, Action.MANAGE_LINKS, network_id)
    with context.database.writing() as db:
        link = _locked(db, network_id, date, link_id)
        if link.token:
            stored.update(db, link._replace(token=None))
            audit.record(db, caller, f"Revoked {_text(link)}.", network_id)


def renew(context: Context, caller: Caller, network_id: str, date: dt.date, link_id: str) -> None:
    """The vehicle gets a new address, and its old one stops working."""
    require(caller, Action.MANAGE_LINKS, network_id)
    require(caller, Action.POST_EVENTS, network_id)
    with context.database.writing() as db:
        link, day = _locked(db, network_id, date, link_id), published_day(db, network_id, date)
        routes = routes_by_vehicle(day.published.plan.routes if day else ()).get(link.vehicle, [])
        expires_at = _expiry(date, find_network(db, network_id).timezone, routes)
        stored.update(db, link._replace(token=_new_token(), expires_at=expires_at))
        audit.record(db, caller, f"Renewed {_text(link)}.", network_id)


def holder(context: Context, token: str) -> Holder:
    with context.database.reading() as db:
        link = stored.by_token(db, token) if _TOKEN.fullmatch(token) else None
        archived = archived_ids(db)
    if link is None or _state(link) == "expired":
        cause = "has expired" if link else "is not known here, or it has been revoked"
        raise Forbidden(f"This link {cause}. Ask the planner for a new one.")
    return Holder(link, access.driver(link.id, link.network_id, link.vehicle, archived))


def _ensure(
    context: Context, caller: Caller, network_id: str, date: dt.date, days: _Days
) -> dict[VehicleId, Link]:
    """All of the day's links, once these vehicles have one. A day that is over gains none.

    Trucks need their sheets while writes are held up, so a link may be left pending, with no id.
    """
    with context.database.reading() as db:
        links, closed = stored.of_day(db, network_id, date), closings.find(db, network_id, date)
    if days.keys() <= links.keys() or closed or not may(caller, Action.POST_EVENTS, network_id):
        return links
    with suppress(DatabaseUnavailable):
        return _add_missing(context, caller, network_id, date, days)
    return {vehicle: Link("", network_id, date, vehicle, None, now()) for vehicle in days} | links


def _add_missing(
    context: Context, caller: Caller, network_id: str, date: dt.date, days: _Days
) -> dict[VehicleId, Link]:
    with context.database.writing(briefly=True) as db:
        lock_network(db, network_id)
        links, zone = stored.of_day(db, network_id, date), find_network(db, network_id).timezone
        new = [
            Link(
                f"link-{secrets.token_hex(8)}",
                *(network_id, date, vehicle, _new_token(), _expiry(date, zone, routes)),
            )
            for vehicle, routes in days.items()
            if vehicle not in links
        ]
        if new:
            stored.add(db, new)
            message = f"Made drivers' links for {counted(len(new), 'vehicle')}, for {date}."
            audit.record(db, caller, message, network_id)
    return links | {link.vehicle: link for link in new}


def _locked(db: Connection, network_id: str, date: dt.date, link_id: str) -> Link:
    lock_network(db, network_id)
    find_network(db, network_id)
    for link in stored.of_day(db, network_id, date).values():
        if link.id == link_id:
            return link
    raise NotFound(f"There is no driver's link {link_id!r} on {date}.")


def _new_token() -> str:
    return f"hr_{secrets.token_urlsafe(18)}"  # 144 bits, which keeps its QR code small


def _expiry(date: dt.date, timezone: str, routes: Sequence[Route]) -> dt.datetime:
    made_at = now().replace(microsecond=0)
    midnight = dt.datetime.combine(date, dt.time(), ZoneInfo(timezone))
    end_min = max([DAY_MIN, *(route.end_min for route in routes)])
    left_s = (midnight - made_at).total_seconds() + 60 * end_min
    return made_at + dt.timedelta(seconds=min(max(left_s, 0), LONGEST.total_seconds())) + GRACE


def _state(link: Link) -> State:
    if not link.id:
        return "pending"
    return "revoked" if not link.token else "expired" if link.expires_at <= now() else "active"


def _url(context: Context, base_url: str, link: Link) -> str | None:
    """A browser sends no fragment, so the token reaches no proxy's log and no Referer."""
    base_url = (context.settings.public_url or base_url).rstrip("/")
    return f"{base_url}{PAGE}#{link.token}" if _state(link) == "active" else None


def _text(link: Link) -> str:
    return f"the driver's link of {link.vehicle.text}, for {link.date}"
