"""Windows written as bare numbers are judged a column at a time."""

import datetime as dt

import pytest

from hubroute import read_problem
from hubroute.domain.units import clock_text
from tests.formats.test_read import DAY, xlsx
from tests.formats.uploads import REPORTED, Read, answer, refused, shops


def windows(problem):
    ends = [shop.window for shop in problem.retailers]
    return " ".join(f"{clock_text(w.opens_min)}-{clock_text(w.closes_min)}" for w in ends if w)


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("windows-in-minutes-like-clock", "10:00-12:00 14:00-15:00"),
        ("windows-in-minutes", "07:30-12:00 13:00-16:30"),
        (shops("opens,closes", "450,720", "780,990"), "07:30-12:00 13:00-16:30"),
        (shops("window", "450-720", "780-990"), "07:30-12:00 13:00-16:30"),
        (shops("opens,closes", "800,1200", "930,1700"), "08:00-12:00 09:30-17:00"),
        (shops("opens,closes", "0600,0900"), "06:00-09:00"),
        (shops("opens,closes", "080000,123000"), "08:00-12:30"),
        (shops("opens,closes", "450 min,720 min"), "07:30-12:00"),
        (shops("opens,closes", "8,12"), "08:00-12:00"),
        (shops("opens,closes", "8.5,12.75"), "08:30-12:45"),
        (shops("opens,closes", "8.30,12.45"), "08:30-12:45"),
        (shops("opens,closes", "28800,43200"), "08:00-12:00"),
        (shops("opens,closes", "0.375,0.5"), "09:00-12:00"),
        (shops("opens,closes", "18:00,00:00"), "18:00-24:00"),
        (shops("Opening hours", "8.30-17.00"), "08:30-17:00"),
        ("Times in minutes\n" + shops("opens,closes", "600,900"), "10:00-15:00"),
    ],
)
def test_a_window_reads_with_no_question(table, right):
    read = Read(table)
    assert (windows(read.problem), read.doubts) == (right, [])


def test_numbers_that_read_both_ways_go_on_as_clock_times_with_a_doubt():
    table = shops("opens,closes", "600,720", "840,900")
    read = Read(table)
    [doubt] = read.doubts
    assert windows(read.problem) == "06:00-07:20 08:40-09:00"
    for number, right in enumerate([windows(read.problem), "10:00-12:00 14:00-15:00"]):
        answered = Read(table, **answer(doubt, number))
        assert (windows(answered.problem), answered.doubts) == (right, [])


def test_one_slip_does_not_turn_a_column_of_clock_times_into_minutes():
    [fault] = refused(shops("opens,closes", "800,1200", "900,1275")).faults
    assert (fault.row, fault.column) == (3, "E")


@pytest.mark.parametrize("headings", ["hora_desde,hora_hasta", "Alku,Loppu", "С,До"])
def test_two_columns_of_clock_times_are_offered_as_the_window(headings):
    table = (REPORTED / "windows-unknown-headings.csv").read_text()
    table = table.replace("hora_desde,hora_hasta", headings)
    read = Read(table)
    [doubt] = read.doubts
    assert windows(read.problem) == ""
    assert windows(Read(table, **answer(doubt)).problem) == "09:00-11:00 14:00-16:00"
    assert Read(table, **answer(doubt, 1)).doubts == []


def test_columns_that_would_make_a_bad_window_are_offered_but_not_taken():
    read = Read(shops("delivery,Receiving from,Receiving until", "1,22:00,02:00"))
    assert (windows(read.problem), [doubt.field for doubt in read.doubts]) == ("", ["window"])


def test_a_workbooks_window_may_close_at_midnight(tmp_path):
    assert "-24:00" in windows(read_problem(REPORTED / "book-closes-at-midnight.xlsx"))
    rows = [["id", "lat", "lon", "opens", "closes"], ["a", 18, 99, dt.time(18), dt.time(0)]]
    assert windows(read_problem(DAY, retailers=xlsx(tmp_path, S=rows))) == "18:00-24:00"
