"""Routes for the goods that reach hubs."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, ConfigDict, Field
from starlette.concurrency import run_in_threadpool

from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import to_kg, to_tonnes
from hubroute.formats.jsontext import parse_json
from hubroute.formats.read import File
from hubroute.formats.schema.values import Id, Stock
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, query_of, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, next_url
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.api.rows import read_rows
from hubroute.server.core.api.uploads import TableQuery, files_schema, read_options
from hubroute.server.core.context import Context
from hubroute.server.demand.api.forecast_models import Stored
from hubroute.server.demand.api.list_or_table import list_or_table
from hubroute.server.demand.service import receipts

router = APIRouter(prefix="/networks/{network_id}", tags=["Stock"])

Poster = Annotated[Caller, Depends(Permit(Action.POST_RECEIPTS))]
Reader = Annotated[Caller, Depends(Permit(Action.READ_STOCK))]
LARGEST_ID = 2**63 - 1


class ReceiptPost(BaseModel):
    """Goods that reach a hub before that day's loading."""

    model_config = ConfigDict(extra="forbid")

    hub: Id
    date: IsoDate
    product: Id | None = Field(None, description="Needed where the hub keeps products apart.")
    tonnes: Annotated[Stock, Field(strict=True)]
    reference: Id | None = Field(
        None,
        description="Such as a delivery note's number. A later post with the same hub, product "
        "and reference replaces it. Without one, receipts add up.",
    )


class ReceiptItem(BaseModel):
    id: int
    hub: str
    date: dt.date
    product: str | None
    tonnes: Tonnes
    reference: str | None
    sender: str
    received_at: dt.datetime


class ReceiptPage(Paged):
    items: list[ReceiptItem]


class ReceiptRemoved(BaseModel):
    removed: int


@router.post(
    "/receipts",
    responses=errors.responses(413),
    response_model_exclude_none=True,
    openapi_extra=body(
        {"application/json": {"type": "array", "items": schema_of(ReceiptPost)}}
        | files_schema("file"),
        [{"hub": "H1", "date": "2027-01-15", "tonnes": 40}],
    )
    | query_of(TableQuery),
)
async def post_receipts(
    request: Request, caller: Poster, network_id: NetworkId, once: Once
) -> Stored:
    """Store a JSON list, or a table sent as the field `file`: every receipt, or none."""
    sent, filename = await list_or_table(request, is_list_small=True)

    def post(context: Context) -> Stored:
        which = (context, caller, network_id)
        if filename is None:
            return Stored.of(*receipts.post_receipts(*which, _from_json(sent)), ())
        rows, reading = receipts.read_file(*which, File(sent, filename), read_options(request))
        count, notes = receipts.post_receipts(*which, rows)
        return Stored.of(count, [*reading.notes, *notes], reading.doubts)

    return await run_in_threadpool(once, Stored, post, sent)


def _from_json(sent: bytes) -> list[Receipt]:
    return [
        Receipt(row.hub, row.date, to_kg(row.tonnes), row.product, row.reference)
        for row in read_rows(parse_json(sent), ReceiptPost, "Receipts")
    ]


@router.get("/receipts")
def list_receipts(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    first: Annotated[IsoDate | None, Query()] = None,
    last: Annotated[IsoDate | None, Query()] = None,
    after: Annotated[int, Query(ge=0, le=LARGEST_ID, description="Set in the URL `next`.")] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 1000,
) -> ReceiptPage:
    """In the order received."""
    span = first or dt.date.min, last or dt.date.max
    page = receipts.list_receipts(context, caller, network_id, *span, after=after, limit=limit)
    items = [
        ReceiptItem(**it._asdict(), **it.receipt._asdict(), tonnes=to_tonnes(it.receipt.kg))
        for it in page.items
    ]
    return ReceiptPage(items=items, next=next_url(request, page.next))


@router.delete("/receipts/{receipt_id}")
def remove_receipt(
    context: AppContext,
    caller: Poster,
    network_id: NetworkId,
    receipt_id: Annotated[int, Path(ge=0, le=LARGEST_ID)],
) -> ReceiptRemoved:
    """Take back a wrong receipt."""
    receipts.remove_receipt(context, caller, network_id, receipt_id)
    return ReceiptRemoved(removed=1)
