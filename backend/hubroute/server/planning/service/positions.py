"""Where the trucks sleep, and starting a later day from there."""

import datetime as dt
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.overnight import (
    Stand,
    TruckTypes,
    after_moves,
    overnight,
    place,
    registrations_at,
    registrations_overnight,
)
from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.reporting.report import Period
from hubroute.domain.running.account import Account
from hubroute.domain.running.driven import as_driven
from hubroute.domain.vehicles import routes_by_vehicle
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import (
    find_network,
    load_network,
    load_version,
)
from hubroute.server.planning.service.plans import (
    PlanSummary,
    finished_plan,
    require_sound,
    stored_plan,
)
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.service.running import load_account
from hubroute.server.planning.store import assignments, closings, empty_runs, ledgers, positions
from hubroute.server.planning.store.positions import Position
from hubroute.server.planning.store.publishing import published_id

__all__ = [
    "DayFleet",
    "Night",
    "Position",
    "day_fleet",
    "follow_on",
    "hand_over",
    "missing_trucks",
    "night_after",
    "reset",
    "slept_at",
    "stands_after",
    "start_from",
]

DAYS_FOLLOWED = 7  # back through days that each start from another, for a truck that stood idle


@dataclass(frozen=True, slots=True)
class Night:
    summary: PlanSummary
    problem: Problem
    plan: Plan
    stands: tuple[Stand, ...]
    followers: tuple[Position, ...]  # the days that start from this plan, or another of its day
    registrations: Mapping[Stand, tuple[str, ...]]  # those known to be in each

    def at(self, hub: str | None) -> list[Stand]:
        return [stand for stand in self.stands if stand.hub == hub]


@dataclass(frozen=True, slots=True)
class DayFleet:
    date: dt.date
    position: Position | None  # None where the trucks start as the network says
    trucks: tuple[Truck, ...]  # as a plan made now would have them
    warnings: tuple[PlanWarning, ...]


def night_after(context: Context, caller: Caller, network_id: str, plan_id: str) -> Night:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return _night(db, network_id, plan_id)


