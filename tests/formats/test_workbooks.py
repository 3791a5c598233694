"""A workbook's sheets of distances and settings, and those that are not read."""

import io
import json

import numpy as np
import openpyxl
import pytest

from hubroute import read_problem, solve
from hubroute.domain.errors import InputError
from hubroute.exports.network_book import network_workbook
from hubroute.formats.detection import likely_content
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.read import File, open_file, problem_from_files
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.legs import read_legs
from hubroute.formats.tables.options import TableError, doubts_of
from tests.domain.days import DATA

REPORTED = DATA / "tables" / "reported"
IDS = ["H1", "S1", "S2"]
PARTS = {
    "Hubs": [["id", "lat", "lon"], ["H1", 52.1, 5.1]],
    "Retailers": [["id", "lat", "lon", "delivery"], ["S1", 52.2, 5.21, 2], ["S2", 52.05, 5.31, 3]],
    "Trucks": [["id", "capacity"], ["T", 8]],
}
KM = np.array([[0, 17.4, 19.9], [17.6, 0, 23.3], [20.1, 23.1, 0]])
MINUTES = np.array([[0, 21, 23.5], [21.25, 0, 27.5], [24, 27, 0]])


def square(matrix, corner="", ids=IDS):
    return [[corner, *ids], *([site, *row] for site, row in zip(ids, matrix.tolist(), strict=True))]


def book(hidden=(), **sheets):
    workbook = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    workbook.save(file := io.BytesIO())
    return File(file.getvalue(), "n.xlsx")


def read(file, onto=None, tables=None, **options):
    onto = onto and problem_with_arrays(onto)
    problem, readings = problem_from_files(file, tables or {}, table_options(**options), onto)
    return problem, " ".join(n for r in readings for n in r.notes), doubts_of(readings)


def offers(questions):
    return [f"{a.parameter}={a.value}" for question in questions for a in question.answers]


def refusal(*arguments, **options):
    with pytest.raises(TableError) as refused:
        read(*arguments, **options)
    return refused.value


def network(**changes):
    document = problem_to_json(read(book(**PARTS))[0])
    return problem_from_json(document | changes)


def test_a_sheet_in_miles_is_converted():
    plan = solve(read_problem(REPORTED / "book-miles.xlsx"), iterations=50)
    assert plan.totals.distance_km == pytest.approx(80.467, abs=1e-3)


def test_a_triangle_padded_with_zeros_is_refused_as_on_its_own_until_answered():
    file = open_file(REPORTED / "book-half-zeros.xlsx")
    with pytest.raises(InputError, match="0 for one direction") as alone:
        read_legs(*file, "distances", IDS, table_options())
    assert str(refusal(file)) == str(alone.value)
    assert read(file, confirm=["zeros-are-blank"])[0].distances_km[2].tolist() == [25, 15, 0]
    assert read(file, confirm=["zeros-are-free"])[0].distances_km[2].tolist() == [0, 0, 0]


def test_a_sheet_may_list_pairs_with_both_figures():
    legs = [[a, b, 17400, 1260] for a in IDS for b in IDS if a != b]
    pairs = [["From", "To", "Distance (m)", "Time (s)"], *legs]
    problem, _, doubts = read(book(**PARTS, Matrix=pairs))
    assert (problem.distances_km[1, 2], problem.durations_min[1, 2], doubts) == (17.4, 21, [])


def test_a_label_that_matches_no_site_is_named_and_can_be_mended():
    file = open_file(REPORTED / "matrix-label-differs.csv")
    with pytest.raises(TableError, match='row 4, column A: "H1 depot" matches no site') as alone:
        read_legs(*file, "distances", IDS, table_options())
    rows = [line.split(",") for line in file.data.decode().splitlines()]
    file = book(**PARTS, Distances=rows)
    assert offers(refusal(file).questions) == offers(alone.value.questions)
    assert offers(alone.value.questions) == ["cell=distances:A4=H1"]
    assert read(file, cell=["distances:A4=H1"])[0].distances_km.tolist() == KM.tolist()


@pytest.mark.parametrize("ids", [["H 1", "S1", "S2"], ["H1", "S1", "Shop S2"]])
def test_a_label_that_differs_on_both_sides_is_named_twice(ids):
    questions = refusal(book(**PARTS, Distances=square(KM, ids=ids))).questions
    cells = [offer.removeprefix("cell=") for offer in offers(questions)]
    mended = read(book(**PARTS, Distances=square(KM, ids=ids)), cell=cells)[0]
    assert (len(cells), mended.distances_km.tolist()) == (2, KM.tolist())


