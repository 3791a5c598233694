"""What a comparison and a frontier share: both ask about a day as it stands, with what is out."""

import datetime as dt
from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Available, Outage
from hubroute.domain.problem import Problem
from hubroute.domain.staleness import input_changes
from hubroute.services.access import Action, Caller, require
from hubroute.services.analyses import Analysis, Effort, Kind, request_analysis
from hubroute.services.analysis_job import Task
from hubroute.services.context import Context
from hubroute.services.days import load_day
from hubroute.store import drafts

# The paper's own methods take neither a starting plan nor weights.
METHODS = ("auto", "mip", "sa")


def ask(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    kind: Kind,
    effort: Effort,
    most_solves: int,
) -> Analysis:
    require(caller, Action.PLAN, network_id)
    if effort.method not in METHODS:
        message = f"method must be one of {', '.join(METHODS)}, not {effort.method!r}."
        raise InputError(Fault(message, field="method"))
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
        outage = drafts.day_outage(db, network_id, date).within(day.problem)
    Available(day.problem, outage)  # refuses a day with every hub out
    question = {"trucks_out": dict(outage.trucks), "hubs_out": sorted(outage.hubs)}
    which = (context, caller, network_id, date, kind, effort)
    return request_analysis(*which, most_solves=most_solves, question=question, base=day)


def outage_of(analysis: Analysis) -> Outage:
    return Outage(analysis.question["trucks_out"], frozenset(analysis.question["hubs_out"]))


def arguments(task: Task) -> dict[str, Any]:
    """What `compare` and `frontier` take, so that they run as this job."""
    titles = [""]
    return task.effort._asdict() | {
        "outage": outage_of(task.analysis),
        "on_step": titles.append,
        "on_progress": lambda now: task.report(now, titles[-1]),
        "stop": task.stop,
    }


def is_stale(context: Context, caller: Caller, analysis: Analysis, problem: Problem) -> bool:
    """Whether the day's inputs, or what is out, have changed since it was asked for."""
    require(caller, Action.READ_PLANS, analysis.network_id)
    with context.database.reading() as db:
        now = load_day(db, analysis.network_id, analysis.date).problem
        outage = drafts.day_outage(db, analysis.network_id, analysis.date).within(now)
    return outage != outage_of(analysis) or bool(input_changes(problem, now))
