import datetime as dt

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats import history
from hubroute.formats.history import history_from_json, history_from_table
from hubroute.formats.tables import text
from hubroute.formats.tables.options import TableOptions
from tests.domain.days import DATA

DAYS = [dt.date(2027, 1, 1) + dt.timedelta(n) for n in range(150)]
HEAD = "site,date,delivery,pickup"
ROWS = [f"{site},{day},{day.day % 5}.25,{day.day % 2}" for site in "ABC" for day in DAYS]


def figures(found):
    return [(row.site, str(row.date), dict(row.figures_kg)) for row in found.rows()]


def read(lines, **options):
    return history_from_table("\n".join(lines).encode(), "h.csv", TableOptions(**options))


def test_a_column_per_day_reads_like_a_long_table():
    wide = read(["Shop;2027-01-01;2027-01-02", "A;1,5;", "B;0;2", "C;;"]).history
    assert figures(wide) == [
        ("A", "2027-01-01", {"delivery": 1500}),
        ("B", "2027-01-01", {"delivery": 0}),
        ("B", "2027-01-02", {"delivery": 2000}),
    ]
    assert wide.sites == ("A", "B")


def test_an_ambiguous_date_is_asked_about():
    path = DATA / "tables" / "forecasts" / "ambiguous-date.csv"
    with pytest.raises(InputError) as refused:
        history_from_table(path.read_bytes(), path.name)
    assert refused.value.questions[0].option == "date_order"


def test_json_keeps_a_withdrawal_apart_from_an_absent_figure_and_refuses_stock():
    row = {"site": "A", "date": "2027-01-01"}
    assert figures(history_from_json([row | {"pickup": None}])) == [
        (*row.values(), {"pickup": None})
    ]
    with pytest.raises(InputError, match="Row 1: History holds deliveries and pickups"):
        history_from_json([row | {"stock": 1}])


def test_a_stock_column_is_left_out_with_a_note_unless_it_is_all_that_there_is():
    found, reading = read(["site,date,delivery,stock", "A,2027-01-01,1,9"])
    assert figures(found) == [("A", "2027-01-01", {"delivery": 1000})]
    assert "Stock was not used" in reading.notes[-1]
    with pytest.raises(InputError, match="no delivery or pickup column"):
        read(["site,date,stock", "A,2027-01-01,9"])


def test_a_row_may_be_repeated_but_not_contradicted():
    assert len(read([HEAD, ROWS[0], ROWS[0]]).history) == 2
    with pytest.raises(InputError, match=r"Row 4: the delivery of A .* 9 t, but row 2 gives 1.25"):
        read([HEAD, ROWS[0], ROWS[1], "A,2027-01-01,9,"])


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
    "kinds": (
        ["site,date,type,quantity"]
        + [
            f"A,{day},{kind},{day.day % 3}" for kind in ("stock", "order", "return") for day in DAYS
        ],
        {},
    ),
    "a late cell settles the date order": (
        [HEAD, *(f"S{n},01/02/2027,1,1" for n in range(400)), "S1,13/02/2027,1,1"],
        {},
    ),
}


@pytest.mark.parametrize("name", LONG)
def test_the_reader_of_long_tables_agrees_with_the_ordinary_one(name, monkeypatch):
    def outcome():
        try:
            found, reading = read(LONG[name][0], **LONG[name][1])
        except InputError as error:
            return str(error)
        return list(found.rows()), reading.row_count, reading.columns

    ordinary = outcome()
    monkeypatch.setattr(history, "LONG_BYTES", 0)
    if "quote" not in name:
        monkeypatch.setattr(text, "MAX_CELLS", 0)  # so that the ordinary reader cannot stand in
    assert outcome() == ordinary
