"""A driver's day in JSON, tables and workbooks."""

import io
import json

import openpyxl
import pytest

from hubroute import InputError
from hubroute.domain.duty import BreakRule
from hubroute.domain.problem import Driver
from hubroute.exports.network_book import network_workbook, template_csv, template_workbook
from hubroute.formats.break_rules import LAWS, read_rule, rule_text
from hubroute.formats.detection import likely_content
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.read import File, problem_from_files
from tests.domain.days import DATA
from tests.formats.samples import PLAIN, contents
from tests.formats.uploads import Read, answer, refused, shops

CASES = sorted((DATA / "cases" / "hours").glob("*.json"))
HUBS = "id,lat,lon\nH1,52,5\nH2,52.5,5\n"
EU = BreakRule(45, 4.5, 6)
LUNCH = ((420, 690), (810, 1020))


def fleet(headings, *rows):
    lines = [f"T{n},8,{row}" for n, row in enumerate(rows, 1)]
    return "\n".join([f"id,capacity,{headings}", *lines, ""])


def read_fleet(headings, *rows, **options):
    read = Read(shops("delivery", 1), HUBS, fleet(headings, *rows), **options)
    return read.problem.trucks, read


def with_truck(**fields):
    return PLAIN | {"trucks": [PLAIN["trucks"][0] | fields]}


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (with_truck(end_hub="R"), 'Truck T: end_hub "R" is not a hub. The hubs are H.'),
        (with_truck(max_trips=0), "max_trips must be at least 1"),
        (with_truck(breaks={"after_work_hours": 6}), "Say how long a break lasts"),
        (with_truck(breaks={"minutes": -1}), "breaks.minutes cannot be negative"),
        (with_truck(breaks={"minute": 45}), 'Did you mean "minutes"?'),
        (with_truck(shift=["22:00", "06:00"]), "write 30:00"),
        (with_truck(fixed_start=True) | {"settings": {}}, "needs a shift or a working day"),
        (with_truck(registrations=["a", "b", "c"]), "more registrations (3) than trucks (2)"),
        (with_truck(registrations=["a", "a"]), "the registration a is used twice"),
        (PLAIN | {"settings": {"breaks": {"after_driving_hours": 4}}}, "Settings: breaks has"),
        (PLAIN | {"drivers": [{"id": "D"}, {"id": "D"}]}, "Driver D: the id D is used twice"),
        (
            PLAIN | {"retailers": [PLAIN["retailers"][0] | {"windows": ["08:00", "09:00"]}]},
            "windows must be a start and an end",
        ),
        (
            PLAIN
            | {
                "retailers": [
                    PLAIN["retailers"][0]
                    | {"window": ["08:00", "09:00"], "windows": [["10:00", "11:00"]]}
                ]
            },
            "both window and windows",
        ),
    ],
)
def test_a_mistake_in_json_is_named(document, message):
    with pytest.raises(InputError) as refusal:
        problem_from_json(document)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    "fields",
    [{"overtime_after_hours": 8}, {"overtime_cost_per_hour": 9}, {"shift": ["01:00", "04:00"]}],
)
def test_json_may_have_half_an_overtime_rule_or_a_shift_outside_the_day(fields):
    assert (
        problem_to_json(problem_from_json(with_truck(**fields)))["trucks"][0].items()
        >= fields.items()
    )


def round_trip(problem, **options):
    again, readings = problem_from_files(File(network_workbook(problem, **options), "n.xlsx"), {})
    assert [doubt.message for reading in readings for doubt in reading.doubts] == []
    return again


def test_every_case_comes_back_from_its_workbook():
    assert len(CASES) > 20
    for path in CASES:
        problem = problem_from_json(json.loads(path.read_bytes()))
        assert contents(round_trip(problem)) == contents(problem), path.name


@pytest.mark.parametrize("for_programs", [False, True])
def test_no_breaks_stays_apart_from_the_networks_rule_in_a_workbook(for_programs):
    own = [{}, {"breaks": {}}, {"breaks": {"minutes": 30}}, {"breaks": LAWS[1].rule}]
    trucks = [{"id": f"T{n}", "capacity": 1} | fields for n, fields in enumerate(own)]
    problem = problem_from_json(PLAIN | {"settings": {"breaks": LAWS[0].rule}, "trucks": trucks})
    again = round_trip(problem, for_programs=for_programs)
    assert [t.breaks for t in again.trucks] == [None, BreakRule(), BreakRule(30), BreakRule(30, 4)]
    assert again.settings.breaks == EU


def test_a_plain_networks_workbook_has_nothing_of_this():
    book = openpyxl.load_workbook(io.BytesIO(template_workbook()))
    said = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row).lower()
    assert not [word for word in ("break", "shift", "trips", "loading", "driver") if word in said]


def with_sheet(name, *rows):
    book = openpyxl.load_workbook(io.BytesIO(template_workbook()))
    if name in book:
        del book[name]
    sheet, file = book.create_sheet(name), io.BytesIO()
    for row in rows:
        sheet.append(row)
    book.save(file)
    return problem_from_files(File(file.getvalue(), "n.xlsx"), {})


