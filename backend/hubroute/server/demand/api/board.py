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
    BoardLine,
    BoardRow,
    Status,
    View,
    day_board,
)
from hubroute.server.demand.service.board_totals import Totals
from hubroute.server.demand.service.figures import Line

router = APIRouter(prefix="/networks/{network_id}", tags=["Forecasts"])

_NEVER = dt.datetime.min.replace(tzinfo=dt.UTC)


class PredictedReply(BaseModel):
    tonnes: Tonnes
    low: Tonnes = Field(description="The 80% range.")
    high: Tonnes


class OverwrittenReply(BaseModel):
    tonnes: Tonnes
    sender: str


class BoardLineReply(BaseModel):
    firm: str | None
    product: str | None
    tonnes: Tonnes | None = Field(description="Null if there is no figure.")
    source: str = Field(description="As a figure's, or `replaced`: orders took its place.")
    sender: str | None
    received_at: dt.datetime | None
    was: Tonnes | None = None
    too_large: str | None = None
    overwritten: OverwrittenReply | None = Field(
        None, description="Another sender's forecast, which this one replaced or withdrew."
    )


class BoardFigureReply(BaseModel):
    tonnes: Tonnes | None = Field(description="What a plan would use. Null if there is no figure.")
    source: str = Field(
        description="order, forecast, prediction, carried, standing, closed or none. "
        "More may be added."
    )
    predicted: PredictedReply | None = Field(description="Also where a forecast takes its place.")
    sender: str | None = Field(description="Who last posted or withdrew it.")
    received_at: dt.datetime | None
    was: Tonnes | None = Field(description="The figure before it was last revised or withdrawn.")
    too_large: str | None = Field(description="Why it looks too large, if it does.")
    lines: list[BoardLineReply] = Field(description="By firm and product.")


class BoardItem(BaseModel):
    site: str
    name: str | None
    kind: Literal["hub", "retailer"]
    status: Status
    closed: bool = Field(description="Whether it is marked as shut on this day.")
    figures: dict[str, BoardFigureReply] = Field(description="stock, or delivery and pickup.")
    orders: int = Field(description="How many are posted for it.")


class BoardProduct(BaseModel):
    product: str | None
    delivery: Tonnes
    pickup: Tonnes
    stock: Tonnes | None = Field(description="In hubs that keep it by product. Null for a firm.")
    short: Tonnes = Field(description="Even with all the stock that serves every product.")


class BoardTotals(BaseModel):
    delivery: Tonnes = Field(description="With the figures that stand in.")
    delivery_reported: Tonnes
    delivery_late: Tonnes = Field(description="Moved here from closed days. It counts as reported.")
    delivery_predicted: Tonnes
    pickup: Tonnes
    stock: Tonnes | None = Field(description="Null if any hub has no limit, and for a firm.")
    fleet_capacity: Tonnes | None = Field(
        description="Over all the trips that the trucks may make. "
        "Null if any truck has no limit in tonnes, and for a firm."
    )
    trucks: int | None = Field(description="Null for a firm.")
    retailers_without_figure: int
    delivery_units: dict[str, float]
    pickup_units: dict[str, float]
    products: list[BoardProduct] = Field(description="Empty if no goods name a product.")


class BoardReply(Paged):
    date: dt.date
    counts: dict[str, int] = Field(description="How many sites each value of `show` has.")
    totals: BoardTotals | None = Field(description="Null for a site's key. A firm gets its own.")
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
        orders=len(row.orders),
    )


def _figure(figure: BoardFigure) -> BoardFigureReply:
    lines = [_line(line) for line in figure.lines]
    last = max(lines, key=lambda it: it.received_at or _NEVER, default=None)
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
        was=lines[0].was if len(lines) == 1 else None,
        too_large=next((line.too_large for line in lines if line.too_large), None),
        lines=lines + [_replaced(line) for line in figure.replaced],
    )


def _line(line: BoardLine) -> BoardLineReply:
    last, lost = line.revisions[0] if line.revisions else line, None
    if it := line.overwritten:
        lost = OverwrittenReply(tonnes=to_tonnes(it.earlier_kg), sender=it.earlier_sender)
    return BoardLineReply(
        firm=line.firm,
        product=line.product,
        tonnes=_tonnes(line.kg),
        source=line.source,
        sender=last.sender,
        received_at=last.received_at,
        was=_tonnes(line.earlier.kg) if line.earlier else None,
        too_large=line.doubt,
        overwritten=lost,
    )


def _replaced(line: Line) -> BoardLineReply:
    return BoardLineReply(
        firm=line.firm,
        product=line.product,
        tonnes=to_tonnes(line.kg),
        source="replaced",
        sender=line.sender,
        received_at=line.received_at,
    )


def _totals(totals: Totals) -> BoardTotals:
    supply = totals.supply
    products = [
        BoardProduct(
            product=each.product,
            delivery=to_tonnes(each.delivery_kg),
            pickup=to_tonnes(each.pickup_kg),
            stock=_tonnes(each.stock_kg),
            short=to_tonnes(each.short_kg),
        )
        for each in totals.products(supply)
    ]
    return BoardTotals(
        delivery=to_tonnes(totals.delivery_kg),
        delivery_reported=to_tonnes(totals.delivery_posted_kg),
        delivery_late=to_tonnes(totals.delivery_late_kg),
        delivery_predicted=to_tonnes(totals.delivery_predicted_kg),
        pickup=to_tonnes(totals.pickup_kg),
        stock=_tonnes(supply.stock_kg) if supply else None,
        fleet_capacity=_tonnes(supply.fleet_kg) if supply else None,
        trucks=supply.trucks if supply else None,
        retailers_without_figure=totals.without_figure,
        delivery_units=dict(totals.delivery_units),
        pickup_units=dict(totals.pickup_units),
        products=products,
    )
