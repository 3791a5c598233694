"""Reading plans, and following, stopping and cancelling them."""

import datetime as dt
import json
import threading
from dataclasses import dataclass
from typing import Any

from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.formats.plan import plan_from_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit, jobs
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service import margins
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import drafts, publishing
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.plans import PlanSummary

__all__ = ["PlanSummary"]


@dataclass(frozen=True, slots=True)
class PlanDetail:
    summary: PlanSummary
    document: dict[str, Any] | None  # the plan's JSON as it was stored; None until done

    @property
    def plan(self) -> Plan | None:
        return None if self.document is None else plan_from_json(self.document)


def list_plans(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    after: str | None = None,
    limit: int = 100,
) -> Page[PlanSummary]:
    """Newest first."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return page_of_plans(db, network_id, date, after, limit)


def page_of_plans(
    db: Connection,
    network_id: str,
    date: dt.date | None,
    after: str | None,
    limit: int,
    *,
    published_only: bool = False,
) -> Page[PlanSummary]:
    """For use cases that have checked access already."""
    find_network(db, network_id)
    if after is not None and stored.summary(db, network_id, after) is None:
        raise InputError(Fault(f"after: there is no plan {after!r}.", field="after"))
    found = stored.summaries(db, network_id, date, after, limit + 1, published_only=published_only)
    return Page(tuple(found[:limit]), found[limit - 1].id if len(found) > limit else None)


def plan_summary(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanSummary:
    """The state and progress without the routes: cheap enough to poll."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return find_plan(db, network_id, plan_id)


def get_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanDetail:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return plan_detail(db, network_id, plan_id)


def open_plan(
    context: Context, caller: Caller, network_id: str, plan_id: str
) -> tuple[PlanSummary, Problem, Plan | None]:
    """With the problem that it solves. The plan is None until it is done."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        summary = find_plan(db, network_id, plan_id)
        problem = load_problem(db, summary.problem_id)
        return summary, problem, stored_plan(db, plan_id) if summary.state == "done" else None


def plan_problem(context: Context, caller: Caller, network_id: str, plan_id: str) -> Problem:
    """The problem that the plan solved, or is solving."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return load_problem(db, find_plan(db, network_id, plan_id).problem_id)


def cancel_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanDetail:
    """Give up a plan that is queued or running. Cancelling twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        plan = find_plan(db, network_id, plan_id)
        if jobs.cancel(db, plan.job_id, "plan"):
            margins.cancel_without_margin(db, plan)
            audit.record(db, caller, f"Cancelled plan {plan_id}, for {plan.date}.", network_id)
        return plan_detail(db, network_id, plan_id)


def stop_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanDetail:
    """End the search early and keep its best plan. A queued job keeps the first that it finds."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        plan = find_plan(db, network_id, plan_id)
        if jobs.stop(db, plan.job_id, "plan"):
            audit.record(db, caller, f"Stopped plan {plan_id}, for {plan.date}.", network_id)
        return plan_detail(db, network_id, plan_id)


def error_with_advice(summary: PlanSummary) -> str | None:
    """For where there is no button to press."""
    advice = 'Try again, or plan on estimated distances: over REST, add "distances": "estimated".'
    return f"{summary.error} {advice}" if summary.error_code == "no_roads" else summary.error


def require_sound(summary: PlanSummary, use: str) -> None:
    """A draft that breaks a rule can be read and edited, and nothing else."""
    if violations := summary.draft_state.violations:
        causes = " ".join(violation.message for violation in violations[:3])
        raise Conflict(f"This draft breaks a rule, so it cannot be {use}. {causes}")


def finished_plan(db: Connection, network_id: str, plan_id: str) -> tuple[PlanSummary, Plan]:
    """For use cases that have checked access already, as is `find_plan`."""
    summary = find_plan(db, network_id, plan_id)
    if summary.state != "done":
        raise Conflict(f"Plan {plan_id} is {summary.state}, so it has no routes.")
    return summary, stored_plan(db, plan_id)


def newest_and_published(db: Connection, network_id: str, date: dt.date) -> list[Plan]:
    """The day's finished plans that a search should start from, so that it does no worse."""
    listed = stored.summaries(db, network_id, date, None, 100)
    newest = next((plan.id for plan in listed if plan.state == "done"), None)
    ids = dict.fromkeys([newest, publishing.published_id(db, network_id, date)])
    return [stored_plan(db, plan_id) for plan_id in ids if plan_id]


def add_draft(
    db: Connection,
    network_id: str,
    date: dt.date,
    problem_id: int,
    plan: Plan,
    text: str,
    outage: Outage,
    by: str,
) -> str:
    """Make a plan that was solved elsewhere the day's newest. `text` is its JSON."""
    plan_id = stored.reserve(db, network_id, date, problem_id, by, job_id=None)
    stored.fill(db, plan_id, plan, text)
    drafts.add(db, plan_id, drafts.DraftState(outage=outage))
    return plan_id


# A plan never changes, and its page, its map and the next edit each ask for it in turn.
@cached(LRUCache(8), key=lambda db, plan_id: plan_id, lock=threading.Lock())
def stored_plan(db: Connection, plan_id: str) -> Plan:
    return plan_from_json(json.loads(stored.document(db, plan_id)))


def find_plan(db: Connection, network_id: str, plan_id: str) -> PlanSummary:
    if summary := stored.summary(db, network_id, plan_id):
        return summary
    find_network(db, network_id)
    raise NotFound(f"The network {network_id!r} has no plan {plan_id!r}.")


def plan_detail(db: Connection, network_id: str, plan_id: str) -> PlanDetail:
    summary = find_plan(db, network_id, plan_id)
    done = summary.state == "done"
    return PlanDetail(summary, json.loads(stored.document(db, plan_id)) if done else None)
