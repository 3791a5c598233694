import datetime as dt
import html
import io
import json
import re
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import openpyxl
import pytest

from hubroute.cli.outputs import check_paths, save
from hubroute.domain.problem import Hub, Retailer, Window
from hubroute.exports import HANDOUTS, export
from hubroute.exports.navigation import stages
from hubroute.formats.problem import problem_from_json
from tests.check_plan import check
from tests.exports.days import AWKWARD, awkward_problem, planned, without_coordinates

PROBLEM, PLAN = planned(awkward_problem())


def page(format, problem=PROBLEM, plan=PLAN):
    return export(format, problem, plan, dt.date(2027, 1, 15)).content.decode()


def sheets(*what):
    """Each sheet's words."""
    found = re.findall(r"<article.*?</article>", page(*what), re.DOTALL)
    return [" ".join(html.unescape(re.sub(r"<[^>]*>", " ", each)).split()) for each in found]


@pytest.mark.parametrize("format", HANDOUTS)
def test_sheets_keep_names_as_text_and_load_no_other_file(format):
    assert all(name in " ".join(sheets(format)) for name in AWKWARD)
    assert not re.findall(
        r"<b>|<script| src=|url\(.?http|<link[^>]* href=\"(?!data:)", page(format)
    )


def test_a_driver_is_told_the_loads_and_where_to_leave_the_truck():
    one_way, round_trip = sheets("drivers")
    assert "Ends at another hub" in one_way
    assert "Ends at another hub" not in round_trip
    assert re.search(r"Load 6.0 t .* R1 [\d.]+ km 2.0 t 0.5 t 4.0 t .* Unload 1.5 t", one_way)


def test_a_time_past_midnight_reads_as_a_clock_does():
    late = replace(PROBLEM.retailers[0], window=Window(25 * 60 + 30, 49 * 60))
    day = planned(replace(PROBLEM, retailers=(late, *PROBLEM.retailers[1:])))
    assert "01:30 next day – 01:00 +2 days" in sheets("drivers", *day)[0]


def test_a_hub_loads_the_last_stop_first_and_expects_its_trucks_in_time_order():
    first, second = sheets("hubs")
    assert re.findall(r"R\d", first) == ["R2", "R1", "R0"]
    assert "No truck ends its route here" in first
    arriving = re.findall(r"(\d\d:\d\d) \d · truck", second)
    assert arriving == sorted(f"{r.end_min // 60:02}:{r.end_min % 60:02}" for r in PLAN.routes)


def test_the_workbook_holds_the_same_lists():
    book = openpyxl.load_workbook(io.BytesIO(export("xlsx", PROBLEM, PLAN).content))
    loading = [(row[0], *row[5:8], row[9]) for row in book["Loading"].values]
    assert loading[1:4] == [("H1", 1, 3, "R2", 3), ("H1", 2, 2, "R1", 2), ("H1", 3, 1, "R0", 1)]
    assert [page_break.id for page_break in book["Loading"].row_breaks.brk] == [4]
    arrivals = {(row[0], row[2], row[-1]) for row in list(book["Arrivals"].values)[1:]}
    assert arrivals == {("007", "1", 1.5), ("007", "2", 2)}


def test_links_lead_through_every_place_in_order_with_at_most_three_waypoints():
    stops = [Retailer(f"R{n}", None, None if n == 6 else n, -1e-5) for n in range(1, 8)]
    found = stages(stops, Hub("H", None, 8, -1e-5))
    assert [stage.label for stage in found] == ["Stops 1–4", "Stop 5", "Stop 7, hub"]
    query = parse_qs(urlsplit(found[0].url).query)
    places = [*query["waypoints"][0].split("|"), *query["destination"]]
    assert places == [f"{n}.000000,-0.000010" for n in range(1, 5)]


def test_without_coordinates_a_sheet_has_no_links():
    text = page("drivers", *planned(without_coordinates(PROBLEM)))
    assert "no directions" in text
    assert "<a " not in text


def test_out_picks_each_export_by_the_end_of_its_name(tmp_path):
    names = ["my-problem.json", "a.problem.json", "a.DRIVERS.html", "hubs.html", "all-hubs.html"]
    paths = [tmp_path / name for name in names]
    check_paths(paths, [])
    save(paths, PROBLEM, PLAN)
    plan, problem, drivers, hubs, map_file = (path.read_text(encoding="utf-8") for path in paths)
    assert problem_from_json(json.loads(problem)).retailers == PROBLEM.retailers
    assert check(json.loads(problem), json.loads(plan))[0] == []
    assert "<title>Driver sheets" in drivers
    assert "<title>Hub lists" in hubs
    assert "map-data" in map_file
