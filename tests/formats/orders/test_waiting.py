"""The columns of an order's last date and late cost."""

import datetime as dt

import pytest

from tests.formats.orders.reading import DAY, Read, lines, refused

LAST = dt.date(2027, 1, 18)


@pytest.mark.parametrize(
    ("last", "cost"),
    [
        ("Last date", "Late cost"),
        ("last_date", "late_cost"),
        ("Latest date", "Late cost (THB)"),
        ("Deliver by", "Penalty per day"),
        ("Latest delivery", "Late cost per day"),
        ("ส่งภายในวันที่", "ค่าปรับล่าช้า (บาท)"),
    ],
)
def test_both_are_read_under_their_usual_headings(last, cost):
    read = Read(lines(f"Weight (kg),{last},{cost}", "A,5,18/01/2570,2.5", "B,7,,"))
    assert (read.of("last_date"), read.doubts) == ({"A": LAST, "B": None}, ())
    assert read.of("late_cost") == {"A": 2.5, "B": 0}


@pytest.mark.parametrize("heading", ["Last date", "Deliver by"])
def test_the_only_column_of_dates_is_offered_as_the_date(heading):
    table = f"Order No,Store,Weight (kg),{heading}\nA,1001,5,{LAST}\n"
    [question] = refused(table).questions
    [row] = Read(table, column=[question.answers[0].value]).posted
    assert (row.date, row.order.last_date) == (LAST, None)


def test_beside_a_bare_date_it_may_be_the_delivery_date():
    read = Read(f"Order No,Store,Weight (kg),Date,Deliver by\nA,1001,5,{DAY},{LAST}\n")
    ways = [read, *(read.answered(number) for number in range(3))]
    found = [(way.posted[0].date, way.posted[0].order.last_date, len(way.doubts)) for way in ways]
    assert found == [(DAY, LAST, 1), (DAY, LAST, 0), (LAST, None, 0), (DAY, None, 0)]


def test_the_strictest_line_holds_for_its_order():
    rows = [
        "A,ambient,5,2027-01-20,1",
        "A,ambient,6,2027-01-18,3",
        "A,ambient,7,,",
        "A,chilled,8,,",
    ]
    read = Read(lines("Product,Weight (kg),Last date,Late cost", *rows))
    assert read.of("last_date") == {"A/ambient": LAST, "A/chilled": dt.date(2027, 1, 20)}
    assert read.of("late_cost") == {"A/ambient": 3, "A/chilled": 1}


@pytest.mark.parametrize(
    ("first", "last"), [("01/02/2027", "13/02/2027"), ("31/01/2027", "02/03/2027")]
)
def test_one_column_shows_the_order_of_day_and_month_in_both(first, last):
    [row] = Read(f"Order No,Store,Weight (kg),Date,Last date\nA,1001,5,{first},{last}\n").posted
    assert [f"{day:%d/%m/%Y}" for day in (row.date, row.order.last_date)] == [first, last]


def test_an_ambiguous_pair_is_asked_about_once():
    table = "Order No,Store,Weight (kg),Date,Last date\nA,1001,5,01/02/2027,03/02/2027\n"
    assert [question.option for question in refused(table).questions] == ["date_order"]


@pytest.mark.parametrize(
    ("cells", "column", "said"),
    [
        ("2027-01-14,1", "E", "is before the order's date"),
        ("soon,1", "E", "is not a full date"),
        ("2027-01-18,-1", "F", "cannot be negative"),
    ],
)
def test_a_bad_cell_is_refused_by_row_and_column(cells, column, said):
    table = lines("Weight (kg),Last date,Late cost", "A,5,2027-01-18,1", f"B,5,{cells}")
    [fault] = refused(table).faults
    assert (fault.row, fault.column, said in fault.message) == (3, column, True)


@pytest.mark.parametrize("cell", ["2027-01-14", "ASAP", "02/03/2027"])
def test_an_erps_own_column_does_not_stop_its_file(cell):
    read = Read(lines("Weight (kg),Latest delivery date,Late fee", f"A,5,{LAST},x", f"B,5,{cell},"))
    assert read.of("last_date") == {"A": None, "B": None}
    [doubt] = read.doubts
    assert "column E (Latest delivery date): it was not used" in doubt.message


def test_with_a_time_it_is_no_last_date():
    read = Read(lines("Weight (kg),Deliver by", f"A,5,{DAY} 10:30"))
    assert read.of("last_date") == {"A": None}
