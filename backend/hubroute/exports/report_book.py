"""The period report as a workbook: a summary with charts, three tables, and the method."""

import io
import re
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range

from hubroute.domain.reporting.ledger import Figures, SiteShare, added
from hubroute.domain.reporting.report import Account, Period, Report
from hubroute.exports.report_text import (
    DISTANCES,
    FACTORS,
    METHOD,
    Measure,
    Rows,
    applies_to,
    measures,
)
from hubroute.exports.templating import counted
from hubroute.exports.workbook import COUNT, DATE, NAVY, TEXT, Row, put, table

COLOURS = {
    "transport_cost": "#1A5FD0",
    "holding_cost": "#8FB9F5",
    "carbon_cost": "#1FA373",
    "picked_up": "#8FB9F5",
    "unserved": "#C93F08",
    "co2_kg": "#1FA373",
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
MOST_BARS = 15
_LEADING = {"days": 3, "hubs": 2, "retailers": 2}  # the columns before the figures
_A4 = 9


def write(report: Report, network_name: str) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        if not report.accounts:
            _heading(book, "Summary", report, network_name, "No plan was published in this period.")
        for number, account in enumerate(report.accounts, start=1):
            # A sheet's name allows few characters, and a currency is any text.
            plain = re.fullmatch(r"[A-Z]{3}", account.currency)
            suffix = f" {account.currency if plain else number}" if len(report.accounts) > 1 else ""
            _account(book, report, account, network_name, suffix)
        _method(book, report)
        for sheet in book.worksheets():
            sheet.set_paper(_A4)
            sheet.set_footer(f"&L&A, {report.period.first} to {report.period.last}&RPage &P of &N")
    return file.getvalue()


def _span(period: Period) -> str:
    return f"{period.first} to {period.last}" if period.days > 1 else str(period.first)


def _shape(measure: Measure) -> str:
    return "0.0%" if measure.unit == "%" else f"#,##0.{'0' * measure.decimals}".rstrip(".")


def _title(measure: Measure, currency: str) -> str:
    plain = measure.unit in ("", "%")
    return measure.label if plain else f"{measure.label} ({measure.unit_in(currency)})"


def _heading(book: Any, name: str, report: Report, network_name: str, note: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 1)
    sheet.set_column(0, 0, 30)
    sheet.set_column(1, 1, 16)
    sheet.set_column(2, 2, 3)
    big = book.add_format({"bold": True, "font_size": 16, "font_color": NAVY})
    put(sheet, 0, 0, network_name, big)
    whose = "" if report.sites is None else f" Share of {', '.join(sorted(report.sites))}."
    period = f"Published plans from {report.period.first} to {report.period.last}."
    put(sheet, 1, 0, f"{period}{whose} {note}".strip(), None)
    return sheet


def _account(book: Any, report: Report, account: Account, network_name: str, suffix: str) -> None:
    note = f"Only the days priced in {account.currency} are on this sheet." if suffix else ""
    summary = _heading(book, f"Summary{suffix}", report, network_name, note)
    lines = [
        (_title(each, account.currency), each.of(account.total), _shape(each))
        for each in measures(report, account, "days").values()
    ]
    lines.append(("Days counted", len(account.days), COUNT))
    lines.append(("Days with no published plan", report.days_without_plan, COUNT))
    for row, (label, value, shape) in enumerate(lines, start=3):
        style = {"bottom": 1, "bottom_color": "#DDE3EA", "bold": row == 3}
        put(summary, row, 0, label, book.add_format(style))
        put(summary, row, 1, value, book.add_format(style | {"num_format": shape}))

    def sites(shares: Sequence[SiteShare]) -> list[tuple[Row, Figures]]:
        return [((share.id, share.name), share.figures) for share in shares]

    tables: dict[Rows, tuple[dict[str, str], Sequence[tuple[Row, Figures]]]] = {
        "days": ({"Date": DATE, "Plan id": TEXT, "Version": COUNT}, account.days),
        "hubs": ({"Hub": TEXT, "Name": TEXT}, sites(account.hubs)),
        "retailers": ({"Retailer": TEXT, "Name": TEXT}, sites(account.retailers)),
    }
    for kind, (leading, rows) in tables.items():
        if rows:
            shown = list(measures(report, account, kind).values())
            _table(book, f"{kind.title()}{suffix}", leading, rows, shown, account.currency)

    drawn = 0
    for title, kind, keys in CHARTS:
        columns, count = measures(report, account, kind), len(tables[kind][1])
        if count and (series := [columns[key] for key in keys if key in columns]):
            chart = _chart(book, f"{kind.title()}{suffix}", kind, count, list(columns), series)
            # No user's text: a title with "!" in it is read as a reference.
            chart.set_title({"name": title, "name_font": {"size": 12, "color": NAVY}})
            place = {"x_offset": 540 * (drawn % 2), "y_offset": 300 * (drawn // 2)}
            summary.insert_chart(3, 3, chart, place | {"description": title})
            drawn += 1


def _table(
    book: Any,
    name: str,
    leading: dict[str, str],
    rows: Sequence[tuple[Row, Figures]],
    shown: Sequence[Measure],
    currency: str,
) -> None:
    columns = leading | {_title(each, currency): _shape(each) for each in shown}
    cells = ((*head, *(each.of(figures) for each in shown)) for head, figures in rows)
    sheet = table(book, name, columns, cells)
    sheet.freeze_panes(1, 1)
    # A blank row keeps the total out of the filter's way.
    row, total = len(rows) + 2, added(figures for _, figures in rows)
    put(sheet, row, 0, "Total", book.add_format({"bold": True, "top": 1}))
    for column, each in enumerate(shown, start=len(leading)):
        style = book.add_format({"bold": True, "top": 1, "num_format": _shape(each)})
        # A total that is too wide for its column would show as ####.
        sheet.set_column(
            column, column, max(len(_title(each, currency)), len(each.text(total))) + 4
        )
        if each.adds_up:
            formula = f"=SUM({xl_range(1, column, len(rows), column)})"
            sheet.write_formula(row, column, formula, style, each.of(total))
        else:
            put(sheet, row, column, each.of(total), style)


def _chart(
    book: Any, sheet: str, kind: Rows, count: int, keys: list[str], series: Sequence[Measure]
) -> Any:
    by_day, ratio = kind == "days", series[0].unit == "%"
    stacked = {"type": "column" if by_day else "bar", "subtype": "stacked"}
    chart = book.add_chart({"type": "line"} if ratio else stacked)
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
    sheet = book.add_worksheet("Method")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, 110)
    lines = list(METHOD.items())
    lines += [
        (
            "Distances",
            f"{DISTANCES[str(use.value)]}: {counted(use.days, 'day')}, {_span(use.period)}.",
        )
        for account in report.accounts
        for use in account.distances
    ]
    lines += [("No published plan", _span(gap)) for gap in report.gaps]
    head = book.add_format({"bold": True, "valign": "top", "font_color": NAVY})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for row, (topic, text) in enumerate(lines):
        put(sheet, row, 0, topic, head)
        put(sheet, row, 1, text, wrapped)
        sheet.set_row(row, 15 * (len(text) // 110 + 1) + 6)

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
