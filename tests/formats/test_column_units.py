"""A unit is neither lost nor assumed against the evidence."""

import json

import pytest

from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.tables.choices import table_options
from hubroute.server.core.pages.uploads import column_menu
from tests.domain.days import DATA
from tests.formats.uploads import Read, answer, refused, shops


def test_a_headings_unit_survives_a_mapping():
    mapped = ["Gewicht [kg]=delivery", "LORRY_MAX_LOAD_KG=capacity"]
    read = Read("kg-in-unknown-heading", trucks="kg-in-unknown-heading-trucks", column=mapped)
    assert (read.of_shops("delivery_kg"), read.problem.trucks[0].capacity_kg) == ([250, 400], 3500)
    assert read.doubts == []


@pytest.mark.parametrize(
    ("heading", "field", "cell", "attribute", "value"),
    [
        ("Nutzlast (lbs)", "capacity", "11023", "capacity_kg", 5000),
        ("Масса (кг)", "capacity", "5000", "capacity_kg", 5000),
        ("Last (100 kg)", "capacity", "50", "capacity_kg", 5000),
        ("Reichweite [miles]", "range_km", "100", "range_km", 160.9344),
        ("reach_m", "range_km", "250000", "range_km", 250),
        ("Verbrauch l/100km", "fuel_l_per_km", "25", "fuel_l_per_km", 0.25),
        ("Rendimiento (km/l)", "fuel_l_per_km", "4", "fuel_l_per_km", 0.25),
        ("Tariff per mile", "cost_per_km", "3.218688", "cost_per_km", 2),
        ("Ausstoss kg/km", "co2_g_per_km", "0.9", "co2_g_per_km", 900),
    ],
)
def test_it_does_so_for_every_measure(heading, field, cell, attribute, value):
    read = Read(trucks=f"id,{heading},capacity\nT,{cell},8\n", column=[f"trucks:B={field}"])
    assert getattr(read.problem.trucks[0], attribute) == pytest.approx(value)


@pytest.mark.parametrize(
    "table",
    [
        "Gewichte (kg), all times in seconds\n" + shops("Menge,Halt", "500,900"),
        "id,lat,lon,Menge,Halt\n,,,kg,s\nS1,52.2,5.2,500,900\n",
        shops("Menge,Halt (h),Einheit", "500,0.25,KG"),
        shops("Menge,Halt (s)", "500,900", "1,1") + "All weights in kg\n",
    ],
)
def test_a_title_a_row_of_units_a_column_or_a_footnote_survives_a_mapping_too(table):
    read = Read(table, column=["Menge=delivery", "retailers:E=service_minutes"])
    assert read.of_shops("delivery_kg", "service_min")[0] == (500, 15)


def test_a_title_may_give_each_figure_its_own_unit():
    read = Read("Deliveries in t; returns in kg\n" + shops("delivery,pickup", "2,300"))
    assert read.of_shops("delivery_kg", "pickup_kg") == [(2000, 300)]


def test_mapping_the_days_keeps_the_unit_in_their_headings():
    options = table_options(column=["days=pickup"])
    [row] = forecasts_from_table(b"site,15/01/2027 (kg)\nx,250\n", "f.csv", options).rows
    assert row.figures_kg == {"pickup": 250}


def test_the_pages_menu_offers_a_field_in_the_unit_that_the_heading_names():
    column = refused("kg-in-unknown-heading").reading.columns[3]
    offered = {label: value for value, label, _ in column_menu("retailers", column)}
    assert [label for label in offered if label.startswith("Delivery (")] == ["Delivery (kg)"]
    read = Read("kg-in-unknown-heading", column=[f"retailers:D={offered['Delivery (kg)']}"])
    assert read.of_shops("delivery_kg") == [250, 400]


def test_a_unit_chosen_against_the_heading_is_obeyed_and_doubted():
    table, chosen = shops("Gewicht [kg]", "2"), ["retailers:D=delivery t"]
    read = Read(table, column=chosen)
    [doubt] = read.doubts
    assert read.of_shops("delivery_kg") == [2000] and "the heading says kg" in doubt.message
    assert Read(table, column=chosen, **answer(doubt, 1)).doubts == []


