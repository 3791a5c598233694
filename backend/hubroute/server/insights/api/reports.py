"""The routes of the period report."""

import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, Field

from hubroute.domain.reporting.ledger import Figures, SiteShare
from hubroute.domain.reporting.report import CO2E_FACTORS, Account, Report, Use, matching
from hubroute.exports.report_method import report_method
from hubroute.exports.report_text import Measure, Rows, measures
from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api.inputs import After, AppContext, NetworkId, Permit, next_url
from hubroute.server.core.api.models import IsoDate, Paged
from hubroute.server.core.downloads import attachment
from hubroute.server.insights.api.report_transfers import ReportTransfers, transfers_reply
from hubroute.server.insights.service import reports

router = APIRouter(prefix="/networks/{network_id}/report", tags=["Insights"])

Reader = Annotated[Caller, Depends(Permit(Action.READ_PUBLISHED))]
First = Annotated[IsoDate | None, Query(description="By default 27 days before `last`.")]
Last = Annotated[IsoDate | None, Query(description="Included. By default today.")]
Sites = Annotated[list[str] | None, Query(description="Only these sites' shares. Repeatable.")]


class ReportFigures(BaseModel):
    """Quantities are tonnes. A figure that has no meaning for the row is null.

    Those from `planned_delivered` on are of closed days alone, and null where the row has none.
    """

    total_cost: float
    transport_cost: float
    wage_cost: float | None = Field(description="Within transport_cost. Null with no wages.")
    holding_cost: float | None = Field(description="Borne by hubs alone.")
    carbon_cost: float
    delivered: float
    picked_up: float
    unserved: float | None
    distance_km: float
    co2_kg: float
    load_factor: float | None = Field(description="Tonne-km carried over those possible, 0 to 1.")
    service_level: float | None = Field(description="Tonnes served over tonnes ordered, 0 to 1.")
    cost_per_t: float | None
    co2_kg_per_t: float | None
    routes: int | None
    vehicles: int | None = Field(description="Once for each day. Null with no wages or reloads.")
    duty_hours: float | None = Field(description="Null with no wages or reloads.")
    stops: int
    tonne_km: float = Field(description="Each order's tonnes times its direct km.")
    wtw_co2e_kg: float = Field(description="Well to wheel.")
    wtw_co2e_g_per_tonne_km: float | None = Field(description="Of goods that have a weight.")
    planned_delivered: float | None = Field(description="`delivered`, of the closed days.")
    actual_delivered: float | None
    overdue_delivered: float | None = Field(description="Within it: moved from an earlier day.")
    inferred_delivered: float | None = Field(description="Within it: nothing was reported.")
    actual_undelivered: float | None = Field(description="Not delivered on its first day.")
    actual_picked_up: float | None
    orders_due: int | None = Field(description="Each counts once, on its first day.")
    on_time: float | None = Field(description="Of orders_due, 0 to 1.")
    in_full: float | None = Field(description="Of orders_due, 0 to 1.")
    on_time_in_full: float | None = Field(description="Of orders_due, 0 to 1.")
    inferred: float | None = Field(description="Of orders_due, 0 to 1: served, but not reported.")


class ReportDayItem(ReportFigures):
    date: dt.date
    plan: str = Field(description="The id of the plan published last.")
    version: int = Field(description="How many times a plan was published for the day.")
    closed: bool


class ReportSiteItem(ReportFigures):
    id: str
    name: str | None = Field(description="The last that it had in the period.")
    currency: str


class ReportPeriod(BaseModel):
    first: dt.date
    last: dt.date


class ReportDistances(ReportPeriod):
    source: str = Field(description="estimated, osrm or table.")
    days: int


class ReportFactor(ReportPeriod):
    name: str = Field(description="As in a problem, such as cost_per_km.")
    value: float
    applies_to: list[str] = Field(description="Trucks or hubs. Empty means the network.")
    days: int


class ReportAccount(BaseModel):
    currency: str
    totals: ReportFigures
    days: list[ReportDayItem]
    closed_days: int = Field(description="How many of `days` the actuals are of.")
    hubs: list[ReportSiteItem] = Field(description="The dearest first.")
    retailer_count: int
    distances: list[ReportDistances]
    factors: list[ReportFactor] = Field(description="With `sites`, none that holds money.")
    co2e_factors: list[ReportFactor] = Field(description="Well to wheel.")


