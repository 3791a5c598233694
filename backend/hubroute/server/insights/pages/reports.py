"""The period report's page. A site's or a firm's user gets it with their share alone."""

import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Query, Request, Response

from hubroute.domain.reporting.ledger import SiteShare, added
from hubroute.domain.reporting.report import Account, Report, matching, presets
from hubroute.exports import report_text
from hubroute.exports.report_method import report_method
from hubroute.exports.report_text import ACTUAL_KEYS, CO2E_KEYS, Measure, Rows
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.insights.service import reports
from hubroute.server.networks.pages.day_picker import menu_networks
from hubroute.server.networks.service import networks

router = page_router()

First = Annotated[dt.date | None, Query(alias="from")]
Last = Annotated[dt.date | None, Query(alias="to")]
Sites = Annotated[list[str] | None, Query()]
_SITES: tuple[Rows, ...] = ("hubs", "retailers")
_RANKED: tuple[Rows, ...] = (*_SITES, "firms")


@router.get("/report")
def choose_report(
    visitor: Reader,
    network: str,
    first: First = None,
    last: Last = None,
    site: Sites = None,
    sites_of: str | None = None,
) -> Response:
    networks.network_summary(visitor.context, visitor.caller, network)
    if first and last and first > last:  # the picker sends each date as it is changed
        first, last = last, first
    if sites_of not in (None, network):  # another network has other sites
        site = None
    query = query_text({"from": first, "to": last, "site": site})
    return redirect(f"{links.report(network)}?{query}")


def query_text(values: Mapping[str, object]) -> str:
    return urlencode({name: value for name, value in values.items() if value}, doseq=True)


@router.get("/networks/{network_id}/report")
@router.get("/networks/{network_id}/days/{date}/insights/report")
def report_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    date: dt.date | None = None,  # the day that the other tabs keep in view
    first: First = None,
    last: Last = None,
    site: Sites = None,
    currency: str | None = None,
    by: Rows = "days",
    show: str = "",
    rank: str = "",
    sort: str = "",
    q: str = "",
    page: int = 1,
) -> Response:
    context, caller = visitor.context, visitor.caller
    report = reports.period_report(context, caller, network_id, first, last, site or ())
    network = networks.network_summary(context, caller, network_id)
    accounts = sorted(report.accounts, key=lambda account: account.currency != currency)
    kept = {"from": report.period.first, "to": report.period.last, "site": site or []}
    kept |= {"currency": currency, "rank": rank, "show": show}
    values: dict[str, Any] = {
        "networks": menu_networks(visitor, network),
        "network": network,
        "date": date or network.tomorrow,
        "report": report,
        "account": accounts[0] if accounts else None,
        "presets": presets(network.today),
        "chosen_sites": site or [],
        "link": lambda **changes: query_text(kept | changes),
        "text": report_text,
        "method_topics": report_method(report),
    }
    if accounts:
        from hubroute.exports.report_charts import trends

        account = accounts[0]
        kinds = [kind for kind in ("days", *_SITES) if getattr(account, kind)]
        kinds += ["firms"] if account.has_firms and report.is_whole else []
        values["kinds"], by = kinds, by if by in kinds else "days"
        groups = _column_groups(report_text.measures(report, account, by))
        show = show if show in groups else ""
        values["groups"], values["show"], columns = groups, show, groups[show]
        rows: list[Any] = [*account.days] if by == "days" else matching(getattr(account, by), q)
        if measure := columns.get(sort.removeprefix("-")):
            unknown = [row for row in rows if measure.of(row.figures) is None]
            rows = _ordered(rows, measure, highest_first=sort.startswith("-")) + unknown
        values["rank"] = rank = rank if rank in report_text.MEASURES else "total_cost"
        values["ranked"] = {kind: _ranked(report, account, kind, rank) for kind in _RANKED}
        values["whole"] = added(row.figures for row in getattr(account, by))
        values["step"], values["trends"] = trends(report, account)
        values |= {"by": by, "sort": sort, "q": q, "columns": columns, "screen": screen(rows, page)}
    return render(request, "insights/report.html", 200, **values)


@router.get("/networks/{network_id}/report/sites")
def choose_sites(
    request: Request,
    visitor: Reader,
    network_id: str,
    first: First = None,
    last: Last = None,
    site: Sites = None,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    report = reports.period_report(*which, first, last)
    network = networks.network_summary(*which)
    sites = {}
    for kind in reversed(_SITES):
        # The currency used last comes first, and has the newest names.
        names = {s.id: s.name for each in reversed(report.accounts) for s in getattr(each, kind)}
        sites[kind] = sorted(names.items(), key=lambda each: (each[1] or each[0]).casefold())
    return render(
        request,
        "insights/report_sites.html",
        network=network,
        date=network.tomorrow,
        period=report.period,
        sites=sites,
        chosen_sites=set(site or ()),
        back=query_text({"from": report.period.first, "to": report.period.last, "site": site}),
    )


@router.get("/networks/{network_id}/report/export")
def download_report(
    visitor: Reader, network_id: str, first: First = None, last: Last = None, site: Sites = None
) -> Response:
    which = (network_id, first, last, site or ())
    file = reports.report_workbook(visitor.context, visitor.caller, *which)
    return attachment(file.content, file.media_type, file.filename)


def _column_groups(usable: Mapping[str, Measure]) -> dict[str, dict[str, Measure]]:
    """One table of them all would be too wide. The plan's own have no name."""
    keys = {
        "": [key for key in usable if key not in (*CO2E_KEYS, *ACTUAL_KEYS)],
        "co2e": ["delivered", "picked_up", "distance_km", "co2_kg", *CO2E_KEYS],
        "actual": [key for key in usable if key in ACTUAL_KEYS],
    }
    return {name: {key: usable[key] for key in own} for name, own in keys.items() if own}


def _ordered(rows: Iterable[Any], measure: Measure, *, highest_first: bool) -> list[Any]:
    """Those that have the figure."""
    known = (row for row in rows if measure.of(row.figures) is not None)
    return sorted(known, key=lambda row: measure.of(row.figures) or 0, reverse=highest_first)


def _ranked(report: Report, account: Account, kind: Rows, key: str) -> list[SiteShare]:
    """What needs attention comes first: the highest figure, or the lowest share."""
    if (measure := report_text.measures(report, account, kind).get(key)) is None:
        return []
    return _ordered(getattr(account, kind), measure, highest_first=measure.unit != "%")
