"""Two tabs of Insights: the network rules compared, and cost against CO2."""

import datetime as dt
from itertools import pairwise
from typing import Annotated, Any

from fastapi import Form, Request, Response

from hubroute.analysis import answers, service_text
from hubroute.analysis.compare import STRICTEST_FIRST
from hubroute.analysis.frontier import DEFAULT_SOLVES, FEWEST_SOLVES, MOST_SOLVES
from hubroute.exports.labels import plain
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.insights.pages.analyses import frame
from hubroute.server.insights.service import analyses, comparisons, day_questions, frontiers
from hubroute.server.insights.service.analyses import Analysis, SolveOptions
from hubroute.server.planning.service import plan_requests

router = page_router("/networks/{network_id}")

Method = Annotated[str, Form()]
Seconds = Annotated[float, Form()]

MOST_LISTED = 20


@router.get("/days/{date}/insights/compare")
def comparison_page(
    request: Request, visitor: Reader, network_id: str, date: dt.date, show: str | None = None
) -> Response:
    values = _page(visitor, network_id, date, "compare", show)
    if done := values["done"]:
        compared, back = comparisons.headlines(done), comparisons.empty_returns(done)
        values |= {
            "rules": STRICTEST_FIRST,
            "back": back,
            "runs": {rule: [run._asdict() for run in each.runs] for rule, each in back.items()},
            "answer": answers.comparison_answer(compared),
            "return_answer": answers.return_answer(compared, back["open"]),
            "caveat": answers.comparison_caveat(compared, stopped=done.findings["stopped"]),
            "measures": answers.measures(compared),
            "measures_with_return": answers.measures_with_return(compared, back),
        }
    return render(request, "insights/compare.html", **values)


@router.post("/days/{date}/insights/compare")
def start_comparison(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    method: Method = "auto",
    time_limit: Seconds = plan_requests.DEFAULT_TIME_LIMIT_S,
) -> Response:
    which = (visitor.context, visitor.caller, network_id, date, SolveOptions(method, time_limit))
    return redirect(links.analysis_page(comparisons.request_comparison(*which)))


@router.get("/days/{date}/insights/frontier")
def frontier_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    show: str | None = None,
    plan: str = "1",
) -> Response:
    values = _page(visitor, network_id, date, "frontier", show)
    values["solves_allowed"] = (FEWEST_SOLVES, MOST_SOLVES)
    if done := values["done"]:
        if plan not in done.plans:
            raise NotFound(f"This frontier has no plan {plan!r}.")
        problem, found = values["problem"], list(done.plans.values())
        steps = [None, *(answers.shown_step(problem, *pair) for pair in pairwise(found))]
        stopped = done.findings["stopped"]
        refusals = frontiers.draft_refusals(visitor.context, visitor.caller, done, problem)
        values |= {
            "chosen": plan,
            "refusals": {label: plain(why, problem) for label, why in refusals.items()},
            "rows": list(zip(found, steps, strict=True)),
            "from_cheapest": {p.label: answers.shown_step(problem, found[0], p) for p in found[1:]},
            "answer": answers.frontier_answer(problem, found, stopped=stopped),
            "caveat": answers.frontier_caveat(problem, found, stopped=stopped),
            "carbon_note": answers.carbon_note(problem),
            "charts": _charts(done, [step.price_per_tonne for step in steps if step]),
        }
    return render(request, "insights/frontier.html", **values)


@router.post("/days/{date}/insights/frontier")
def start_frontier(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    method: Method = "auto",
    time_limit: Seconds = plan_requests.DEFAULT_TIME_LIMIT_S,
    max_solves: Annotated[int, Form()] = DEFAULT_SOLVES,
) -> Response:
    which = (visitor.context, visitor.caller, network_id, date, SolveOptions(method, time_limit))
    return redirect(links.analysis_page(frontiers.request_frontier(*which, max_solves)))


@router.post("/analyses/{analysis_id}/plans/{label}/draft")
def make_draft(visitor: Writer, network_id: str, analysis_id: str, label: str) -> Response:
    which = (visitor.context, visitor.caller, network_id, analysis_id, label)
    try:
        detail = frontiers.make_draft(*which)
    except Conflict as refusal:
        raise Conflict(plain(str(refusal), analyses.open_plan(*which)[0])) from None
    return redirect(links.plan(detail.summary))


def _page(
    visitor: Visitor, network_id: str, date: dt.date, kind: analyses.Kind, show: str | None
) -> dict[str, Any]:
    """Unless one is named, the day's newest that was not cancelled."""
    values = frame(visitor, network_id, date)
    who = (visitor.context, visitor.caller)
    history = analyses.list_analyses(*who, network_id, kind, date, limit=MOST_LISTED).items
    shown = next((each for each in history if each.state != "cancelled"), None)
    if show is not None:
        shown = analyses.get_analysis(*who, network_id, show, kind)
        if shown.date != date:
            raise NotFound(f"This {analyses.NOUNS[kind]} is for {shown.date}, not for {date}.")
    done = shown if shown and shown.state == "done" else None
    if done:
        problem = analyses.analysis_problem(*who, done)
        values |= {
            "problem": problem,
            "mapped": any(site.lat is not None for site in problem.sites),
            "outage": day_questions.outage_of(done),
            "stale": day_questions.is_stale(*who, done, problem),
        }
    defaults = SolveOptions()._asdict() | {"most_solves": DEFAULT_SOLVES}
    return values | {
        "methods": analyses.METHODS,
        "history": history,
        "service_text": service_text,
        "shown": shown,
        "done": done,
        "options": shown.options if shown else defaults,
        "longest_time_limit_s": plan_requests.LONGEST_TIME_LIMIT_S,
    }


def _charts(done: Analysis, prices: list[float]) -> dict[str, str]:
    if not prices:
        return {}
    from hubroute.exports.frontier_chart import frontier_chart

    totals, currency = [plan.totals for plan in done.plans.values()], done.plans["1"].currency
    return {
        name: frontier_chart(totals, prices, currency, narrow=name == "narrow")
        for name in ("wide", "narrow")
    }
