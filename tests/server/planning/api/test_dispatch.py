"""Sheets to hand out, where the trucks sleep, and the cut-off's setting."""

import re

import pytest
from fastapi.testclient import TestClient

from tests.check_plan import check

N = "/api/v1/networks/north"
FRIDAY, SATURDAY, SUNDAY = "2027-01-15", "2027-01-16", "2027-01-17"
FAR_HUB = '<b>ลำปาง</b>/"&#'


@pytest.fixture
def network_document():
    """Two hubs too far apart to share a route, and one truck more than they need."""
    return {
        "hubs": [{"id": "H1", "lat": 18, "lon": 99}, {"id": FAR_HUB, "lat": 12, "lon": 99}],
        "retailers": [
            {"id": "near-shop", "lat": 18.1, "lon": 99, "delivery": 10, "pickup": 4},
            {"id": "far-shop", "lat": 12.1, "lon": 99, "delivery": 12, "pickup": 6},
        ],
        "trucks": [{"id": "T", "capacity": 40, "count": 3}],
    }


@pytest.fixture
def plan_for(client, work):
    def plan_for(date):
        asked = {"date": date, "time_limit": 0.1, "method": "sa"}
        plan_id = client.post(f"{N}/plans", json=asked).json()["id"]
        work()
        return plan_id

    return plan_for


@pytest.mark.both_databases
def test_days_follow_one_another_without_changing_the_network(client, plan_for):
    network = client.get(N).text
    friday, before = plan_for(FRIDAY), plan_for(SATURDAY)
    one = [{"truck": "T", "count": 1, "idle": 0, "registrations": []}]
    night = {
        "hubs": [
            {"id": "H1", "returns": 4, "trucks": one},
            {"id": FAR_HUB, "returns": 6, "trucks": one},
        ],
        "free": [{"truck": "T", "count": 1, "idle": 1, "registrations": []}],
    }
    assert client.get(f"{N}/plans/{friday}/overnight").json() == night

    client.put(f"{N}/days/{SATURDAY}/fleet", json={"plan": friday}).raise_for_status()
    assert client.get(f"{N}/plans/{before}").json()["stale"]
    saturday = plan_for(SATURDAY)
    problem = client.get(f"{N}/plans/{saturday}/export?format=problem").json()
    assert {truck["id"] for truck in problem["trucks"]} == {"T@H1", f"T@{FAR_HUB}", "T"}
    assert check(problem, client.get(f"{N}/plans/{saturday}").json()["plan"])[0] == []

    sunday = client.put(f"{N}/days/{SUNDAY}/fleet", json={"plan": saturday}).json()
    assert sum(truck["count"] for truck in sunday["trucks"]) == 3
    assert not sunday["warnings"]
    assert client.get(N).text == network

    undone = client.delete(f"{N}/days/{SATURDAY}/fleet").json()
    assert (undone["plan"], undone["trucks"]) == (
        None,
        [{"id": "T", "count": 3, "start_hub": None, "end_hub": None, "registrations": []}],
    )
    assert not client.get(f"{N}/plans/{before}").json()["stale"]
    assert client.get(f"{N}/plans/{saturday}").json()["stale"]


def test_a_position_follows_the_fleet_and_notices_another_published_plan(
    client, plan_for, network_document
):
    client.put(f"{N}/days/{SATURDAY}/fleet", json={"plan": plan_for(FRIDAY)})
    client.post(f"{N}/plans/{plan_for(FRIDAY)}/publish")
    client.put(N, json=network_document | {"trucks": [{"id": "T", "capacity": 40}]})
    day = client.get(f"{N}/days/{SATURDAY}/fleet").json()
    assert day["superseded"]
    assert day["trucks"] == [
        {"id": "T", "count": 1, "start_hub": FAR_HUB, "end_hub": None, "registrations": []}
    ]
    warnings = client.get(f"{N}/plans/{plan_for(SATURDAY)}").json()["plan"]["warnings"]
    assert [w["message"] for w in warnings if w["code"] == "fleet_changed"] == day["warnings"] != []


