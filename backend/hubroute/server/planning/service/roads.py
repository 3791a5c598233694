"""A stored day's road distances, and planning on estimates without them."""

from dataclasses import replace
from functools import partial

from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.roads import on_estimates, with_known_legs
from hubroute.formats.problem import roads_to_json
from hubroute.roads.legs import legs_text
from hubroute.server.core.database import Connection
from hubroute.server.core.service.job_runner import RunningJob
from hubroute.server.networks.service.roads import fetch_roads, store_lines
from hubroute.server.planning.service.days import DayInputs
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import plans, problems

ESTIMATED_INSTEAD = PlanWarning(
    "estimated_instead", "The network uses road distances, but this plan was made on estimates."
)


def problem_on_roads(job: RunningJob, problem_id: int) -> Problem:
    """A stored problem. If it needs road distances it gets them now, and keeps them."""
    load = partial(load_problem, problem_id=problem_id)
    problem = job.read(load)
    if not problem.needs_roads:
        return problem
    found = fetch_roads(job.context, job.network_id, problem, job.report, job.stop)
    text = legs_text(found.legs)
    with job.context.database.writing() as db:
        problems.attach(db, problem_id, roads_to_json(found.roads), text)
    return job.read(load)


def fetch_lines(job: RunningJob, problem: Problem, plan: Plan) -> None:
    store_lines(job.context, job.network_id, problem, plan, lambda: job.set_phase("drawing"))


def day_on_estimates(day: DayInputs) -> DayInputs:
    if not day.problem.needs_roads:
        return day
    warnings = (ESTIMATED_INSTEAD, *day.warnings)
    return replace(day, problem=on_estimates(day.problem), warnings=warnings)


def lockable(db: Connection, now: Problem, plan: plans.PlanSummary) -> Problem:
    """What a plan's locks can be checked against before a job has fetched the day's roads."""
    if not (now.needs_roads and plan.draft_state.locked):
        return now
    return with_known_legs(now, load_problem(db, plan.problem_id))


def as_asked(db: Connection, planned: Problem, problem_id: int) -> Problem:
    """For telling what has changed since: choosing estimates for one plan changed no setting."""
    codes = (warning["code"] for warning in problems.problem_warnings(db, problem_id))
    if ESTIMATED_INSTEAD.code not in codes:
        return planned
    return replace(planned, settings=replace(planned.settings, distances="osrm"))
