"""Routes for forecasts."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query, Request
from starlette.concurrency import run_in_threadpool

from hubroute.domain.units import to_tonnes
from hubroute.formats.read import File
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import TableOptions
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.concurrency import SMALL_POSTS
from hubroute.server.core.api.description import body, query_of, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, SiteId, next_url
from hubroute.server.core.api.models import IsoDate
from hubroute.server.core.api.uploads import TableQuery, read_options
from hubroute.server.core.context import Context
from hubroute.server.demand.api.forecast_models import (
    ForecastItem,
    ForecastPage,
    ForecastPost,
    RevisionItem,
    RevisionPage,
    Stored,
)
from hubroute.server.demand.api.list_or_table import list_or_table
from hubroute.server.demand.service import forecasts, uploads

router = APIRouter(prefix="/networks/{network_id}/forecasts", tags=["Forecasts"])

SMALL_BYTES = 10_000

_BODY = {
    "application/json": {"type": "array", "items": schema_of(ForecastPost)},
    "multipart/form-data": {
        "type": "object",
        "required": ["file"],
        "properties": {"file": {"type": "string", "format": "binary"}},
    },
}
_EXAMPLE = [
    {"site": "R1", "date": "2027-01-15", "delivery": 19, "pickup": 2.5},
    {"site": "H1", "date": "2027-01-15", "stock": 60},
]


def list_options(request: Request) -> TableOptions:
    """Those that apply to a JSON list too. Any other is ignored."""
    query = request.query_params
    return table_options(repeats=query.getlist("repeats"), confirm=query.getlist("confirm"))


@router.post(
    "",
    openapi_extra=body(_BODY, _EXAMPLE) | query_of(TableQuery),
    responses=errors.responses(413),
    response_model_exclude_none=True,
)
async def post_forecasts(
    request: Request,
    caller: Annotated[Caller, Depends(Permit(Action.POST_FORECASTS))],
    network_id: NetworkId,
    once: Once,
) -> Stored:
    """Store a JSON list, or a table sent as the field `file`: every row, or none."""
    sent, filename = await list_or_table(request)

    def store(context: Context) -> Stored:
        which = (context, caller, network_id)
        if filename is None:
            rows, notes, doubts = uploads.post_forecast_json(*which, sent, list_options(request))
            return Stored.of(len(rows), notes, doubts)
        file = File(sent, filename)
        rows, reading, _, overwrites = uploads.read_forecasts(*which, file, read_options(request))
        doubts = (*reading.doubts, *uploads.as_doubts(overwrites))
        return Stored.of(forecasts.post_forecasts(*which, rows), reading.notes, doubts)

    run = SMALL_POSTS.run if len(sent) <= SMALL_BYTES else run_in_threadpool
    # A form's boundary differs with each try, so it is the file that must be the same.
    return await run(lambda: once(Stored, store, sent))


@router.get("")
def list_forecasts(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate, Query()],
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
) -> ForecastPage:
    """The day's current posted figures, a row per site, firm and product. No standing ones."""
    page = forecasts.list_forecasts(context, caller, network_id, date, after=after, limit=limit)
    items = [
        ForecastItem(
            site=row.site,
            date=row.date,
            firm=row.firm,
            product=row.product,
            sender=row.sender,
            received_at=row.received_at,
            **{name: to_tonnes(kg) for name, kg in row.figures_kg.items()},
        )
        for row in page.items
    ]
    return ForecastPage(items=items, next=next_url(request, page.next))


@router.get("/revisions")
def list_revisions(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate, Query()],
    site: SiteId = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
) -> RevisionPage:
    """Every figure that was posted for the day, with who sent it and when. Newest first."""
    page = forecasts.list_revisions(
        context, caller, network_id, date, site=site, after=after, limit=limit
    )
    items = [
        RevisionItem(
            site=row.site,
            date=date,
            firm=row.firm,
            product=row.product,
            figure=row.figure,
            tonnes=None if row.kg is None else to_tonnes(row.kg),
            sender=row.sender,
            received_at=row.received_at,
        )
        for row in page.items
    ]
    return RevisionPage(items=items, next=next_url(request, page.next))
