"""The jobs that make a day's plan. The payload has `problem_id`, and the solver's `options`."""

import json
from collections.abc import Callable
from functools import partial

from hubroute.domain.overnight import TruckTypes
from hubroute.domain.placed_trucks import plan_on
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import with_day_warnings
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.database import Connection
from hubroute.server.core.service.job_runner import JobKind, RunningJob, Save
from hubroute.server.networks.service.networks import load_version
from hubroute.server.planning.service import roads
from hubroute.server.planning.service.day_names import lost_vehicles
from hubroute.server.planning.service.plans import stored_plan
from hubroute.server.planning.service.problems import input_warnings
from hubroute.server.planning.store import plans
from hubroute.server.planning.store.plans import PlanSummary
from hubroute.server.webhooks.service.outbox import announce
from hubroute.solvers.replan.from_now import plan_from_now
from hubroute.solvers.replan.margin import replan_with_margin
from hubroute.solvers.solve import solve


def _plan_afresh(job: RunningJob, summary: PlanSummary, problem: Problem) -> Plan:
    return solve(problem, **job.payload["options"], on_progress=job.report, stop=job.stop)


def _plan_from_now(job: RunningJob, summary: PlanSummary, problem: Problem) -> Plan:
    job.set_phase("searching")
    return plan_from_now(
        problem,
        job.read(lambda db: stored_plan(db, summary.parent_id or "")),
        **job.payload["options"],
        locked=summary.draft_state.locked,
        outage=summary.draft_state.outage,
        lost_vehicles=job.read(lambda db: lost_vehicles(db, job.network_id, summary.date)),
        stop=job.stop,
    )


def _plan_again(job: RunningJob, summary: PlanSummary, problem: Problem) -> Plan:
    parent_id, state = summary.parent_id, summary.draft_state
    earlier = None
    if parent_id:
        parent = job.read(lambda db: stored_plan(db, parent_id))
        network = job.read(lambda db: load_version(db, job.network_id, summary.network_version))
        earlier = plan_on(problem, parent, state.locked, state.outage, TruckTypes(network))
    return replan_with_margin(
        problem,
        **job.payload["options"],
        earlier=earlier,
        locked=state.locked,
        outage=state.outage,
        lost_vehicles=job.read(lambda db: lost_vehicles(db, job.network_id, summary.date)),
        margin_percent=state.margin_percent,
        on_progress=job.report,
        stop=job.stop,
    )


def _run(make_plan: Callable[[RunningJob, PlanSummary, Problem], Plan], job: RunningJob) -> Save:
    summary = job.read(lambda db: plans.made_by(db, job.id))
    warnings = job.read(lambda db: input_warnings(db, summary.problem_id))
    problem = roads.problem_on_roads(job, summary.problem_id)
    plan = make_plan(job, summary, problem)
    roads.fetch_lines(job, problem, plan)
    plan = with_day_warnings(plan, warnings)
    text = json.dumps(plan_to_json(plan), allow_nan=False)

    def save(db: Connection) -> None:
        plans.fill(db, summary.id, plan, text)
        announce(db, "plan.finished", job.network_id, summary.date, summary.id)

    return save


KINDS = {
    "plan": JobKind(partial(_run, _plan_afresh), stop_waits_for_plan=True),
    "replan": JobKind(partial(_run, _plan_again), stop_waits_for_plan=True),
    "plan_from_now": JobKind(partial(_run, _plan_from_now)),
}