@pytest.mark.parametrize(
    ("name", "corner", "factor", "answer"),
    [
        ("Distances", "", 1000, "distances:m"),
        ("Distances", "km", 1000, "distances:m"),
        ("Distances", "", 1 / 1.609344, "distances:miles"),
        ("Durations", "", 60, "durations:s"),
        ("durations_min", "", 60, "durations:s"),
        ("Durations", "", 1 / 60, "durations:h"),
    ],
)
def test_a_unit_that_the_coordinates_speak_against_is_doubted(name, corner, factor, answer):
    field, true = ("distances_km", KM) if name == "Distances" else ("durations_min", MINUTES)
    file = book(**PARTS, **{name: square(true * factor, corner)})
    as_read, _, doubts = read(file)
    assert offers(doubts)[0] == f"unit={answer}"
    assert getattr(as_read, field) == pytest.approx(true * factor)
    answered, _, left = read(file, unit=[answer])
    assert (getattr(answered, field), left) == (pytest.approx(true), [])
    assert read(file, unit=[offers(doubts)[-1].removeprefix("unit=")])[2] == []


@pytest.mark.parametrize(
    ("km", "minutes", "asked"),
    [(1, 60, "durations:s"), (1000, 1, "distances:m"), (1000, 60, "distances:m"), (1, 1, None)],
)
def test_with_no_coordinates_each_table_is_judged_by_the_other(km, minutes, asked):
    bare = PARTS | {"Hubs": [["id"], ["H1"]], "Retailers": [["id", "delivery"], ["S1", 1], ["S2"]]}
    file = book(**bare, Distances=square(KM * km), Durations=square(MINUTES * minutes))
    assert offers(read(file)[2])[:1] == ([f"unit={asked}"] if asked else [])
    assert read(book(**bare, Distances=square(KM * 100_000)))[2] == []  # as benchmarks have


def test_one_absurd_leg_is_doubted_but_ferries_and_traffic_are_not():
    def doubts(km=KM, minutes=MINUTES, **options):
        return read(book(**PARTS, Distances=square(km), Durations=square(minutes)), **options)[2]

    one = np.array([[0, 1, 0], [0, 0, 0], [0, 0, 0]]) > 0
    [doubt] = doubts(minutes=np.where(one, 1260, MINUTES))
    assert "H1 to S1 takes 1,260 minutes for about 17.4 km" in doubt.message
    assert doubts(minutes=np.where(one, 1260, MINUTES), confirm=["long-durations"]) == []
    assert "H1 to S1 is 17,400 km" in doubts(km=np.where(one, 17400, KM))[0].message
    assert doubts(minutes=np.where(one, 300, MINUTES)) == []  # waiting for a ferry
    assert doubts(km=np.where(one, 400, KM), minutes=np.where(one, 420, MINUTES)) == []
    assert doubts(minutes=KM * 60 / 5) == doubts(minutes=KM * 60 / 110) == []


def test_sheets_of_other_names_are_read():
    problem, notes, doubts = read(open_file(REPORTED / "book-other-sheet-names.xlsx"))
    assert (problem.distances_km[0, 2], problem.settings.cost_per_km) == (25, 0.9)
    assert ("not used" in notes, doubts) == (False, [])
    named = {"Travel times (sec)": square(MINUTES * 60), "Miles": square(KM)}
    problem = read(book(**PARTS, **named))[0]
    assert (problem.durations_min[0, 1], problem.distances_km[0, 1]) == (
        21,
        pytest.approx(28.0, 0.01),
    )


def test_every_unused_sheet_that_holds_data_is_named():
    others = {
        "Notes": [["Ring first"]],
        "Opening times": [["shop", "opens"], ["S1", "08:00"]],
        "Rates": [["Zone", "Price"], ["North", 4]],
        "Distances": square(KM),
        "Empty": [],
        "Low": [[]] * 70 + [["x"]],
    }
    problem, notes, doubts = read(book(["Distances", "Empty"], **PARTS, **others))
    assert 'not used: "Notes", "Opening times", "Rates", "Distances" (hidden) and "Low".' in notes
    assert (problem.distances_km, doubts) == (None, [])


