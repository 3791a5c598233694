"""Changing a plan in its page: the edits themselves, and the dialogs that offer them."""

from dataclasses import asdict
from typing import Annotated, Any

from fastapi import Form, Request, Response

from hubroute.domain.editing.edits import Edit
from hubroute.domain.editing.selection import Narrowing
from hubroute.domain.errors import InputError
from hubroute.formats.edits import edit_to_json, edits_from_json
from hubroute.formats.jsontext import parse_json
from hubroute.server.core.errors import NotFound
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.planning.pages.plan_view import (
    entries_of,
    find_route,
    finished,
    short_at_hubs,
    with_day,
)
from hubroute.server.planning.pages.unserved import left_out
from hubroute.server.planning.pages.vehicles import idle_trucks, vehicles_in_use
from hubroute.server.planning.service import editing, lineage, plans
from hubroute.server.planning.service.plan_names import plan_names

router = page_router("/networks/{network_id}/plans/{plan_id}")

Text = Annotated[str, Form()]


@router.post("/edits")
def edit(visitor: Writer, network_id: str, plan_id: str, edits: Text, route: Text = "") -> Response:
    """`route` is the one that was open. The page opens the one that gained a stop, or else it."""
    which = (visitor.context, visitor.caller, network_id, plan_id)
    detail, outcome = editing.edit_plan(*which, _read(edits), allow_broken=True)
    return redirect(links.plan(detail.summary, route=outcome.receiver or route))


@router.post("/undo")
def undo(visitor: Writer, network_id: str, plan_id: str, route: Text = "") -> Response:
    summary = editing.undo(visitor.context, visitor.caller, network_id, plan_id)
    return redirect(links.plan(summary, route=route))


@router.post("/redo")
def redo(visitor: Writer, network_id: str, plan_id: str, route: Text = "") -> Response:
    summary = editing.redo(visitor.context, visitor.caller, network_id, plan_id)
    return redirect(links.plan(summary, route=route))


@router.post("/preview")
def preview(
    request: Request, visitor: Writer, network_id: str, plan_id: str, edits: Text
) -> Response:
    which = (visitor.context, visitor.caller, network_id, plan_id)
    try:
        outcome = editing.preview_edits(*which, _read(edits))
    except InputError as error:  # an answer here, and no failure
        return render(request, "planning/plan/preview.html", outcome=None, refusal=str(error))
    known = plans.plan_summary(*which).draft_state.violations
    values: dict[str, Any] = {"outcome": outcome, "problem": outcome.problem, "known": known}
    return render(request, "planning/plan/preview.html", **values)


@router.get("/move")
def move_dialog(
    request: Request,
    visitor: Reader,
    network_id: str,
    plan_id: str,
    stop: str,
    source: str | None = None,
    order: str | None = None,
    firm: str | None = None,
    part: int | None = None,
    source_position: int | None = None,
) -> Response:
    which = Narrowing(order=order, firm=firm, part=part, source_position=source_position)
    values = finished(visitor, network_id, plan_id)
    if stop not in values["problem"].site_row:
        raise NotFound(f"This plan has no site {stop!r}.")
    context, caller = visitor.context, visitor.caller
    visits, outcomes = editing.suggest_edits(
        context, caller, network_id, plan_id, stop, source, which
    )
    values |= {"stop": stop, "source": source, "which": asdict(which)}
    values["orders"] = entries_of(values["plan"], visits)
    values["left_out"] = left_out(values["problem"], values["plan"])
    values["options"] = [(edit_to_json(outcome.edits[0]), outcome) for outcome in outcomes]
    if values["reloads"]:
        values |= with_day(visitor, network_id, plan_id)
        values |= _fleet(values)
    return render(request, "planning/plan/move.html", **values)


@router.get("/route")
def route_dialog(
    request: Request, visitor: Reader, network_id: str, plan_id: str, route: str
) -> Response:
    values = with_day(visitor, network_id, plan_id)
    found = values["route"] = find_route(values["plan"], route)
    values["short"] = short_at_hubs(values["plan"], found)
    return render(request, "planning/plan/route.html", **values)


@router.get("/trip")
def trip_dialog(
    request: Request, visitor: Reader, network_id: str, plan_id: str, route: str
) -> Response:
    found = editing.suggest_trip_moves(visitor.context, visitor.caller, network_id, plan_id, route)
    values = with_day(visitor, network_id, plan_id)
    values["route"] = find_route(values["plan"], route)
    values["options"] = [(edit_to_json(outcome.edits[0]), outcome) for outcome in found]
    return render(request, "planning/plan/trip.html", **values, **_fleet(values))


@router.get("/out")
def outage_dialog(request: Request, visitor: Reader, network_id: str, plan_id: str) -> Response:
    values = with_day(visitor, network_id, plan_id)
    return render(request, "planning/plan/outage.html", **values)


@router.get("/differences")
def differences_dialog(
    request: Request, visitor: Reader, network_id: str, plan_id: str, other: str | None = None
) -> Response:
    context, caller = visitor.context, visitor.caller
    values = finished(visitor, network_id, plan_id)
    made = lineage.day_plans(context, caller, network_id, values["shown"].date)
    other = other or made.baseline(values["shown"], caller)
    before, found = editing.compare_plans(context, caller, network_id, plan_id, other)
    values |= {"before": before, "found": found, "name": plan_names(made.listed)}
    values["published"] = made.published
    return render(request, "planning/plan/differences.html", **values)


def _fleet(values: dict[str, Any]) -> dict[str, Any]:
    problem, plan = values["problem"], values["plan"]
    idle = idle_trucks(problem, plan, values["out"])
    return {"vehicles": vehicles_in_use(problem, plan), "idle": idle}


def _read(text: str) -> list[Edit]:
    return edits_from_json(parse_json(text.encode()))
