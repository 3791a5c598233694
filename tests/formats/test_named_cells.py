"""Lists of skills and amounts by name, in one cell."""

import pytest

from hubroute.formats.form_values import field_text
from hubroute.formats.tables.cells import cell_value
from hubroute.formats.tables.named_cells import amounts, names
from hubroute.formats.tables.unit_names import unit_of

ODD_NAMES = ["a, b", '12" pipe', "20 ft box", "1001", "ลัง", "Pallet", " x ", "none", "kg", "a:b"]


@pytest.mark.parametrize(
    "cell",
    [
        "30 cages, 12.5 m3",
        "30 Cages; 12,5 m³",
        "30cages + 12.5cbm",
        "cages: 30, m3: 12.5",
        "m3=12.5,cages=30",
        "12.5 m3,30 roll cages",
        "cages 30\nm3 12.5",
        "30 x cage | 12.5 m3,",
    ],
)
def test_amounts_as_people_write_them(cell):
    assert cell_value("limits", "amounts", cell) == {"cages": 30, "m3": 12.5}


@pytest.mark.parametrize(
    "cell",
    ["ice: 5 t, tea: 0.5", "ice 5t; tea 500 kg", "5 t ice, 0.5 tea", "5 tonnes of ice, tea=0,5"],
)
def test_weights_as_people_write_them(cell):
    assert cell_value("stocks", "weights", cell) == {"ice": 5, "tea": 0.5}


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (30, "not an amount and its unit"),
        ("12.5", "not an amount and its unit"),
        ("cages", "not an amount and its unit"),
        ("30 cages 12 m3", "not an amount and its unit"),
        ("3-4 cages", "not an amount and its unit"),
        ("1,250 cases", "could be 1250 or 1.25"),
        ("3 cages, 1 cage", "given twice"),
        ("8 t, 30 cages", "a weight alone"),
    ],
)
def test_unclear_amounts_are_refused(cell, cause):
    with pytest.raises(ValueError, match=cause):
        cell_value("limits", "amounts", cell)


def test_a_name_gets_the_spelling_that_is_in_use():
    assert names("Reefer; Tail-Lift, ADR, n/a", ["reefer", "tail lift"]) == [
        "reefer",
        "tail lift",
        "ADR",
    ]
    assert amounts("2 pallets", "amounts", ["PLT"]) == {"PLT": 2}
    assert names("冷蔵", ["小型"]) == ["冷蔵"]


@pytest.mark.parametrize("measure", ["names", "amounts", "weights"])
def test_any_name_is_read_back_as_it_was_written(measure):
    value = ODD_NAMES if measure == "names" else dict.fromkeys(ODD_NAMES, 1.125)
    assert cell_value("", measure, field_text(value, measure)) == value


@pytest.mark.parametrize(
    ("heading", "found"),
    [
        ("Max pallets", ("pallets", ["max"])),
        ("Volume (m³)", ("m3", [])),
        ("volume_m3", ("m3", [])),
        ("Roll cages", ("cages", [])),
        ("Milk churns", ("milk churns", [])),
        ("Weight", None),
    ],
)
def test_the_unit_of_a_heading(heading, found):
    assert unit_of(heading, ["milk churns"]) == found
