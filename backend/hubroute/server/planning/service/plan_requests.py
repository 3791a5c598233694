"""Asking for a plan."""

import datetime as dt
from dataclasses import replace

from hubroute.domain.editing.draft import lock_violations, tours_from_plan, whole_days
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.margin import check_margin
from hubroute.domain.outage import Available
from hubroute.domain.placed_trucks import plan_on
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.formats.problem import check_splits
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.service import audit, jobs
from hubroute.server.planning.service import margins, problems
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plans import find_plan, finished_plan
from hubroute.server.planning.service.roads import day_on_estimates, lockable
from hubroute.server.planning.service.running import ignoring_warning, load_account
from hubroute.server.planning.store import drafts
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.plans import PlanSummary
from hubroute.solvers.options import METHODS
from hubroute.solvers.paper.scope import check_request
from hubroute.solvers.replan import check_locks

__all__ = ["METHODS"]

DEFAULT_TIME_LIMIT_S = 30.0
LONGEST_TIME_LIMIT_S = 6 * 3600.0
LARGEST_SEED = 2**31 - 1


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
    rationing: bool | None = None,
    release_broken_locks: bool = False,
) -> PlanSummary:
    """Queue a plan for the day as it stands now. Later changes do not reach it.

    It keeps its parent's locked routes, and uses nothing that is out for the day. A lock that no
    longer fits is refused, unless `release_broken_locks`. With `estimated`, a network that uses
    road distances does without them. Without `margin_percent`, it holds its parent's margin.
    Without `rationing`, it is rationed if its parent was, or if its network says so.
    """
    require(caller, Action.PLAN, network_id)
    check_options(method, time_limit_s, seed)
    check_margin(margin_percent or 0)
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
        parent = None if parent_id is None else finished_plan(db, network_id, parent_id)
        day = day_on_estimates(day) if estimated else day
        if rationing is None:
            inherited = (
                parent and problems.load_problem(db, parent[0].problem_id).settings.rationing
            )
            rationing = bool(inherited) or day.problem.settings.rationing
        day = day.with_rationing(rationing)
        if account := load_account(db, network_id, date):
            day = replace(day, warnings=(ignoring_warning(account), *day.warnings))
        known = lockable(db, day.problem, parent[0]) if parent else day.problem
    check_splits(day.problem)
    if fewest_changes and parent is None:
        raise InputError(Fault("fewest_changes needs a parent to start from.", field="parent"))
    outage = Available(known, day.outage).outage  # refuses a day with every hub out
    locked = _kept_locks(day, known, *parent, release_broken_locks) if parent else frozenset()
    draft_state = drafts.DraftState(locked, outage)
    if not fewest_changes:  # which has a search of its own, whatever the method
        check_request(
            Available(known, draft_state.outage).problem, method, locked=bool(draft_state.locked)
        )
    if margin_percent is None:
        margin_percent = parent[0].draft_state.margin_percent if parent else 0.0
    draft_state = replace(draft_state, margin_percent=margin_percent)
    compare = bool(margin_percent) and not fewest_changes
    if compare:
        with context.database.reading() as db:
            compare = not margins.plan_without_margin(
                db, network_id, date, day.problem, draft_state
            )
    snapshot = problems.snapshot_of(day)
    options = {"method": method, "time_limit_s": time_limit_s, "seed": seed}
    if parent:
        options["fewest_changes"] = fewest_changes
    without_margin = replace(draft_state, margin_percent=0.0)
    with context.database.writing() as db:
        jobs.check_queue(db, network_id)
        problem_id = problems.save(db, network_id, snapshot)

        def enqueue(state: drafts.DraftState) -> str:
            payload = {"problem_id": problem_id, "options": options}
            kind = "replan" if _needs_replan(state, parent_id) else "plan"
            return jobs.enqueue(
                db, network_id, kind, payload, caller.signature, expected_s=time_limit_s
            )

        def reserve(state: drafts.DraftState, job_id: str) -> str:
            which = (network_id, date, problem_id, caller.signature)
            plan_id = stored.reserve(db, *which, job_id=job_id, parent_id=parent_id)
            if _needs_replan(state, parent_id):
                drafts.add(db, plan_id, state)
            return plan_id

        # The plan that was asked for runs first, and is reserved last to be the day's newest.
        job_ids = [enqueue(draft_state)]
        if compare:
            job_ids.append(enqueue(without_margin))
            reserve(without_margin, job_ids[1])
        plan_id = reserve(draft_state, job_ids[0])
        held = f", with a {margin_percent:g}% margin" if margin_percent else ""
        audit.record(db, caller, f"Asked for plan {plan_id}, for {date}{held}.", network_id)
        summary = find_plan(db, network_id, plan_id)
    for job_id in job_ids:
        context.notify_workers(job_id)
    return summary


def _needs_replan(state: drafts.DraftState, parent_id: str | None) -> bool:
    return bool(parent_id or state.outage or state.margin_percent)


def _kept_locks(
    day: DayInputs, problem: Problem, parent: PlanSummary, plan: Plan, release_broken: bool
) -> frozenset[str]:
    check_parent_day(parent, day.date)
    locked, outage = parent.draft_state.locked, day.outage
    plan = plan_on(problem, plan, locked, outage, day.truck_types)
    while release_broken and (found := lock_violations(problem, plan, locked, outage)):
        # Where the locked routes only fail together, as on a hub's stock, none is to blame.
        locked -= whole_days(plan, {each.route or "" for each in found}) & locked or locked
    check_locks(problem, plan, locked, outage)
    # A route whose orders have all gone takes its lock with it.
    return locked.intersection(tours_from_plan(plan, problem))


def check_parent_day(parent: PlanSummary, date: dt.date) -> None:
    if parent.date != date:
        message = f"The parent is a plan for {parent.date}, not for {date}."
        raise InputError(Fault(message, field="parent"))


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
