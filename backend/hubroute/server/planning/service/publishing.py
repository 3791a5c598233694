"""Making a plan its day's own, which is the one that the trucks drive."""

import datetime as dt
from collections.abc import Container

from hubroute.domain.reporting.ledger import ledger_of
from hubroute.domain.reporting.report import Period
from hubroute.domain.running.events import Solved
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound, Outdated
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.demand.service.stock import put_movements
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service.closings import require_open
from hubroute.server.planning.service.plans import (
    PlanDetail,
    find_plan,
    plan_detail,
    require_sound,
    stored_plan,
)
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.service.stock_movements import day_movements
from hubroute.server.planning.store import ledgers, publishing
from hubroute.server.planning.store.publishing import Publication
from hubroute.server.webhooks.service.outbox import announce


def publish_plan(
    context: Context,
    caller: Caller,
    network_id: str,
    plan_id: str,
    *,
    if_published: Container[str | None] | None = None,
) -> PlanDetail:
    """Make this the day's plan. The one that it replaces stays readable.

    With `if_published`, raise `Outdated` unless it holds the id of the plan that is published now,
    or None where there is none.
    """
    require(caller, Action.PUBLISH, network_id)
    with context.database.reading() as db:
        summary = find_plan(db, network_id, plan_id)
        if summary.state != "done":
            raise Conflict(f"Only a finished plan can be published; this one is {summary.state}.")
        require_sound(summary, "published")
        problem, plan = load_problem(db, summary.problem_id), stored_plan(db, plan_id)
        moved = day_movements(db, network_id, Solved(plan_id, problem, plan))
    ledger = ledger_of(problem, plan)  # now, so that no report waits for hundreds
    with context.database.writing() as db:
        lock_network(db, network_id)
        current = publishing.published_id(db, network_id, summary.date)
        if current != plan_id:
            require_open(db, network_id, summary.date, "no other plan can be published for it")
        if if_published is not None and current not in if_published and current != plan_id:
            raise Outdated(_overtaken(publishing.publications(db, network_id, summary.date)))
        if publishing.publish(db, network_id, summary.date, plan_id, caller.signature):
            ledgers.keep(db, plan_id, ledger)
            put_movements(db, network_id, summary.date, moved)
            announce(db, "plan.published", network_id, summary.date, plan_id)
            audit.record(db, caller, f"Published plan {plan_id}, for {summary.date}.", network_id)
        return plan_detail(db, network_id, plan_id)


def published_plan(context: Context, caller: Caller, network_id: str, date: dt.date) -> PlanDetail:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        if plan_id := publishing.published_id(db, network_id, date):
            return plan_detail(db, network_id, plan_id)
    raise NotFound(f"No plan has been published for {date}.")


def publications(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> list[Publication]:
    """Who published which plan for the day, newest first."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return publishing.publications(db, network_id, date)


def find_published_id(db: Connection, network_id: str, date: dt.date) -> str | None:
    return publishing.published_id(db, network_id, date)


def published_after(db: Connection, network_id: str, date: dt.date) -> set[dt.date]:
    return {day.date for day in ledgers.published(db, network_id, Period(date, dt.date.max))} - {
        date
    }


def first_published_at(db: Connection, network_id: str, date: dt.date) -> dt.datetime:
    """Of a day that has a published plan."""
    return publishing.publications(db, network_id, date)[-1].published_at


def _overtaken(newest_first: list[Publication]) -> str:
    if not newest_first:
        return "Nothing was published: this day has no published plan to replace."
    last = newest_first[0]
    when = f"{last.published_at:%Y-%m-%d %H:%M} UTC"
    return (
        "Nothing was published: the day's plan is not the one that you expected. It is "
        f"{last.plan_id}, published by {last.published_by} at {when}."
    )


def published_id(context: Context, caller: Caller, network_id: str, date: dt.date) -> str | None:
    require(caller, Action.READ_PUBLISHED, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return publishing.published_id(db, network_id, date)
