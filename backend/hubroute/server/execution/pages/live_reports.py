"""The live page's dialog, which enters an event, corrects one or withdraws it."""

import datetime as dt
from collections.abc import Iterator, Mapping
from itertools import count, takewhile
from typing import Annotated, Literal

from fastapi import Form, Request, Response
from fastapi.responses import PlainTextResponse
from pydantic import ValidationError

from hubroute.domain.errors import InputError
from hubroute.domain.running.events import AT_A_STOP, Event, Report
from hubroute.domain.running.progress import RouteProgress
from hubroute.domain.units import to_tonnes
from hubroute.formats.events import EventPost, misplaced_fields, report_from_json
from hubroute.formats.form_values import figure_kg
from hubroute.server.core.access import Action, require
from hubroute.server.core.api.errors import faults_of
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.execution.pages.live_calls import LiveCall, live_calls
from hubroute.server.execution.pages.live_values import LIVE, day_values
from hubroute.server.execution.service import phoned_in
from hubroute.server.execution.service.live import live_day
from hubroute.server.planning.service import events

router = page_router(LIVE)

_DIALOG = "execution/live/report.html"


@router.get("/report")
def report_form(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date,
    route: str,
    step: Literal["departed", "ended", "broke_down"] | None = None,
    site: str | None = None,
    call: int = 0,
) -> Response:
    """For a `step` of the route, or else for its call at a `site`, which may be one of several."""
    require(visitor.caller, Action.POST_EVENTS, network_id)
    day = live_day(visitor.context, visitor.caller, network_id, date)
    progress = day.own_route(route)
    there = [each for each in live_calls(progress) if each.site == site and not step]
    if not (step or there):
        raise NotFound(f"Route {route} no longer calls there. Reload the page.")
    found = min(there, key=lambda each: abs(each.position - call), default=None)
    values = {"progress": progress, "step": step, "call": found, "listed": None}
    return render(request, _DIALOG, 200, **day_values(visitor, network_id, date, day), **values)


@router.get("/events/{event_id}")
def correction_form(
    request: Request, visitor: Reader, network_id: str, date: dt.date, event_id: int
) -> Response:
    """An event that fits no stop of the published plan can only be withdrawn."""
    require(visitor.caller, Action.PLAN, network_id)
    which = (visitor.context, visitor.caller, network_id, date)
    day, listed = live_day(*which), phoned_in.find_event(*which, event_id)
    event = listed.stored.event
    progress, step, call = day.route(event.report.route), None, None
    if progress and progress.vehicle == event.vehicle:
        call = _call_of(progress, event)
        step = None if event.report.kind in AT_A_STOP else event.report.kind
    values = {"progress": progress, "step": step, "call": call, "listed": listed}
    return render(request, _DIALOG, 200, **day_values(visitor, network_id, date, day), **values)


@router.post("/report")
def store_report(
    visitor: Writer,
    network_id: str,
    date: dt.date,
    fields: Fields,
    corrects: Annotated[int | None, Form()] = None,
) -> Response:
    require(visitor.caller, Action.POST_EVENTS, network_id)
    which = (visitor.context, visitor.caller, network_id, date)
    reports = list(_reports(fields))
    if live_day(*which).own_route(reports[0].route).vehicle.text != fields.get("vehicle"):
        raise Conflict("Nothing was stored: a new plan has given this route to another vehicle.")
    try:
        new = phoned_in.enter(*which, reports, corrects=corrects)
    except InputError as error:
        causes = (each.message.removeprefix(f"Row {each.row}: ") for each in error.faults)
        raise InputError(*dict.fromkeys(causes)) from None
    done = f"Stored: {reports[0].text}."
    return PlainTextResponse(done if new else "Nothing has changed: that was reported before.")


@router.post("/events/{event_id}/withdraw")
def withdraw(visitor: Writer, network_id: str, date: dt.date, event_id: int) -> Response:
    events.withdraw_event(visitor.context, visitor.caller, network_id, date, event_id)
    return PlainTextResponse("The event is withdrawn.")


def _call_of(progress: RouteProgress, event: Event) -> LiveCall | None:
    """With only the orders that the event is about."""
    for call in live_calls(progress):
        if own := [each for each in call.stops if each.stop.visit in event.visits]:
            return call._replace(stops=own)
    return None


def _reports(fields: Mapping[str, str]) -> Iterator[Report]:
    """At a stop, one for each order that is ticked."""
    shared: dict[str, object] = {name: fields.get(name) for name in ("kind", "route")}
    shared |= {name: fields.get(name, "").strip() or None for name in ("time", "note")}
    if shared["kind"] not in AT_A_STOP:
        yield _report(shared)
        return
    rows = takewhile(lambda row: f"order-{row}" in fields, count(1))
    if not (ticked := [row for row in rows if f"ticked-{row}" in fields]):
        raise InputError("Tick at least one order.")
    for row in ticked:
        own: dict[str, object] = {"site": fields.get("site")}
        own |= {name: fields.get(f"{name}-{row}") or None for name in ("order", "firm")}
        part = fields.get(f"part-{row}", "")
        own["part"] = int(part) if part.isdecimal() and len(part) < 10 else part or None
        if shared["kind"] == "served":
            own["received_by"] = fields.get("received_by", "").strip() or None
            own |= {n: _tonnes(n, fields.get(f"{n}-{row}", "")) for n in ("delivery", "pickup")}
        yield _report(shared | own)


def _tonnes(name: str, text: str) -> float | None:
    try:
        kg = figure_kg(name, text)
    except ValueError as cause:
        raise InputError(f"Check the {name}: {cause}.") from None
    return None if kg is None else to_tonnes(kg)


def _report(document: Mapping[str, object]) -> Report:
    try:
        faults = list(misplaced_fields(event := EventPost.model_validate(document)))
    except ValidationError as invalid:
        faults = faults_of(invalid.errors())
    if faults:
        raise InputError(*(f"The {each.message}" for each in faults))
    return report_from_json(event.model_dump())
