"""The job that plans a week."""

import json
import time
from dataclasses import replace
from functools import partial

from hubroute.formats.week_plan import week_plan_to_json
from hubroute.server.core.database import Connection
from hubroute.server.core.service.job_runner import RunningJob, Save
from hubroute.server.insights.service.weeks import CARBON_SHARE, asked_week
from hubroute.server.insights.store import weeks as stored
from hubroute.server.planning.service import roads
from hubroute.server.planning.service.problems import input_warnings
from hubroute.solvers.week.carbon import carbon_steps
from hubroute.solvers.week.solve import solve_week

MODEL_START_S = 10  # the most to wait for the models' process, beyond its solving


def run(job: RunningJob) -> Save:
    summary = job.read(lambda db: stored.of_job(db, job.id))
    roads.problem_on_roads(job, summary.problem_id)
    week = job.read(lambda db: asked_week(db, summary))
    report = partial(job.report, step="Choosing days, routes and transfers")
    plan = solve_week(week, **summary.options, on_progress=report, stop=job.stop)
    job.progress = replace(job.progress, step="Trying other carbon prices")
    seconds = CARBON_SHARE * summary.options["time_limit_s"]
    ends_s = time.monotonic() + seconds + MODEL_START_S
    steps = carbon_steps(
        week, plan, seconds, lambda: job.stop.is_set() or time.monotonic() > ends_s
    )
    warnings = job.read(lambda db: input_warnings(db, summary.problem_id))
    plan = replace(plan, carbon_steps=steps, warnings=(*warnings, *plan.warnings))
    text = json.dumps(week_plan_to_json(plan), allow_nan=False)

    def save(db: Connection) -> None:
        stored.fill(db, summary.id, text, plan.totals.total_cost, plan.currency)

    return save
