"""One vehicle's day, and what its driver reports, for use cases that have checked access."""

import datetime as dt
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hubroute.domain.assignments import DayNames
from hubroute.domain.errors import InputError
from hubroute.domain.plan import Route
from hubroute.domain.running.account import TripAccount, account_of
from hubroute.domain.running.events import (
    Event,
    Matcher,
    Plans,
    Report,
    Solved,
    Subject,
    Unmatched,
    in_force,
)
from hubroute.domain.running.progress import RouteProgress, progress_of
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle
from hubroute.server.core.access import Caller
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.planning.service.closings import require_open
from hubroute.server.planning.service.day_names import named_day
from hubroute.server.planning.service.events import objections
from hubroute.server.planning.service.running import plans_of
from hubroute.server.planning.store import events as stored
from hubroute.server.planning.store import publishing

MOST_EVENTS = 2000  # from one driver in a day, withdrawn ones too
NOT_SEEN = "Not on the plan that the driver had"


class PublishedDay(NamedTuple):
    published: Solved
    version: int  # counts the day's publications
    names: DayNames


class DrivenTrip(NamedTuple):
    source: Solved  # the published plan, unless the truck is on a trip that this no longer has
    progress: RouteProgress
    account: TripAccount | None  # None until it has begun


class VehicleProgress(NamedTuple):
    trips: list[DrivenTrip]
    said: dict[Subject, Event]  # what is in force of this vehicle
    own: set[Report]  # what its driver sent, and so may take back


def published_day(db: Connection, network_id: str, date: dt.date) -> PublishedDay | None:
    if not (newest_first := publishing.publications(db, network_id, date)):
        return None
    published = plans_of(db, network_id)(newest_first[0].plan_id)
    return PublishedDay(published, len(newest_first), named_day(db, network_id, date, None).names)


def vehicle_progress(
    db: Connection, driver: Caller, network_id: str, date: dt.date, published: Solved
) -> VehicleProgress:
    vehicle = _vehicle(driver)
    held = [each for each in stored.of_day(db, network_id, date) if not each.withdrawn_at]
    events = [each.event for each in held]
    account = account_of(events, published, plans_of(db, network_id))
    begun = {trip.route.id: trip for trip in account.trips.get(vehicle, ())}
    planned = _routes(published, vehicle)
    sources = {name: trip.source for name, trip in begun.items() if name not in planned}
    sources |= dict.fromkeys(planned, published)
    plans = {source.id: source for source in sources.values()}
    progress = {
        (source.id, each.route.id): each
        for source in plans.values()
        for each in progress_of(source, account)
    }
    return VehicleProgress(
        [DrivenTrip(it, progress[it.id, name], begun.get(name)) for name, it in sources.items()],
        in_force(event for event in events if event.vehicle == vehicle),
        {each.event.report for each in held if each.sender == driver.signature},
    )


def amend(
    db: Connection,
    driver: Caller,
    network_id: str,
    date: dt.date,
    plan_id: str,
    taken_back: Sequence[Report],
    reports: Sequence[Report],
) -> None:
    """Withdraw some of the driver's own events, and add others about the plan that was in hand."""
    lock_network(db, network_id)
    require_open(db, network_id, date, "it takes no more entries")
    vehicle, plans = _vehicle(driver), plans_of(db, network_id)
    found, held = stored.of_day(db, network_id, date), []
    if sum(each.sender == driver.signature for each in found) + len(reports) > MOST_EVENTS:
        raise InputError(f"One link may report {MOST_EVENTS:,} events. Tell the planner the rest.")
    for each in (each for each in found if not each.withdrawn_at):
        if each.sender == driver.signature and each.event.report in taken_back:
            stored.withdraw(db, each.id, driver.signature)
        else:
            held.append(each.event)

    ids = [each.plan_id for each in publishing.publications(db, network_id, date)]
    routes = _routes(plans(plan_id), vehicle) if plan_id in ids else {}
    for report in reports:
        if report.route not in routes:  # the same whether or not there is such a route
            raise InputError(f"Route {report.route!r} is not one of this vehicle's.")
    seen = {event.report for event in held if event.vehicle == vehicle}
    if not (reports := [report for report in dict.fromkeys(reports) if report not in seen]):
        return
    try:
        new = list(map(Matcher(plans(plan_id)).event, reports))
    except Unmatched as cause:
        raise InputError(str(cause)) from None
    for _, message in objections(driver, held, new, plans):
        raise InputError(message)
    ended = [routes[report.route] for report in reports if report.kind == "ended"]
    new += _never_seen([*held, *new], plans(ids[0]), plans, vehicle, ended)
    stored.add(db, network_id, date, new, driver.signature)


def _never_seen(
    events: Sequence[Event], published: Solved, plans: Plans, vehicle: VehicleId, ended: list[Route]
) -> Iterator[Event]:
    """A trip's end would count as served the stops that only another plan gave it."""
    known = {route.id: {stop.visit for stop in route.stops} for route in ended}
    trips = account_of(events, published, plans).trips.get(vehicle, []) if ended else []
    for trip in (trip for trip in trips if trip.route.id in known):
        for stop, _, time_min, report in trip.outcomes:
            if report is None and stop.visit not in known[trip.route.id]:
                names = stop.id, stop.order, stop.firm, stop.part
                failure = Report("failed", time_min, trip.route.id, *names, note=NOT_SEEN)
                yield Event(failure, trip.source.id, vehicle, (stop.visit,))


def _vehicle(driver: Caller) -> VehicleId:
    assert driver.vehicle is not None
    return driver.vehicle


def _routes(solved: Solved, vehicle: VehicleId) -> dict[str, Route]:
    return {route.id: route for route in routes_by_vehicle(solved.plan.routes).get(vehicle, ())}
