"""Routes for stock over the days."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Query
from pydantic import BaseModel, Field

from hubroute.domain.units import to_tonnes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit
from hubroute.server.core.api.models import IsoDate, Tonnes
from hubroute.server.execution.service import stock_outlook
from hubroute.server.execution.service.stock_outlook import DEFAULT_DAYS, MOST_DAYS, Basis, Entry

router = APIRouter(prefix="/networks/{network_id}", tags=["Stock"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_STOCK))]


class StockEntryReply(BaseModel):
    """A stock that is null has no limit."""

    date: dt.date
    opening: Tonnes | None
    receipts: Tonnes
    counted: Tonnes | None = Field(description="The posted stock, or null if there is none.")
    available: Tonnes | None = Field(
        description="The count, or else opening, receipts and transferred in."
    )
    shipped: Tonnes
    brought_back: Tonnes
    closing: Tonnes | None
    transferred_in: Tonnes = Field(description="From other hubs, that morning.")
    transferred_out: Tonnes = Field(description="To other hubs, after that day's routes.")
    lacking: Tonnes = Field(description="Of transferred_out, what the hub does not have.")


class StockLineReply(BaseModel):
    hub: str
    product: str | None = Field(description="Null serves every product.")
    runs_out: dt.date | None
    days: list[StockEntryReply]


class StockDayReply(BaseModel):
    date: dt.date
    basis: Basis = Field(description="Where its shipments come from.")
    short: Tonnes | None = Field(description="On an estimated day, what no hub has.")


class StockReply(BaseModel):
    carry_over: bool = Field(description="If false, the lists are empty.")
    days: list[StockDayReply]
    items: list[StockLineReply]


@router.get("/days/{date}/stock")
def get_stock(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    date: Annotated[IsoDate, Path()],
    days: Annotated[int, Query(ge=1, le=MOST_DAYS)] = DEFAULT_DAYS,
) -> StockReply:
    """Each hub's stock of each product from this day on, and when it runs out."""
    found = stock_outlook.stock_outlook(context, caller, network_id, date, days)
    return StockReply(
        carry_over=found.network.problem.settings.carry_over,
        days=[
            StockDayReply(date=day, basis=basis, short=to_tonnes(sum(kg.values())))
            if kg is not None
            else StockDayReply(date=day, basis=basis, short=None)
            for day, basis, kg in found.days
        ],
        items=[
            StockLineReply(
                hub=line.hub.id,
                product=line.product,
                runs_out=line.runs_out,
                days=list(map(_entry, line.entries)),
            )
            for line in found.lines
        ],
    )


def _entry(entry: Entry) -> StockEntryReply:
    figures = {
        name.removesuffix("_kg"): None if kg is None else to_tonnes(kg)
        for name, kg in entry._asdict().items()
        if name != "date"
    }
    return StockEntryReply.model_validate({"date": entry.date, **figures})
