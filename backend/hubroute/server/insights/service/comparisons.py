"""Comparing a day's open, balanced and closed plans."""

import datetime as dt
from dataclasses import asdict
from typing import Any

from hubroute.analysis import answers
from hubroute.analysis.compare import STRICTEST_FIRST, compare
from hubroute.analysis.empty_return import EmptyReturn, EmptyRun, empty_return
from hubroute.analysis.series import with_network
from hubroute.domain.problem import NetworkRule
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.insights.service import day_questions
from hubroute.server.insights.service.analyses import Analysis, Headline, SolveOptions, stored_plan
from hubroute.server.insights.service.analysis_job import Outcome, Task


def request_comparison(
    context: Context, caller: Caller, network_id: str, date: dt.date, solve_options: SolveOptions
) -> Analysis:
    return day_questions.ask(
        context, caller, network_id, date, "compare", solve_options, len(STRICTEST_FIRST)
    )


def run(task: Task) -> Outcome:
    problem, outage = task.problem, day_questions.outage_of(task.analysis)
    plans = compare(problem, **day_questions.arguments(task))
    returns = {}
    for rule, plan in plans.items():
        back = empty_return(problem, plan, outage)
        returns[rule] = asdict(back) | {"runs": [each._asdict() for each in back.runs]}
    return Outcome(
        {str(rule): plan for rule, plan in plans.items()},
        {
            rule: with_network(problem, rule)
            for rule in STRICTEST_FIRST
            if rule != problem.settings.network
        },
        {"empty_returns": returns, "stopped": task.stop.is_set()},
    )


def headlines(done: Analysis) -> dict[NetworkRule, Headline]:
    return {rule: done.plans[rule] for rule in STRICTEST_FIRST}


def empty_returns(done: Analysis) -> dict[NetworkRule, EmptyReturn]:
    return {
        rule: EmptyReturn(**(stored | {"runs": tuple(EmptyRun(**run) for run in stored["runs"])}))
        for rule, stored in done.findings["empty_returns"].items()
    }


def result(context: Context, caller: Caller, done: Analysis) -> dict[str, Any]:
    """What `hubroute compare --json` prints."""
    require(caller, Action.READ_PLANS, done.network_id)
    with context.database.reading() as db:
        plans = {rule: stored_plan(db, done, rule)[1] for rule in reversed(STRICTEST_FIRST)}
    return answers.comparison_to_json(plans, empty_returns(done))
