"""What the workbooks of the period report and of a statement share."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xlsxwriter.utility import xl_range

from hubroute.domain.reporting.ledger import Figures, added
from hubroute.domain.reporting.report import Period
from hubroute.exports.report_text import Measure
from hubroute.exports.sheet_cells import COUNT, Row
from hubroute.exports.workbook import NAVY, put, table

_A4 = 9


def sheet_suffixes(currencies: Sequence[str]) -> list[str]:
    """A sheet's name allows few characters, and a currency is any text."""
    if len(currencies) == 1:
        return [""]
    return [
        f" {currency if re.fullmatch(r'[A-Z]{3}', currency) else number}"
        for number, currency in enumerate(currencies, start=1)
    ]


def set_pages(book: Any, period: Period) -> None:
    for sheet in book.worksheets():
        sheet.set_paper(_A4)
        sheet.set_footer(f"&L&A, {period.first} to {period.last}&RPage &P of &N")


def summary_sheet(book: Any, name: str, title: str, period: Period, note: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 1)
    sheet.set_column(0, 0, 30)
    sheet.set_column(1, 1, 16)
    sheet.set_column(2, 2, 3)
    big = book.add_format({"bold": True, "font_size": 16, "font_color": NAVY})
    put(sheet, 0, 0, title, big)
    put(sheet, 1, 0, f"Published plans from {period.first} to {period.last}.{note}".strip(), None)
    return sheet


def summary_figures(
    book: Any,
    sheet: Any,
    shown: Iterable[Measure],
    total: Figures,
    currency: str,
    counts: Mapping[str, int],
) -> None:
    lines = [(_title(each, currency), each.of(total), _shape(each)) for each in shown]
    lines += [(label, count, COUNT) for label, count in counts.items()]
    for row, (label, value, shape) in enumerate(lines, start=3):
        style = {"bottom": 1, "bottom_color": "#DDE3EA", "bold": row == 3}
        put(sheet, row, 0, label, book.add_format(style))
        put(sheet, row, 1, value, book.add_format(style | {"num_format": shape}))


def figures_table(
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
            sheet.write_formula(row, column, formula, style, each.of(total) or 0)
        else:
            put(sheet, row, column, each.of(total), style)


def method_sheet(book: Any, lines: Iterable[tuple[str, str]]) -> None:
    sheet = book.add_worksheet("Method")
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, 110)
    head = book.add_format({"bold": True, "valign": "top", "font_color": NAVY})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for row, (topic, text) in enumerate(lines):
        put(sheet, row, 0, topic, head)
        put(sheet, row, 1, text, wrapped)
        sheet.set_row(row, 15 * (len(text) // 110 + 1) + 6)


def _shape(measure: Measure) -> str:
    return "0.0%" if measure.unit == "%" else f"#,##0.{'0' * measure.decimals}".rstrip(".")


def _title(measure: Measure, currency: str) -> str:
    plain = measure.unit in ("", "%")
    return measure.label if plain else f"{measure.label} ({measure.unit_in(currency)})"
