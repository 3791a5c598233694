"""An analysis asks about a day as it stands, with what is out."""

import datetime as dt
from typing import Any

from hubroute.domain.outage import Available, Outage
from hubroute.domain.problem import Problem
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.insights.service.analyses import Analysis, Kind, SolveOptions, request_analysis
from hubroute.server.insights.service.analysis_job import Task
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.service.roads import as_asked


def ask(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    kind: Kind,
    solve_options: SolveOptions,
    most_solves: int,
) -> Analysis:
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        day = load_day(db, network_id, date)
    Available(day.problem, day.outage)  # refuses a day with every hub out
    question = outage_to_json(day.outage)
    which = (context, caller, network_id, date, kind, solve_options)
    return request_analysis(*which, most_solves=most_solves, question=question, base=day)


def outage_to_json(outage: Outage) -> dict[str, Any]:
    """For an analysis's question."""
    return {"trucks_out": dict(outage.trucks), "hubs_out": sorted(outage.hubs)}


def outage_of(analysis: Analysis) -> Outage:
    return Outage(analysis.question["trucks_out"], frozenset(analysis.question["hubs_out"]))


def arguments(task: Task) -> dict[str, Any]:
    """What `compare` and `frontier` take, so that they run as this job."""
    titles = [""]
    return task.solve_options._asdict() | {
        "outage": outage_of(task.analysis),
        "on_step": titles.append,
        "on_progress": lambda now: task.report(now, titles[-1]),
        "stop": task.stop,
    }


def is_stale(context: Context, caller: Caller, analysis: Analysis, problem: Problem) -> bool:
    """Whether the day's inputs, or what is out, have changed since it was asked for."""
    require(caller, Action.READ_PLANS, analysis.network_id)
    with context.database.reading() as db:
        day = load_day(db, analysis.network_id, analysis.date)
        problem = as_asked(db, problem, analysis.problem_id)
    return day.outage != outage_of(analysis) or bool(day.changes_since(problem))
