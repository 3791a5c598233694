"""Routes for planning several days together, and for booking the result."""

from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Path, Query, Request, Response

from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import FILE_REPLY, body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    After,
    AppContext,
    NetworkId,
    Permit,
    SmallBody,
    next_url,
    read_request,
)
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.context import Context
from hubroute.server.core.downloads import attachment
from hubroute.server.insights.api.week_models import (
    DayStandingReply,
    WeekItem,
    WeekPage,
    WeekReply,
    WeekRequest,
)
from hubroute.server.insights.service import week_booking, week_downloads, weeks
from hubroute.server.insights.service.week_standing import week_standing
from hubroute.server.insights.service.weeks import WeekSummary
from hubroute.server.planning.api.plan_replies import progress_reply

router = APIRouter(prefix="/networks/{network_id}/weeks", tags=["Weeks"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PLANS))]
Planner = Annotated[Caller, Depends(Permit(Action.PLAN))]
WeekId = Annotated[str, Path(pattern=r"^[^\x00]*$")]
Format = Annotated[str, Query(json_schema_extra={"enum": list(week_downloads.FORMATS)})]

_CONFLICT = errors.responses(409)


@router.post(
    "",
    status_code=202,
    responses=errors.responses(409, 413),
    openapi_extra=body(
        {"application/json": schema_of(WeekRequest)},
        {"first": "2027-01-11", "last": "2027-01-16", "time_limit": 60},
    ),
)
def request_week(
    request: Request,
    response: Response,
    caller: Planner,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> WeekReply:
    """Queue a plan for 1 to 14 days, around any that are published. Follow it at `Location`."""
    asked = read_request(WeekRequest, sent)

    def queue(context: Context) -> WeekReply:
        summary = weeks.request_week(
            *(context, caller, network_id, asked.first, asked.last),
            method=asked.method,
            time_limit_s=asked.time_limit,
            seed=asked.seed,
            estimated=asked.distances == "estimated",
        )
        return _reply(context, caller, summary)

    reply = once(WeekReply, queue, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("")
def list_weeks(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: Annotated[IsoDate | None, Query(description="Only those that have this day.")] = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> WeekPage:
    """Weeks without their results, newest first."""
    page = weeks.list_weeks(context, caller, network_id, date, after=after, limit=limit)
    items = [WeekItem(**_fields(each)) for each in page.items]
    return WeekPage(items=items, next=next_url(request, page.next))


@router.get("/{week_id}")
def get_week(
    context: AppContext, caller: Reader, network_id: NetworkId, week_id: WeekId
) -> WeekReply:
    """The state and progress, and once it is done the result."""
    summary = weeks.get_week(context, caller, network_id, week_id)
    return _reply(context, caller, summary, with_result=True)


@router.post("/{week_id}/cancel", responses=_CONFLICT)
def cancel_week(caller: Planner, network_id: NetworkId, week_id: WeekId, once: Once) -> WeekReply:
    """Give up a week that is queued or running."""
    which = (caller, network_id, week_id)
    return once(WeekReply, lambda c: _reply(c, caller, weeks.cancel_week(c, *which)))


@router.post("/{week_id}/stop", responses=_CONFLICT)
def stop_week(caller: Planner, network_id: NetworkId, week_id: WeekId, once: Once) -> WeekReply:
    """End the search early and keep its best plan. The state becomes done soon after."""
    which = (caller, network_id, week_id)
    return once(WeekReply, lambda c: _reply(c, caller, weeks.stop_week(c, *which)))


@router.post("/{week_id}/booking", responses=_CONFLICT)
def book_week(
    caller: Planner,
    network_id: NetworkId,
    week_id: WeekId,
    once: Once,
    even_if_stale: Annotated[bool, Query(description="Though its figures have changed.")] = False,
) -> WeekReply:
    """Make its days' drafts, put its orders on their days, and book its transfers."""

    def book(context: Context) -> WeekReply:
        which = (context, caller, network_id, week_id)
        return _reply(context, caller, week_booking.book_week(*which, even_if_stale=even_if_stale))

    return once(WeekReply, book)


@router.delete("/{week_id}/booking")
def withdraw_week(
    context: AppContext, caller: Planner, network_id: NetworkId, week_id: WeekId
) -> WeekReply:
    """Undo the booking, but for published days and the transfers that they or the past hold."""
    return _reply(context, caller, week_booking.withdraw_week(context, caller, network_id, week_id))


@router.get("/{week_id}/export", response_class=Response, responses=FILE_REPLY | _CONFLICT)
def export_week(
    context: AppContext, caller: Reader, network_id: NetworkId, week_id: WeekId, format: Format
) -> Response:
    """`xlsx` is a workbook of the whole week."""
    return attachment(*week_downloads.export_week(context, caller, network_id, week_id, format))


def _fields(week: WeekSummary) -> dict[str, Any]:
    names = WeekItem.model_fields.keys() - {"booked"}
    return {name: getattr(week, name) for name in names} | {"booked": week.is_booked}


def _reply(
    context: Context, caller: Caller, week: WeekSummary, *, with_result: bool = False
) -> WeekReply:
    fields = _fields(week) | {"progress": progress_reply(week.progress)}
    if week.state == "done":
        standing = week_standing(context, caller, week)
        fields |= {"stale": standing.is_stale, "changes": standing.changes}
        fields["days"] = [
            DayStandingReply(
                date=date,
                draft=day.draft_id,
                published=day.published.id if day.published else None,
                stale=day.is_stale,
            )
            for date, day in standing.days.items()
        ]
        fields["result"] = weeks.week_result(context, caller, week) if with_result else None
    return WeekReply.model_validate(fields)
