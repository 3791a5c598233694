"""A firm's statement as a workbook: its totals, a line for each order, and the method."""

import io
from typing import Any

import xlsxwriter

from hubroute.domain.reporting.statement import Bill, Line, Statement
from hubroute.exports.report_method import statement_method
from hubroute.exports.report_sheets import (
    figures_table,
    method_sheet,
    set_pages,
    sheet_suffixes,
    summary_figures,
    summary_sheet,
)
from hubroute.exports.report_text import (
    Measure,
    line_measures,
    measures_of,
    order_label,
    outcome_text,
    statement_title,
)
from hubroute.exports.sheet_cells import DATE, TEXT, Row

MOST_LINES = 1_000_000  # a sheet has little more room
_UNITS = {
    "delivered_units": "Delivered",
    "picked_up_units": "Picked up",
    "unserved_units": "Unserved",
}
_MOST_UNIT_COLUMNS = 1000


def write(statement: Statement, network_name: str) -> bytes:
    file, period = io.BytesIO(), statement.period
    title = f"{statement_title(statement.firm)}, {network_name}"
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        if not statement.bills:
            summary_sheet(book, "Summary", title, period, " They hold none of these goods.")
        suffixes = sheet_suffixes([bill.currency for bill in statement.bills])
        for bill, suffix in zip(statement.bills, suffixes, strict=True):
            note = f" Only the days priced in {bill.currency} are on this sheet." if suffix else ""
            sheet = summary_sheet(book, f"Summary{suffix}", title, period, note)
            shown = measures_of("firms", statement.features, bill.total).values()
            counts = {"Orders": bill.orders, "Days": bill.days, "Days closed": bill.closed_days}
            summary_figures(book, sheet, shown, bill.total, bill.currency, counts)
            _orders(book, f"Orders{suffix}", bill, line_measures(statement.features, bill.total))
        method_sheet(book, statement_method(statement).items())
        set_pages(book, period)
    return file.getvalue()


def _orders(book: Any, name: str, bill: Bill, shown: list[Measure]) -> None:
    units = [
        (kind, unit)
        for kind in _UNITS
        for unit in sorted(
            {u for line in bill.lines for u, n in getattr(line.share, kind).items() if n}
        )
    ][:_MOST_UNIT_COLUMNS]

    def cells(line: Line) -> Row:
        share = line.share
        order = order_label(share)
        amounts = (getattr(share, kind).of(unit) for kind, unit in units)
        outcome = [outcome_text(line.figures.actual)] if bill.total.actual else []
        return (line.date, order, share.site, line.site_name, share.product, *outcome, *amounts)

    leading = {"Date": DATE} | dict.fromkeys(("Order", "Retailer", "Name", "Product"), TEXT)
    leading |= {"Outcome": TEXT} if bill.total.actual else {}
    # With no brackets, so that a unit named "t" cannot take the heading of the tonnes.
    leading |= {f"{_UNITS[kind]}, {unit}": "General" for kind, unit in units}
    rows = [(cells(line), line.figures) for line in bill.lines]
    figures_table(book, name, leading, rows, shown, bill.currency)