class ReportReply(ReportPeriod):
    sites: list[str] | None = Field(description="Null for the whole network.")
    firm: str | None = Field(description="With a firm's key, whose goods alone are counted.")
    currencies: list[ReportAccount] = Field(description="The one used last comes first.")
    without_plan: list[ReportPeriod] = Field(description="Runs of days with none published.")
    method: dict[str, str] = Field(description="In words, by topic.")
    transfers: list[ReportTransfers] = Field(
        description="Those that leave in the period, for each currency. They are in no other "
        "figure, and a site's or a firm's share has none."
    )


class ReportRetailerPage(Paged):
    items: list[ReportSiteItem]


@router.get("")
def get_report(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    first: First = None,
    last: Last = None,
    site: Sites = None,
) -> ReportReply:
    """The period's published plans in total, by day and by hub. A site or firm gets its share."""
    report = reports.period_report(context, caller, network_id, first, last, site or ())
    return ReportReply(
        **report.period._asdict(),
        sites=None if report.sites is None else sorted(report.sites),
        firm=report.firm,
        currencies=[_account(report, account) for account in report.accounts],
        without_plan=[ReportPeriod(**gap._asdict()) for gap in report.gaps],
        method=report_method(report),
        transfers=list(map(transfers_reply, report.transfers)),
    )


@router.get("/retailers")
def list_report_retailers(
    request: Request,
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    first: First = None,
    last: Last = None,
    q: Annotated[str, Query(description="Words that the id or name must hold.")] = "",
    after: After = None,
    limit: Annotated[int, Query(ge=1, le=10_000)] = 1000,
    site: Sites = None,
) -> ReportRetailerPage:
    """Each retailer's share, by id. One that was served in two currencies has two items."""
    report = reports.period_report(context, caller, network_id, first, last, site or ())
    found = [(account, matching(account.retailers, q)) for account in report.accounts]
    ids = sorted({share.id for _, shares in found for share in shares if share.id > (after or "")})
    page = set(ids[:limit])
    items = [
        item
        for account, shares in found
        for item in _sites(report, account, "retailers", (s for s in shares if s.id in page))
    ]
    return ReportRetailerPage(
        items=sorted(items, key=lambda item: item.id),
        next=next_url(request, ids[limit - 1] if len(ids) > limit else None),
    )


@router.get(
    "/export",
    response_class=Response,
    responses={200: {"description": "The file, as an attachment.", "content": {"*/*": {}}}},
)
def export_report(
    context: AppContext,
    caller: Reader,
    network_id: NetworkId,
    format: Literal["xlsx"] = "xlsx",
    first: First = None,
    last: Last = None,
    site: Sites = None,
) -> Response:
    """The whole report as a workbook, with charts and the method."""
    file = reports.report_workbook(context, caller, network_id, first, last, site or ())
    return attachment(file.content, file.media_type, file.filename)


def figure_values(usable: Mapping[str, Measure], figures: Figures) -> dict[str, Any]:
    found = {key: measure.of(figures) for key, measure in usable.items()}
    rounded = {key: value and round(value, 6) for key, value in found.items()}
    return dict.fromkeys(ReportFigures.model_fields) | rounded


def _sites(
    report: Report, account: Account, rows: Rows, shares: Iterable[SiteShare]
) -> list[ReportSiteItem]:
    usable = measures(report, account, rows)
    return [
        ReportSiteItem(
            id=site, name=name, currency=account.currency, **figure_values(usable, figures)
        )
        for site, name, figures in shares
    ]


def _span(use: Use) -> dict[str, Any]:
    return use.period._asdict() | {"days": use.days}


def _account(report: Report, account: Account) -> ReportAccount:
    usable = measures(report, account, "days")
    factors = [
        ReportFactor(name=u.name, value=float(u.value), applies_to=[*u.subjects], **_span(u))
        for u in account.factors
    ]
    return ReportAccount(
        currency=account.currency,
        totals=ReportFigures(**figure_values(usable, account.total)),
        days=[
            ReportDayItem(
                date=day.date,
                plan=day.plan_id,
                version=day.version,
                closed=day.closing_id is not None,
                **figure_values(usable, figures),
            )
            for day, figures in account.days
        ],
        closed_days=account.closed_days,
        hubs=_sites(report, account, "hubs", account.hubs),
        retailer_count=len(account.retailers),
        distances=[ReportDistances(source=str(u.value), **_span(u)) for u in account.distances],
        factors=[factor for factor in factors if factor.name not in CO2E_FACTORS],
        co2e_factors=[factor for factor in factors if factor.name in CO2E_FACTORS],
    )