def test_only_a_finished_plan_for_an_earlier_day_can_be_started_from(client, plan_for):
    same_day = plan_for(SATURDAY)
    queued = client.post(f"{N}/plans", json={"date": FRIDAY}).json()["id"]
    for plan, status in ((same_day, 422), (queued, 409), ("none", 404), (7, 422)):
        assert client.put(f"{N}/days/{SATURDAY}/fleet", json={"plan": plan}).status_code == status
    assert client.get(f"{N}/days/{SATURDAY}/fleet").json()["plan"] is None


def test_a_sheet_says_whether_it_is_a_draft_the_published_version_or_replaced(client, plan_for):
    def stamp(plan_id):
        sheet = client.get(f"{N}/plans/{plan_id}/export?format=drivers&route=1").text
        [text] = re.findall(r'class="stamp \w+">(.*?)<', sheet)
        assert f">Plan {1 + (first, second).index(plan_id)} · " in sheet  # as its page calls it
        return text

    first, second = plan_for(FRIDAY), plan_for(FRIDAY)
    assert stamp(first) == "Draft, not published"
    client.post(f"{N}/plans/{first}/publish")
    assert stamp(first) == "Published, version 1"
    client.post(f"{N}/plans/{second}/publish")
    assert (stamp(first), stamp(second)) == ("Replaced, was version 1", "Published, version 2")


def test_a_site_gets_only_its_own_hubs_sheets_of_published_plans(app, client, key_for, plan_for):
    def user(site):
        return TestClient(app, headers={"Authorization": f"Bearer {key_for('site', sites=[site])}"})

    hub, shop, plan = user(FAR_HUB), user("far-shop"), f"{N}/plans/{plan_for(FRIDAY)}"
    assert hub.get(f"{plan}/export?format=hubs").status_code == 404
    routes = client.post(f"{plan}/publish").json()["plan"]["routes"]
    for format in ("drivers", "hubs"):
        file = hub.get(f"{N}/days/{FRIDAY}/export", params={"format": format, "hub": FAR_HUB})
        name = rf"north-{FRIDAY}-hub-b-b-\w{{8}}-published1\.{format}\.html"
        assert re.fullmatch(f'attachment; filename="{name}"', file.headers["Content-Disposition"])
        for text in (file.text, hub.get(f"{plan}/export?format={format}").text):
            assert "far-shop" in text
            assert "near-shop" not in text
        assert "<article" not in shop.get(f"{plan}/export?format={format}").text
        assert hub.get(f"{plan}/export?format={format}&hub=H1").status_code == 403
    [other] = (route["id"] for route in routes if route["start_hub"] == "H1")
    assert hub.get(f"{plan}/export?format=drivers&route={other}").status_code == 404
    for format in ("xlsx", "geojson", "html", "problem"):
        assert hub.get(f"{plan}/export?format={format}").status_code == 403


def test_a_choice_of_sheets_that_fits_nothing_is_refused(client, plan_for):
    url = f"{N}/plans/{plan_for(FRIDAY)}/export?format="
    asked = ("csv&route=1", "xlsx&hub=H1", "drivers&route=9", "hubs&hub=far-shop")
    assert [client.get(url + query).status_code for query in asked] == [422, 422, 404, 404]


@pytest.mark.both_databases
def test_the_cut_off_can_be_read_edited_and_sent_back(client):
    assert client.get(f"{N}/cutoff").json()["next_run"] is None
    reply = client.put(f"{N}/cutoff", json={"time": "15:30", "weekdays": ["fri"]}).json()
    assert reply["next_run"]["at"].endswith("T15:30:00Z")
    off = client.put(f"{N}/cutoff", json=reply | {"enabled": False}).json()
    assert (off["weekdays"], off["next_run"]) == (["fri"], None)


def test_a_bad_cut_off_is_refused_by_field_and_stores_nothing(client):
    bad = [{"time": "24:00"}, {"time": "4pm"}, {"weekdays": []}, {"weekdays": ["Friday"]}]
    bad += [{"weekdays": [4]}, {"days_ahead": -1}, {"method": "best"}, {"time_limit": 0}]
    for fields in (*bad, {"timezone": "Asia/Bangkok"}, {"hour": 4}):
        reply = client.put(f"{N}/cutoff", json={"time": "16:00"} | fields).json()
        assert [error["field"] for error in reply["errors"]] == list(fields)
    assert not client.get(f"{N}/cutoff").json()["enabled"]