def test_a_truck_of_1400_t_is_doubted_and_one_answer_makes_every_weight_kg():
    tables = {"retailers": "kg-unlabelled", "trucks": "kg-unlabelled-trucks"}
    read = Read(**tables)
    [doubt] = read.doubts
    assert "1,400 t" in doubt.message and read.problem.trucks[0].capacity_kg == 1_400_000
    in_kg = Read(**tables, **answer(doubt))
    assert (in_kg.of_shops("delivery_kg"), in_kg.doubts) == ([420, 650], [])
    assert in_kg.problem.trucks[0].capacity_kg == 1400
    confirmed = Read(**tables, **answer(doubt, 1))
    assert (confirmed.of_shops("delivery_kg"), confirmed.doubts) == ([420_000, 650_000], [])


def test_beside_orders_in_tonnes_the_answer_is_for_the_trucks_alone():
    tables = {"retailers": shops("delivery", "0.4", "0.9"), "trucks": "kg-unlabelled-trucks"}
    read = Read(**tables, **answer(Read(**tables).doubts[0]))
    assert (read.of_shops("delivery_kg"), read.problem.trucks[0].capacity_kg) == ([400, 900], 1400)


@pytest.mark.parametrize(
    ("tables", "part", "attribute", "values"),
    [
        ({"retailers": "kg-unlabelled"}, "retailers", "delivery_kg", [420, 650]),
        (
            {"retailers": shops("delivery", 3, 2800, 2)},
            "retailers",
            "delivery_kg",
            [3000, 2800, 2000],
        ),
        ({"retailers": shops("delivery (kg),pickup", "900,40")}, "retailers", "pickup_kg", [40]),
        ({"retailers": shops("service time", 900, 600)}, "retailers", "service_min", [15, 10]),
        ({"trucks": "id,Capacity (t)\nA,8\nB,1400\n"}, "trucks", "capacity_kg", [8000, 1400]),
        ({"trucks": "id,capacity,consumption\nA,8,28\n"}, "trucks", "fuel_l_per_km", [0.28]),
        ({"trucks": "id,capacity,range\nA,8,400000\n"}, "trucks", "range_km", [400]),
    ],
)
def test_an_unlikely_figure_is_doubted_and_each_answer_ends_it(tables, part, attribute, values):
    [doubt] = Read(**tables).doubts
    mended = Read(**tables, **answer(doubt)).problem
    assert [getattr(item, attribute) for item in getattr(mended, part)] == values
    for number in range(len(doubt.choices)):
        assert Read(**tables, **answer(doubt, number)).doubts == []


def test_the_papers_trucks_raise_no_doubt():
    paths = sorted(DATA.rglob("paper-*.json"))
    assert paths
    for day in (json.loads(path.read_text()) for path in paths):
        orders = shops("delivery", *(shop["delivery"] for shop in day["retailers"][:9]))
        trucks = f"id,capacity\nT,{day['trucks'][0]['capacity']}\n"
        assert Read(orders, trucks=trucks).doubts == []
    assert Read(shops("delivery", 40, 90), trucks="id,capacity\nT,100\n").doubts == []


def test_pallets_are_not_passed_off_as_a_weight():
    [question] = refused("pallets").questions
    assert "gives pallets, but no truck has a limit in pallets" in question.message
    assert not any("kg" in choice.value for choice in question.choices)
    [doubt] = Read("pallets", column=["retailers:D=delivery"]).doubts
    assert "says pallets" in doubt.message


def test_trucks_alone_may_be_in_kg_beside_orders_that_would_fill_them():
    trucks = "id,capacity\nT,1400\n"
    [doubt] = Read(trucks=trucks).doubts
    read = Read(trucks=trucks, **answer(doubt))
    assert (read.problem.trucks[0].capacity_kg, read.doubts) == (1400, [])
    assert read.of_shops("delivery_kg") == [2000, 3000]
    assert answer(doubt, 1) == {"unit": ["kg"]}


@pytest.mark.parametrize(("heading", "cell"), [("km/l", "4"), ("l/100 km", "25")])
def test_a_heading_that_is_only_a_unit_of_fuel_is_asked_about(heading, cell):
    trucks = f"id,capacity,{heading}\nT,8,{cell}\n"
    [doubt] = Read(trucks=trucks).doubts
    assert Read(trucks=trucks, **answer(doubt)).problem.trucks[0].fuel_l_per_km == 0.25
