import csv
import datetime as dt
import io
import json
import re
import subprocess
import sys
from dataclasses import replace

import openpyxl
import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.exports import FORMATS, export
from tests.exports.days import AWKWARD, awkward_problem, planned, without_coordinates

DATE = dt.date(2027, 1, 15)
PROBLEM, PLAN = planned(awkward_problem())


def content(format, problem=PROBLEM, plan=PLAN):
    return export(format, problem, plan, DATE).content


def csv_rows():
    return list(csv.DictReader(io.StringIO(content("csv").decode("utf-8-sig"))))


def workbook():
    return openpyxl.load_workbook(io.BytesIO(content("xlsx")))


def records(sheet):
    head, *rows = sheet.values
    return [dict(zip(head, row, strict=True)) for row in rows]


def test_the_csv_begins_with_a_byte_order_mark_and_the_promised_columns():
    columns = "date,route,truck,seq,site,name,arrival,delivery,pickup,load_after,"
    assert content("csv").startswith(b"\xef\xbb\xbf" + columns.encode())


def test_the_csv_follows_the_load_from_hub_to_hub():
    rows = [row for row in csv_rows() if row["route"] == "1"]
    assert [(r["date"], r["seq"], r["site"], r["load_after"]) for r in rows] == [
        ("2027-01-15", "0", "H1", "6"),
        ("2027-01-15", "1", "R0", "5.5"),
        ("2027-01-15", "2", "R1", "4"),
        ("2027-01-15", "3", "R2", "1.5"),
        ("2027-01-15", "4", "007", "0"),
    ]


def test_the_csv_sums_to_the_totals_and_ends_with_the_unserved():
    *served, last = csv_rows()
    assert sum(float(row["delivery"]) for row in served) * 1000 == PLAN.totals.delivered_kg
    km = sum(float(row["leg_km"]) for row in served)
    assert km == pytest.approx(PLAN.totals.distance_km, abs=0.01)
    assert (last["route"], last["delivery"], last["reason"]) == ("", "90", "too_heavy")


def test_no_csv_cell_starts_a_formula():
    rows = csv_rows()
    assert [row["name"] for row in rows if row["kind"] == "stop"] == ["'=1+1", *AWKWARD[1:]]
    assert rows[-1]["site"] == "'@heavy"


def test_the_workbook_keeps_names_and_ids_as_text():
    book = workbook()
    stops = records(book["Stops"])
    assert [row["Name"] for row in stops if row["Call"] == "Stop"] == AWKWARD
    assert stops[-1]["Site"] == "007"
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_the_workbook_holds_the_plans_figures_as_numbers_dates_and_times():
    book = workbook()
    assert book.sheetnames == [
        "Summary",
        "Routes",
        "Stops",
        "Hubs",
        "Loading",
        "Arrivals",
        "Unserved",
    ]
    summary = dict(book["Summary"].values)
    assert summary["Date"].date() == DATE
    assert summary["Total cost (EUR)"] == pytest.approx(PLAN.totals.total_cost)
    routes = records(book["Routes"])
    assert [route["Ends at another hub"] for route in routes] == ["yes", "no"]
    assert routes[0]["Ends"] == dt.timedelta(minutes=PLAN.routes[0].end_min)
    assert [hub["Stock after (t)"] for hub in records(book["Hubs"])] == [34, "no limit"]
    assert records(book["Unserved"])[0]["Why"] == (
        "Its delivery is 90 t; the largest truck holds 30 t. "
        "To serve it in several visits, let large orders be split, under Rates and rules."
    )


def test_the_geojson_runs_in_driving_order_with_longitude_first():
    one_way, round_trip, *sites = json.loads(content("geojson"))["features"]
    line = one_way["geometry"]["coordinates"]
    assert (line[0], line[1], line[-1]) == ([98.9, 18.2], [99.0, 18.3], [99.5, 19.0])
    assert one_way["properties"]["ends_at_another_hub"]
    assert not round_trip["properties"]["ends_at_another_hub"]
    assert [site["properties"]["name"] for site in sites[:7]] == AWKWARD
    assert sites[7]["properties"]["unserved"] == "too_heavy"


def test_the_map_carries_names_as_data_and_runs_none():
    html = content("html").decode()
    data = json.loads(re.search(r'id="map-data">(.*?)</script>', html, re.DOTALL)[1])
    assert data["plan"]["features"] == json.loads(content("geojson"))["features"]
    assert "<title>&lt;/title&gt;{{ 6*7 }}, Fri 15 Jan 2027</title>" in html
    assert "<b>x</b>" not in html


def test_the_map_loads_no_other_file():
    html = content("html").decode()
    assert not re.findall(
        r"<script[^>]* src=|<link[^>]* href=\"(?!data:)|url\(.?http|@import", html
    )


def test_a_day_without_coordinates_says_that_it_has_no_map():
    problem, plan = planned(without_coordinates(PROBLEM))
    assert "no coordinates, so there is no map" in content("html", problem, plan).decode()
    features = json.loads(content("geojson", problem, plan))["features"]
    assert [feature["geometry"] for feature in features] == [None] * 12
    assert len(content("csv", problem, plan).splitlines()) == 13
    assert openpyxl.load_workbook(io.BytesIO(content("xlsx", problem, plan)))["Stops"].max_row == 12


@pytest.mark.parametrize("format", FORMATS)
def test_a_day_with_no_orders_and_no_date_still_exports(format):
    problem = replace(PROBLEM, retailers=(), name=None)
    file = export(format, problem, evaluate(problem, []).plan)
    assert file.content
    assert format in file.extension.split(".")


def test_an_unknown_format_is_refused_by_name():
    with pytest.raises(InputError, match=r"'pdf'.*xlsx"):
        export("pdf", PROBLEM, PLAN)


def test_importing_exports_loads_no_writer():
    code = "import sys, hubroute.exports; print({'folium', 'xlsxwriter'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
