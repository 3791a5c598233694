"""Routes for the transfers of stock that are booked between hubs."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from hubroute.domain.rounding import STORED_DECIMALS
from hubroute.domain.units import to_kg, to_tonnes
from hubroute.formats.jsontext import parse_json
from hubroute.formats.schema.values import Id, Stock
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit, SmallBody, next_url
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.core.api.rows import read_rows
from hubroute.server.core.context import Context
from hubroute.server.demand.service import transfer_handling
from hubroute.server.demand.service.transfers import BookedTransfer
from hubroute.server.execution.api.receipts import LARGEST_ID, Reader

router = APIRouter(prefix="/networks/{network_id}/transfers", tags=["Stock"])

Sender = Annotated[Caller, Depends(Permit(Action.SEND_TRANSFERS))]
Canceller = Annotated[Caller, Depends(Permit(Action.CANCEL_TRANSFERS))]
TransferId = Annotated[int, Path(ge=0, le=LARGEST_ID)]


class TransferGoodsPost(BaseModel):
    """What really left, of one product."""

    model_config = ConfigDict(extra="forbid")

    product: Id | None = Field(None, description="Needed where stock is kept by product.")
    tonnes: Annotated[Stock, Field(strict=True)]


class TransferGoods(BaseModel):
    product: str | None = Field(description="Null serves every product.")
    tonnes: Tonnes


class TransferItem(BaseModel):
    """One lane's load on one day."""

    model_config = ConfigDict(validate_by_name=True)

    id: int
    lane: str
    mode: str | None
    origin: str = Field(alias="from")
    destination: str = Field(alias="to")
    date: dt.date = Field(description="It leaves after that day's routes.")
    arrives: dt.date = Field(description="It can be loaded on that morning.")
    tonnes: Tonnes
    goods: list[TransferGoods]
    departures: int
    cost: float | None = Field(description="Without carbon and holding. Null for a hub's key.")
    currency: str
    co2_kg: float
    has_left: bool = Field(description="Someone said so, or its day is closed or past.")
    week: str = Field(description="The id of the planned week that it was booked from.")
    booked_by: str
    booked_at: dt.datetime


class TransferPage(Paged):
    items: list[TransferItem]


class TransferRemoved(BaseModel):
    removed: int


@router.get("")
def list_transfers(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    first: Annotated[IsoDate | None, Query()] = None,
    last: Annotated[IsoDate | None, Query()] = None,
    after: Annotated[int, Query(ge=0, le=LARGEST_ID, description="Set in the URL `next`.")] = 0,
    limit: Annotated[int, Query(ge=1, le=1000)] = 1000,
) -> TransferPage:
    """Those that leave, arrive or are on their way on these days, in the order booked."""
    which = network_id, first or dt.date.min, last or dt.date.max
    page, _ = transfer_handling.list_transfers(context, caller, *which, after=after, limit=limit)
    items = [_item(caller, transfer) for transfer in page.items]
    return TransferPage(items=items, next=next_url(request, page.next))


@router.post(
    "/{transfer_id}/left",
    responses=errors.responses(409, 413),
    openapi_extra=body(
        {"application/json": {"type": "array", "items": schema_of(TransferGoodsPost)}},
        [{"product": "chilled", "tonnes": 17.4}],
        required=False,
    ),
)
def mark_transfer_left(
    caller: Sender, network_id: NetworkId, transfer_id: TransferId, sent: SmallBody, once: Once
) -> TransferItem:
    """Say that it has left: as booked, or with a list of all that really did."""
    goods_kg = None
    if sent.strip() and (document := parse_json(sent)) not in (None, {}):
        rows = read_rows(document, TransferGoodsPost, "The goods")
        goods_kg = tuple((row.product, to_kg(row.tonnes)) for row in rows)

    def mark(context: Context) -> TransferItem:
        which = network_id, transfer_id, goods_kg
        return _item(caller, transfer_handling.mark_left(context, caller, *which))

    return once(TransferItem, mark, sent)


@router.delete("/{transfer_id}", responses=errors.responses(409))
def cancel_transfer(
    context: AppContext, caller: Canceller, network_id: NetworkId, transfer_id: TransferId
) -> TransferRemoved:
    """Cancel it, unless the day on which it leaves is closed."""
    transfer_handling.cancel_transfer(context, caller, network_id, transfer_id)
    return TransferRemoved(removed=1)


def _item(caller: Caller, transfer: BookedTransfer) -> TransferItem:
    load = transfer.consignment
    figures = {
        "tonnes": to_tonnes(load.kg),
        "goods": [TransferGoods(product=name, tonnes=to_tonnes(kg)) for name, kg in load.goods_kg],
        "cost": round(load.cost, STORED_DECIMALS) if caller.sites is None else None,
        "co2_kg": round(load.co2_kg, STORED_DECIMALS),
        "week": transfer.week_id,
    }
    return TransferItem.model_validate(transfer._asdict() | load._asdict() | figures)
