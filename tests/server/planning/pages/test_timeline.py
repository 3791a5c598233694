"""A day of vehicles on the plan page: its lanes, its route list and its costs."""

import json
import re
from decimal import Decimal

import pytest
from fastapi.testclient import TestClient

from hubroute.domain.units import whole_minutes
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.planning.service.plans import open_plan
from tests.domain.days import on_a_line
from tests.server.crawl import Page
from tests.store import sample

DAY = "/networks/north/days/2027-01-15"
WAGES = {"cost_per_hour": 7.01, "overtime_after_hours": 4, "overtime_cost_per_hour": 9}


def two_trips(**hub):
    """East is served first, from 07:30 to 07:45. The second van stays idle."""
    shops = [
        {
            "id": "East",
            "km": 60,
            "delivery": 5,
            "service_minutes": 15,
            "window": ["07:00", "07:30"],
        },
        {"id": "West", "km": -60, "delivery": 5, "service_minutes": 15},
    ]
    van = {"id": "Van", "capacity": 5, "count": 2, "max_trips": 2, "fixed_cost": 40.005, **WAGES}
    settings = {"day": ["06:00", "18:00"], "breaks": {"minutes": 45, "after_driving_hours": 3}}
    hubs = [{"id": "H", "km": 0, "service_minutes": 30, **hub}]
    return on_a_line(hubs, shops, [van], cost_per_km=0.10002, **settings)


@pytest.fixture
def make_plan(planner, put_network, work):
    def make_plan(document):
        put_network("north", document)
        url = planner.submit(f"{DAY}/plans", method="sa", time_limit=0.05).url.path
        work()
        return url

    return make_plan


def edited(planner, url, *edits):
    return planner.submit(f"{url}/edits", edits=json.dumps(edits)).url.path


def test_the_list_groups_a_vehicles_trips_and_the_costs_add_up(planner, make_plan):
    url = make_plan(two_trips())
    page = Page(planner.get(url).text).text
    assert "Van-1 06:00–12:15 6 h 15 min on duty · 1 break · 2 h 15 min overtime Wage 48.29" in page
    costs = r"([\d.]+) EUR total cost Km ([\d.]+) Fixed ([\d.]+) Wages ([\d.]+) Distance"
    total, *parts = map(Decimal, re.search(costs, page).groups())
    assert total == sum(parts)
    assert list(map(float, parts)) == pytest.approx([24, 40, 48.29], abs=0.011)
    assert "Trucks 1 " in page and "Trips 2 out, 2 in" in page
    assert page.index("Van-1") < page.index("A cheaper plan may exist")
    stops = " ".join(Page(planner.get(f"{url}/stops?route={n}").text).text for n in (1, 2))
    assert stops.count("Break of 45 min") == 1 and "Lock the vehicle's day" in stops


def test_lanes_mark_overtime_and_broken_rules_and_count_no_truck_that_is_out(planner, make_plan):
    url = make_plan(two_trips())
    drawn = planner.get(f"{url}/timeline").json()
    [van], [idle] = drawn["vehicles"], drawn["idle"]
    assert (van["start"], van["overtime"], van["shift"], idle["count"]) == (
        360,
        135,
        [360, 1080],
        1,
    )
    east = van["trips"][0]
    assert (east["calls"][0]["start"], east["calls"][0]["late"], east["faults"]) == (450, False, [])

    last = {"op": "move_trip", "route": east["route"], "trip": 2}
    url = edited(planner, url, last, {"op": "trucks_out", "truck": "Van"})
    drawn = planner.get(f"{url}/timeline").json()
    west, east = drawn["vehicles"][0]["trips"]
    assert east["calls"][0]["late"] and "East" in east["faults"][0]
    assert west["faults"] == drawn["idle"] == []
    assert "Idle" not in planner.get(f"{url}/trip?route={east['route']}").text


