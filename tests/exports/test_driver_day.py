"""Sheets and files of a day with reloads, breaks, wages and names."""

import csv
import datetime as dt
import html
import io
import json
import re

import openpyxl
import pytest

from hubroute.cli.summary import show
from hubroute.domain.assignments import Assignment
from hubroute.domain.drive import Timing
from hubroute.domain.evaluate import evaluate
from hubroute.exports import export
from hubroute.exports.edition import Edition
from hubroute.exports.stop_table import COLUMNS
from tests.exports import days
from tests.exports.driver_day import PLATES, TOURS, planned

PROBLEM, PLAN = planned()
NAMES = {"Van-1": Assignment(PLATES[2], "D1", "Driver 1"), "Van-2": Assignment(PLATES[1])}


def file(format, problem=PROBLEM, plan=PLAN, names=NAMES):
    return export(format, problem, plan, dt.date(2027, 1, 15), Edition(names=names)).content


def words(format, *day):
    found = re.findall(r"<article.*?</article>", file(format, *day).decode(), re.DOTALL)
    texts = (re.sub(r"</?(strong|bdi|span)\b[^>]*>", "", each) for each in found)
    return [" ".join(html.unescape(re.sub(r"<[^>]*>", " ", text)).split()) for text in texts]


def in_order(text, *parts):
    return re.search(".*".join(map(re.escape, parts)), text)


def test_a_sheet_is_one_vehicles_whole_day():
    van, short, _ = words("drivers")
    assert in_order(
        van,
        *("Van-1 · routes 1, 2, 3", "<b>3</b> · Driver 1", "leave the truck at H2 town"),
        *("Duty starts 06:00", "Duty ends 13:40", "340 km", "Breaks 45 min", "Trips 3"),
        *("Start 06:00", "20 min to load · leave at 06:20", "Hub 07:30", "Unload 0.5 t"),
        *("Trip 2 of 3", "Wait 07:30 15 min, until 07:45, at H1 town, for a dock"),
        *("Reload 07:45", "leave at 08:05", "Load 2 t"),
        "Break 09:05 45 min, until 09:50, at B town, on arrival",
        *("05:00–06:00 09:30–12:00", "Trip 3 of 3", "End 13:40", "duty ends"),
    )
    assert in_order(short, "Route 4 · truck Van-2", "=1+1", "Starts and ends at H1 town")
    assert b"<b>" not in file("drivers") + file("hubs") + file("html").partition(b"<main")[2]


@pytest.mark.parametrize(
    ("after_min", "told"),
    [
        (0, "Break 10:40 45 min, until 11:25, at H2 town, before you leave"),
        (25, "Break 11:05 45 min, until 11:50, on the road, after 25 min of driving from H2 town"),
    ],
)
def test_a_break_is_shown_where_it_falls(after_min, told):
    timings = {"1": Timing(start_min=360), "3": Timing(breaks=((0, after_min),))}
    timings["2"] = Timing(held_until_min=510)
    plan, violations = evaluate(PROBLEM, TOURS, timings=timings)
    assert not violations
    assert in_order(words("drivers", PROBLEM, plan)[0], "Trip 3 of 3", "Reload", told, "C town")


def test_a_hub_is_told_when_to_load_and_what_comes_back_first():
    first, second = words("hubs")
    assert in_order(
        first,
        *("Loads 3 Trucks leaving 2", "Load at 06:00 · route 1", "Load at 06:00 · route 4"),
        "Load at 07:45 · route 2 · truck Van-1 · <b>3</b> · Driver 1 · leaves 08:05",
        "Reload, trip 2. Back from route 1 at 07:30: first unload 0.5 t. Waits 15 min for a dock.",
        "Reloads for route 2",
    )
    assert "dock" not in second


def test_the_csv_keeps_a_row_for_each_stop_and_its_first_columns():
    rows = list(csv.DictReader(io.StringIO(file("csv").decode("utf-8-sig"))))
    assert tuple(rows[0])[: len(COLUMNS)] == COLUMNS
    assert len(rows) == 3 * len(PLAN.routes)
    [rested] = [row for row in rows if row["break_minutes"]]
    cells = [rested[name] for name in ("site", "vehicle", "trip", "break_starts", "driver")]
    assert cells == ["B", "Van-1", "2", "09:05", "D1"]
    assert sum(float(row["wage_cost"] or 0) for row in rows) == 500
    assert {row["registration"] for row in rows if row["route"] == "4"} == {"'=1+1"}


def test_the_workbook_has_each_vehicles_hours_and_wage():
    book = openpyxl.load_workbook(io.BytesIO(file("xlsx")))

    def rows(name):
        head, *rest = book[name].values
        return [dict(zip(head, row, strict=True)) for row in rest]

    van, short, _ = rows("Vehicles")
    parts = [van[name] for name in ("Loading", "Driving", "Service", "Waiting", "Breaks")]
    assert [round(part.total_seconds() / 60) for part in parts] == [50, 340, 10, 15, 45]
    assert (van["Wage (EUR)"], van["Km and fixed cost (EUR)"], van["Trips"]) == (460, 430, 3)
    assert short["Registration"] == "=1+1"
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    summary = {row[0]: row[1] for row in book["Summary"].values}
    assert [summary[n] for n in ("Of which wages (EUR)", "Trucks", "Trips")] == [500, 3, 5]
    assert [(hub["Trucks out"], hub["Loads"]) for hub in rows("Hubs")] == [(2, 3), (2, 2)]
    assert [each["Where"] for each in rows("Breaks")] == ["B town"]
    waits = [row["Wait for a dock"] for row in rows("Loading")]
    assert waits == [None, None, dt.timedelta(minutes=15), None, None]


def test_the_maps_and_the_terminal_know_vehicles(capsys):
    _, second, *_, hub, _ = (each["properties"] for each in json.loads(file("geojson"))["features"])
    assert (hub["id"], hub["trucks_out"], hub["trucks_in"]) == ("H1", 2, 2)
    assert (second["vehicle"], second["trip"], second["wage_cost"]) == ("Van-1", 2, 180)
    assert second["breaks"] == [{"start": "09:05", "minutes": 45}]
    assert in_order(" ".join(file("html").decode().split()), "Driver 1", "trip 2", "Break 09:05")
    show(PROBLEM, PLAN)
    printed = capsys.readouterr().out
    assert "km and fixed 560.00 + wages 500.00" in printed
    assert "3 on 5 trips, with 1 ending at another hub" in printed


def test_a_plain_day_says_nothing_of_vehicles():
    day = (*days.planned(days.awkward_problem()), {})
    text = " ".join([*words("drivers", *day), *words("hubs", *day), file("csv", *day).decode()])
    assert not re.findall(r"(?i)duty|trip|break|wage|vehicle|reload|T-1", text)
    assert "Vehicles" not in openpyxl.load_workbook(io.BytesIO(file("xlsx", *day))).sheetnames