def test_a_workbook_of_the_first_release_still_sets_the_driving_hours():
    problem, _ = with_sheet("Settings", ["Setting", "Value"], ["Driving per route (h)", 9])
    assert problem.settings.driving_hours == 9


def test_a_sheet_of_drivers_is_read_unless_it_is_a_roster():
    problem, _ = with_sheet("Drivers", ["Driver", "Mobile"], ["Driver 1", "+66 00 000"])
    assert problem.drivers == (Driver("Driver 1", None, "+66 00 000"),)
    problem, readings = with_sheet("Drivers", ["Driver", "Day"], ["A", "Mon"], ["A", "Tue"])
    assert problem.drivers == ()
    assert "may hold the drivers" in readings[0].doubts[0].message


def test_a_file_of_drivers_is_told_from_a_fleet():
    assert likely_content(File(template_csv("drivers"), "drivers.csv")) == "drivers"
    assert likely_content(File(b"id,capacity\nA,8\n", "drivers.csv")) == "trucks"


def test_a_fleet_in_its_owners_words():
    [truck], read = read_fleet(
        "Max trips,Return depot,Shift start,Shift end,Fixed start,Max duty (min),Wage (THB/h),"
        "OT after,OT rate,Break (min),Break after driving (h),ทะเบียนรถ",
        "2,H2,6:00 am,3:00 pm,Y,570,฿80,8:30,120,30,4,70-1234 ชม",
    )
    assert (truck.max_trips, truck.end_hub, truck.shift) == (2, "H2", (360, 900))
    assert (truck.fixed_start, truck.duty_hours, truck.cost_per_hour) == (True, 9.5, 80)
    assert (truck.overtime_after_hours, truck.overtime_cost_per_hour) == (8.5, 120)
    assert (truck.breaks, truck.registrations) == (BreakRule(30, 4), ("70-1234 ชม",))
    assert read.doubts == []
    assert 'column D (Return depot) as "End hub"' in read.notes


@pytest.mark.parametrize(
    ("headings", "rows", "words"),
    [
        ("Shift", ["06:00-14:00", "22:00-06:00"], "In row 3, shift ends at 06:00, before"),
        ("Shift", ["06:00-14:00", "on call"], 'it holds "on call"'),
        ("Shift", ["06:00-10:00 / 14:00-18:00", ""], "several periods"),
        ("Shift start,Shift end", ["06:00,14:00", "06:00,"], "(Shift end): they were not used"),
        ("End depot", ["H1", "garage"], '"garage" is not a hub'),
        ("Break", ["45", "30"], "no hours of driving or work"),
        ("Trips per day", ["2.5", "3"], "a whole number"),
        ("Fixed start", ["06:00", "07:00"], 'it holds "06:00"'),
        ("Plates", ["AB 1", "AB 1"], "used twice"),
    ],
)
def test_a_column_with_a_fault_is_doubted_and_the_table_runs_as_it_did(headings, rows, words):
    trucks, read = read_fleet(headings, *rows)
    assert trucks == read_fleet("x", "", "")[0]
    [doubt] = read.doubts
    assert words in doubt.message
    assert read_fleet(headings, *rows, **answer(doubt, 0))[0] == trucks
    with pytest.raises(InputError):
        read_fleet(headings, *rows, **answer(doubt, 1))


@pytest.mark.parametrize(("heading", "cell"), [("Shift", "Day"), ("Trips", 214), ("Breaks", "yes")])
def test_a_column_of_other_things_is_only_noted(heading, cell):
    trucks, read = read_fleet(heading, cell)
    assert (trucks, read.doubts) == (read_fleet("x", "")[0], [])
    assert f"column C ({heading})" in read.notes


def test_once_the_network_has_shifts_a_bad_one_is_refused():
    table = fleet("Shift", "06:00-14:00", "on call")
    [fault] = refused(None, None, table, with_truck(shift=["06:00", "15:00"])).faults
    assert (fault.row, fault.column) == (3, "C")


def test_hours_that_look_like_minutes_are_doubted():
    [doubt] = read_fleet("Max duty", 600)[1].doubts
    assert read_fleet("Max duty", 600, **answer(doubt))[0][0].duty_hours == 10


def test_an_overtime_rate_with_no_hours_is_doubted():
    [doubt] = read_fleet("Overtime rate", 12, 12)[1].doubts
    assert "in row 2, overtime_cost_per_hour is given without" in doubt.message
    assert read_fleet("Overtime rate", 12, 12, **answer(doubt))[1].doubts == []


def test_an_overtime_rate_that_looks_like_a_factor_is_doubted():
    [doubt] = read_fleet("Hourly wage,OT after,OT rate", "80,8,1.5")[1].doubts
    assert "paid less in overtime: 1.5" in doubt.message
    [truck], _ = read_fleet("Hourly wage,OT after,OT rate (%)", "80,8,150")
    assert truck.overtime_cost_per_hour is None


