"""Asking for a plan of the rest of a day."""

import datetime as dt
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Available
from hubroute.domain.running.so_far import from_now, outage_from_now
from hubroute.domain.units import clock_text
from hubroute.formats.problem import check_splits
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.service import audit, jobs
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.closings import require_open
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.service.plan_requests import (
    DEFAULT_TIME_LIMIT_S,
    check_options,
    check_parent_day,
)
from hubroute.server.planning.service.plans import PlanSummary, find_plan, finished_plan
from hubroute.server.planning.service.roads import day_on_estimates
from hubroute.server.planning.service.running import load_account, plans_of
from hubroute.server.planning.store import drafts
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.publishing import published_id


def request_from_now(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    parent_id: str | None,
    now_min: int,
    *,
    serve_late: bool = False,
    retry_failed: bool = False,
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    estimated: bool = False,
) -> PlanSummary:
    """Queue it with the day's figures and events as they stand. Later ones do not reach it.

    The events say what has left. The parent says what was planned for the other routes.
    """
    require(caller, Action.PLAN, network_id)
    check_options("auto", time_limit_s, 0)
    if parent_id is None:
        raise InputError(Fault("now needs a parent, such as the published plan.", field="parent"))
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
        require_open(db, network_id, date, "there is no rest of it to plan")
        summary, _ = finished_plan(db, network_id, parent_id)
        check_parent_day(summary, date)
        parent, account = plans_of(db, network_id)(parent_id), load_account(db, network_id, date)
        published = find_plan(db, network_id, published_id(db, network_id, date) or parent_id)
    day = day_on_estimates(day) if estimated else day
    check_splits(day.problem)
    outage = Available(day.problem, day.outage).outage  # refuses a day with every hub out
    choices = {"serve_late": serve_late, "retry_failed": retry_failed}
    problem = from_now(day.problem, parent, account, now_min, hubs_out=outage.hubs, **choices)
    outage = outage_from_now(problem, outage, published.draft_state.outage)
    snapshot = problems.snapshot_of(replace(day, problem=problem))
    with context.database.writing() as db:
        jobs.check_queue(db, network_id)
        problem_id, by = problems.save(db, network_id, snapshot), caller.signature
        payload = {"problem_id": problem_id, "options": {"time_limit_s": time_limit_s}}
        job_id = jobs.enqueue(db, network_id, "plan_from_now", payload, by, expected_s=time_limit_s)
        plan_id = stored.reserve(
            db, network_id, date, problem_id, by, job_id=job_id, parent_id=parent_id
        )
        drafts.add(db, plan_id, drafts.DraftState(summary.draft_state.locked, outage))
        message = f"Asked for plan {plan_id}, for {date} from {clock_text(now_min)}."
        audit.record(db, caller, message, network_id)
        made = find_plan(db, network_id, plan_id)
    context.notify_workers(job_id)
    return made
