"""Routes for each day's published plan."""

from collections.abc import Container
from typing import Annotated

from fastapi import APIRouter, Depends, Header, Path, Request, Response

from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import FILE_REPLY
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, PlanId
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.context import Context
from hubroute.server.planning.api.plan_models import PlanReply
from hubroute.server.planning.api.plan_replies import reviewed_reply
from hubroute.server.planning.api.plans import Format, OneHub, OneRoute, Reader, export_plan
from hubroute.server.planning.api.publishing_models import PublicationItem, PublicationPage
from hubroute.server.planning.service import publishing, site_view

router = APIRouter(prefix="/networks/{network_id}", tags=["Plans"])

PlanReader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Publisher = Annotated[Caller, Depends(Permit(Action.PUBLISH))]
PathDay = Annotated[IsoDate, Path()]
IfMatch = Annotated[
    str | None,
    Header(alias="If-Match", description="The ETag of the day's published plan, which is its id."),
]
IfNoneMatch = Annotated[
    str | None, Header(alias="If-None-Match", description="* if you expect none to be published.")
]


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
        detail = publishing.publish_plan(
            context, caller, network_id, plan_id, if_published=expected
        )
        return reviewed_reply(context, caller, detail)

    reply = once(PlanReply, publish)
    response.headers["ETag"] = f'"{reply.id}"'
    return reply


@router.get(
    "/days/{date}/plan",
    response_model=PlanReply,
    responses={304: {"description": "The plan that If-None-Match names is still the day's."}},
)
def get_published_plan(
    response: Response,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: PathDay,
    if_none_match: Annotated[
        str | None, Header(alias="If-None-Match", description="The ETag of the one that you hold.")
    ] = None,
) -> PlanReply | Response:
    """The day's published plan. Send its ETag as If-Match when you publish another."""
    if if_none_match:
        plan_id = publishing.published_id(context, caller, network_id, date)
        if _names(if_none_match, plan_id):
            return Response(status_code=304, headers={"ETag": f'"{plan_id}"'})
    view = site_view.view_published(context, caller, network_id, date)
    response.headers["ETag"] = f'"{view.summary.id}"'
    return reviewed_reply(context, caller, view)


@router.get("/days/{date}/export", response_class=Response, responses=FILE_REPLY)
@router.get("/days/{date}/plan/export", response_class=Response, responses=FILE_REPLY)
def export_published_plan(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: PathDay,
    format: Format,
    route: OneRoute = None,
    hub: OneHub = None,
) -> Response:
    """The day's published plan as a file."""
    plan_id = site_view.view_published(context, caller, network_id, date).summary.id
    return export_plan(request, context, caller, network_id, plan_id, format, route, hub)


class _Expected(Container[str | None]):
    """The published plans that a request's conditions let it replace. None stands for no plan."""

    def __init__(self, if_match: str | None, if_none_match: str | None) -> None:
        self._if_match, self._if_none_match = if_match, if_none_match

    def __contains__(self, plan_id: object) -> bool:
        matches = self._if_match is None or _names(self._if_match, plan_id)
        return matches and not _names(self._if_none_match or "", plan_id)


def _names(header: str, plan_id: object) -> bool:
    tags = {tag.strip().removeprefix("W/").strip('"') for tag in header.split(",")}
    return plan_id is not None and not tags.isdisjoint({"*", plan_id})


@router.get("/days/{date}/publications")
def list_publications(
    context: AppContext, caller: PlanReader, network_id: NetworkId, date: PathDay
) -> PublicationPage:
    """Who published which plan for the day, newest first. Each of them can still be read."""
    items = [
        PublicationItem(plan=p.plan_id, published_by=p.published_by, published_at=p.published_at)
        for p in publishing.publications(context, caller, network_id, date)
    ]
    return PublicationPage(items=items, next=None)