@pytest.mark.parametrize(
    "table",
    [
        "id,capacity,Max duty (min),Wage per hour (MYR),Shift (hh:mm)\nT,8,570,9,06:00-15:00\n",
        "id,capacity,Max duty,Wage per hour,Shift\n,t,(min),MYR/h,hh:mm\nT,8,570,9,06:00-15:00\n",
        "id,capacity,Most time on duty,Wage per hour,Shift\n,t,(h),,\nT,8,9.5,9,06:00-15:00\n",
    ],
)
def test_a_unit_in_brackets_or_in_the_row_below(table):
    [truck] = Read(trucks=table).problem.trucks
    assert (truck.duty_hours, truck.cost_per_hour, truck.shift) == (9.5, 9, (360, 900))


def test_none_under_breaks_is_a_blank():
    trucks, read = read_fleet(
        "Breaks", "No breaks", "None", "45 min after 4.5 h driving or 6 h work"
    )
    assert [truck.breaks for truck in trucks] == [BreakRule(), None, EU]
    assert "was read as blank" in read.notes


@pytest.mark.parametrize(
    "text",
    [
        "45 minutes every 4,5 hours of driving, or 360 min of work",
        "0.75h break after 6h working and 4.5h driving",
        rule_text(LAWS[0].rule),
    ],
)
def test_a_rule_in_words(text):
    assert read_rule(text) == LAWS[0].rule


@pytest.mark.parametrize(
    "text", ["45", "45 min", "45 min after 4.5 h", "45 min after 4 h work or 6 h work", "none"]
)
def test_a_rule_that_leaves_something_open_is_refused(text):
    with pytest.raises(ValueError, match="is not a rule such as"):
        read_rule(text)


def test_an_id_prefix_reaches_the_end_hub():
    hubs, trucks = "id,lat,lon\n1,52,5\n", fleet("End hub", 1)
    read = Read(shops("delivery", 1), hubs, trucks, id_prefix=["hubs:H"])
    assert read.problem.trucks[0].end_hub == "H1"


def test_rows_of_one_type_that_are_added_up_keep_their_plates():
    read = Read(trucks="Type,Payload,Registration\nvan,2,AB 1\nvan,2,AB 2\n", repeats=["add"])
    [van] = read.problem.trucks
    assert (van.count, van.registrations) == (2, ("AB 1", "AB 2"))


@pytest.mark.parametrize(
    "columns",
    [
        "Opening hours,Loading time,Bays\n05:00-19:00,30,3",
        "Open,Close,Loading (h),Docks\n500,1900,0.5,3",
    ],
)
def test_a_hubs_hours(columns):
    headings, cells = columns.split("\n")
    read = Read(hubs=f"id,lat,lon,{headings}\nH,52,5,{cells}\n")
    [hub] = read.problem.hubs
    assert (hub.window, hub.service_min, hub.docks, read.doubts) == ((300, 1140), 30, 3, [])


def test_one_list_does_not_give_its_hub_the_shops_hours():
    table = "id,lat,lon,demand,window,service\nDepot,52,5,0,08:00-12:00,9\nS,52,6,1,08:00-12:00,9\n"
    read = Read(table, table)
    assert (read.problem.hubs[0].window, read.problem.hubs[0].service_min) == (None, 0)
    assert "Not used for a hub: column E (window)" in read.notes


@pytest.mark.parametrize(
    ("headings", "several", "one"),
    [
        ("Window", '"07:00-11:30, 13:30-17:00"', "08:00-12:00"),
        ("Opening hours", "7.00 – 11.30 / 13.30 – 17.00", '"08:00,12:00"'),
        ("Time windows", "07:00-11:30 13:30-17:00", "8am to 12pm"),
        ("windows", '"[[""07:00"", ""11:30""], [""13:30"", ""17:00""]]"', "08:00-12:00"),
        ("Window", '"420-690, 810-1020"', "480-720"),
        ("Opens,Closes,Opens 2,Closes 2", "420,690,810,1020", "480,720,,"),
        ("Window 1,Window 2", "07:00-11:30,13:30-17:00", "08:00-12:00,"),
        ("Open 1,Close 1,Open 2,Close 2", "07:00,11:30,13:30,17:00", ",,08:00,12:00"),
        ("TW1 start,TW1 end,TW2 start,TW2 end", "700,1130,1330,1700", "800,1200,,"),
    ],
)
def test_several_windows(headings, several, one):
    read = Read(shops(f"delivery,{headings}", f"1,{several}", f"1,{one}"))
    assert read.of_shops("window", "windows") == [(None, LUNCH), ((480, 720), ())]
    assert read.doubts == []


def test_a_bad_second_window_is_named_at_its_own_cell():
    table = shops("delivery,Window,Window 2", "1,07:00-11:30,17:00-13:30")
    read = Read(table)
    assert read.of_shops("window") == [(420, 690)]
    [fault] = refused(table, **answer(read.doubts[0], 1)).faults
    assert fault.column == "F"
