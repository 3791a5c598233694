"""The period report as a workbook: a summary with charts, its tables, and the method."""

import io
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from hubroute.domain.reporting.ledger import Figures, SiteShare
from hubroute.domain.reporting.report import Account, Period, Report
from hubroute.domain.words import counted
from hubroute.exports.report_method import report_method
from hubroute.exports.report_sheets import (
    figures_table,
    method_sheet,
    set_pages,
    sheet_suffixes,
    summary_figures,
    summary_sheet,
)
from hubroute.exports.report_text import (
    ACTUAL_KEYS,
    DISTANCES,
    FACTORS,
    NO_FIRM_LABEL,
    Measure,
    Rows,
    apart,
    applies_to,
    measures,
)
from hubroute.exports.report_transfers import transfer_sheets
from hubroute.exports.sheet_cells import COUNT, DATE, TEXT, Row
from hubroute.exports.workbook import NAVY, table

COLOURS = {
    "transport_cost": "#1A5FD0",
    "wage_cost": NAVY,
    "holding_cost": "#8FB9F5",
    "carbon_cost": "#1FA373",
    "picked_up": "#8FB9F5",
    "unserved": "#C93F08",
    "co2_kg": "#1FA373",
    "planned_delivered": "#8FB9F5",
    "inferred": "#C93F08",
}
COSTS = ("transport_cost", "holding_cost", "carbon_cost")
# Each chart's title, table and series.
CHARTS: tuple[tuple[str, Rows, tuple[str, ...]], ...] = (
    ("Cost by day", "days", COSTS),
    ("Tonnes by day", "days", ("delivered", "picked_up", "unserved")),
    ("Km by day", "days", ("distance_km",)),
    ("CO2 by day (kg)", "days", ("co2_kg",)),
    ("Load factor by day", "days", ("load_factor",)),
    ("Service level by day", "days", ("service_level",)),
    ("Cost of the dearest hubs", "hubs", COSTS),
    ("Cost of the dearest retailers", "retailers", COSTS),
    ("CO2 of the dearest hubs (kg)", "hubs", ("co2_kg",)),
    ("CO2 of the dearest retailers (kg)", "retailers", ("co2_kg",)),
)
ACTUAL_CHARTS: tuple[tuple[str, Rows, tuple[str, ...]], ...] = (
    ("Delivered against plan (t)", "days", ("planned_delivered", "actual_delivered")),
    ("On time in full by day", "days", ("on_time_in_full", "inferred")),
)
MOST_BARS = 15
_LEADING = {"days": 3, "hubs": 2, "retailers": 2}  # the columns before the figures


def write(report: Report, network_name: str) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        if not report.accounts:
            _heading(book, "Summary", report, network_name, "No plan was published in this period.")
        suffixes = sheet_suffixes([account.currency for account in report.accounts])
        for account, suffix in zip(report.accounts, suffixes, strict=True):
            _account(book, report, account, network_name, suffix)
        transfer_sheets(book, report.transfers)
        _method(book, report)
        set_pages(book, report.period)
    return file.getvalue()


def _span(period: Period) -> str:
    return f"{period.first} to {period.last}" if period.days > 1 else str(period.first)


def _heading(book: Any, name: str, report: Report, network_name: str, note: str) -> Any:
    whose = "" if report.sites is None else f" Share of {', '.join(sorted(report.sites))}."
    whose += "" if report.firm is None else f" Goods of {report.firm}."
    return summary_sheet(book, name, network_name, report.period, f"{whose} {note}")


