"""When an order's goods are ready for loading."""

import pytest

from tests.formats.orders.reading import Read, lines, refused


@pytest.mark.parametrize("heading", ["Goods ready", "ready", "Ready at", "เวลาพร้อมส่ง"])
def test_the_latest_line_holds_its_order_up(heading):
    read = Read(lines(f"Weight (kg),{heading}", "A,5,09:00", "A,6,10:30", "B,7,"))
    assert (read.of("ready_min"), read.doubts) == ({"A": 630, "B": None}, ())


def test_a_time_with_a_date_counts_from_the_day_of_delivery():
    rows = ["A,5,2027-01-14 18:00", "B,5,15/01/2027 10:30", "C,5,2027-01-16T02:00"]
    read = Read(lines("Weight (kg),Ready", *rows))
    assert read.of("ready_min") == {"A": None, "B": 630, "C": 1560}
    [fault] = refused(lines("Weight (kg),Ready", "A,5,2027-01-20 08:00")).faults
    assert "5 days after the day of delivery" in fault.message


def test_beside_a_due_time_it_still_starts_the_window():
    read = Read(lines("Weight (kg),Ready time,Due time", "A,5,09:00,12:00"))
    assert (read.of("window"), read.of("ready_min")) == ({"A": (540, 720)}, {"A": None})


def test_a_column_of_other_things_does_not_stop_the_file():
    read = Read(lines("Weight (kg),Ready", "A,5,yes", "B,5,no"))
    assert (read.of("ready_min"), read.doubts) == ({"A": None, "B": None}, ())
    read = Read(lines("Weight (kg),Ready", "A,5,10:30", "B,5,soon"))
    assert read.of("ready_min") == {"A": None, "B": None}
    assert 'it holds "soon"' in read.doubts[0].message


def test_bare_numbers_are_read_once_the_column_is_named():
    read = Read(lines("Weight (kg),Goods ready", "A,5,1030", "B,5,0900"))
    assert read.of("ready_min") == {"A": None, "B": None}
    assert read.answered(1).of("ready_min") == {"A": 630, "B": 540}


def test_an_order_has_one_window():
    [fault] = refused(lines("Weight (kg),Window", "A,5,07:00-11:00 / 13:00-17:00")).faults
    assert "only one can hold" in fault.message
