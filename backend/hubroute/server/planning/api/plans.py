"""Routes for asking for plans, following them and downloading them."""

from collections.abc import Iterator
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, Response

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.schema import clock_minutes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import FILE_REPLY, body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    After,
    AppContext,
    NetworkId,
    Permit,
    PlanId,
    SmallBody,
    next_url,
    read_request,
)
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.context import Context
from hubroute.server.core.downloads import attachment
from hubroute.server.planning.api.plan_models import (
    PlanPage,
    PlanReply,
    PlanRequest,
)
from hubroute.server.planning.api.plan_replies import plan_item, plan_reply, reviewed_reply
from hubroute.server.planning.service import downloads, from_now, plan_requests, plans, site_view

router = APIRouter(prefix="/networks/{network_id}", tags=["Plans"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PUBLISHED))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
Format = Annotated[str, Query(json_schema_extra={"enum": list(downloads.FORMATS)})]
OneRoute = Annotated[str | None, Query(description="With `drivers`: only this route's sheet.")]
OneHub = Annotated[str | None, Query(description="With `drivers` or `hubs`: only this hub's.")]

_CONFLICT = errors.responses(409)


@router.post(
    "/plans",
    status_code=202,
    responses=errors.responses(409, 413),
    openapi_extra=body(
        {"application/json": schema_of(PlanRequest)}, {"date": "2027-01-15", "time_limit": 10}
    ),
)
def request_plan(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> PlanReply:
    """Queue a plan for the day, with its figures as they are now. Follow it at `Location`."""
    asked = read_request(PlanRequest, sent)

    def queue(context: Context) -> PlanReply:
        summary = _queued(context, caller, network_id, asked)
        return plan_reply(plans.PlanDetail(summary, None))

    reply = once(PlanReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


def _queued(
    context: Context, caller: Caller, network_id: str, asked: PlanRequest
) -> plans.PlanSummary:
    which, estimated = (context, caller, network_id, asked.date), asked.distances == "estimated"
    if faults := list(_unusable_fields(asked)):
        raise InputError(*faults)
    if asked.now is not None:
        plan_requests.check_options(asked.method, asked.time_limit, asked.seed)
        return from_now.request_from_now(
            *which,
            asked.parent,
            clock_minutes(asked.now),
            serve_late=asked.missed_windows == "late",
            retry_failed=asked.retry_failed,
            time_limit_s=asked.time_limit,
            estimated=estimated,
        )
    return plan_requests.request_plan(
        *which,
        method=asked.method,
        time_limit_s=asked.time_limit,
        seed=asked.seed,
        parent_id=asked.parent,
        fewest_changes=asked.fewest_changes,
        margin_percent=asked.margin_percent,
        rationing=asked.rationing,
        estimated=estimated,
    )


def _unusable_fields(asked: PlanRequest) -> Iterator[Fault]:
    if asked.now is None:
        given = {
            "missed_windows": asked.missed_windows == "late",
            "retry_failed": asked.retry_failed,
        }
        yield from (Fault(f"{name} needs now.", field=name) for name in given if given[name])
    else:
        given = {"margin_percent": bool(asked.margin_percent), "rationing": bool(asked.rationing)}
        yield from (Fault(f"{n} cannot go with now.", field=n) for n in given if given[n])


@router.get("/plans")
def list_plans(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: Annotated[IsoDate | None, Query()] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> PlanPage:
    """Plans without their routes, newest first."""
    page = site_view.view_plans(context, caller, network_id, date, after=after, limit=limit)
    return PlanPage(items=list(map(plan_item, page.items)), next=next_url(request, page.next))


@router.get("/plans/{plan_id}")
def get_plan(
    context: AppContext, caller: Reader, network_id: NetworkId, plan_id: PlanId
) -> PlanReply:
    """The state and progress, and once it is done the plan."""
    return reviewed_reply(
        context, caller, site_view.view_plan(context, caller, network_id, plan_id)
    )


@router.post("/plans/{plan_id}/cancel", responses=_CONFLICT)
def cancel_plan(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """Give up a plan that is queued or running."""
    return once(
        PlanReply,
        lambda context: plan_reply(plans.cancel_plan(context, caller, network_id, plan_id)),
    )


@router.post("/plans/{plan_id}/stop", responses=_CONFLICT)
def stop_plan(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """End the search early and keep its best plan. The state becomes done soon after."""
    return once(
        PlanReply, lambda context: plan_reply(plans.stop_plan(context, caller, network_id, plan_id))
    )


@router.get("/plans/{plan_id}/export", response_class=Response, responses=FILE_REPLY | _CONFLICT)
def export_plan(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    plan_id: PlanId,
    format: Format,
    route: OneRoute = None,
    hub: OneHub = None,
) -> Response:
    """`html` is the map, `drivers` and `hubs` are for printing, `problem` is what was solved."""
    which, linker = (context, caller, network_id, plan_id), request.app.state.linker(request)
    file = downloads.export_plan(*which, format, route=route, hub=hub, linker=linker)
    return attachment(file.content, file.media_type, file.filename)
