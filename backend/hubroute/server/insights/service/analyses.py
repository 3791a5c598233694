"""What comparisons, frontiers and scenarios share: asking, following, reading and deleting.

An analysis keeps a copy of the day that it began from. Its plans are apart from the day's own.
"""

import datetime as dt
import json
from typing import Any, Literal, NamedTuple

from hubroute import exports
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.truck_names import named_after
from hubroute.formats.plan import plan_from_json
from hubroute.formats.problem import check_splits
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.locks import lock_network
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit, jobs
from hubroute.server.insights.store import analyses as stored
from hubroute.server.insights.store.analyses import Analysis, Headline
from hubroute.server.networks.service.networks import find_network
from hubroute.server.networks.service.roads import plan_lines
from hubroute.server.networks.service.variants import open_variant
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.downloads import Download, file_stem, slug
from hubroute.server.planning.service.plan_requests import DEFAULT_TIME_LIMIT_S, check_options
from hubroute.server.planning.service.problems import load_problem

__all__ = ["Analysis", "Headline"]

Kind = Literal["compare", "frontier", "scenario"]
NOUNS = {"compare": "comparison", "frontier": "frontier", "scenario": "scenario"}
# Each solve starts from another's plan, which the paper's own methods cannot.
METHODS = ("auto", "mip", "sa")
# No sheets for drivers or hubs: nobody is to drive these plans.
FORMATS = tuple(name for name in exports.FORMATS if name not in exports.HANDOUTS)


class SolveOptions(NamedTuple):
    """The options of each solve."""

    method: str = "auto"
    time_limit_s: float = DEFAULT_TIME_LIMIT_S
    seed: int = 0


def request_analysis(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    kind: Kind,
    solve_options: SolveOptions,
    *,
    most_solves: int,
    question: dict[str, Any] | None = None,
    name: str | None = None,
    base: DayInputs | Analysis | None = None,
) -> Analysis:
    """Queue one for the day as it stands now, or as `base` has it.

    A job that runs far past `most_solves` time limits is ended. `question` is JSON for its kind.
    """
    require(caller, Action.PLAN, network_id)
    if solve_options.method not in METHODS:
        message = f"method must be one of {', '.join(METHODS)}, not {solve_options.method!r}."
        raise InputError(Fault(message, field="method"))
    check_options(*solve_options)
    if base is None:
        with context.database.reading() as db:
            base = load_day(db, network_id, date)
    if isinstance(base, DayInputs):
        check_splits(base.problem)
    day = problems.snapshot_of(base) if isinstance(base, DayInputs) else base
    options = solve_options._asdict() | {"most_solves": most_solves}
    with context.database.writing() as db:
        analysis = queue(db, caller, network_id, date, kind, day, options, name, question or {})
        _record(db, caller, "Asked for", analysis)
    context.notify_workers(analysis.job_id)
    return analysis


def queue(
    db: Connection,
    caller: Caller,
    network_id: str,
    date: dt.date,
    kind: str,
    day: problems.Snapshot | Analysis,
    options: dict[str, Any],
    name: str | None,
    question: dict[str, Any],
) -> Analysis:
    """On a new copy of the day, or on another analysis's. Notify the workers after the write."""
    jobs.check_queue(db, network_id)
    if isinstance(day, Analysis):
        problem_id = hold(db, day).problem_id
    else:
        problem_id = problems.save(db, network_id, day)
    payload = {"problem_id": problem_id, "options": options}
    expected_s = options["time_limit_s"] * options["most_solves"]
    job_id = jobs.enqueue(db, network_id, kind, payload, caller.signature, expected_s=expected_s)
    analysis_id = stored.add(db, network_id, date, job_id, problem_id, name, question)
    return find_analysis(db, network_id, analysis_id)


def list_analyses(
    context: Context,
    caller: Caller,
    network_id: str,
    kind: Kind | None = None,
    date: dt.date | None = None,
    *,
    after: str | None = None,
    limit: int = 100,
) -> Page[Analysis]:
    """Newest first."""
    require(caller, Action.READ_PLANS, network_id)
    # A place in the list and not an id, so that deleting while paging does no harm.
    if after is not None and not (after.isascii() and after.isdigit() and len(after) < 19):
        raise InputError(Fault(f"after: {after!r} is no place in this list.", field="after"))
    with context.database.reading() as db:
        find_network(db, network_id)
        before = None if after is None else int(after)
        found = stored.newest(db, network_id, kind, date, before, limit + 1)
        last = str(stored.number_of(db, found[limit - 1].id)) if len(found) > limit else None
    return Page(tuple(found[:limit]), last)


