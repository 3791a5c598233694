"""The Plan from now button."""

from typing import Annotated

from fastapi import Form, Response

from hubroute.domain.errors import InputError
from hubroute.formats.schema import clock_minutes
from hubroute.server.core.access import Action, require
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect
from hubroute.server.core.pages.visitor import Writer
from hubroute.server.planning.service import from_now, plans

router = page_router("/networks/{network_id}/plans/{plan_id}")


@router.post("/from-now")
def plan_from_now(
    visitor: Writer,
    network_id: str,
    plan_id: str,
    now: Annotated[str, Form()] = "",
    late: Annotated[bool, Form()] = False,
    retry: Annotated[bool, Form()] = False,
) -> Response:
    who = visitor.context, visitor.caller, network_id
    require(visitor.caller, Action.PLAN, network_id)
    date = plans.plan_summary(*who, plan_id).date
    try:
        now_min = clock_minutes(now.strip())
    except ValueError as cause:
        raise InputError(f"The time {cause}.") from None
    made = from_now.request_from_now(
        *who, date, plan_id, now_min, serve_late=late, retry_failed=retry
    )
    return redirect(links.plan(made))