@pytest.mark.parametrize(
    ("name", "rows", "kind"),
    [
        ("Old distances", square(KM), "distances"),
        ("Sheet4", square(KM), "distances"),
        ("Road distances", square(KM[:2, :2], ids=IDS[:2]), "distances"),
        ("Info", [["setting", "value"], ["Cost per km", 0.9]], "settings"),
        ("Shop list", [["id", "lat", "lon"], ["S9", 52, 5]], "retailers"),
    ],
)
def test_a_sheet_that_may_matter_is_a_doubt_and_changes_nothing(name, rows, kind):
    file, before = book(Trucks=PARTS["Trucks"], **{name: rows}), network()
    problem, _, doubts = read(file, before)
    assert problem_to_json(problem) == problem_to_json(before)
    assert offers(doubts)[0] == f"sheet={kind}:{name}"
    _, notes, left = read(file, before, confirm=[f"skip:{name}"])
    assert (f'not used: "{name}"' in notes, left) == (True, [])
    used = read(file, before, sheet=[f"{kind}:{name}"], confirm=["estimate-new"])
    assert (problem_to_json(used[0]) != problem_to_json(before), used[2]) == (True, [])


SETTINGS = {"currency": "THB", "speed_kmh": 45, "day": ["06:00", "19:00"], "driving_hours": 9}


@pytest.mark.parametrize("way", ["network", "trucks", "whole"])
def test_a_sheet_with_one_setting_changes_that_one(way):
    before = network(name="North", settings=SETTINGS)
    file = open_file(REPORTED / "book-trucks-and-one-setting.xlsx")
    if way == "whole":
        trucks = [["id", "capacity", "count"], ["T", 8, 3]]
        rate = [["setting", "value"], ["cost_per_km", 0.9]]
        file = book(**PARTS | {"Trucks": trucks}, Settings=rate)
    after = read(None, before, {"trucks": file}) if way == "trucks" else read(file, before)
    expected = problem_to_json(before)
    expected["settings"]["cost_per_km"], expected["trucks"][0]["count"] = 0.9, 3
    assert problem_to_json(after[0]) == expected


def test_a_whole_workbook_that_lends_one_table_gives_no_more():
    file = book(**PARTS, Settings=[["setting", "value"], ["cost_per_km", 0.9]])
    problem, notes, _ = read(None, network(), {"trucks": file})
    assert problem.settings.cost_per_km == 0.053
    assert 'not used: "Hubs", "Retailers" and "Settings"' in notes


@pytest.mark.parametrize(
    ("name", "rows"),
    [("Settings", [["setting", "value"], ["speed_kmh", -5]]), ("Distances", [["See the atlas"]])],
)
def test_a_faulty_sheet_beside_one_table_is_only_a_doubt(name, rows):
    file = book(Trucks=[["id", "capacity"], ["Van", 1]], **{name: rows})
    problem, _, doubts = read(None, network(), {"trucks": file})
    assert (problem.trucks[0].id, offers(doubts)[-1]) == ("Van", f"confirm=skip:{name}")
    assert name in str(refusal(file, network()))


def test_a_setting_is_cleared_only_on_purpose():
    def after(*rows, sheet="Settings"):
        before = network(name="North", settings=SETTINGS)
        return read(book(**{sheet: [["Setting", "Value"], *rows]}), before)

    problem, notes, _ = after(["Working day"], ["speed_kmh", None], ["tolls"], ["currency", "USD"])
    assert (problem.settings.day, problem.settings.speed_kmh) == ((360, 1140), 45)
    assert 'unchanged: "Working day" and "speed_kmh"' in notes
    assert 'no such setting: "tolls"' in notes
    clearing = {"day": "none", "name": "(default)", "Speed (km/h)": "default"}
    more = {"driving_hours": "no limit", "Routes end": "Where they began (closed)"}
    problem = after(*(clearing | more).items())[0]
    now = problem.settings
    assert (problem.name, now.day, now.speed_kmh, now.driving_hours) == (None, None, 60, None)
    assert (now.network, now.currency) == ("closed", "THB")
    with pytest.raises(InputError, match='"tolls" is not a known'):
        after(["tolls", 3])
    problem, notes, _ = after(["tolls", 3], ["Cost per km", 2], sheet="Rates")
    assert (problem.settings.cost_per_km, 'no such setting: "tolls"' in notes) == (2, True)


def test_new_times_keep_the_distances_and_new_distances_drop_the_times_with_a_note():
    before = network(distances_km=KM.tolist(), durations_min=MINUTES.tolist())
    timed = read(book(Durations=square(2 * MINUTES)), before)[0]
    assert (timed.distances_km[0, 1], timed.durations_min[0, 1]) == (17.4, 42)
    measured, notes, _ = read(book(Distances=square(2 * KM)), before)
    assert (measured.durations_min, "times were dropped" in notes) == (None, True)