def day_fleet(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayFleet:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return _day_fleet(db, network_id, date)


def start_from(
    context: Context, caller: Caller, network_id: str, date: dt.date, plan_id: str
) -> DayFleet:
    """Start this day's trucks where an earlier day's plan leaves them. The network is untouched."""
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        night = _night(db, network_id, plan_id)
    require_sound(night.summary, "the start of another day")
    if date <= night.summary.date:
        message = f"That plan is for {night.summary.date}, so only a later day can start from it."
        raise InputError(Fault(message, field="plan"))
    with context.database.writing() as db:
        stands = _after_runs(db, night, date)
        if positions.put(db, network_id, date, plan_id, stands, caller.signature):
            message = f"Set the trucks of {date} to start where plan {plan_id} leaves them."
            audit.record(db, caller, message, network_id)
        return _day_fleet(db, network_id, date)


def reset(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayFleet:
    """Start this day's trucks as the network says. Doing it twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        find_network(db, network_id)
        if positions.remove(db, network_id, date):
            message = f"Set the trucks of {date} to start as the network says."
            audit.record(db, caller, message, network_id)
        return _day_fleet(db, network_id, date)


def slept_at(
    db: Connection, network: Problem, network_id: str, date: dt.date, days: int = DAYS_FOLLOWED
) -> dict[str, str]:
    """The hub of each registration on this morning, where that is known.

    It is not stored with the positions, since vehicles may be given their names later.
    """
    if not (days and any(truck.registrations for truck in network.trucks)):
        return {}
    if (position := positions.find(db, network_id, date)) is None:
        based = (truck for truck in network.trucks if truck.start_hub)
        return {name: truck.start_hub or "" for truck in based for name in truck.registrations}
    plan = _as_driven(db, network_id, position.plan_date, position.plan_id)
    return _slept_after(db, network, network_id, position.plan_date, plan, days - 1)


def hand_over(db: Connection, network_id: str, plan_id: str, date: dt.date, by: str) -> None:
    """Start that day's trucks where a closed day has left them.

    A day that is published keeps its own, since its vehicles' ids depend on where they start.
    """
    stands, network = (
        stands_after(db, network_id, plan_id, date),
        load_network(db, network_id).problem,
    )
    is_usual = place(network, stands).trucks == network.trucks
    if not published_id(db, network_id, date) and (
        not is_usual or positions.find(db, network_id, date)
    ):
        positions.put(db, network_id, date, plan_id, stands, by)


def follow_on(db: Connection, network_id: str, date: dt.date, by: str) -> None:
    """Where days are closed, a day that is planned ahead starts from the last published one."""
    recent = Period(date - dt.timedelta(DAYS_FOLLOWED), date - dt.timedelta(1))
    published = ledgers.published(db, network_id, recent)
    if closings.between(db, network_id, *recent) and not positions.find(db, network_id, date):
        hand_over(db, network_id, published[-1].plan_id, date, by)


def missing_trucks(db: Connection, network_id: str, plan_id: str, date: dt.date) -> int:
    """How many that day's published plan starts from hubs at which this plan leaves too few."""
    if (later_id := published_id(db, network_id, date)) is None:
        return 0
    types, wanted = TruckTypes(load_network(db, network_id).problem), Counter[tuple[str, str]]()
    for vehicle, routes in routes_by_vehicle(stored_plan(db, later_id).routes).items():
        wanted[types.of(vehicle.truck), routes[0].start_hub] += 1
    stands = stands_after(db, network_id, plan_id, date)
    lacking = wanted - Counter({(it.truck, it.hub): it.trucks for it in stands if it.hub})
    free = Counter({stand.truck: stand.trucks for stand in stands if stand.hub is None})
    return (Counter(truck for truck, _ in lacking.elements()) - free).total()


def stands_after(db: Connection, network_id: str, plan_id: str, date: dt.date) -> tuple[Stand, ...]:
    """Where that plan leaves the trucks, once the empty runs booked before this day are made."""
    return _after_runs(db, _night(db, network_id, plan_id), date)


def _after_runs(db: Connection, night: Night, date: dt.date) -> tuple[Stand, ...]:
    plan, stands = night.summary, night.stands
    runs = empty_runs.between(db, plan.network_id, plan.date, date)
    for _, tonight in groupby((run for run in runs if run.date < date), lambda run: run.date):
        stands = after_moves(stands, (run[1:] for run in tonight))
    return stands


def _as_driven(db: Connection, network_id: str, date: dt.date, plan_id: str) -> Plan:
    """The published plan's trucks end where their events say."""
    plan = stored_plan(db, plan_id)
    is_published = published_id(db, network_id, date) == plan_id
    account = load_account(db, network_id, date) if is_published else Account()
    return as_driven(plan, account) if account or plan.now_min is not None else plan


def _slept_after(
    db: Connection, network: Problem, network_id: str, date: dt.date, plan: Plan, days: int
) -> dict[str, str]:
    vehicles = assignments.find(db, network_id, date).vehicles
    named = {vehicle: own.registration for vehicle, own in vehicles.items() if own.registration}
    before = slept_at(db, network, network_id, date, days)
    return registrations_overnight(network, plan, named, before)


def _night(db: Connection, network_id: str, plan_id: str) -> Night:
    summary, plan = finished_plan(db, network_id, plan_id)
    problem = load_problem(db, summary.problem_id)
    network = load_version(db, network_id, summary.network_version)
    followers = positions.following(db, network_id, summary.date)
    driven = _as_driven(db, network_id, summary.date, plan_id)
    stands, now = overnight(problem, driven, network.trucks), load_network(db, network_id).problem
    trucks = {truck.id: truck for truck in now.trucks if truck.registrations}
    hubs = (
        _slept_after(db, now, network_id, summary.date, driven, DAYS_FOLLOWED - 1) if trucks else {}
    )
    registrations = {
        stand: registrations_at(trucks[stand.truck], stand.hub, hubs)[: stand.trucks]
        for stand in stands
        if stand.truck in trucks
    }
    return Night(summary, problem, plan, stands, followers, registrations)


def _day_fleet(db: Connection, network_id: str, date: dt.date) -> DayFleet:
    network = load_network(db, network_id).problem
    if position := positions.find(db, network_id, date):
        hubs = slept_at(db, network, network_id, date)
        return DayFleet(date, position, *place(network, position.stands, hubs))
    return DayFleet(date, None, network.trucks, ())
