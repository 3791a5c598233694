"""The jobs that run analyses. The payload has `problem_id`, and the `options` of each solve."""

from collections.abc import Callable
from functools import partial

from hubroute.server.core.service.job_runner import Handler, RunningJob, Save
from hubroute.server.insights.service import comparisons, frontiers, scenarios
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


def handler(analyse: Callable[[Task], Outcome]) -> Handler:
    return partial(_run, analyse)


HANDLERS: dict[str, Handler] = {
    "compare": handler(comparisons.run),
    "frontier": handler(frontiers.run),
    "scenario": handler(scenarios.run_scenario),
}
