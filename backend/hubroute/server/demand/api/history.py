"""Routes for what sites really took, and for what is predicted from it."""

import datetime as dt
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel, ConfigDict, Field
from starlette.concurrency import run_in_threadpool

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import to_tonnes
from hubroute.forecasting import HORIZON_DAYS
from hubroute.formats.schema import Id, OrderTonnes
from hubroute.formats.tables.options import doubts_of
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, query_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, SiteId, next_url
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.api.uploads import (
    Options,
    PreviewReply,
    TableQuery,
    files_schema,
    preview_fields,
    read_options,
    sent_files,
)
from hubroute.server.core.bodies import limit_to_forecasts
from hubroute.server.core.context import Context
from hubroute.server.core.downloads import attachment
from hubroute.server.demand.api.forecast_models import Stored
from hubroute.server.demand.api.forecasts import list_options
from hubroute.server.demand.service import downloads, history, predictions, uploads
from hubroute.server.demand.service.history_preview import preview_history

router = APIRouter(prefix="/networks/{network_id}", tags=["History and predictions"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_HISTORY))]
Poster = Annotated[Caller, Depends(Permit(Action.POST_HISTORY))]
First = Annotated[IsoDate | None, Query(description="No day before this one.")]
Last = Annotated[IsoDate | None, Query(description="No day after this one.")]
FromDay = Annotated[
    IsoDate | None, Query(description="The first day predicted; by default tomorrow.")
]
Days = Annotated[int, Query(ge=1, le=HORIZON_DAYS, description="How many days are predicted.")]
Product = Annotated[
    str | None, Query(pattern="^[^\\x00]*$", description="Only this product; empty is no product.")
]
Limit = Annotated[int, Query(ge=1, le=10_000)]


class HistoryPost(BaseModel):
    """A row sets only the figures that it gives. Null withdraws a figure."""

    model_config = ConfigDict(extra="forbid")

    site: Id
    date: IsoDate
    product: Id | None = Field(None, description="An id from the network's products.")
    delivery: OrderTonnes | None = Field(None, description="What the retailer really took.")
    pickup: OrderTonnes | None = Field(None, description="What it really returned.")
    firm: Id | None = Field(None, description="The figures of a post's firms are added up.")


class HistoryItem(BaseModel):
    site: str
    date: dt.date
    product: str | None
    delivery: Tonnes | None = Field(description="Null if none is recorded.")
    pickup: Tonnes | None


class HistoryPage(Paged):
    items: list[HistoryItem]


class Withdrawn(BaseModel):
    withdrawn: int = Field(description="How many rows there were.")


class HistoryPreviewReply(PreviewReply):
    rows: int = Field(description="How many would be stored.")
    sites: int
    products: list[str]
    first: dt.date | None
    last: dt.date | None
    delivery: Tonnes | None = Field(None, description="The file's total, if it gives any.")
    pickup: Tonnes | None = None
    corrected: int = Field(description="Stored figures that would change.")
    doubts: list[str] = Field(description="The messages of `warnings`.")


class PredictionItem(BaseModel):
    site: str
    date: dt.date
    product: str | None = Field(description="A site's rows for a day add up.")
    delivery: Tonnes | None = Field(description="Null if this figure has no prediction.")
    delivery_low: Tonnes | None = Field(description="The 80% range.")
    delivery_high: Tonnes | None
    pickup: Tonnes | None
    pickup_low: Tonnes | None
    pickup_high: Tonnes | None
    closed: bool = Field(description="Marked as shut, and so predicted to need nothing.")


class PredictionPage(Paged):
    items: list[PredictionItem]


_TABLE_TYPES = ("text/csv", "application/vnd.ms-excel", "application/vnd.openxmlformats")
_BODY = {"application/json": {"type": "array", "items": HistoryPost.model_json_schema()}}
_EXAMPLE = [{"site": "R1", "date": "2027-01-08", "delivery": 18.4, "pickup": 2}]
_CSV: dict[int | str, dict[str, Any]] = {200: {"content": {"text/csv": {}}}}


@router.post(
    "/history",
    openapi_extra=body(_BODY | files_schema("file"), _EXAMPLE) | query_of(TableQuery),
    responses=errors.responses(413),
    response_model_exclude_none=True,
)
async def post_history(
    request: Request, caller: Poster, network_id: NetworkId, once: Once
) -> Stored:
    """Store what retailers really took and returned: a JSON list, or a table as the field `file`.

    Every row is stored, or none. A figure replaces the one that was there.
    """
    limit_to_forecasts(request)
    media_type = request.headers.get("content-type", "").lower()
    if media_type.startswith(_TABLE_TYPES):
        message = "Send a table in a multipart form, as the file field `file`."
        raise InputError(Fault(message, field="file"))
    is_form = media_type.startswith("multipart/form-data")
    file = (await sent_files(request, ["file"]))["file"] if is_form else None
    sent = file[0] if file else await request.body()

    def store(context: Context) -> Stored:
        which = (context, caller, network_id)
        if file:
            rows, reading = uploads.read_history(*which, file, read_options(request))
            notes, doubts = reading.notes, reading.doubts
        else:
            rows, notes, doubts = uploads.read_history_json(*which, sent, list_options(request))
        return Stored.of(history.post_history(*which, rows), notes, doubts)

    return await run_in_threadpool(once, Stored, store, sent)


