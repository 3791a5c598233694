"""Routes for plans, and for each day's published one."""

from collections.abc import Container
from dataclasses import asdict
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Header, Path, Query, Request, Response
from pydantic import ValidationError

from hubroute.domain.errors import InputError
from hubroute.domain.units import to_tonnes
from hubroute.formats.jsontext import parse_json
from hubroute.formats.plan import DECIMALS
from hubroute.server.core.access import Action, Caller, may
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    After,
    AppContext,
    NetworkId,
    Permit,
    PlanId,
    SmallBody,
    next_url,
)
from hubroute.server.core.api.models import (
    BreachReply,
    CostPointReply,
    Day,
    OutReply,
    PlanItem,
    PlanPage,
    PlanReply,
    PlanRequest,
    ProgressReply,
)
from hubroute.server.core.context import Context
from hubroute.server.planning.service import cautions, downloads, plans
from hubroute.server.planning.service import site_view as shares

router = APIRouter(prefix="/networks/{network_id}", tags=["Plans"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PUBLISHED))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
Publisher = Annotated[Caller, Depends(Permit(Action.PUBLISH))]
Format = Annotated[str, Query(json_schema_extra={"enum": list(downloads.FORMATS)})]
OneRoute = Annotated[str | None, Query(description="With `drivers`: only this route's sheet.")]
OneHub = Annotated[str | None, Query(description="With `drivers` or `hubs`: only this hub's.")]
PathDay = Annotated[Day, Path()]
IfMatch = Annotated[
    str | None,
    Header(alias="If-Match", description="The ETag of the day's published plan, which is its id."),
]
IfNoneMatch = Annotated[
    str | None, Header(alias="If-None-Match", description="* if you expect none to be published.")
]

