import io
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.tables.legs import read_legs
from hubroute.formats.tables.options import TableOptions

KM, MINUTES = "distances", "durations"
SITES = ["H", "7", "ร้าน"]
TRUE = [[0, 1.25, 12], [2.5, 0, np.inf], [12, 3, 0]]
SQUARE = ",H,7,ร้าน\nH,0,1.25,12\n7,2.5,,no road\nร้าน,12,3,0\n"


def read(text, decimal=None, name=KM):
    data = text if isinstance(text, bytes) else text.encode()
    found = read_legs(data, "t.csv", name, SITES, TableOptions(decimal=decimal))
    notes = [note for legs in found for note in legs.reading.notes[1:]]
    return SimpleNamespace(matrices={legs.kind: legs.matrix for legs in found}, notes=notes)


@pytest.mark.parametrize(
    "text",
    [
        SQUARE,
        SQUARE.encode("cp874"),
        "h,7,ร้าน,From\n0,1.25,12,H\n2.5,,no\xa0road,7\n12,3,0,ร้าน",
        SQUARE.replace(",", "\t").encode("utf-16"),
        "Our km\n\n" + SQUARE.replace(",", ";").replace("1.25", "1,250").replace(".", ","),
        "Id,Name,ร้าน,gone,7,H\n7,x,No Road,1,-,2.5 km\ngone,y,1,0,1,1\nH,z,12,1,1.25,\nร้าน,,,,3,12",
        "Origin,Destination,Distance (m)\nH,7,1250\n7,H,2500\nH,ร้าน,12000\nร้าน,H,12000\n"
        "7,ร้าน,no road\nร้าน,7,3000",
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(text):
    assert read(text).matrices[KM].tolist() == TRUE


def test_a_workbook_may_hold_both_tables():
    book = openpyxl.Workbook()
    for name, figure in (("Durations", 9), ("Distances", 4)):
        sheet = book.create_sheet(name)
        for row in [[None, "H", 7, "ร้าน"], *([site, *[figure] * 3] for site in ("H", 7, "ร้าน"))]:
            sheet.append(row)
    book.save(file := io.BytesIO())
    matrices = read(file.getvalue()).matrices
    assert (matrices[KM][0, 1], matrices[MINUTES][0, 1]) == (4, 9)


@pytest.mark.parametrize(
    ("head", "name", "factor"),
    [
        ("Distance (miles)", KM, 1.609344),
        ("Our roads in miles\n\n", KM, 1.609344),
        ("North [m]\nFrom \\ to", KM, 0.001),
        ("Hours", MINUTES, 60),
        ("duration_s", MINUTES, 1 / 60),
        ("Durations", MINUTES, 1),
        ("Hours,8\nTrucks in town (60 km/h)\n", KM, 1),
    ],
)
def test_a_square_table_is_read_in_the_unit_that_it_names(head, name, factor):
    table = read(head + SQUARE, name=name)
    assert table.matrices[name] == pytest.approx(factor * np.array(TRUE))


@pytest.mark.parametrize(
    ("heads", "figures", "notes"),
    [
        ("From,To,Distance (mi),Time (h)", {KM: 3.218688, MINUTES: 180}, []),
        ("From,To,km,Time (s)", {KM: 2, MINUTES: 0.05}, []),
        ("From,To,Kilometres,Drive time (sec)", {KM: 2, MINUTES: 0.05}, []),
        ("จาก,ไป,ระยะทาง (กม.),เวลา (นาที)", {KM: 2, MINUTES: 3}, []),
        (
            "From,To,Length,Minutes",
            {MINUTES: 3},
            ['"Length" went unread.', "It gave driving times, and no distances."],
        ),
    ],
)
def test_each_column_of_pairs_is_read_or_named_in_a_note(heads, figures, notes):
    table = read("\n".join([heads, *(f"{a},{b},2,3" for a in SITES for b in SITES)]))
    assert {name: m[0, 1] for name, m in table.matrices.items()} == pytest.approx(figures)
    assert table.notes == notes


def test_a_triangle_is_used_both_ways_and_says_so():
    table = read(",H,7,ร้าน\nH\n7,1\nร้าน,2,3")
    assert table.matrices[KM].tolist() == [[0, 1, 2], [1, 0, 3], [2, 3, 0]]
    assert "both ways" in table.notes[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SQUARE.replace("2.5", ""), "no figure for 7 to H"),
        (SQUARE.replace("2.5", "far"), "row 3, column B.*not a number"),
        (SQUARE.replace("2.5", "-2.5"), "row 3, column B.*from 0"),
        (SQUARE.replace("2.5", '"2,5"').replace(",3,", ",3.000,"), "row 4, column C.*ambiguous"),
        (SQUARE.replace("2.5", "2").replace("1.25", "1.250"), "row 2, column C.*ambiguous"),
        (SQUARE + "H,0,9,12", "row 5, column C: H to 7 has another figure"),
        (",H,7\nH,0,1\n7,1,0", 'no figures for "ร้าน"'),
        ("0,1,2\n1,0,3\n2,3,0", "needs the sites' ids"),
        ("Minutes" + SQUARE, 'headed "Minutes", but was given as distances'),
        (",H,7,ร้าน\nH,0,1,2\n7,0,0,3\nร้าน,0,0,0", "0 for one direction.*7 to H"),
        ("", "needs the sites' ids"),
    ],
)
def test_a_faulty_table_is_refused_by_place_and_cause(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_the_decimal_mark_can_be_given():
    text = SQUARE.replace("2.5", "2").replace("1.25", "1.250")
    assert [read(text, mark).matrices[KM][0, 1] for mark in ("point", "comma")] == [1.25, 1250]
