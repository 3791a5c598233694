"""Asking for plans, following them, and publishing one for each day."""

import datetime as dt
import json
import threading
from collections.abc import Container
from dataclasses import asdict, dataclass, replace
from typing import Any

from cachetools import LRUCache, cached

from hubroute.domain.draft import carry
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.ledger import ledger_of
from hubroute.domain.margin import check_margin
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.formats.plan import plan_from_json
from hubroute.formats.problem import check_splits
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound, Outdated
from hubroute.server.core.limits import check_queue
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit
from hubroute.server.core.store import jobs
from hubroute.server.core.store.jobs import CostPoint, JobProgress, State
from hubroute.server.demand.service.days import load_day, reopened_hubs
from hubroute.server.networks.service.networks import find_network, parse_problem, problem_text
from hubroute.server.networks.service.roads import day_on_estimates, lockable
from hubroute.server.planning.service import margins
from hubroute.server.planning.store import drafts, ledgers
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.plans import PlanSummary, Publication
from hubroute.solvers.options import METHODS
from hubroute.solvers.paper.scope import check_request
from hubroute.solvers.replan import check_locks

__all__ = [
    "DEFAULT_TIME_LIMIT_S",
    "LARGEST_SEED",
    "LONGEST_TIME_LIMIT_S",
    "METHODS",
    "CostPoint",
    "JobProgress",
    "PlanDetail",
    "PlanSummary",
    "Publication",
    "State",
    "cancel_plan",
    "find_plan",
    "finished_plan",
    "get_plan",
    "list_plans",
    "open_plan",
    "plan_problem",
    "plan_summary",
    "publications",
    "publish_plan",
    "published_plan",
    "request_plan",
    "require_sound",
    "stop_plan",
]

DEFAULT_TIME_LIMIT_S = 30.0
LONGEST_TIME_LIMIT_S = 6 * 3600.0
LARGEST_SEED = 2**31 - 1


@dataclass(frozen=True, slots=True)
class PlanDetail:
    summary: PlanSummary
    document: dict[str, Any] | None  # the plan's JSON as it was stored; None until done

    @property
    def plan(self) -> Plan | None:
        return None if self.document is None else plan_from_json(self.document)


def request_plan(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    *,
    method: str = "auto",
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    seed: int = 0,
    parent_id: str | None = None,
    fewest_changes: bool = False,
    estimated: bool = False,
    margin_percent: float | None = None,
) -> PlanSummary:
    """Queue a plan for the day as it stands now. Later changes do not reach it.

    It keeps its parent's locked routes, and uses nothing that is out in its parent or in the day's
    newest plan. With `estimated`, a network that uses road distances does without them.
    Without `margin_percent`, it holds its parent's margin.
    """
    require(caller, Action.PLAN, network_id)
    check_options(method, time_limit_s, seed)
    check_margin(margin_percent or 0)
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
        outage = drafts.day_outage(db, network_id, date) | day.outage
        parent = None if parent_id is None else finished_plan(db, network_id, parent_id)
        reopened = reopened_hubs(db, day, parent[0] if parent else None)
        day = day_on_estimates(day) if estimated else day
        known = lockable(db, day.problem, parent[0]) if parent else day.problem
    check_splits(day.problem)
    work = _inherited(known, date, parent, outage, reopened, fewest_changes)
    if not fewest_changes:  # which has a search of its own, whatever the method
        check_request(Available(known, work.outage).problem, method, locked=bool(work.locked))
    if margin_percent is None:
        margin_percent = parent[0].draft_state.margin_percent if parent else 0.0
    work = replace(work, margin_percent=margin_percent)
    compare = bool(margin_percent) and not fewest_changes
    if compare:
        with context.database.reading() as db:
            compare = not margins.plan_without_margin(db, network_id, date, day.problem, work)
    document = problem_text(day.problem)
    options = {"method": method, "time_limit_s": time_limit_s, "seed": seed}
    kind = "replan" if parent or work.outage or margin_percent else "plan"
    if parent:
        options["fewest_changes"] = fewest_changes
    warnings = [asdict(warning) for warning in day.warnings]
    with context.database.writing() as db:
        check_queue(db, network_id)
        problem_id = stored.add_problem(
            db, network_id, day.network.version, day.forecast_batches, document, warnings
        )
        job_id = jobs.add(db, network_id, kind, problem_id, options, caller.signature)
        beside = compare and margins.queue_without_margin(
            db, network_id, date, problem_id, options, work, parent_id, caller.signature
        )
        plan_id = stored.reserve(
            db, network_id, date, problem_id, caller.signature, job_id=job_id, parent_id=parent_id
        )
        if kind == "replan":
            drafts.add(db, plan_id, work)
        held = f", with a {margin_percent:g}% margin" if margin_percent else ""
        audit.record(db, caller, f"Asked for plan {plan_id}, for {date}{held}.", network_id)
        summary = find_plan(db, network_id, plan_id)
    context.doorbell(job_id)
    if beside:
        context.doorbell(beside)
    return summary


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
        return _detail(db, network_id, plan_id)


def open_plan(
    context: Context, caller: Caller, network_id: str, plan_id: str
) -> tuple[PlanSummary, Problem, Plan | None]:
    """With the problem that it solves. The plan is None until it is done."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        summary = find_plan(db, network_id, plan_id)
        problem = parse_problem(stored.problem_document(db, summary.problem_id))
        return summary, problem, _opened(db, plan_id) if summary.state == "done" else None


def plan_problem(context: Context, caller: Caller, network_id: str, plan_id: str) -> Problem:
    """The problem that the plan solved, or is solving."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        document = stored.problem_document(db, find_plan(db, network_id, plan_id).problem_id)
    return parse_problem(document)


