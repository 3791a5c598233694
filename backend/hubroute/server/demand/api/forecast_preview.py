"""The route for a dry run of a table of forecasts."""

import datetime as dt
from typing import Annotated

from fastapi import APIRouter, Depends, Request
from pydantic import BaseModel, Field
from starlette.concurrency import run_in_threadpool

from hubroute.domain.units import to_tonnes
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body
from hubroute.server.core.api.inputs import AppContext, NetworkId, Permit
from hubroute.server.core.api.models import Tonnes
from hubroute.server.core.api.uploads import (
    Options,
    PreviewReply,
    files_schema,
    preview_fields,
    sent_files,
)
from hubroute.server.core.bodies import limit_to_forecasts
from hubroute.server.demand.service.forecast_preview import preview_forecasts

router = APIRouter(prefix="/networks/{network_id}")


class DayTotalReply(BaseModel):
    date: dt.date
    sites: int
    delivery: Tonnes | None = None
    pickup: Tonnes | None = None
    stock: Tonnes | None = None
    revised: int | None = Field(description="Posted figures that would change, if compared.")


class GoodsTotalReply(BaseModel):
    firm: str | None
    product: str | None
    sites: int
    delivery: Tonnes | None = None
    pickup: Tonnes | None = None
    stock: Tonnes | None = None


class DoubtReply(BaseModel):
    row: int
    site: str
    date: dt.date
    firm: str | None
    product: str | None
    figure: str
    reason: str


class ForecastPreviewReply(PreviewReply):
    rows: int = Field(description="How many would be stored.")
    days: list[DayTotalReply]
    goods: list[GoodsTotalReply] = Field(description="By firm and product, if a row names any.")
    too_large: list[DoubtReply]
    overwrites: str | None = Field(description="Which other senders' figures it would replace.")


@router.post(
    "/forecasts/preview",
    tags=["Forecasts"],
    openapi_extra=body(files_schema("file")),
    responses=errors.responses(413),
)
async def preview_forecast_table(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.POST_FORECASTS))],
    network_id: NetworkId,
    options: Options,
) -> ForecastPreviewReply:
    """A dry run of a table: how it reads, what it would store, and what stands in the way."""
    limit_to_forecasts(request)
    file = (await sent_files(request, ["file"]))["file"]
    preview = await run_in_threadpool(preview_forecasts, context, caller, network_id, file, options)
    return ForecastPreviewReply(
        **preview_fields(preview.readings, preview.questions, preview.faults),
        rows=len(preview.rows),
        days=[
            DayTotalReply(
                date=day.date,
                sites=day.sites,
                revised=day.revised,
                **{name: to_tonnes(kg) for name, kg in day.totals_kg.items()},
            )
            for day in preview.days
        ],
        goods=[
            GoodsTotalReply(
                firm=goods.firm,
                product=goods.product,
                sites=goods.sites,
                **{name: to_tonnes(kg) for name, kg in goods.totals_kg.items()},
            )
            for goods in preview.goods
        ],
        overwrites=preview.overwrites,
        too_large=[
            DoubtReply(
                row=d.row.row,
                site=d.row.site,
                date=d.row.date,
                firm=d.row.firm,
                product=d.row.product,
                figure=d.figure,
                reason=d.reason,
            )
            for d in preview.doubts
        ],
    )