@router.post(
    "/history/preview", openapi_extra=body(files_schema("file")), responses=errors.responses(413)
)
async def preview_history_table(
    request: Request, context: AppContext, caller: Poster, network_id: NetworkId, options: Options
) -> HistoryPreviewReply:
    """A dry run of a table: how it reads, what it would store, and what stands in the way."""
    limit_to_forecasts(request)
    file = (await sent_files(request, ["file"]))["file"]
    preview = await run_in_threadpool(preview_history, context, caller, network_id, file, options)
    return HistoryPreviewReply(
        **preview_fields(preview.readings, preview.questions, preview.faults),
        **{name: to_tonnes(kg) for name, kg in preview.totals_kg.items()},
        rows=len(preview.rows),
        sites=preview.sites,
        products=preview.rows.products,
        first=preview.first,
        last=preview.last,
        corrected=preview.corrected,
        doubts=[doubt.message for doubt in doubts_of(preview.readings)],
    )


@router.get("/history")
def list_history(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    site: SiteId = None,
    product: Product = None,
    first: First = None,
    last: Last = None,
    after: After = None,
    limit: Limit = 1000,
) -> HistoryPage:
    """The stored rows, by site, product and date."""
    page = history.list_history(
        context,
        caller,
        network_id,
        site=site,
        product=product,
        first=first,
        last=last,
        after=after,
        limit=limit,
    )
    items = [
        HistoryItem(
            site=row.site,
            date=row.date,
            product=row.product,
            delivery=None if row.delivery_kg is None else to_tonnes(row.delivery_kg),
            pickup=None if row.pickup_kg is None else to_tonnes(row.pickup_kg),
        )
        for row in page.items
    ]
    return HistoryPage(items=items, next=next_url(request, page.next))


@router.delete("/history")
def withdraw_history(
    context: AppContext,
    caller: Poster,
    network_id: NetworkId,
    first: Annotated[IsoDate, Query()],
    last: Annotated[IsoDate, Query()],
    site: SiteId = None,
    product: Product = None,
) -> Withdrawn:
    """Remove the rows from `first` to `last`: one site's, or those of all the key's sites."""
    count = history.withdraw_history(context, caller, network_id, first, last, site, product)
    return Withdrawn(withdrawn=count)


@router.get("/history/export", response_class=StreamingResponse, responses=_CSV)
def export_history(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    site: SiteId = None,
    first: First = None,
    last: Last = None,
) -> Response:
    """The stored rows as CSV, which `history` takes back."""
    pieces = downloads.history_csv(context, caller, network_id, site=site, first=first, last=last)
    return attachment(pieces, downloads.MEDIA_TYPE, "history.csv")


@router.get("/predictions")
def list_predictions(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: FromDay = None,
    days: Days = HORIZON_DAYS,
    site: SiteId = None,
    after: After = None,
    limit: Limit = 1000,
) -> PredictionPage:
    """By site, product and date, from rows before `date` alone. A site with none has no rows."""
    page = predictions.list_predictions(
        context, caller, network_id, date, days=days, site=site, after=after, limit=limit
    )
    items = [
        PredictionItem(
            site=row.site,
            date=row.date,
            product=row.product,
            closed=row.closed,
            **downloads.predicted_tonnes(row),
        )
        for row in page.items
    ]
    return PredictionPage(items=items, next=next_url(request, page.next))


class PredictionUse(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    used: bool = Field(description="A site that sends nothing is planned on its prediction.")


@router.get("/predictions/use")
def get_prediction_use(context: AppContext, caller: Reader, network_id: NetworkId) -> PredictionUse:
    """Posting history turns it on, unless it was turned off. Closing days does not."""
    return PredictionUse(used=history.uses_predictions(context, caller, network_id))


@router.put("/predictions/use")
def put_prediction_use(
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.EDIT_NETWORK))],
    network_id: NetworkId,
    sent: PredictionUse,
) -> PredictionUse:
    """Say whether plans use predictions."""
    history.use_predictions(context, caller, network_id, sent.used)
    return sent


@router.get("/predictions/export", response_class=StreamingResponse, responses=_CSV)
def export_predictions(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: FromDay = None,
    days: Days = HORIZON_DAYS,
    site: SiteId = None,
) -> Response:
    """The predictions as CSV."""
    pieces = downloads.predictions_csv(context, caller, network_id, date, days=days, site=site)
    return attachment(pieces, downloads.MEDIA_TYPE, "predictions.csv")