@pytest.mark.parametrize(
    "km", [np.triu(KM), KM * 1000, np.where(np.eye(3), None, KM), KM / 7, np.zeros((3, 3))]
)
def test_a_downloaded_workbook_reads_back_however_odd_its_table(km):
    before = network(distances_km=km.tolist(), name="None", settings={"currency": "default"})
    file = File(network_workbook(before), "n.xlsx")
    assert problem_to_json(read(file)[0]) == problem_to_json(before)
    onto, _, doubts = read(file, before)
    assert (problem_to_json(onto), doubts) == (problem_to_json(before), [])


def test_a_matrix_follows_a_prefix_that_tells_depot_1_from_client_1():
    hubs, shops = [["id"], [1]], [["id", "delivery"], [1, 2], [2, 3]]
    parts = PARTS | {"Hubs": hubs, "Retailers": shops}
    problem = read(book(**parts, Distances=square(KM, ids=[1, 1, 2])), id_prefix=["hubs:H"])[0]
    assert (list(problem.site_row), problem.distances_km.tolist()) == (
        ["H1", "1", "2"],
        KM.tolist(),
    )


def test_a_table_for_too_many_sites_is_refused_before_it_is_opened():
    with pytest.raises(InputError, match="limit is 2,236 sites"):
        read_legs(b"\0", "t.csv", "distances", list(map(str, range(7000))), table_options())


@pytest.mark.parametrize("options", [{}, {"decimal": ["comma"]}])
def test_distances_typed_with_both_decimal_marks_are_read_with_a_note(options):
    rows = square(KM)
    rows[1][2:] = ["17.4", "19,9"]
    problem, notes, doubts = read(book(**PARTS, Distances=rows), **options)
    assert (problem.distances_km.tolist(), doubts) == (KM.tolist(), [])
    assert "Both a point and a comma" in notes


def test_a_sheet_that_is_named_for_something_else_is_not_offered_as_the_sites():
    sheets = {"Trucks": PARTS["Trucks"], "Distances": square(KM)}
    asked = refusal(book(**sheets, Shops=PARTS["Retailers"], Other=PARTS["Hubs"])).questions
    assert offers(asked) == ["sheet=hubs:Shops", "sheet=hubs:Other"]
    refused = refusal(book(**sheets))
    assert refused.questions == () and "needs one sheet named hubs" in str(refused)


@pytest.mark.parametrize("name", ["Distances", "Settings"])
def test_a_workbook_of_only_distances_or_settings_is_taken_for_a_networks(name):
    assert likely_content(book(**{name: square(KM)})) == "network"


@pytest.mark.parametrize(
    ("changes", "words", "name"),
    [
        ({"trucks": [{"id": "T", "capacity": 1400}]}, "truck T holds 1,400 t", "capacity"),
        ({"distances_km": (1000 * KM).tolist()}, "is 23,300 km", "distances_km"),
        ({"durations_min": (60 * MINUTES).tolist()}, "takes 1,650 minutes", "durations_min"),
    ],
)
def test_json_in_the_wrong_unit_is_doubted_but_read_as_it_is(changes, words, name):
    def as_file(document):
        return File(json.dumps(document).encode(), "n.json")

    sound = read(book(**PARTS, Distances=square(KM), Durations=square(MINUTES)))[0]
    assert problem_from_files(as_file(problem_to_json(sound)), {})[1] == []
    file = as_file(problem_to_json(sound) | changes)
    problem, _, [doubt] = read(file)
    assert words in doubt.message and offers([doubt]) == [f"confirm={name}"]
    confirmed, _, doubts = read(file, confirm=[name])
    assert (problem_to_json(confirmed), doubts) == (problem_to_json(problem), [])
    assert read(file, onto=problem)[2] == []  # the network holds it already


def test_a_sheet_of_distances_headed_minutes_is_asked_about_and_each_answer_works():
    file = book(**PARTS, Distances=square(MINUTES, "Minutes"))
    with pytest.raises(TableError) as refusal:
        read(file)
    times, km, *_ = refusal.value.questions[0].answers
    problem = read(file, **{times.parameter: [times.value]})[0]
    assert problem.distances_km is None and np.array_equal(problem.durations_min, MINUTES)
    problem = read(file, **{km.parameter: [km.value]})[0]
    assert problem.durations_min is None and np.array_equal(problem.distances_km, MINUTES)
    alone = read_legs(file.data, file.name, "distances", IDS, table_options(sheet=[times.value]))
    assert [legs.kind for legs in alone] == ["durations"]
