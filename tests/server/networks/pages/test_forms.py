"""Blank fields, the names in refusals, and doubts."""

import json
import re

import pytest

from hubroute.formats.mapping import is_nullable
from hubroute.formats.schema import FIELDS, PARTS
from hubroute.server.networks.pages.labels import in_labels
from hubroute.server.networks.pages.network_forms import INPUTS
from tests.server.networks.pages.test_setup import HUBS, SETUP, TRUCKS, open_form
from tests.server.planning.pages.test_days import words

N = "/api/v1/networks/north"
INTERNAL = re.compile(r"\b([a-z0-9]+_[a-z0-9_]+|lat|lon|timezone)\b")


def test_no_setting_goes_back_to_its_default_when_left_blank(client, sign_in):
    planner = sign_in("planner")
    open_form(planner)(cost_per_km="0.6", carbon_price="80")
    before, fields = client.get(N).json(), FIELDS["settings"]
    needed = [i.name for i in INPUTS["settings"] if not is_nullable(fields[i.name].info.annotation)]
    assert {"cost_per_km", "timezone", "carbon_price"} <= set(needed)
    seen = words(open_form(planner)(**dict.fromkeys(needed, " ")))
    for name in needed:
        assert f"{fields[name].spec.label} cannot be blank" in seen
    page = planner.get(f"{SETUP}/distances").text
    sent = {"seen": re.search(r'name="seen" value="(\w+)"', page)[1], "distances": "estimated"}
    reply = planner.submit(f"{SETUP}/distances", **sent, truck_time_factor="")
    assert "Truck time factor cannot be blank" in words(reply)
    assert client.get(N).json() == before


@pytest.mark.parametrize("part", PARTS)
def test_a_form_says_what_a_blank_figure_is_saved_as(planner, part):
    page = planner.get(f"{SETUP}/item", params={"part": part}).text
    defaults = {n: f.info.default for n, f in FIELDS[part].items()}
    figures = {name: value for name, value in defaults.items() if type(value) in (int, float)}
    assert figures
    for name, value in figures.items():
        assert f"Blank is {value:g}." in re.search(f'id="item-{name}-note".*?</p>', page)[0]


def test_a_refused_form_names_fields_by_label(planner):
    seen = words(open_form(planner)(speed_kmh="0", timezone="Bangkok", day="9:00-8:00"))
    assert "Speed (km/h) must be at least 0.001" in seen
    assert "Time zone must be" in seen
    seen += words(open_form(planner, part="retailers")(id="X", service_minutes="-1"))
    seen += words(open_form(planner, part="trucks")(id="X", range_km="0", start_hub="Z"))
    assert not INTERNAL.findall(seen)


def test_a_refused_table_names_fields_by_label_in_the_page_but_not_in_the_api(client, sign_in):
    table = ("trucks.csv", "Id,Capacity,Range,Start hub\nT,8,0,Z\n")
    reply = sign_in("planner").submit("/networks/north/upload", files=[("file", table)])
    assert "Range must be above 0" in words(reply)
    assert not INTERNAL.findall(words(reply))
    errors = client.post(f"{N}/tables", files={"trucks": table}).json()["errors"]
    assert {error["field"] for error in errors} == {"range_km", "start_hub"}


def test_a_missing_column_is_named_by_label(planner):
    table = ("shops.csv", "Id,Delivery\nA,8\n")
    seen = words(planner.submit("/networks/north/upload", files=[("file", table)]))
    assert "has no latitude or longitude column" in seen
    assert not INTERNAL.findall(seen)


def test_what_the_user_wrote_is_not_reworded():
    assert in_labels("Not used: column B (lat).") == "Not used: column B (lat)."
    text = 'start_hub "speed_kmh" is not a hub. lat and lon are missing in range_km.csv'
    assert in_labels(text) == (
        'Start hub "speed_kmh" is not a hub. Latitude and longitude are missing in range_km.csv'
    )


def test_the_page_stores_nothing_until_a_doubt_is_answered(client, sign_in, network_document):
    planner, south = sign_in("planner"), "/api/v1/networks/south"
    client.put(south, json=network_document | {"name": "Isan"})
    sent = {"files": [("file", ("n.xlsx", client.get(f"{south}/workbook").content))]}
    sent |= {"store": "1", "version": "1"}
    asked = planner.submit("/networks/north/upload", **sent)
    assert "of another network" in words(asked)
    assert ("Save changes" in asked.text, client.get(N).json()["name"]) == (False, "Lanna")
    name, value = re.search(r'data-choose="(.*?)" value="(.*?)"', asked.text).groups()
    planner.submit("/networks/north/upload", **sent, choices=json.dumps({name: value}))
    assert client.get(N).json()["name"] == "Isan"


def test_a_limited_planner_is_offered_only_the_networks_that_they_can_create(planner, sign_in):
    limited = sign_in("planner", networks=["north"])
    assert "New network" not in words(limited.get("/networks"))
    assert limited.get("/setup").status_code == 403

    awaited = sign_in("planner", networks=["north", "south"])
    assert "New network" in words(awaited.get("/networks"))
    files = [HUBS, ("file", ("shops.csv", "id,lat,lon\nA,18.5,99\n")), TRUCKS]
    awaited.submit("/setup", files=files, choices='{"basic:name": "Isan"}', store="1")
    assert "Isan 1 hub · 1 retailer · UTC · id south" in words(awaited.get("/networks"))
    assert "New network" not in words(awaited.get("/networks"))
