"""The route for the forecast board."""

import datetime as dt
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Path, Query, Request
from pydantic import BaseModel, Field

from hubroute.domain.units import to_tonnes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, next_url
from hubroute.server.core.api.models import IsoDate, Paged, Tonnes
from hubroute.server.demand.service.board import (
    BoardFigure,
    BoardRow,
    Status,
    Totals,
    View,
    day_board,
)

router = APIRouter(prefix="/networks/{network_id}", tags=["Forecasts"])


class PredictedReply(BaseModel):
    tonnes: Tonnes
    low: Tonnes = Field(description="The 80% range.")
    high: Tonnes


class BoardFigureReply(BaseModel):
    tonnes: Tonnes | None = Field(description="What a plan would use. Null if there is no figure.")
    source: str = Field(
        description="forecast, prediction, standing, closed or none. More sources may be added."
    )
    predicted: PredictedReply | None = Field(description="Also where a forecast takes its place.")
    sender: str | None = Field(description="Who last posted or withdrew it.")
    received_at: dt.datetime | None
    was: Tonnes | None = Field(description="The figure before it was last revised or withdrawn.")
    too_large: str | None = Field(description="Why it looks too large, if it does.")


class BoardItem(BaseModel):
    site: str
    name: str | None
    kind: Literal["hub", "retailer"]
    status: Status
    closed: bool = Field(description="Whether it is marked as shut on this day.")
    figures: dict[str, BoardFigureReply] = Field(description="stock, or delivery and pickup.")


class BoardTotals(BaseModel):
    delivery: Tonnes = Field(description="With the figures that stand in.")
    delivery_reported: Tonnes
    delivery_predicted: Tonnes
    pickup: Tonnes
    stock: Tonnes | None = Field(description="Null if any hub has no limit.")
    fleet_capacity: Tonnes
    trucks: int
    retailers_without_figure: int


class BoardReply(Paged):
    date: dt.date
    counts: dict[str, int] = Field(description="How many sites each value of `show` has.")
    totals: BoardTotals | None = Field(description="Null for a key that is limited to sites.")
    items: list[BoardItem]


@router.get("/days/{date}/board")
def get_board(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_FORECASTS))],
    network_id: NetworkId,
    date: Annotated[IsoDate, Path()],
    show: View = "all",
    q: Annotated[str, Query(description="Words that the id or name must hold.")] = "",
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
) -> BoardReply:
    """Every site's figures for the day, by id: posted, stood in for, revised or too large."""
    board = day_board(context, caller, network_id, date)
    rows = sorted(board.find(show, q), key=lambda row: row.site.id)
    rows = [row for row in rows if row.site.id > (after or "")]
    return BoardReply(
        date=date,
        counts={str(view): count for view, count in board.counts.items()},
        totals=_totals(board.totals) if board.totals else None,
        items=[_item(row) for row in rows[:limit]],
        next=next_url(request, rows[limit - 1].site.id if len(rows) > limit else None),
    )


def _tonnes(kg: int | None) -> float | None:
    return None if kg is None else to_tonnes(kg)


def _item(row: BoardRow) -> BoardItem:
    figures = {name: _figure(figure) for name, figure in row.figures.items()}
    site = row.site
    return BoardItem(
        site=site.id,
        name=site.name,
        kind=row.kind,
        status=row.status,
        closed=row.closure is not None,
        figures=figures,
    )


def _figure(figure: BoardFigure) -> BoardFigureReply:
    last = figure.revisions[0] if figure.revisions else None
    predicted = None
    if figure.predicted:
        tonnes, low, high = map(to_tonnes, figure.predicted)
        predicted = PredictedReply(tonnes=tonnes, low=low, high=high)
    return BoardFigureReply(
        tonnes=_tonnes(figure.kg),
        source=figure.source,
        predicted=predicted,
        sender=last.sender if last else None,
        received_at=last.received_at if last else None,
        was=_tonnes(figure.earlier.kg) if figure.earlier else None,
        too_large=figure.doubt,
    )


def _totals(totals: Totals) -> BoardTotals:
    return BoardTotals(
        delivery=to_tonnes(totals.delivery_kg),
        delivery_reported=to_tonnes(totals.delivery_posted_kg),
        delivery_predicted=to_tonnes(totals.delivery_predicted_kg),
        pickup=to_tonnes(totals.pickup_kg),
        stock=_tonnes(totals.stock_kg),
        fleet_capacity=to_tonnes(totals.fleet_kg),
        trucks=totals.trucks,
        retailers_without_figure=totals.without_figure,
    )
