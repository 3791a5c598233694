import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter

from hubroute import TableOptions
from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.history import history_from_table
from hubroute.formats.tables import dates
from hubroute.formats.tables.workbook import Workbook
from tests.domain.days import DATA

DAY = dt.date(2027, 1, 15)
USUAL, MAC = dt.date(1899, 12, 30), dt.date(1904, 1, 1)


def sheets(zero):
    number = (DAY - zero).days
    return {
        "cells": [["site", "date", "delivery"], ["A", number, 2]],
        "headings": [["site", number], ["A", 2]],
    }


def xlsx(zero):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"date_1904": zero == MAC}) as book:
        for name, rows in sheets(zero).items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return file.getvalue()


def xls(zero):
    name = f"day-numbers-{1904 if zero == MAC else 1900}.xls"
    return (DATA / "tables" / "forecasts" / name).read_bytes()


def ods(zero):
    def cell(value):
        kind = "string" if isinstance(value, str) else "float"
        number = f' office:value="{value}"' * (kind == "float")
        text = f"<text:p>{value}</text:p>"
        return f'<table:table-cell office:value-type="{kind}"{number}>{text}</table:table-cell>'

    content = f'<table:calculation-settings><table:null-date table:date-value="{zero}"/>'
    content += "</table:calculation-settings>"
    for name, rows in sheets(zero).items():
        lines = (f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        content += f'<table:table table:name="{name}">{"".join(lines)}</table:table>'
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f"<office:spreadsheet>{content}</office:spreadsheet>")
    return file.getvalue()


@pytest.mark.parametrize("sheet", ["cells", "headings"])
@pytest.mark.parametrize(
    ("save", "zero"),
    [(save, zero) for save in (xlsx, xls, ods) for zero in (USUAL, MAC)]
    + [(ods, dt.date(1900, 1, 1))],
)
def test_a_plain_number_counts_days_as_its_workbook_does(save, zero, sheet):
    file = save(zero), "book", TableOptions(sheet=sheet)
    rows, reading = forecasts_from_table(*file)
    assert [row.date for row in rows] == [DAY]
    assert any(f"counts from {zero}" in note for note in reading.notes) == (zero != USUAL)
    assert [row.date for row in history_from_table(*file).history.rows()] == [DAY]


@pytest.mark.parametrize("from_1904", [False, True])
def test_a_clock_time_may_be_midnight_or_past_it(from_1904):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"date_1904": from_1904}) as book:
        clock = book.add_format({"num_format": "hh:mm"})
        book.add_worksheet("s").write_row(2, 1, [0.5, 1, 26 / 24], clock)
    *above, (blank, *cells) = Workbook(file.getvalue(), "book").grid("s").rows
    assert (above, blank) == ([[""] * 4] * 2, "")
    assert list(map(dates.clock, cells)) == ["12:00", "24:00", "26:00"]
