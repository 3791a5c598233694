"""The jobs of analyses and weeks. The payload has `problem_id`, and each solve's `options`."""

from collections.abc import Callable
from functools import partial

from hubroute.server.core.service.job_runner import JobKind, RunningJob, Save
from hubroute.server.insights.service import comparisons, frontiers, scenarios, week_job
from hubroute.server.insights.service.analysis_job import Outcome, Task, saver
from hubroute.server.insights.store import analyses
from hubroute.server.planning.service import roads
from hubroute.server.planning.service.problems import input_warnings


def _run(analyse: Callable[[Task], Outcome], job: RunningJob) -> Save | None:
    if (analysis := job.read(lambda db: analyses.of_job(db, job.id))) is None:
        return None  # it was deleted this very moment
    warnings = job.read(lambda db: input_warnings(db, analysis.problem_id))
    problem = roads.problem_on_roads(job, analysis.problem_id)
    outcome = analyse(Task(job.context, analysis, problem, job.report, job.stop))
    for label, plan in outcome.plans.items():
        roads.fetch_lines(job, outcome.problems.get(label, problem), plan)
    return saver(analysis, problem, outcome, warnings)


def analysis_kind(analyse: Callable[[Task], Outcome]) -> JobKind:
    return JobKind(partial(_run, analyse), stop_waits_for_plan=True)


KINDS = {
    "compare": analysis_kind(comparisons.run),
    "frontier": analysis_kind(frontiers.run),
    "scenario": analysis_kind(scenarios.run_scenario),
    "week": JobKind(week_job.run, stop_waits_for_plan=True),
}
