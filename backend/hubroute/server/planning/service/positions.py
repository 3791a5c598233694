"""Where the trucks sleep, and starting a later day from there."""

import datetime as dt
from dataclasses import dataclass

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.overnight import Stand, overnight, place
from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem, Truck
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import (
    find_network,
    load_network,
    load_version,
)
from hubroute.server.planning.service.plans import PlanSummary, finished_plan, require_sound
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import positions
from hubroute.server.planning.store.positions import Position

__all__ = ["DayFleet", "Night", "Position", "day_fleet", "night_after", "reset", "start_from"]


@dataclass(frozen=True, slots=True)
class Night:
    summary: PlanSummary
    problem: Problem
    plan: Plan
    stands: tuple[Stand, ...]
    followers: tuple[Position, ...]  # the days that start from this plan, or another of its day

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
        if positions.put(db, network_id, date, plan_id, night.stands, caller.signature):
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


def _night(db: Connection, network_id: str, plan_id: str) -> Night:
    summary, plan = finished_plan(db, network_id, plan_id)
    problem = load_problem(db, summary.problem_id)
    network = load_version(db, network_id, summary.network_version)
    followers = positions.following(db, network_id, summary.date)
    return Night(summary, problem, plan, overnight(problem, plan, network.trucks), followers)


def _day_fleet(db: Connection, network_id: str, date: dt.date) -> DayFleet:
    network = load_network(db, network_id).problem
    if position := positions.find(db, network_id, date):
        return DayFleet(date, position, *place(network, position.stands))
    return DayFleet(date, None, network.trucks, ())
