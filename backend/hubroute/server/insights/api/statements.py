"""The routes of firms' shares of the report, and of their statements."""

import datetime as dt
import heapq
from collections.abc import Collection
from itertools import islice
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import Field

from hubroute.domain.reporting.ledger import Feature, Figures
from hubroute.domain.reporting.statement import Line
from hubroute.exports.report_method import statement_method
from hubroute.exports.report_text import measures_of
from hubroute.formats.schema.values import AS_UNITS
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, next_url
from hubroute.server.core.api.models import Paged
from hubroute.server.core.downloads import attachment
from hubroute.server.insights.api.reports import (
    First,
    Last,
    ReportFigures,
    ReportPeriod,
    figure_values,
)
from hubroute.server.insights.service import statements

router = APIRouter(prefix="/networks/{network_id}/report", tags=["Insights"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_STATEMENTS))]
Firm = Annotated[
    str | None,
    Query(description="By default a firm's key gets its own, and any other the goods with none."),
]


class ReportFirmItem(ReportFigures):
    firm: str | None = Field(description="Null for the goods that name none.")
    currency: str


class ReportFirms(ReportPeriod):
    items: list[ReportFirmItem] = Field(description="By currency, and then the dearest first.")


class StatementLine(ReportFigures):
    date: dt.date
    site: str
    order: str | None
    product: str | None
    currency: str
    delivered_units: dict[str, int | float]
    picked_up_units: dict[str, int | float]
    unserved_units: dict[str, int | float]


class StatementPage(ReportPeriod, Paged):
    firm: str | None
    totals: list[ReportFirmItem] = Field(description="Of every page's lines, by currency.")
    items: list[StatementLine]
    method: dict[str, str] = Field(description="In words, by topic.")


@router.get("/firms")
def list_report_firms(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    first: First = None,
    last: Last = None,
) -> ReportFirms:
    """Each firm's share. Their `transport_cost` adds up to the period's. A firm gets its own."""
    report = statements.firms_report(context, caller, network_id, first, last)
    items = [
        ReportFirmItem(
            firm=firm or None, currency=account.currency, **_values(report.features, figures)
        )
        for account in report.accounts
        for firm, _, figures in account.firms
    ]
    return ReportFirms(**report.period._asdict(), items=items)


@router.get("/statement")
def get_statement(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    firm: Firm = None,
    first: First = None,
    last: Last = None,
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
) -> StatementPage:
    """A firm's share for each of its orders, by date and order number."""
    found = statements.firm_statement(context, caller, network_id, first, last, firm)
    currencies = {line.date: bill.currency for bill in found.bills for line in bill.lines}
    lines = heapq.merge(*(bill.lines for bill in found.bills), key=lambda line: line.place)
    page = list(islice((line for line in lines if line.place > (after or "")), limit + 1))
    return StatementPage(
        **found.period._asdict(),
        firm=found.firm,
        totals=[
            ReportFirmItem(
                firm=found.firm, currency=bill.currency, **_values(found.features, bill.total)
            )
            for bill in found.bills
        ],
        items=[_line(line, currencies[line.date], found.features) for line in page[:limit]],
        next=next_url(request, page[limit - 1].place if len(page) > limit else None),
        method=statement_method(found),
    )


@router.get(
    "/statement/export",
    response_class=Response,
    responses={200: {"description": "The file, as an attachment.", "content": {"*/*": {}}}},
)
def export_statement(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    format: Literal["xlsx"] = "xlsx",
    firm: Firm = None,
    first: First = None,
    last: Last = None,
) -> Response:
    """A firm's statement as a workbook."""
    file = statements.statement_workbook(context, caller, network_id, first, last, firm)
    return attachment(file.content, file.media_type, file.filename)


def _values(features: Collection[Feature], figures: Figures) -> dict[str, Any]:
    return figure_values(measures_of("firms", features, figures), figures)


def _line(line: Line, currency: str, features: Collection[Feature]) -> StatementLine:
    share = line.share
    return StatementLine(
        date=line.date,
        site=share.site,
        order=share.order,
        product=share.product,
        currency=currency,
        delivered_units=AS_UNITS.write(share.delivered_units),
        picked_up_units=AS_UNITS.write(share.picked_up_units),
        unserved_units=AS_UNITS.write(share.unserved_units),
        **_values(features, share.figures),
    )
