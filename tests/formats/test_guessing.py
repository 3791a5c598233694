"""Columns with unknown headings: what is read, what is asked, and what is named."""

import datetime as dt
from dataclasses import asdict

import pytest

from hubroute.formats.forecasts import forecasts_from_table
from hubroute.formats.history import history_from_table
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import TableError
from tests.formats.layouts import LAYOUTS
from tests.formats.test_corrections import book
from tests.formats.uploads import Read, answer, file, refused, shops


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_question_about_an_export_offers_the_right_field_first(name):
    kind, text, truth, values = LAYOUTS[name]
    try:
        asked = Read(**{kind: text}).doubts
    except TableError as error:
        asked = [*error.questions, *error.reading.doubts]
    for question in asked:
        fields = [truth.get(letter) for letter in question.column.split(":")[1].split("+")]
        pairs = {"window": ["opens", "closes"], "coordinates": ["lat", "lon"]}
        offered = question.choices[0].value.split()[0]
        assert fields == pairs.get(offered, [offered]), question.message
    read = Read(**{kind: text}, column=[question.answers[0].value for question in asked])
    item = getattr(read.problem, kind)[0]
    found = asdict(item)
    if window := getattr(item, "window", None):
        found |= {"opens_min": window.opens_min, "closes_min": window.closes_min}
    assert {name: found[name] for name in values} == pytest.approx(values)
    assert read.doubts == []


def test_prefixed_headings_read_with_no_question_and_the_rest_is_named():
    read = Read("prefixed-shops", "prefixed-hubs", "tank-size-trucks")
    assert read.of_shops("lat", "delivery_kg", "service_min") == [
        (52.2, 2000, 15),
        (52.05, 3000, 20),
    ]
    assert (read.problem.hubs[0].stock_kg, read.problem.trucks[0].fuel_l_per_km) == (None, None)
    assert read.doubts == []
    for heading in ("DEPOT_AVAILABLE_FROM_MIN", "DEPOT_AVAILABLE_TO_MIN", "Fuel Tank Size"):
        assert heading in read.notes


def test_every_unused_column_is_named_however_many_and_however_late_it_is_filled():
    headings = ",".join(f"Remark {n}" for n in range(20))
    rows = ["1," + "x," * 20] * 250 + ["1," + "x," * 20 + "fragile"]
    notes = Read(shops(f"delivery,{headings},Late", *rows)).notes
    assert "(Remark 19)" in notes and "(Late)" in notes


def test_a_column_tells_deliveries_from_pickups():
    read = Read("delivery-or-pickup-column", column=["Tonnes=delivery"])
    assert read.of_shops("delivery_kg", "pickup_kg") == [(2000, 0), (0, 3000)]
    [question] = refused("delivery-or-pickup-column").questions
    assert [choice.value for choice in question.choices] == ["delivery", "ignore"]
    table = b"site,date,kind,qty\nx,2027-01-15,D,2\nx,2027-01-15,P,3\n"
    rows = forecasts_from_table(table, "f.csv").rows
    assert [row.figures_kg for row in rows] == [{"delivery": 2000}, {"pickup": 3000}]


def test_less_plain_codes_are_asked_about_and_grades_are_not():
    table = shops("delivery,Code 2", "2,D", "3,C")
    [doubt] = Read(table).doubts
    assert Read(table, **answer(doubt)).of_shops("pickup_kg") == [0, 3000]
    assert Read(shops("delivery,Band", "2,A", "3,B", "1,C", "1,D")).doubts == []


def test_a_foreign_word_is_asked_about_for_its_unit():
    tables = shops("delivery,Palvelu (min),Travel (min)", "1,15,40")
    read = Read(tables, trucks="id,capacity,alcanceKm,Odometer km,seat_count\nT,8,300,9000,3\n")
    assert [(d.column, d.field) for d in read.doubts] == [
        ("retailers:E", "service_minutes"),
        ("trucks:C", "range_km"),
    ]


def test_prefixed_headings_are_found_below_a_row_of_groups_and_keep_their_bad_cells():
    table = "Details,Values\nid,LORRY_MAX_LOAD_KG\nT,{}\n"
    assert Read(trucks=table.format(3500)).problem.trucks[0].capacity_kg == 3500
    [fault] = refused(trucks=table.format("about 3500")).faults
    assert (fault.row, fault.column) == (3, "B")


