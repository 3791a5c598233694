import datetime as dt
import io
import random
import tracemalloc

import pytest
import xlsxwriter

from hubroute.domain.errors import InputError
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.tables import large, scan, sheet_parts, workbook
from hubroute.formats.tables.options import TableOptions
from tests.formats.test_history import DAYS, HEAD, ROWS


def among(*rows):
    return [HEAD, *ROWS[:400], *rows, *ROWS[400:]]


LONG = {
    "plain": (among(), {}),
    "blank and repeated headings": (among("", HEAD, ",,,", HEAD), {}),
    "a total first shows a value": (among("Total,2027-01-01,77,", "D,2027-01-01,77,"), {}),
    "totals and a footnote": ([*among("Total,,9,9", "Total,,9,9"), "Source: the till system"], {}),
    "short rows": (
        among("D,2027-01-01,3", "D,2027-01-02,3", "E,2027-01-02", "E,2027-01-03,n/a"),
        {},
    ),
    "a stray separator": (among("A,2027-07-01,1.25,1,5"), {}),
    "trailing separators": ([HEAD, *(f"{row}," for row in ROWS), "D,2027-01-01,1.25,1,0"], {}),
    "no site": (among(",2027-01-01,1.25,1"), {}),
    "no date": (among("A,,,", "A,,1.25,1"), {}),
    "a bad cell": (among("D,2027-01-01,lots,1"), {}),
    "a negative": (among("D,2027-01-01,-1,1"), {}),
    "a conflict": (among("A,2027-01-01,2.25,1"), {}),
    "a forgivable quote": (among('"D" x,2027-01-01,1,1'), {}),
    "corrections": (
        among("D,2027-01-01,8,1", "D,2027-01-02,8,1"),
        {"cells": {"C402": "5"}, "skip_rows": ["420"]},
    ),
    "units": (
        [f"{HEAD},unit", *(f"{r},{'kg' if n > 420 else 't'}" for n, r in enumerate(ROWS))],
        {},
    ),
    "firms and products": (
        [f"{HEAD},firm,product"]
        + [f"{r},{'xy'[n > 420]},{p}" for n, r in enumerate(ROWS) for p in ("ice", "-", "007")]
        + ["A,2027-01-01,1,1,z,n/a", "A,2027-01-01,2,1,,late"],
        {},
    ),
    "kinds": (
        ["site,date,type,quantity"]
        + [
            f"A,{day},{kind},{day.day % 3}" for kind in ("stock", "order", "return") for day in DAYS
        ],
        {},
    ),
    "a yes or no for pickups": (
        ["site,date,is_pickup,quantity"]
        + [f"{s},{day},{n},{day.day % 3 + n}" for s in "AB" for n in (0, 1) for day in DAYS],
        {},
    ),
    "a late cell settles the date order": (
        [HEAD, *(f"S{n},01/02/2027,1,1" for n in range(400)), "S1,13/02/2027,1,1"],
        {},
    ),
}


WIDE_HEAD = "site,name,13/01/2027,14/01/2027,15/01/2027"
WIDE_ROWS = [f"S{n},Shop {n},{n % 7},{n % 5 or ''},{n}" for n in range(330)]


def wide(*rows, head=WIDE_HEAD):
    return [head, *WIDE_ROWS[:320], *rows, *WIDE_ROWS[320:]]


def with_semicolons(lines):
    return [line.replace(",", ";").replace("_", ",") for line in lines]


WIDE = {
    "plain": (wide("E,Empty,,,", "N,,n/a,2,n/a"), {}),
    "totals and headings": ([*wide("Total,,1.5,2,3", WIDE_HEAD, "X,,1,2,2.5"), "By: the till"], {}),
    "halves": (wide("X,,1.0005,2.0015,0.0004999", "Y,,1e3,.5,7."), {}),
    "units in cells": (wide("X,,750 kg,2 t,1000 lb", "Y,,1,5 kg,3 lb"), {}),
    "units in headings": (wide(head="site,name,13/01/2027,Pickup (kg) 13/01/2027,14/1/27"), {}),
    "units and figures by row": (
        [f"{WIDE_HEAD},unit,type"]
        + [
            f"{r},{('kg', '', 'lb')[n % 3]},{('order', 'return')[n % 2]}"
            for n, r in enumerate(WIDE_ROWS)
        ],
        {},
    ),
    "firms and products": (
        [f"{WIDE_HEAD},firm,sku", "E,,,,,z,new"]
        + [f"{r},{'xy'[n > 320]},{p}" for n, r in enumerate(WIDE_ROWS) for p in ("ice", "")]
        + ["S1,,1,,,z,new"],
        {},
    ),
    "a unit by option": (wide(), {"columns": {"days": "pickup kg", "E": "ignore"}}),
    "a late decimal comma": (with_semicolons(wide("X,,1,1.250,1_250", "Y,,1,2,3_5")), {}),
    "a late decimal point": (with_semicolons(wide("X,,1,1.250,1_250", "Y,,1,2,3.5")), {}),
    "an unclear decimal mark": (with_semicolons(wide("X,,1,2,1_250")), {}),
    "bad cells": (wide("X,,1,lots,-2", "Y,,1,lots,99999999", ",,1,2,3"), {}),
    "a stray separator": (wide("X,Shop, North,1,2,3"), {}),
    "corrections": (
        wide("X,,1,lots,2"),
        {"cells": {"D322": "4.5", "C2": ""}, "skip_rows": ["325"]},
    ),
    "a corrected heading": (
        wide(head="x,y,13/01/2027,14/1/27,?"),
        {"cells": {"A1": "site", "E1": "15/1/27"}},
    ),
    "an unknown heading": (wide(head=WIDE_HEAD.replace("site,name", "Markt,Ort")), {}),
    "a site twice": (wide("S3,,1,2,3"), {"repeats": "add"}),
    "dashes": (wide("X,,1,-,-"), {}),
    "dashes as zeros": (wide("X,,1,-,-", "-,-,-,-,-"), {"confirmed": ["dash-is-zero"]}),
    "dashes as blanks": (wide("X,,-,-,2"), {"confirmed": ["dash-is-blank"]}),
}
CASES = LONG | {f"wide, {name}": case for name, case in WIDE.items()}


