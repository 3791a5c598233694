"""What a day's events add up to, for use cases that have checked access."""

import datetime as dt
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.running.account import Account, TripAccount, account_of
from hubroute.domain.running.events import Plans, Solved
from hubroute.domain.running.progress import last_report_min
from hubroute.domain.running.watch import QUIET_MIN
from hubroute.domain.units import DAY_MIN, clock_text
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle
from hubroute.domain.words import counted, joined
from hubroute.server.core.database import Connection
from hubroute.server.core.schema import now
from hubroute.server.planning.service.plans import find_plan, stored_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import events, publishing

MOST_NAMED = 5


class Running(NamedTuple):
    """What a page needs to offer a plan from now."""

    now_min: int  # the network's clock on the day itself, but no sooner than the last event
    has_failures: bool


def running(account: Account, date: dt.date, timezone: str) -> Running:
    now_min = clock_min(date, timezone)
    outcomes = (outcome for trip in account.all_trips() for outcome in trip.outcomes)
    # A night shift's day lasts past midnight.
    end_min = max([DAY_MIN, *(trip.route.end_min + QUIET_MIN for trip in account.all_trips())])
    return Running(
        max(last_report_min(account) or 0, now_min if now_min < end_min else 0),
        any(each.state == "failed" for each in outcomes),
    )


def clock_min(date: dt.date, timezone: str) -> int:
    """The network's clock, counted from that day's midnight."""
    clock = now().astimezone(ZoneInfo(timezone))
    return DAY_MIN * (clock.date() - date).days + 60 * clock.hour + clock.minute


def plans_of(db: Connection, network_id: str) -> Plans:
    """A look-up of finished plans, which lasts as long as the connection."""

    @cache
    def solved(plan_id: str) -> Solved:
        problem = load_problem(db, find_plan(db, network_id, plan_id).problem_id)
        return Solved(plan_id, problem, stored_plan(db, plan_id))

    return solved


def load_account(db: Connection, network_id: str, date: dt.date) -> Account:
    standing = events.not_withdrawn(db, network_id, date)
    if not standing or not (published_id := publishing.published_id(db, network_id, date)):
        return Account()
    plans = plans_of(db, network_id)
    return account_of(standing, plans(published_id), plans)


def ignoring_warning(account: Account) -> PlanWarning:
    """For a plan of the whole day, which is asked for while the day is under way."""
    left = [trip.departed_min for trip in account.all_trips()]
    news = f"{counted(len(account.broke_down_min), 'truck')} broke down"
    if left:
        news = f"{counted(len(left), 'route')} left, from {clock_text(min(left))}"
    return PlanWarning(
        "under_way",
        f"The day was under way when this plan was made: {news}. It takes no account of that. "
        "Plan from now instead.",
    )


def conflict_text(account: Account, plan: Plan) -> str | None:
    """What has happened that a plan undoes, if anything."""
    if not (found := list(dict.fromkeys(_conflicts(account, plan)))):
        return None
    more = [counted(len(found) - MOST_NAMED, "other")] if len(found) > MOST_NAMED else []
    return f"This plan does not keep what has happened on {joined(found[:MOST_NAMED] + more)}."


def _conflicts(account: Account, plan: Plan) -> Iterator[str]:
    days = routes_by_vehicle(plan.routes)
    for vehicle, trips in account.trips.items():
        yield from (f"route {t.route.id}" for t in trips if not _keeps(plan, vehicle, t))
    for vehicle in account.broke_down_min:
        ended = {trip.route.id for trip in account.trips.get(vehicle, ()) if trip.state == "ended"}
        for route in days.get(vehicle, ()):
            if route.id not in ended and route.state != "broke_down":
                yield f"route {route.id}"


def _keeps(plan: Plan, vehicle: VehicleId, trip: TripAccount) -> bool:
    """It is on the same vehicle, with all that it has served, and with no goods that it lacks."""
    route = next((each for each in plan.routes if each.id == trip.route.id), None)
    if route is None or route.start_hub != trip.route.start_hub:
        return False
    aboard = {stop.visit: stop.delivery_kg for stop in trip.route.stops}
    aboard |= {
        visit.id: visit.order.delivery_kg
        for visit in trip.source.problem.so_far.visits
        if visit.route == route.id
    }
    own = {stop.visit: stop.delivery_kg for stop in route.stops}
    served = {each.stop.visit for each in trip.outcomes if each.state == "served"}
    elsewhere = {s.visit for r in plan.routes if r is not route for s in r.stops if s.has_delivery}
    return (
        route.vehicle in (None, vehicle.text)
        and served <= own.keys()
        and all(kg <= aboard.get(visit, 0) for visit, kg in own.items())
        and (trip.state != "under_way" or elsewhere.isdisjoint(aboard))
    )
