"""A day's plans from the cheapest to the cleanest, and making one of them its draft."""

import datetime as dt
import json
from dataclasses import replace
from typing import Any

from hubroute.analysis import answers
from hubroute.analysis.frontier import DEFAULT_SOLVES, check_solves, frontier
from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import with_day_warnings
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.errors import Conflict
from hubroute.server.core.service import audit
from hubroute.server.insights.service import day_questions
from hubroute.server.insights.service.analyses import (
    Analysis,
    SolveOptions,
    find_analysis,
    hold,
    stored_plan,
)
from hubroute.server.insights.service.analysis_job import Outcome, Task
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.service.plans import (
    PlanDetail,
    add_draft,
    find_plan,
    newest_and_published,
)
from hubroute.server.planning.service.problems import input_warnings


def request_frontier(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    solve_options: SolveOptions,
    max_solves: int = DEFAULT_SOLVES,
) -> Analysis:
    require(caller, Action.PLAN, network_id)
    check_solves(max_solves)
    return day_questions.ask(
        context, caller, network_id, date, "frontier", solve_options, max_solves
    )


def run(task: Task) -> Outcome:
    max_solves = task.analysis.options["most_solves"]
    try:
        with task.context.database.reading() as db:
            known = newest_and_published(db, task.analysis.network_id, task.analysis.date)
    except DatabaseUnavailable:  # they only give the search a head start
        known = []
    options = day_questions.arguments(task)
    found = frontier(task.problem, max_solves=max_solves, known=known, **options)
    labelled = {str(number): plan for number, plan in enumerate(found, 1)}
    return Outcome(labelled, findings={"stopped": task.stop.is_set()})


def result(context: Context, caller: Caller, done: Analysis) -> list[dict[str, Any]]:
    """What `hubroute frontier --json` prints."""
    require(caller, Action.READ_PLANS, done.network_id)
    with context.database.reading() as db:
        opened = [stored_plan(db, done, label) for label in done.plans]
    return answers.frontier_to_json(opened[0][0], [plan for _, plan in opened])


def draft_refusals(
    context: Context, caller: Caller, done: Analysis, problem: Problem
) -> dict[str, str]:
    """Why `make_draft` would now refuse a plan, by the label of each that it would."""
    require(caller, Action.READ_PLANS, done.network_id)
    with context.database.reading() as db:
        outage = load_day(db, done.network_id, done.date).outage_on(problem)
        if outage == day_questions.outage_of(done):
            return {}
        opened = {label: stored_plan(db, done, label) for label in done.plans}
    return {label: why for label, each in opened.items() if (why := _judged(*each, outage)[1])}


def _judged(problem: Problem, plan: Plan, outage: Outage) -> tuple[Plan, str | None]:
    judged, violations = evaluate_draft(
        problem, Draft(tours_from_plan(plan, problem), outage=outage)
    )
    if not violations:
        return judged, None
    return judged, (
        f"This plan uses something that has been taken out since. {violations[0].message} "
        "Find the plans again."
    )


def make_draft(
    context: Context, caller: Caller, network_id: str, analysis_id: str, label: str
) -> PlanDetail:
    """A copy of one plan becomes the day's newest. It outlives the frontier.

    The copy takes on what is out for the day now, and is refused if it uses any of that.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        analysis = find_analysis(db, network_id, analysis_id, "frontier")
        problem, plan = stored_plan(db, analysis, label)
        day = load_day(db, network_id, analysis.date)
        outage = day.outage_on(problem)
        warnings = input_warnings(db, analysis.problem_id)
    if outage != day_questions.outage_of(analysis):
        judged, refusal = _judged(problem, plan, outage)
        if refusal:
            raise Conflict(refusal)
        plan = with_day_warnings(
            replace(plan, unserved=judged.unserved, warnings=judged.warnings), warnings
        )
    document = plan_to_json(plan)
    text = json.dumps(document, allow_nan=False)
    with context.database.writing() as db:
        date, problem_id = analysis.date, hold(db, analysis).problem_id
        plan_id = add_draft(db, network_id, date, problem_id, plan, text, outage, caller.signature)
        message = f"Made plan {plan_id} from plan {label} of frontier {analysis_id}, for {date}."
        audit.record(db, caller, message, network_id)
        return PlanDetail(find_plan(db, network_id, plan_id), document)