_CONFLICT = errors.responses(409)
_FILE: dict[int | str, dict[str, Any]] = {
    200: {"description": "The file, as an attachment.", "content": {"*/*": {}}}
}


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
    try:
        asked = PlanRequest.model_validate(parse_json(sent))
    except ValidationError as invalid:
        raise InputError(*errors.faults_of(invalid.errors())) from None

    def queue(context: Context) -> PlanReply:
        summary = plans.request_plan(
            context,
            caller,
            network_id,
            asked.date,
            method=asked.method,
            time_limit_s=asked.time_limit,
            seed=asked.seed,
            parent_id=asked.parent,
            fewest_changes=asked.fewest_changes,
            margin_percent=asked.margin_percent,
            estimated=asked.distances == "estimated",
        )
        return _reply(plans.PlanDetail(summary, None))

    reply = once(PlanReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("/plans")
def list_plans(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: Annotated[Day | None, Query()] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> PlanPage:
    """Plans without their routes, newest first."""
    page = shares.view_plans(context, caller, network_id, date, after=after, limit=limit)
    return PlanPage(items=list(map(_item, page.items)), next=next_url(request, page.next))


@router.get("/plans/{plan_id}")
def get_plan(
    context: AppContext, caller: Reader, network_id: NetworkId, plan_id: PlanId
) -> PlanReply:
    """The state and progress, and once it is done the plan."""
    return reviewed_reply(context, caller, shares.view_plan(context, caller, network_id, plan_id))


@router.post("/plans/{plan_id}/cancel", responses=_CONFLICT)
def cancel_plan(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """Give up a plan that is queued or running."""
    return once(
        PlanReply, lambda context: _reply(plans.cancel_plan(context, caller, network_id, plan_id))
    )


@router.post("/plans/{plan_id}/stop", responses=_CONFLICT)
def stop_plan(caller: Planner, network_id: NetworkId, plan_id: PlanId, once: Once) -> PlanReply:
    """End the search early and keep its best plan. The state becomes done soon after."""
    return once(
        PlanReply, lambda context: _reply(plans.stop_plan(context, caller, network_id, plan_id))
    )


@router.post("/plans/{plan_id}/publish", responses=errors.responses(409, 412))
def publish_plan(
    response: Response,
    caller: Publisher,
    network_id: NetworkId,
    plan_id: PlanId,
    once: Once,
    if_match: IfMatch = None,
    if_none_match: IfNoneMatch = None,
) -> PlanReply:
    """Make this its day's plan, in place of any other. Read `cautions` first."""

    def publish(context: Context) -> PlanReply:
        expected = _Expected(if_match, if_none_match)
        detail = plans.publish_plan(context, caller, network_id, plan_id, if_published=expected)
        return reviewed_reply(context, caller, detail)

    reply = once(PlanReply, publish)
    response.headers["ETag"] = f'"{reply.id}"'
    return reply


@router.get("/plans/{plan_id}/export", response_class=Response, responses=_FILE | _CONFLICT)
def export_plan(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    plan_id: PlanId,
    format: Format,
    route: OneRoute = None,
    hub: OneHub = None,
) -> Response:
    """`html` is the map, `drivers` and `hubs` are for printing, `problem` is what was solved."""
    file = downloads.export_plan(context, caller, network_id, plan_id, format, route=route, hub=hub)
    headers = {
        "Content-Disposition": f'attachment; filename="{file.filename}"',
        "X-Content-Type-Options": "nosniff",
    }
    return Response(file.content, headers=headers, media_type=file.media_type)


@router.get("/days/{date}/plan")
def get_published_plan(
    response: Response, context: AppContext, caller: Reader, network_id: NetworkId, date: PathDay
) -> PlanReply:
    """The day's published plan. Send its ETag as If-Match when you publish another."""
    view = shares.view_published(context, caller, network_id, date)
    response.headers["ETag"] = f'"{view.summary.id}"'
    return reviewed_reply(context, caller, view)


@router.get("/days/{date}/export", response_class=Response, responses=_FILE)
@router.get("/days/{date}/plan/export", response_class=Response, responses=_FILE)
def export_published_plan(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: PathDay,
    format: Format,
    route: OneRoute = None,
    hub: OneHub = None,
) -> Response:
    """The day's published plan as a file."""
    plan_id = shares.view_published(context, caller, network_id, date).summary.id
    return export_plan(context, caller, network_id, plan_id, format, route, hub)


class _Expected(Container[str | None]):
    """The published plans that a request's conditions let it replace. None stands for no plan."""

    def __init__(self, if_match: str | None, if_none_match: str | None) -> None:
        self._if_match, self._if_none_match = if_match, if_none_match

    def __contains__(self, plan_id: object) -> bool:
        def names(header: str) -> bool:
            tags = {tag.strip().removeprefix("W/").strip('"') for tag in header.split(",")}
            return plan_id is not None and not tags.isdisjoint({"*", plan_id})

        matches = self._if_match is None or names(self._if_match)
        return matches and not names(self._if_none_match or "")


def reviewed_reply(
    context: Context, caller: Caller, detail: plans.PlanDetail | shares.PlanView
) -> PlanReply:
    """With what has changed since, for a caller who may see every site's figures."""
    summary, more = detail.summary, {}
    if summary.state == "done" and may(caller, Action.READ_PLANS, summary.network_id):
        review = cautions.review(context, caller, summary)
        more = {
            "stale": bool(review.changes),
            "changes": [asdict(change) for change in review.changes],
            "cautions": [asdict(caution) for caution in review.cautions],
        }
    return _reply(detail, **more)


def _item(summary: plans.PlanSummary) -> PlanItem:
    cost, work = summary.total_cost, summary.draft_state
    return PlanItem(
        id=summary.id,
        date=summary.date,
        state=summary.state,
        published=summary.published,
        error=summary.error,
        total_cost=None if cost is None else round(cost, DECIMALS),
        network_version=summary.network_version,
        parent=summary.parent_id,
        edit=work.note,
        locked=sorted(work.locked, key=lambda route: (len(route), route)),
        out=OutReply(trucks=dict(work.outage.trucks), hubs=sorted(work.outage.hubs)),
        margin_percent=work.margin_percent,
        breaches=[BreachReply(**asdict(violation)) for violation in work.violations],
        created_by=summary.created_by,
        created_at=summary.created_at,
    )


def _reply(detail: plans.PlanDetail | shares.PlanView, **more: object) -> PlanReply:
    progress = detail.summary.progress
    more |= {"progress": progress and _progress(progress), "plan": detail.document}
    return PlanReply.model_validate(dict(_item(detail.summary)) | more)


def _progress(progress: plans.JobProgress) -> ProgressReply:
    return ProgressReply(
        phase=progress.phase,
        seconds=progress.elapsed_s,
        fraction=progress.fraction,
        best_cost=progress.best_cost,
        lower_bound=progress.lower_bound,
        history=[
            CostPointReply(seconds=seconds, cost=cost, unserved=to_tonnes(unserved_kg))
            for seconds, cost, unserved_kg in progress.history
        ],
    )
