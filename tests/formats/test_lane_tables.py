"""Lanes and hubs' week fields in tables and workbooks."""

import io
from itertools import combinations

import openpyxl
import pytest

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.errors import InputError
from hubroute.exports.network_book import network_workbook, template_csv, template_workbook
from hubroute.formats.detection import likely_content
from hubroute.formats.problem import problem_from_json
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import doubts_of
from hubroute.formats.weekdays import read_weekdays, weekdays_text
from tests.formats.samples import PLAIN, contents
from tests.formats.test_lanes import NETWORK

NO_LANES = NETWORK | {"lanes": []}


def table(text, part="lanes", onto=NETWORK, **options):
    files = {part: File(text.encode(), "table.csv")}
    return problem_from_files(None, files, table_options(**options), onto)


def with_sheet(rows):
    book = openpyxl.load_workbook(io.BytesIO(network_workbook(problem_from_json(NO_LANES))))
    sheet = book.create_sheet("Lanes")
    for row in rows:
        sheet.append(row)
    book.save(file := io.BytesIO())
    return problem_from_files(File(file.getvalue(), "network.xlsx"), {})


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon, Thu", "mon thu"),
        ("thursday & MONDAY", "mon thu"),
        ("Mondays and Thurs.", "mon thu"),
        ("Mo/We/Fr", "mon wed fri"),
        ("Mon-Wed-Fri", "mon wed fri"),
        ("Mon \N{EN DASH} Wed; Sat", "mon tue wed sat"),
        ("Sat to Mon", "mon sat sun"),
        ("weekdays", "mon tue wed thu fri"),
        ("Every day except Sat-Sun", "mon tue wed thu fri"),
        ("Daily", " ".join(WEEKDAYS)),
        ("ทุกวัน", " ".join(WEEKDAYS)),
        ("จ.-พ.", "mon tue wed"),
        ("อ., พฤ., อา.", "tue thu sun"),
        ("ทุกวันจันทร์และวันพฤหัสบดี", "mon thu"),
        ("วันศุกร์ถึงวันเสาร์", "fri sat"),
    ],
)
def test_weekdays_are_read_as_people_write_them(text, days):
    assert read_weekdays(text) == days.split()


@pytest.mark.parametrize(
    "text", ["1,4", "T", "Mon-", "Mon-daily", "every other Mon", "and", "not Sun"]
)
def test_weekdays_that_are_unclear_are_refused(text):
    with pytest.raises(ValueError, match="must name days of the week"):
        read_weekdays(text)


def test_every_set_of_weekdays_reads_back():
    for days in (list(each) for size in range(8) for each in combinations(WEEKDAYS, size)):
        assert read_weekdays(weekdays_text(days)) == days


def test_a_workbook_has_the_sheet_only_for_a_network_with_lanes():
    never = NETWORK | {
        "lanes": [*NETWORK["lanes"], {"id": "7", "from": "A", "to": "B", "weekdays": []}]
    }
    for document in (never, PLAIN):
        problem = problem_from_json(document)
        data = network_workbook(problem)
        book = openpyxl.load_workbook(io.BytesIO(data))
        assert ("Lanes" in book.sheetnames) == bool(problem.lanes)
        assert any("Safety" in cell.value for cell in book["Hubs"][1]) == bool(problem.lanes)
        again, readings = problem_from_files(File(data, "network.xlsx"), {})
        assert (contents(again), doubts_of(readings)) == (contents(problem), [])


def test_the_templates_sheet_may_be_left_empty_and_its_table_fits_the_example_hubs():
    book, lanes = File(template_workbook(), "n.xlsx"), File(template_csv("lanes"), "t.csv")
    assert "Lanes" in openpyxl.load_workbook(io.BytesIO(book.data)).sheetnames
    problem, readings = problem_from_files(book, {})
    assert (problem.lanes, doubts_of(readings)) == ((), [])
    assert likely_content(lanes) == "lanes"
    assert len(problem_from_files(book, {"lanes": lanes})[0].lanes) == 2


