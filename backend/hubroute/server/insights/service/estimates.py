"""Repeating on estimates an analysis that failed for want of road distances."""

from dataclasses import asdict, replace

from hubroute.domain.roads import on_estimates
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Conflict
from hubroute.server.core.limits import check_queue
from hubroute.server.core.service import audit
from hubroute.server.core.store import jobs
from hubroute.server.insights.service.analyses import NOUNS, Analysis, find_analysis
from hubroute.server.insights.store import analyses
from hubroute.server.networks.service.networks import parse_problem, problem_text
from hubroute.server.networks.service.roads import ANALYSIS_OFFER, ESTIMATED_INSTEAD, NO_ROADS
from hubroute.server.planning.store import plans

# Ends such a scenario's fingerprint, so that it is never set beside those on roads.
ON_ESTIMATES = "-estimated"


def why_no_roads(analysis: Analysis) -> str | None:
    """None unless that is why it failed."""
    error = analysis.error or ""
    return error.removesuffix(ANALYSIS_OFFER).strip() if error.startswith(NO_ROADS) else None


def repeat_analysis(
    context: Context, caller: Caller, network_id: str, analysis_id: str
) -> Analysis:
    """Queue the same question about the same copy of the day. The failed one stays."""
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        failed = find_analysis(db, network_id, analysis_id)
        copy = plans.problem_as_added(db, failed.problem_id)
    noun = NOUNS[failed.kind]
    if not why_no_roads(failed):
        raise Conflict(f"This {noun} has not failed for want of road distances.")
    problem, question = parse_problem(copy["text"]), dict(failed.question)
    if problem.needs_roads:
        copy["warnings"] = [asdict(ESTIMATED_INSTEAD), *copy["warnings"]]
    # Matrices that came with the network stay, as a table of its own.
    copy["text"] = problem_text(replace(on_estimates(problem), roads=None))
    if failed.kind == "scenario":
        question["day"] += ON_ESTIMATES
    with context.database.writing() as db:
        check_queue(db, network_id)
        problem_id = plans.add_problem(db, network_id, **copy)
        job_id = jobs.add(db, network_id, failed.kind, problem_id, failed.options, caller.signature)
        new_id = analyses.add(db, network_id, failed.date, job_id, failed.name, question)
        message = f"Asked for {noun} {new_id}: {failed.id} on estimates, for {failed.date}."
        audit.record(db, caller, message, network_id)
        repeated = find_analysis(db, network_id, new_id)
    context.doorbell(job_id)
    return repeated
