"""Naming a day's vehicles, on the dispatch page."""

from collections.abc import Iterator
from itertools import count, takewhile
from typing import Annotated

from fastapi import Form, Request, Response

from hubroute.domain.assignments import KINDS
from hubroute.domain.errors import InputError
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import Conflict
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.rendering import page_router, redirect
from hubroute.server.core.pages.visitor import Writer
from hubroute.server.planning.pages.dispatch import dispatch_page
from hubroute.server.planning.service import assignments, plans

router = page_router("/networks/{network_id}/plans/{plan_id}/vehicles")


@router.post("")
def save_names(
    request: Request, visitor: Writer, network_id: str, plan_id: str, fields: Fields, page: int = 1
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    require(visitor.caller, Action.PLAN, network_id)
    date, changes = plans.plan_summary(*which, plan_id).date, list(_changes(fields))
    try:
        assignments.assign(*which, date, changes, plan_id=plan_id, fill="fill" in fields)
    except (InputError, Conflict) as error:
        typed = {change.vehicle: change.names for change in changes}
        return dispatch_page(
            request, visitor, network_id, plan_id, page, refusal=error, typed=typed
        )
    return redirect(
        f"{links.plan_by_id(network_id, plan_id)}/dispatch?page={page}&saved=1#vehicles"
    )


@router.post("/out")
def take_truck_out(
    visitor: Writer,
    network_id: str,
    plan_id: str,
    registration: Annotated[str, Form()] = "",
    out: Annotated[bool, Form()] = True,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    require(visitor.caller, Action.PLAN, network_id)
    assignments.take_out(*which, plans.plan_summary(*which, plan_id).date, registration, out=out)
    return redirect(f"{links.plan_by_id(network_id, plan_id)}/dispatch")


def _changes(fields: dict[str, str]) -> Iterator[assignments.Change]:
    """Only what this planner changed, so that a colleague's other changes stand."""
    for row in takewhile(lambda row: f"vehicle-{row}" in fields, count(1)):
        sent = [kind for kind in KINDS if f"{kind}-{row}" in fields]
        was = {kind: fields.get(f"was-{kind}-{row}") or None for kind in sent}
        now = {kind: fields[f"{kind}-{row}"] or None for kind in sent}
        if changed := {kind: name for kind, name in now.items() if name != was[kind]}:
            yield assignments.Change(fields[f"vehicle-{row}"], changed, was)
