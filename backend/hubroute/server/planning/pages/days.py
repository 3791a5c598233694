"""Choosing a network and a day, and the day's page."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated, Any
from urllib.parse import quote, unquote

from fastapi import Form, Request, Response

from hubroute.domain.errors import InputError
from hubroute.exports.geojson import route_colours
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.pages.day_picker import picker_values
from hubroute.server.networks.pages.maps import map_data
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import (
    cautions,
    days,
    editing,
    plan_requests,
    plans,
    publishing,
)
from hubroute.server.planning.service.plan_names import MOST_NAMED, plan_names
from hubroute.server.planning.service.plans import PlanSummary

router = page_router()

_LAST_NETWORK = "hubroute_network"


@router.get("/")
def home(request: Request, visitor: Reader) -> Response:
    if not visitor.may("READ_PLANS"):  # a site's own user
        return redirect(links.board(None, None))
    known = [each.id for each in networks.list_networks(visitor.context, visitor.caller).items]
    if not known:
        return redirect("/networks")
    last = unquote(request.cookies.get(_LAST_NETWORK, ""))
    return tomorrow(visitor, last if last in known else known[0])


@router.get("/networks/{network_id}")
def tomorrow(visitor: Reader, network_id: str) -> Response:
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    page = links.day if visitor.may("READ_PLANS", network_id) else links.board
    return redirect(page(network_id, network.tomorrow))


@router.get("/day")
def choose_day(visitor: Reader, network: str, date: dt.date) -> Response:
    return redirect(links.day(network, date))


@router.get("/networks/{network_id}/days/{date}")
def day_page(request: Request, visitor: Reader, network_id: str, date: dt.date) -> Response:
    return show_day(request, visitor, network_id, date)


@router.get("/networks/{network_id}/days/{date}/map")
def day_map(visitor: Reader, network_id: str, date: dt.date) -> Response:
    problem = days.day_inputs(visitor.context, visitor.caller, network_id, date).problem
    return map_data(visitor, problem, None)


@router.post("/networks/{network_id}/days/{date}/plans")
def start_plan(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    method: Annotated[str, Form()] = "auto",
    time_limit: Annotated[float, Form()] = plan_requests.DEFAULT_TIME_LIMIT_S,
    parent: Annotated[str | None, Form()] = None,
    fewest_changes: Annotated[bool, Form()] = False,
    margin_percent: Annotated[float | None, Form()] = None,
    estimated: Annotated[bool, Form()] = False,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    try:
        summary = plan_requests.request_plan(
            *which,
            date,
            method=method,
            time_limit_s=time_limit,
            parent_id=parent,
            fewest_changes=fewest_changes,
            margin_percent=margin_percent,
            estimated=estimated,
        )
    except InputError as error:
        if parent is None or error.faults[0].field != "locked":
            raise
        # The plan's own page names each lock that is in the way, and offers to undo it.
        return redirect(links.plan(plans.plan_summary(*which, parent), refused="locks"))
    return redirect(links.plan(summary))


def show_day(
    request: Request,
    visitor: Visitor,
    network_id: str,
    date: dt.date,
    shown: PlanSummary | None = None,
) -> Response:
    context, caller = visitor.context, visitor.caller
    day = days.day_inputs(context, caller, network_id, date)
    history = plans.list_plans(context, caller, network_id, date, limit=MOST_NAMED).items
    shown = shown or _most_relevant(history)
    problem, plan = day.problem, None
    if shown:
        shown, problem, plan = plans.open_plan(context, caller, network_id, shown.id)
    editable = visitor.may("PLAN", network_id)
    solved_id = shown and (shown.draft_state.origin_id or shown.id)
    standing: dict[str, Any] = {}
    if shown and plan:
        standing = {
            "review": cautions.review(context, caller, shown, day),
            "effect": editing.effect_on_parent(context, caller, shown),
            "can_redo": editable and editing.can_redo(context, caller, shown),
        }
    response = render(
        request,
        "planning/day.html",
        **picker_values(visitor, day.network, date),
        day=day,
        history=history,
        name=plan_names(history),
        published=next((each for each in history if each.published), None),
        publications=publishing.publications(context, caller, network_id, date),
        shown=shown,
        editable=editable,
        asked=request.query_params,
        problem=problem,
        plan=plan,
        colours=route_colours(plan) if plan else {},
        options={"method": "auto", "time_limit_s": plan_requests.DEFAULT_TIME_LIMIT_S}
        | next((each.options for each in history if each.id == solved_id), {}),
        longest_time_limit_s=plan_requests.LONGEST_TIME_LIMIT_S,
        **standing,
    )
    response.set_cookie(_LAST_NETWORK, quote(network_id), max_age=365 * 24 * 3600, httponly=True)
    return response


def _most_relevant(newest_first: Sequence[PlanSummary]) -> PlanSummary | None:
    """The published plan, which is what the trucks drive; else the newest that is of any use."""
    return min(
        (summary for summary in newest_first if summary.state != "cancelled"),
        key=lambda summary: (not summary.published, summary.state == "failed"),
        default=None,
    )