def cancel_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanDetail:
    """Give up a plan that is queued or running. Cancelling twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        before = find_plan(db, network_id, plan_id)
        if before.job_id:
            jobs.cancel(db, before.job_id)
        detail = _detail(db, network_id, plan_id)
        if detail.summary.state == "cancelled" != before.state:
            margins.cancel_without_margin(db, before)
            audit.record(db, caller, f"Cancelled plan {plan_id}, for {before.date}.", network_id)
    if (state := detail.summary.state) != "cancelled":
        raise Conflict(f"This plan is already {state}, so it cannot be cancelled.")
    return detail


def stop_plan(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanDetail:
    """End the search early and keep its best plan. A queued job keeps the first that it finds."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        before = find_plan(db, network_id, plan_id)
        if before.job_id:
            jobs.request_stop(db, before.job_id)
        detail = _detail(db, network_id, plan_id)
        if detail.summary.stop_requested and not before.stop_requested:
            audit.record(db, caller, f"Stopped plan {plan_id}, for {before.date}.", network_id)
    if (state := detail.summary.state) in ("failed", "cancelled"):
        raise Conflict(f"This plan is already {state}, so there is nothing to keep.")
    return detail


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
        document, plan = stored.problem_document(db, summary.problem_id), _opened(db, plan_id)
    ledger = ledger_of(parse_problem(document), plan)  # now, so that no report waits for hundreds
    with context.database.writing() as db:
        stored.lock_publishing(db, network_id)
        current = stored.published_id(db, network_id, summary.date)
        if if_published is not None and current not in if_published and current != plan_id:
            raise Outdated(_overtaken(stored.publications(db, network_id, summary.date)))
        if stored.publish(db, network_id, summary.date, plan_id, caller.signature):
            ledgers.keep(db, plan_id, ledger)
            audit.record(db, caller, f"Published plan {plan_id}, for {summary.date}.", network_id)
        return _detail(db, network_id, plan_id)


def published_plan(context: Context, caller: Caller, network_id: str, date: dt.date) -> PlanDetail:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        if plan_id := stored.published_id(db, network_id, date):
            return _detail(db, network_id, plan_id)
    raise NotFound(f"No plan has been published for {date}.")


def publications(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> list[Publication]:
    """Who published which plan for the day, newest first."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return stored.publications(db, network_id, date)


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
    return summary, _opened(db, plan_id)


# A plan never changes, and its page, its map and the next edit each ask for it in turn.
@cached(LRUCache(8), key=lambda db, plan_id: plan_id, lock=threading.Lock())
def _opened(db: Connection, plan_id: str) -> Plan:
    return plan_from_json(json.loads(stored.document(db, plan_id)))


def _inherited(
    problem: Problem,
    date: dt.date,
    parent: tuple[PlanSummary, Plan] | None,
    outage: Outage,
    reopened: frozenset[str],
    fewest_changes: bool,
) -> drafts.DraftState:
    if parent:
        outage |= parent[0].draft_state.outage
    outage = Outage(outage.trucks, outage.hubs - reopened)
    if parent is None:
        if fewest_changes:
            raise InputError(Fault("fewest_changes needs a parent to start from.", field="parent"))
        return drafts.DraftState(outage=Available(problem, outage.within(problem)).outage)
    summary, plan = parent
    if summary.date != date:
        message = f"The parent is a plan for {summary.date}, not for {date}."
        raise InputError(Fault(message, field="parent"))
    outage = Available(problem, outage.within(problem)).outage
    check_locks(problem, plan, summary.draft_state.locked, outage)
    # A route whose orders have all gone takes its lock with it.
    return drafts.DraftState(summary.draft_state.locked.intersection(carry(plan, problem)), outage)


def _overtaken(newest_first: list[Publication]) -> str:
    if not newest_first:
        return "Nothing was published: this day has no published plan to replace."
    last = newest_first[0]
    when = f"{last.published_at:%Y-%m-%d %H:%M} UTC"
    return (
        "Nothing was published: the day's plan is not the one that you expected. It is "
        f"{last.plan_id}, published by {last.published_by} at {when}."
    )


def check_options(method: str, time_limit_s: float, seed: int) -> None:
    faults = []
    if method not in METHODS:
        message = f"method must be one of {', '.join(METHODS)}, not {method!r}."
        faults.append(Fault(message, field="method"))
    if not 0 < time_limit_s <= LONGEST_TIME_LIMIT_S:
        message = f"time_limit must be above 0 and at most {LONGEST_TIME_LIMIT_S:,.0f} seconds."
        faults.append(Fault(message, field="time_limit"))
    if not 0 <= seed <= LARGEST_SEED:
        faults.append(Fault(f"seed must be from 0 to {LARGEST_SEED:,}.", field="seed"))
    if faults:
        raise InputError(*faults)


def find_plan(db: Connection, network_id: str, plan_id: str) -> PlanSummary:
    if summary := stored.summary(db, network_id, plan_id):
        return summary
    find_network(db, network_id)
    raise NotFound(f"The network {network_id!r} has no plan {plan_id!r}.")


def _detail(db: Connection, network_id: str, plan_id: str) -> PlanDetail:
    summary = find_plan(db, network_id, plan_id)
    done = summary.state == "done"
    return PlanDetail(summary, json.loads(stored.document(db, plan_id)) if done else None)