def test_a_guess_never_refuses_a_file_that_reads_without_it():
    table = shops("delivery,Unload duration,Empties", "1,10,", "1,ask,200 kg", "1,15,", "1,15,")
    read = Read(table)
    assert read.of_shops("service_min") == [0] * 4
    assert {doubt.field for doubt in read.doubts} == {"service_minutes", "pickup"}


def test_a_known_heading_over_other_things_gives_way():
    read = Read(shops("Order,Weight", "SO-1,2", "SO-2,3"))
    assert (read.of_shops("delivery_kg"), read.doubts) == ([2000, 3000], [])
    table = shops("delivery,Service", "1,Express", "1,Standard", "1,Express")
    error = refused(table)
    assert len(error.faults) == 1
    assert Read(table, **answer(error.questions[0])).of_shops("service_min") == [0, 0, 0]


def test_rows_that_are_marked_as_out_of_use_are_asked_about():
    trucks = "id,capacity,Status\nA,8,Active\nB,9,Sold\nC,7,Active\nD,6,Maintenance\n"
    [doubt] = Read(trucks=trucks).doubts
    assert [truck.id for truck in Read(trucks=trucks, **answer(doubt)).problem.trucks] == ["A", "C"]
    assert Read(trucks=trucks, **answer(doubt, 1)).doubts == []


def test_an_unknown_first_column_is_offered_as_the_site():
    table = file("history-unknown-site-heading")
    with pytest.raises(TableError, match="column=A=site") as refusal:
        history_from_table(*table)
    [question] = refusal.value.questions
    history, _ = history_from_table(*table, table_options(**answer(question)))
    assert (history.sites, len(history)) == (("Alder", "Birch"), 6)


def test_the_site_is_looked_for_where_the_same_words_recur_and_other_sheets_are_named():
    rows = [
        ["Ref", "Supermarket", "date", "qty"],
        ["A1", "x", "2027-01-15", 1],
        ["A2", "x", "2027-01-16", 1],
    ]
    workbook = book(Forecasts=rows, Extra=[["more"]], Empty=[])
    with pytest.raises(TableError) as refusal:
        forecasts_from_table(*workbook)
    assert answer(refusal.value.questions[0]) == {"column": ["B=site"]}
    assert 'Sheet not used: "Extra".' in refusal.value.reading.notes


def test_dates_under_an_unknown_heading_are_not_passed_over_for_the_pages_day():
    table = b"site,Liefertag,delivery\nx,2027-01-16,2\n"
    options = table_options(date=dt.date(2027, 1, 15))
    [doubt] = forecasts_from_table(table, "f.csv", options).reading.doubts
    [row] = forecasts_from_table(table, "f.csv", table_options(**answer(doubt))).rows
    assert row.date == dt.date(2027, 1, 16)


def test_a_table_without_headings_says_so_and_that_it_has_only_addresses():
    [fault] = refused("no-headings").faults
    assert "has no headings" in fault.message and "column=retailers:A=id" in fault.message
    assert "addresses, in column A, but no coordinates" in fault.message


def test_mapping_its_columns_keeps_its_first_row():
    mapped = ["retailers:A=id", "retailers:B+C=coordinates", "retailers:D=delivery"]
    read = Read("a,52.2,5.2,2\nb,52.3,5.1,3\n", column=mapped)
    assert read.of_shops("id", "lat", "delivery_kg") == [("a", 52.2, 2000), ("b", 52.3, 3000)]


def test_a_table_without_coordinates_is_refused_once_or_offered_its_likely_columns():
    [fault] = refused("id,Address,delivery\na,1 Mill Lane,1\nb,7 Quay Road,2\n").faults
    assert "addresses, in column B (Address), but no coordinates" in fault.message
    table = "id,X,Y,delivery\na,98.9853,18.7883,1\n"
    [question] = refused(table).questions
    assert Read(table, **answer(question)).of_shops("lat", "lon") == [(18.7883, 98.9853)]


def test_a_table_with_no_orders_says_so_without_a_question():
    read = Read("no-orders")
    assert "No retailer has an order" in read.notes and read.doubts == []
    assert "No retailer" not in Read().notes


def test_a_bad_cell_is_listed_with_its_site():
    error = refused("id,name,lat,lon,delivery\n007,Alder,52,5,lots\n012,,95,99,1\n")
    assert [fault.site for fault in error.faults] == ["Alder (007)", "012"]
    assert error.faults[0].message.endswith("That row is Alder (007).")