def test_a_table_in_peoples_own_words():
    onto = NETWORK | {"hubs": [NETWORK["hubs"][0] | {"name": "Port"}, *NETWORK["hubs"][1:]]}
    text = (
        "Origin;Destination;Mode;Days;Lead time;Capacity (kg);Rate per tonne\n"
        "port;b;rail;Mon, Thu;2 days;60000;4,5\nA;B;rail;daily;;;\n"
    )
    first, second = table(text, onto=onto)[0].lanes
    assert (first.id, second.id) == ("A-B rail", "A-B rail-2")
    assert (first.origin, first.destination, first.weekdays, first.days) == ("A", "B", {0, 3}, 2)
    assert (first.capacity_kg, first.cost_per_tonne) == (60_000, 4.5)


def test_a_bare_cost_is_asked_about():
    text = "From,To,Cost\nA,B,300\n"
    (doubt,) = doubts_of(table(text)[1])
    assert [choice.value for choice in doubt.choices[:2]] == [
        "cost_per_departure",
        "cost_per_tonne",
    ]
    assert table(text, column=["C=cost_per_departure"])[0].lanes[0].cost_per_departure == 300


def test_faults_are_placed_at_their_cells():
    with pytest.raises(InputError) as refusal:
        table("Id,From,To,Leaves on\nx,A,Z,Mon\ny,A,B,Funday\nz,B,A,\nw,,B,\n")
    places = sorted((fault.row, fault.column) for fault in refusal.value.faults)
    assert places == [(2, "C"), (3, "D"), (4, "C"), (5, "B")]


def test_a_table_with_no_rows_removes_the_lanes():
    assert table("Id,From,To\n")[0].lanes == ()


def test_a_sheet_named_lanes_that_serves_other_ends_stops_nothing():
    problem, readings = with_sheet([["From", "To", "Mode"], ["A", "R", "van"]])
    assert problem.lanes == ()
    assert any("it may hold the lanes" in doubt.message for doubt in doubts_of(readings))


def test_a_slip_in_a_first_sheet_of_lanes_is_not_passed_over():
    assert with_sheet([["From", "To"], ["A", "B"]])[0].lanes[0].id == "A-B"
    with pytest.raises(InputError, match=r'sheet Lanes, row 2.*"Z" is not a hub'):
        with_sheet([["From", "To", "Mode"], ["A", "Z", "rail"]])


def test_lanes_follow_a_prefix_that_is_put_before_hubs():
    hubs = "id,lat,lon,stock\nA,18,99,\nB,18,100,5\nC,17,100,5\n"
    lane = table(hubs, "hubs", id_prefix=["hubs:H"])[0].lanes[0]
    assert (lane.origin, lane.destination) == ("HA", "HB")


def test_hubs_cannot_be_replaced_by_some_that_a_lane_lacks():
    with pytest.raises(InputError, match='Lane road: to "C" is not a hub'):
        table("id,lat,lon,stock\nA,18,99,\nB,18,100,5\n", "hubs")


def test_a_table_of_hubs_gives_their_week_fields():
    text = "id,lat,lon,stock,Storage (kg),Safety stock\nA,18,99,,,0\nB,18,100,5,9000,2\n"
    supplier, hub = table(text, "hubs", PLAIN)[0].hubs
    assert (supplier.safety_stock_kg, hub.storage_kg, hub.safety_stock_kg) == (None, 9000, 2000)


def test_a_share_is_not_taken_for_tonnes():
    [hub] = table("id,lat,lon,stock,Safety stock (%)\nB,18,100,5,20\n", "hubs", PLAIN)[0].hubs
    assert hub.safety_stock_kg is None


def test_an_older_table_of_hubs_is_not_stopped_by_such_columns():
    text = "id,lat,lon,stock,Storage,Safety stock\nA,18,99,,chilled,4\nB,18,100,5,ambient,2\n"
    problem, readings = table(text, "hubs", PLAIN)
    assert {(hub.storage_kg, hub.safety_stock_kg) for hub in problem.hubs} == {(None, None)}
    assert "needs no safety stock" in doubts_of(readings)[0].message
    with pytest.raises(InputError, match=r"row 2.*needs no safety stock"):
        table(text, "hubs", NO_LANES)


@pytest.mark.parametrize("text", ["From,To,km\nA,B,4\n", "Id,Capacity,From,To\nT,8,6,18\n"])
def test_other_tables_with_from_and_to_are_not_taken_for_lanes(text):
    assert likely_content(File(text.encode(), "table.csv")) != "lanes"
