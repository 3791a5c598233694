"""Risk, margins and docks, on days when trucks make several trips."""

import datetime as dt

import pytest

from tests.domain.days import on_a_line
from tests.server.crawl import Page

N, DAY = "/api/v1/networks/north", dt.date(2027, 1, 15)
DATE = str(DAY)


@pytest.fixture
def network_document():
    """One truck does it all: H to A, on to G to reload, and then to B."""
    hubs = [{"id": "H", "km": 0, "stock": 9.5}, {"id": "G", "km": 20, "stock": 11}]
    shops = [{"id": "A", "km": 10, "delivery": 9}, {"id": "B", "km": 30, "delivery": 9}]
    van = {"id": "van", "capacity": 10, "count": 2, "max_trips": 3, "fixed_cost": 50}
    return on_a_line(hubs, shops, [van | {"start_hub": "H"}])


def test_each_trip_is_replayed_on_its_own_load_and_its_own_hubs_stock(planner, client, plan_day):
    history = [
        {"site": site, "date": str(DAY - dt.timedelta(n)), "delivery": 9 if n % every else busy}
        for n in range(1, 21)
        for site, every, busy in (("A", 5, 9.8), ("B", 2, 10.5))
    ]
    client.post(f"{N}/history", json=history).raise_for_status()
    forecasts = [row | {"delivery": 9} for row in history]
    forecasts += [{"site": site, "date": DATE, "delivery": 9} for site in "AB"]
    client.post(f"{N}/forecasts", json=forecasts).raise_for_status()
    plan = plan_day()
    found = client.get(f"{N}/plans/{plan['id']}/risk").raise_for_status().json()
    assert [(it["planned"], it["chance"]) for it in found["routes"]] == [(9, 0), (9, 0.5)]
    assert [(it["id"], it["chance"]) for it in found["hubs"]] == [("H", 0.2), ("G", 0)]
    assert found["totals"]["trucks"] == 1
    words = Page(planner.get(f"/networks/north/plans/{plan['id']}/risk").text).text
    assert "van-1, trip 2" in " ".join(words.replace(" ,", ",").split())


def test_a_margin_costs_a_trip_and_no_truck(client, plan_day, put_network, network_document):
    network_document["retailers"][0]["delivery"] = 4.8
    network_document["retailers"][1]["delivery"] = 4.7
    put_network("north", network_document)
    plan = plan_day(margin_percent=10)
    result = plan["plan"]
    assert [route["delivery"] for route in result["routes"]] == [4.8, 4.7]
    assert "margin_not_held" not in [warning["code"] for warning in result["warnings"]]
    found = client.get(f"{N}/plans/{plan['id']}/risk").json()
    assert (found["totals"]["trucks"], found["without_margin"]["totals"]["trucks"]) == (1, 1)


def test_a_locked_vehicle_keeps_its_dock_when_the_day_is_planned_again(
    client, plan_day, put_network
):
    def departures(plan):
        result = client.get(f"{N}/plans/{plan['id']}").json()["plan"]
        return {route["id"]: route["departure"] for route in result["routes"]}

    hubs = [{"id": "H", "km": 0, "docks": 1, "service_minutes": 30}]
    shops = [{"id": f"S{n}", "km": 10 + n, "delivery": 9} for n in range(3)]
    trucks = [{"id": "van", "capacity": 10, "count": 3}]
    put_network("north", on_a_line(hubs, shops, trucks, day=["06:00", "18:00"]))
    first = plan_day()
    before = departures(first)
    assert sorted(before.values()) == ["06:30", "07:00", "07:30"]
    last = max(before, key=before.get)
    edits = {"edits": [{"op": "lock", "route": last}]}
    locked = client.post(f"{N}/plans/{first['id']}/edits", json=edits).raise_for_status().json()
    assert departures(locked) == before
    for margin_percent in (0, 5):
        again = departures(plan_day(parent=locked["id"], margin_percent=margin_percent))
        assert again[last] == "07:30" and sorted(again.values()) == sorted(before.values())
