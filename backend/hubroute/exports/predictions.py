"""Predictions as a table, a row for each site, product and day."""

import datetime as dt
import io
from collections.abc import Mapping, Sequence

import xlsxwriter

from hubroute.exports.sheet_cells import DATE, SHARE, TEXT, TONNES
from hubroute.exports.stop_table import csv_bytes

Rows = Sequence[Mapping[str, str | float]]
_ENDINGS = {"": TONNES, "_low": TONNES, "_high": TONNES, "_if_ordered": TONNES, "_chance": SHARE}
_COLUMNS = {
    "site": TEXT,
    "date": DATE,
    "product": TEXT,
    **{name + end: style for name in ("delivery", "pickup") for end, style in _ENDINGS.items()},
    "history_ended": DATE,
}


def as_csv(rows: Rows) -> bytes:
    names = _used(rows)
    return csv_bytes([names, *([row.get(name) for name in names] for row in rows)])


def as_workbook(rows: Rows) -> bytes:
    file, names = io.BytesIO(), _used(rows)
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Forecasts")
        sheet.write_row(0, 0, names, book.add_format({"bold": True}))
        for column, name in enumerate(names):
            style = book.add_format({"num_format": _COLUMNS[name]})
            sheet.set_column(column, column, max(12, len(name) + 4))
            for line, row in enumerate(rows, 1):
                if (cell := row.get(name)) is None:
                    continue
                if _COLUMNS[name] == DATE:
                    sheet.write_datetime(line, column, dt.date.fromisoformat(str(cell)), style)
                elif isinstance(cell, str):
                    sheet.write_string(line, column, cell, style)
                else:
                    sheet.write_number(line, column, cell, style)
        sheet.freeze_panes(1, 2)
        sheet.autofilter(0, 0, len(rows), len(names) - 1)
    return file.getvalue()


def _used(rows: Rows) -> list[str]:
    return [name for name in _COLUMNS if any(name in row for row in rows)]
