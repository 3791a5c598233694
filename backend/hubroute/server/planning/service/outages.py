"""What is out for a day. It is changed by edits, and holds for every plan of the day."""

import datetime as dt
from dataclasses import dataclass

from hubroute.domain.outage import Available, Outage
from hubroute.domain.overnight import TruckTypes
from hubroute.domain.placed_trucks import outage_on, with_change, with_change_undone
from hubroute.domain.problem import Problem
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service.day_names import put_back_beyond
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.store import outages as stored
from hubroute.server.planning.store.drafts import OutageChange
from hubroute.server.planning.store.plans import PlanSummary


@dataclass(frozen=True)
class OutOfService:
    problem: Problem  # the whole day, whose ids `outage` uses
    outage: Outage


def out_of_service(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> OutOfService:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
    return OutOfService(day.problem, day.outage_on(day.problem))


def record(
    db: Connection, plan: PlanSummary, problem: Problem, asked: OutageChange
) -> OutageChange:
    """Make an edit's change to the day, and return the change as it was stored.

    `asked` has the ids of the plan's problem. What a colleague changed meanwhile is kept.
    """
    before, types = _locked(db, plan)
    after = with_change(before, *asked, types)
    Available(problem, outage_on(problem, after, types))  # refuses to take out the last hub
    _put(db, plan, after, types)
    return OutageChange(before, after)


def undo(db: Connection, edited: PlanSummary, parent: PlanSummary) -> None:
    """Take back what this edit took out or put back, and nothing else."""
    if change := _change_of(edited, parent):
        outage, types = _locked(db, edited)
        _put(db, edited, with_change_undone(outage, *change, types), types)


def redo(db: Connection, edited: PlanSummary, parent: PlanSummary) -> None:
    if change := _change_of(edited, parent):
        outage, types = _locked(db, edited)
        again = with_change_undone(outage, change.after, change.before, types)
        _put(db, edited, again, types)


def _put(db: Connection, plan: PlanSummary, outage: Outage, types: TruckTypes) -> None:
    stored.put(db, plan.network_id, plan.date, outage)
    put_back_beyond(db, plan.network_id, plan.date, outage, types)


def _change_of(edited: PlanSummary, parent: PlanSummary) -> OutageChange | None:
    # Release 0.1.0 stored no change. There, an edit had what its parent had out but for its own.
    change = edited.draft_state.outage_change or OutageChange(
        parent.draft_state.outage, edited.draft_state.outage
    )
    return None if change.before == change.after else change


def _locked(db: Connection, plan: PlanSummary) -> tuple[Outage, TruckTypes]:
    lock_network(db, plan.network_id)
    types = TruckTypes(load_network(db, plan.network_id).problem)
    return stored.find(db, plan.network_id, plan.date), types
