"""Choosing a network and a day, and the day's page."""

import datetime as dt
from typing import Annotated, Any
from urllib.parse import quote, unquote

from fastapi import Form, Request, Response

from hubroute.domain.errors import InputError
from hubroute.exports.cuts import cuts_by_product
from hubroute.exports.geojson import route_colours
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.demand.service.order_list import uses_orders
from hubroute.server.networks.pages.day_picker import picker_values
from hubroute.server.networks.pages.maps import map_data
from hubroute.server.networks.service import networks
from hubroute.server.planning.pages.changes import labelled
from hubroute.server.planning.pages.plan_view import served
from hubroute.server.planning.pages.unserved import by_priority, left_out
from hubroute.server.planning.pages.vehicles import can_reload, has_duties, vehicles_in_use
from hubroute.server.planning.service import (
    assignments,
    cautions,
    cutoffs,
    days,
    editing,
    lineage,
    plan_requests,
    plans,
)
from hubroute.server.planning.service.margins import margins_held
from hubroute.server.planning.service.plan_names import plan_names
from hubroute.server.planning.service.plans import PlanSummary

router = page_router()

FIRST_CHANGES = 3  # of a stale plan; the rest are fetched when asked for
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
    rationing: Annotated[bool | None, Form()] = None,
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
            rationing=rationing,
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
    made = lineage.day_plans(context, caller, network_id, date)
    history, shown = made.listed, shown or made.to_open(caller)
    problem, plan = day.problem, None
    if shown:
        shown, problem, plan = plans.open_plan(context, caller, network_id, shown.id)
    editable = visitor.may("PLAN", network_id)
    solved_id = shown and (shown.draft_state.origin_id or shown.id)
    standing: dict[str, Any] = {}
    if shown and plan:
        standing = _standing(visitor, day, made, shown)
        if "route" in request.query_params:
            standing["served"] = served(visitor, shown, plan)
    response = render(
        request,
        "planning/day.html",
        **picker_values(visitor, day.network, date),
        day=day,
        orders_too=uses_orders(context, caller, network_id),
        history=history,
        margins=margins_held(context, caller, network_id, [*history, shown] if shown else history),
        name=plan_names(history),
        published=made.published,
        publications=made.publications,
        shown=shown,
        editable=editable,
        asked=request.query_params,
        problem=problem,
        plan=plan,
        cuts=cuts_by_product(problem, plan) if plan else [],
        left_out=left_out(problem, plan) if plan else [],
        priorities=by_priority(problem, plan) if plan else [],
        vehicles=vehicles_in_use(problem, plan) if plan else [],
        crews=assignments.names(context, caller, network_id, date) if plan else {},
        reloads=can_reload(problem),
        has_duties=has_duties(problem),
        colours=route_colours(plan) if plan else {},
        options={"method": "auto", "time_limit_s": plan_requests.DEFAULT_TIME_LIMIT_S}
        | next((each.options for each in history if each.id == solved_id), {}),
        longest_time_limit_s=plan_requests.LONGEST_TIME_LIMIT_S,
        **standing,
    )
    response.set_cookie(_LAST_NETWORK, quote(network_id), max_age=365 * 24 * 3600, httponly=True)
    return response


def _standing(
    visitor: Visitor, day: days.DayInputs, made: lineage.DayPlans, shown: PlanSummary
) -> dict[str, Any]:
    """How a finished plan stands to the day's inputs, and to its other plans."""
    context, caller, network_id = visitor.context, visitor.caller, shown.network_id
    editable = visitor.may("PLAN", network_id)
    overtaken = made.overtaking(shown, caller)
    # An edit shows its own effect. A solve shows what it would change for the drivers.
    against = None
    if shown.parent_id and not shown.draft_state.step and made.published:
        against = made.published if made.baseline(shown, caller) == made.published.id else None
    others = (each for each in made.open_drafts() if shown.id != each.id)
    newer = next((each for each in others if each.created_at > shown.created_at), None)
    left_behind = made.locks_left_behind(shown) if editable else None
    review = cautions.review(context, caller, shown, day)
    return {
        "review": review,
        "changes": labelled(review.changes[:FIRST_CHANGES]),
        "against": against,
        "effect": editing.effect_between(against, shown)
        if against
        else editing.effect_on_parent(context, caller, shown),
        "can_redo": editable and editing.can_redo(context, caller, shown),
        "overtaken": overtaken,
        "from_published": overtaken
        and editing.compare_plans(context, caller, network_id, shown.id, overtaken.plan_id)[1],
        "newer": newer,
        "left_behind": None if left_behind is newer else left_behind,
        # A cut-off never replaces a published plan.
        "cutoff": not made.published
        and cutoffs.intent(context, caller, network_id, shown.date, made),
    }