def _account(book: Any, report: Report, account: Account, network_name: str, suffix: str) -> None:
    note = f"Only the days priced in {account.currency} are on this sheet." if suffix else ""
    note += " Transfers between hubs are on their own sheets." if report.transfers else ""
    summary = _heading(book, f"Summary{suffix}", report, network_name, note.strip())
    counts = {
        "Days counted": len(account.days),
        "Days closed": account.closed_days,
        "Days with no published plan": report.days_without_plan,
    }
    usable = measures(report, account, "days").values()
    summary_figures(book, summary, usable, account.total, account.currency, counts)

    def sites(shares: Sequence[SiteShare]) -> list[tuple[Row, Figures]]:
        return [((share.id, share.name), share.figures) for share in shares]

    days = [((day.date, day.plan_id, day.version), figures) for day, figures in account.days]
    tables: dict[Rows, tuple[dict[str, str], Sequence[tuple[Row, Figures]]]] = {
        "days": ({"Date": DATE, "Plan id": TEXT, "Version": COUNT}, days),
        "hubs": ({"Hub": TEXT, "Name": TEXT}, sites(account.hubs)),
        "retailers": ({"Retailer": TEXT, "Name": TEXT}, sites(account.retailers)),
    }
    if account.has_firms and report.is_whole:
        firms = [((share.id or NO_FIRM_LABEL,), share.figures) for share in account.firms]
        tables["firms"] = ({"Firm": TEXT}, firms)
    for kind, (leading, rows) in tables.items():
        if rows:
            shown = list(measures(report, account, kind).values())
            figures_table(book, f"{kind.title()}{suffix}", leading, rows, shown, account.currency)

    drawn = 0
    for title, kind, keys in (*ACTUAL_CHARTS, *CHARTS):
        columns, count = measures(report, account, kind), len(tables[kind][1])
        if count and (series := [columns[key] for key in apart(keys, columns) if key in columns]):
            chart = _chart(book, f"{kind.title()}{suffix}", kind, count, list(columns), series)
            # No user's text: a title with "!" in it is read as a reference.
            chart.set_title({"name": title, "name_font": {"size": 12, "color": NAVY}})
            place = {"x_offset": 540 * (drawn % 2), "y_offset": 300 * (drawn // 2)}
            summary.insert_chart(3, 3, chart, place | {"description": title})
            drawn += 1


def _chart(
    book: Any, sheet: str, kind: Rows, count: int, keys: list[str], series: Sequence[Measure]
) -> Any:
    by_day, ratio = kind == "days", series[0].unit == "%"
    bars = {"type": "column" if by_day else "bar"}
    bars |= {} if series[0].key in ACTUAL_KEYS else {"subtype": "stacked"}
    chart = book.add_chart({"type": "line"} if ratio else bars)
    last = count if by_day else min(count, MOST_BARS)
    for each in series:
        column, colour = _LEADING[kind] + keys.index(each.key), COLOURS.get(each.key, "#1A5FD0")
        line = {"color": colour, "width": 1.75}
        dot = {"type": "circle", "size": 4, "fill": {"color": colour}, "border": {"none": True}}
        chart.add_series(
            {
                "name": [sheet, 0, column],
                "categories": [sheet, 1, 0, last, 0],
                "values": [sheet, 1, column, last, column],
            }
            | ({"line": line, "marker": dot} if ratio else {"fill": {"color": colour}, "gap": 40})
        )
    values: dict[str, Any] = {"num_format": "0%" if ratio else "#,##0", "line": {"none": True}}
    values |= {"major_gridlines": {"visible": True, "line": {"color": "#E0E5EC"}}}
    values |= {"min": 0, "max": 1} if ratio else {}
    if by_day:
        chart.set_x_axis({"date_axis": True, "num_format": "d mmm"})
        chart.set_y_axis(values)
    else:
        chart.set_y_axis({"reverse": True, "interval_unit": 1})
        chart.set_x_axis(values)
    chart.set_legend({"position": "bottom"} if len(series) > 1 else {"none": True})
    chart.set_size({"width": 530, "height": 290})
    return chart


def _method(book: Any, report: Report) -> None:
    lines = list(report_method(report).items())
    lines += [
        (
            "Distances",
            f"{DISTANCES[str(use.value)]}: {counted(use.days, 'day')}, {_span(use.period)}.",
        )
        for account in report.accounts
        for use in account.distances
    ]
    lines += [("No published plan", _span(gap)) for gap in report.gaps]
    method_sheet(book, lines)

    columns = {"Factor": TEXT, "Value": "General", "Unit": TEXT, "Applies to": TEXT}
    rows = (
        (
            *(FACTORS[use.name][0], use.value, FACTORS[use.name][1].replace("¤", account.currency)),
            *(applies_to(use, 1000), *use.period, use.days),
        )
        for account in report.accounts
        for use in account.factors
    )
    table(book, "Factors", columns | {"First day": DATE, "Last day": DATE, "Days": COUNT}, rows)