def test_a_trip_is_offered_to_the_vehicles_that_can_drive_it(planner, make_plan):
    def offers(url, route):
        page = planner.get(f"{url}/trip?route={route}").text
        return [json.loads(edits)[0] for edits in re.findall("data-applies='(.*?)'", page)]

    url = make_plan(two_trips())
    west = planner.get(f"{url}/timeline").json()["vehicles"][0]["trips"][1]["route"]
    move = {"op": "move_trip", "route": west}
    assert offers(url, west) == [move | {"truck": "Van"}, move | {"trip": 1}]  # which is too late
    url = edited(planner, url, move | {"truck": "Van"})
    assert offers(url, west) == [move | {"vehicle": "Van-1"}]
    assert offers(edited(planner, url, {"op": "lock", "route": str(3 - int(west))}), west) == []
    assert planner.get(f"{url}/trip?route=9").status_code == 404


def test_the_list_and_the_lanes_name_a_vehicle(planner, client, make_plan):
    document = two_trips() | {"drivers": [{"id": "D1", "name": "Driver 1"}]}
    document["trucks"][0]["registrations"] = ["1กข 1234"]
    url = make_plan(document)
    named = {"vehicles": [{"id": "Van-1", "registration": "1กข 1234", "driver": "D1"}]}
    client.post(f"/api/v1{DAY}/assignments", json=named).raise_for_status()
    assert "Van-1 1กข 1234 · Driver 1 06:00" in Page(planner.get(url).text).text
    assert planner.get(f"{url}/timeline").json()["vehicles"][0]["crew"] == "1กข 1234 · Driver 1"
    assert "by its registration" in planner.get(f"{url}/out").text


def test_too_few_docks_are_warned_of_above_the_routes(planner, make_plan):
    document = two_trips(docks=1)
    document["retailers"][1]["window"] = ["07:00", "07:30"]
    page = Page(planner.get(make_plan(document)).text).text
    assert page.index("More trucks load at once than there are docks, at H.") < page.index("Van-1")


def test_a_plain_day_has_no_words_of_vehicles_or_wages(planner, make_plan, network_document):
    url = make_plan(network_document)
    words = " ".join(Page(planner.get(url + part).text).text for part in ("", "/stops?route=1"))
    assert not re.search("[Ww]age|on duty|Move trip|vehicle's day", words)
    [truck] = planner.get(f"{url}/timeline").json()["vehicles"]
    assert {kind for kind, *_ in truck["trips"][0]["spans"]} == {"drive"}


def test_every_plan_of_the_first_release_has_its_lanes(new_app, new_database, tmp_path):
    url, _ = sample.restore("0.1.0", "sqlite", new_database, tmp_path)
    app = new_app(database_url=url)
    browser, key = TestClient(app), keys.create_key(app.state.context, OPERATOR, "viewer")
    browser.post("/signin", data={"key": key})
    plans = "/networks/line/plans"
    listed = browser.get(f"/api/v1{plans}", headers={"Authorization": f"Bearer {key}"}).json()
    done = [each["id"] for each in listed["items"] if each["state"] == "done"]
    assert len(done) > 1
    for plan in done:
        routes = open_plan(app.state.context, OPERATOR, "line", plan)[2].routes
        drawn = browser.get(f"{plans}/{plan}/timeline").json()["vehicles"]
        ends = [[whole_minutes(trip["end"]) for trip in vehicle["trips"]] for vehicle in drawn]
        assert ends == [[route.end_min] for route in routes]


def test_a_preview_names_what_the_edit_breaks_before_what_was_broken(planner, make_plan):
    url = make_plan(two_trips())
    east = planner.get(f"{url}/timeline").json()["vehicles"][0]["trips"][0]["route"]
    url = edited(planner, url, {"op": "trucks_out", "truck": "Van", "count": 2})
    late = json.dumps([{"op": "move", "stop": "West", "route": east, "position": 1}])
    said = planner.submit(f"{url}/preview", edits=late).text
    assert "its window closes" in said and "And 1 more." in said and "out for the day" not in said