def as_workbook(lines):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        book.add_worksheet("Remarks").write_column(0, 0, ["Late", "Shut"])
        for at, line in enumerate(lines):
            sheet.write_row(at, 0, [cell == "TRUE" or cell for cell in line.split(",")])
    return file.getvalue()


def both_ways(data, options, monkeypatch):
    def outcome():
        table = FigureTable(data, "h", TableOptions(**options))
        try:
            table.check()
        except InputError as error:
            return str(error)
        return list(table.figures.rows()), table.reading

    ordinary = outcome()
    monkeypatch.setattr(large, "LARGE_BYTES", 0)
    monkeypatch.setattr(large, "HEAD_CELLS", 60)
    return outcome(), ordinary


@pytest.mark.parametrize("name", CASES)
def test_a_large_table_reads_as_a_small_one_does(name, monkeypatch):
    lines, options = CASES[name]
    found, ordinary = both_ways("\n".join(lines).encode(), options, monkeypatch)
    assert found == ordinary


@pytest.mark.parametrize(
    "lines",
    [among(), wide("X,,1.0005,750 kg,n/a"), wide("X,,1,TRUE,2")],
    ids=["long", "wide", "true"],
)
def test_a_large_sheet_reads_as_a_small_one_does(lines, monkeypatch):
    found, ordinary = both_ways(as_workbook(lines), {}, monkeypatch)
    assert found == ordinary


def test_a_sheet_that_is_loaded_in_parts_has_the_same_cells(monkeypatch):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"date_1904": True}) as book:
        book.add_worksheet("notes").write(0, 0, "other")
        sheet, dated = book.add_worksheet("days"), book.add_format({"num_format": "yyyy-mm-dd"})
        for row in (*range(2, 30), *range(60, 90)):
            sheet.write_row(row, 1 + row // 70, [f" S{row} ", row / 4, True][: 1 + row % 3])
        sheet.write(5, 5, DAYS[0], dated)
        sheet.merge_range(10, 6, 25, 6, "North")
        sheet.write_formula(95, 2, "=1/0", None, "#DIV/0!")
    whole = workbook.Workbook(file.getvalue(), "b").grid("days")
    assert (whole.rows[5][5], whole.rows[25][6], whole.rows[95][2]) == (DAYS[0], "North", "#DIV/0!")
    monkeypatch.setattr(workbook, "WHOLE_CELLS", 0)
    monkeypatch.setattr(sheet_parts, "PART_BYTES", 900)
    monkeypatch.delattr(workbook.Workbook, "_sheet")
    assert workbook.Workbook(file.getvalue(), "b").grid("days") == whole


def test_too_many_cells_in_a_wide_table_are_refused(monkeypatch):
    monkeypatch.setattr(large, "LARGE_BYTES", 0)
    monkeypatch.setattr(scan, "MAX_CELLS", 1000)
    with pytest.raises(InputError, match=r"cells\. Split it"):
        FigureTable("\n".join(wide()).encode(), "h", TableOptions())


@pytest.mark.parametrize("shape", ["wide", "long"])
def test_a_figure_takes_little_memory_even_if_no_two_are_equal(shape, monkeypatch):
    monkeypatch.setattr(large, "HEAD_ROWS", 60)
    monkeypatch.setattr(large, "HEAD_CELLS", 1000)
    monkeypatch.setattr(scan, "_MOST_REMEMBERED", 1000)
    monkeypatch.setattr(scan, "BLOCK_CELLS", 5000)
    draw, days = random.Random(1), [dt.date(2025, 1, 1) + dt.timedelta(n) for n in range(100)]
    grams = {f"S{n}": [draw.randrange(10**7) for _ in days] for n in range(400)}
    if shape == "wide":
        lines = [",".join(["site", *map(str, days)])]
        lines += [",".join([site, *(f"{g / 1e6:.6f}" for g in own)]) for site, own in grams.items()]
    else:
        lines = ["site,date,delivery"]
        lines += [
            f"{s},{day},{g / 1e6:.6f}" for s in grams for day, g in zip(days, grams[s], strict=True)
        ]
    data = "\n".join(lines).encode()
    FigureTable(data[:2000], "h", TableOptions())  # loads the vocabulary
    tracemalloc.start()
    try:
        figures = FigureTable(data, "h", TableOptions()).figures
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert figures.kg("delivery").tolist() == [
        (g + 500) // 1000 for own in grams.values() for g in own
    ]
    assert peak_bytes < 130 * len(figures)  # 500 MB for a year of 10,000 sites
