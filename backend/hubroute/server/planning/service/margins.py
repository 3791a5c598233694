"""The margin that a plan holds, and the plan without one, beside which its cost is shown."""

import datetime as dt
import json
import threading
from collections.abc import Iterable

from cachetools import LRUCache, cached

from hubroute.domain.margin import margin_held
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import shortfall
from hubroute.formats.plan import plan_from_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.service import jobs
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import drafts, plans
from hubroute.server.planning.store.plans import PlanSummary
from hubroute.solvers.options import PAPER_METHODS

_LOOKED_AT = 100  # of the day's newest plans


def margins_held(
    context: Context, caller: Caller, network_id: str, listed: Iterable[PlanSummary]
) -> dict[str, float]:
    """In percent, by plan. One that is not done has the margin that was asked for."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return {
            plan.id: _held(db, plan.id, asked) if asked and plan.state == "done" else asked
            for plan in listed
            for asked in [plan.draft_state.margin_percent]
        }


# A finished plan never changes, and a day's page lists many.
@cached(LRUCache(4096), key=lambda db, plan_id, asked: plan_id, lock=threading.Lock())
def _held(db: Connection, plan_id: str, asked_percent: float) -> float:
    return margin_held(_stored(db, plan_id), asked_percent)


def _stored(db: Connection, plan_id: str) -> Plan:
    return plan_from_json(json.loads(plans.document(db, plan_id)))


def plan_without_margin(
    db: Connection,
    network_id: str,
    date: dt.date,
    problem: Problem,
    draft_state: drafts.DraftState,
    problem_id: int | None = None,
) -> PlanSummary | None:
    """The newest with the same inputs, locks and outage; a finished one first.

    One that was queued for the same `problem_id` counts, whatever its method.
    """
    alike = [
        plan
        for plan in plans.summaries(db, network_id, date, None, _LOOKED_AT)
        if plan.state not in ("failed", "cancelled")
        and not plan.draft_state.margin_percent
        and (plan.draft_state.locked, plan.draft_state.outage)
        == (draft_state.locked, draft_state.outage)
        and plan.job_id  # not a hand edit, nor a frontier's plan, which may be dearer by choice
        and (plan.problem_id == problem_id or _sought_the_cheapest(plan))
    ]
    for plan in sorted(alike, key=lambda plan: plan.state != "done"):
        other = load_problem(db, plan.problem_id)
        if not other.underway and _inputs(other) == _inputs(problem):
            return plan
    return None


def plan_that_may_serve_more(db: Connection, held: PlanSummary) -> PlanSummary | None:
    """The plan without a margin, if this one has a margin and leaves orders out."""
    if not (held.draft_state.margin_percent and held.state == "done"):
        return None
    if not shortfall(_stored(db, held.id)):
        return None
    problem = load_problem(db, held.problem_id)
    return plan_without_margin(
        db, held.network_id, held.date, problem, held.draft_state, held.problem_id
    )


def cancel_without_margin(db: Connection, cancelled: PlanSummary) -> None:
    """The plan that was queued only to be set beside this one goes with it."""
    if cancelled.draft_state.margin_percent:
        for plan in plans.summaries(db, cancelled.network_id, cancelled.date, cancelled.id, 5):
            if plan.problem_id == cancelled.problem_id:
                jobs.cancel_if_active(db, plan.job_id)


def _sought_the_cheapest(plan: PlanSummary) -> bool:
    return not (plan.options.get("method") in PAPER_METHODS or plan.options.get("fewest_changes"))


def _inputs(problem: Problem) -> tuple[object, ...]:
    # Road distances are fetched by the job, so a day that is only queued has none yet.
    tables = (None, None) if problem.roads else (problem.distances_km, problem.durations_min)
    given = [None if table is None else table.tobytes() for table in tables]
    goods = problem.orders, problem.products
    return problem.hubs, problem.retailers, problem.trucks, problem.settings, goods, given
