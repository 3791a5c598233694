"""Columns that look like weights of one kind, and are something else."""

import pytest

from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.tables.choices import table_options
from tests.formats.uploads import Read, answer, shops

PARTED = [(2000, 0), (0, 3000), (4000, 0)]


def flagged(heading, no, yes):
    return shops(f"quantity,{heading}", f"2,{no}", f"3,{yes}", f"4,{no}")


@pytest.mark.parametrize(
    "column",
    [
        ("is_pickup", 0, 1),
        ("IsPickup", "FALSE", "TRUE"),
        ("is pickup", "", "yes"),
        ("is_delivery", "Y", "N"),
    ],
)
def test_a_yes_or_no_says_which_rows_are_pickups(column):
    read = Read(flagged(*column))
    assert read.of_shops("delivery_kg", "pickup_kg") == PARTED and not read.doubts


@pytest.mark.parametrize("column", [("pickup_flag", 0, 1), ("Is return?", "no", "yes")])
def test_a_less_plain_yes_or_no_is_asked_about(column):
    (doubt,) = Read(flagged(*column)).doubts
    assert "tell the deliveries from the pickups" in doubt.message
    assert Read(flagged(*column), **answer(doubt)).of_shops("delivery_kg", "pickup_kg") == PARTED


def test_forecasts_may_have_such_a_column():
    data = b"site,date,quantity,is_pickup\nA,2027-01-04,2,0\nB,2027-01-04,3,1\n"
    rows, _ = forecasts_from_table(data, "f.csv", table_options())
    assert [row.figures_kg for row in rows] == [{"delivery": 2000}, {"pickup": 3000}]


def test_zeros_and_ones_are_tonnes_only_under_a_plain_heading():
    assert Read(flagged("pickup", 0, 1)).of_shops("pickup_kg") == [0, 1000, 0]
    other = Read(flagged("Saturday pickup", 0, 1))
    assert not other.doubts and "Saturday pickup" in other.notes


@pytest.mark.parametrize(("heading", "ways"), [("Frozen (kg)", []), ("Zwrot (kg)", ["pickup kg"])])
def test_a_second_weight_is_named_and_not_taken_for_the_pickup(heading, ways):
    (doubt,) = Read(shops(f"Delivery (kg),{heading}", "200,30", "300,45")).doubts
    assert heading in doubt.message and "another weight" in doubt.message
    assert [choice.value for choice in doubt.choices] == ["ignore", *ways]


def test_cargo_bikes_in_unlabelled_kg_are_doubted_and_the_studys_trucks_are_not():
    orders, bikes = shops("delivery", 20, 90, 45), "id,capacity\nA,150\nB,400\n"
    (doubt,) = Read(orders, trucks=bikes).doubts
    read = Read(orders, trucks=bikes, **answer(doubt))
    assert read.of_shops("delivery_kg") == [20, 90, 45] and not read.doubts
    assert [truck.capacity_kg for truck in read.problem.trucks] == [150, 400]
    assert not Read(orders, trucks=bikes.replace("capacity", "capacity (t)")).doubts
    assert not Read(shops("delivery", 22, 17, 30), trucks="id,capacity\nT,60\n").doubts