def get_analysis(
    context: Context, caller: Caller, network_id: str, analysis_id: str, kind: Kind | None = None
) -> Analysis:
    """The state, progress and totals without the routes: cheap enough to poll."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return find_analysis(db, network_id, analysis_id, kind)


def analysis_problem(context: Context, caller: Caller, analysis: Analysis) -> Problem:
    """The copy of the day that it began from."""
    require(caller, Action.READ_PLANS, analysis.network_id)
    with context.database.reading() as db:
        return stored_problem(db, find_analysis(db, analysis.network_id, analysis.id))


def open_plan(
    context: Context, caller: Caller, network_id: str, analysis_id: str, label: str
) -> tuple[Problem, Plan]:
    """One of its plans, with the problem that this solved."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return stored_plan(db, find_analysis(db, network_id, analysis_id), label)


def export_plan(
    context: Context, caller: Caller, network_id: str, analysis_id: str, label: str, format: str
) -> Download:
    require(caller, Action.READ_PLANS, network_id)
    if format not in FORMATS:
        message = f"format must be one of {', '.join(FORMATS)}, not {format!r}."
        raise InputError(Fault(message, field="format"))
    with context.database.reading() as db:
        analysis = find_analysis(db, network_id, analysis_id)
        problem, plan = stored_plan(db, analysis, label)
    drawn = plan if format in exports.MAPS else None
    lines = plan_lines(context, analysis.network_id, problem, drawn)
    file = exports.export(format, problem, plan, analysis.date, lines=lines)
    words = (slug(analysis.name or NOUNS[analysis.kind]), slug(label))
    name = "-".join([file_stem(network_id, analysis.date), *words])
    return Download(file.content, file.media_type, f"{name}.{file.extension}")


def cancel_analysis(
    context: Context, caller: Caller, network_id: str, analysis_id: str
) -> Analysis:
    """Give up one that is queued or running. Cancelling twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        analysis = find_analysis(db, network_id, analysis_id)
        if jobs.cancel(db, analysis.job_id, NOUNS[analysis.kind]):
            _record(db, caller, "Cancelled", analysis)
        return find_analysis(db, network_id, analysis_id)


def stop_analysis(context: Context, caller: Caller, network_id: str, analysis_id: str) -> Analysis:
    """End the search early, and keep what it has found."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        analysis = find_analysis(db, network_id, analysis_id)
        if jobs.stop(db, analysis.job_id, NOUNS[analysis.kind]):
            _record(db, caller, "Stopped", analysis)
        return find_analysis(db, network_id, analysis_id)


def delete_analysis(
    context: Context, caller: Caller, network_id: str, analysis_id: str
) -> Analysis:
    """With its plans, cancelling it if need be. Returns it as it was."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        analysis = hold(db, find_analysis(db, network_id, analysis_id))
        # First, since this waits for a worker that is storing its plans.
        jobs.cancel_if_active(db, analysis.job_id)
        stored.delete(db, analysis_id)
        unused = stored.delete_orphaned_jobs(db, network_id, NOUNS)
        problems.delete_unless_planned(db, network_id, unused)
        _record(db, caller, "Deleted", analysis)
    return analysis


def hold(db: Connection, analysis: Analysis) -> Analysis:
    """Nobody else can delete it, or its copy of the day, until the write ends."""
    lock_network(db, analysis.network_id)
    return find_analysis(db, analysis.network_id, analysis.id)


def find_analysis(
    db: Connection, network_id: str, analysis_id: str, kind: Kind | None = None
) -> Analysis:
    """For use cases that have checked access already, as are the two below."""
    analysis = stored.find(db, network_id, analysis_id)
    if analysis and kind in (None, analysis.kind):
        return analysis
    find_network(db, network_id)
    noun = NOUNS[kind] if kind else "analysis"
    raise NotFound(f"The network {network_id!r} has no {noun} {analysis_id!r}.")


def stored_problem(db: Connection, analysis: Analysis) -> Problem:
    return load_problem(db, analysis.problem_id)


def stored_plan(db: Connection, analysis: Analysis, label: str) -> tuple[Problem, Plan]:
    noun = NOUNS[analysis.kind]
    if analysis.state != "done":
        raise Conflict(f"This {noun} is {analysis.state}, so it has no plans.")
    if (documents := stored.plan_documents(db, analysis.id, label)) is None:
        known = ", ".join(analysis.plans)
        raise NotFound(f"This {noun} has no plan {label!r}. Its plans are {known}.")
    variant, plan = documents
    base = load_problem(db, analysis.problem_id)
    problem = named_after(base, open_variant(variant, base)) if variant else base
    return problem, plan_from_json(json.loads(plan))


def _record(db: Connection, caller: Caller, verb: str, analysis: Analysis) -> None:
    named = f" ({analysis.name})" if analysis.name else ""
    message = f"{verb} {NOUNS[analysis.kind]} {analysis.id}{named}, for {analysis.date}."
    audit.record(db, caller, message, analysis.network_id)
