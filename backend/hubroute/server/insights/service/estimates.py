"""Repeating on estimates an analysis that failed for want of road distances."""

from dataclasses import replace

from hubroute.domain.roads import on_estimates
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Conflict
from hubroute.server.core.service import audit
from hubroute.server.insights.service.analyses import NOUNS, Analysis, find_analysis, queue
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.roads import ESTIMATED_INSTEAD

# Ends such a scenario's fingerprint, so that it is never set beside those on roads.
ON_ESTIMATES = "-estimated"


def error_with_advice(analysis: Analysis) -> str | None:
    """For where there is no button to press."""
    advice = "Try again, or work on estimated distances: over REST, post to its /on-estimates."
    return f"{analysis.error} {advice}" if analysis.error_code == "no_roads" else analysis.error


def repeat_analysis(
    context: Context, caller: Caller, network_id: str, analysis_id: str
) -> Analysis:
    """Queue the same question about the same copy of the day. The failed one stays."""
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        failed = find_analysis(db, network_id, analysis_id)
        problem, day = problems.as_saved(db, failed.problem_id)
    noun = NOUNS[failed.kind]
    if failed.error_code != "no_roads":
        raise Conflict(f"This {noun} has not failed for want of road distances.")
    question = dict(failed.question)
    if problem.needs_roads:
        day = day._replace(warnings=[ESTIMATED_INSTEAD, *day.warnings])
    # Matrices that came with the network stay, as a table of its own.
    day = day._replace(document=pack_problem(replace(on_estimates(problem), roads=None)))
    if failed.kind == "scenario":
        question["day"] += ON_ESTIMATES
    which = (caller, network_id, failed.date, failed.kind)
    with context.database.writing() as db:
        repeated = queue(db, *which, day, failed.options, failed.name, question)
        message = f"Asked for {noun} {repeated.id}: {failed.id} on estimates, for {failed.date}."
        audit.record(db, caller, message, network_id)
    context.notify_workers(repeated.job_id)
    return repeated
