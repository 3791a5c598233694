import datetime as dt

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.history import history_from_json, history_from_table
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
