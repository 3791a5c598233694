"""The demo's today, under way: most trucks are on time, one is late, and one stop has failed."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from hubroute.domain.running.account import account_of
from hubroute.domain.running.events import Matcher, Report, Solved
from hubroute.domain.running.progress import RouteProgress, progress_of
from hubroute.domain.running.watch import QUIET_MIN
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle
from hubroute.server.core.access import Caller
from hubroute.server.core.context import Context
from hubroute.server.networks.service.networks import Network
from hubroute.server.planning.service import closings, events, plans, publishing
from hubroute.server.planning.service.running import clock_min

MORNING_MIN = 9 * 60
# A start after this shows the morning: by then the page no longer goes by the clock.
NOON_MIN = MORNING_MIN + QUIET_MIN + 60
DELAYS_MIN = range(50, 360, 20)
USUAL_DELAYS_MIN = (0, 4, 2, 7, 1)


def start_today(context: Context, caller: Caller, network: Network) -> None:
    """A day that has events, or that a visitor has published or closed, is left alone."""
    which, date = (context, caller, network.id), network.today
    published = publishing.publications(*which, date)
    if [each.published_by for each in published] != [caller.signature]:
        return
    with context.database.reading() as db:
        is_closed = closings.find(db, network.id, date)
    if is_closed or events.list_events(*which, date, limit=1).items:
        return
    summary, problem, plan = plans.open_plan(*which, published[0].plan_id)
    if not (plan and plan.routes):
        return
    now_min = clock_min(date, network.timezone)
    until_min = now_min if MORNING_MIN <= now_min <= NOON_MIN else MORNING_MIN
    events.post_events(*which, date, story(Solved(summary.id, problem, plan), until_min))


def story(published: Solved, until_min: int) -> list[Report]:
    """The day's events up to a time, in their order."""
    vehicles = routes_by_vehicle(published.plan.routes)
    delays_min = {v: USUAL_DELAYS_MIN[n % len(USUAL_DELAYS_MIN)] for n, v in enumerate(vehicles)}
    late, delays_min[late] = _late_truck(published, until_min)
    routes = _driven(published, delays_min)
    told = [each for route in routes for each in _reports(route) if each.time_min <= until_min]
    told.sort(key=lambda each: each.time_min)
    others = {each.route.id for each in routes if each.vehicle != late}
    stops = [at for at, each in enumerate(told) if each.site and each.route in others]
    for at in stops[-3:][:1]:  # a recent one, from which the truck has driven on
        told[at] = replace(told[at], kind="failed", note="Nobody was there to take the goods")
    return told


def _late_truck(published: Solved, until_min: int) -> tuple[VehicleId, int]:
    """With the least delay that makes it miss a window still ahead; else the one out longest."""
    vehicles = routes_by_vehicle(published.plan.routes)
    has_windows = any(visit.window for visit in published.problem.visits)
    for delay_min in DELAYS_MIN if has_windows else ():
        for route in _driven(published, dict.fromkeys(vehicles, delay_min)):
            has_left = vehicles[route.vehicle][0].departure_min + delay_min <= until_min
            if has_left and any(
                s.is_late and (s.expected_min or 0) > until_min for s in route.stops
            ):
                return route.vehicle, delay_min
    return max(vehicles, key=lambda vehicle: vehicles[vehicle][-1].end_min), DELAYS_MIN[0]


def _driven(published: Solved, delays_min: Mapping[VehicleId, int]) -> list[RouteProgress]:
    """The whole day, as expected once each vehicle has left with its delay."""
    matcher = Matcher(published)
    left = [
        matcher.event(Report("departed", first.departure_min + delays_min[vehicle], first.id))
        for vehicle, (first, *_) in routes_by_vehicle(published.plan.routes).items()
    ]
    return progress_of(published, account_of(left, published, lambda _: published))


def _reports(progress: RouteProgress) -> Iterator[Report]:
    """One event stands for all of a site's orders."""
    route = progress.route.id
    yield Report("departed", progress.departure_min or 0, route)
    for site, each in {each.stop.id: each for each in reversed(progress.stops)}.items():
        yield Report("served", each.expected_min or 0, route, site)
    yield Report("ended", progress.end_min or 0, route)
