"""What is out belongs to the day, whichever of its plans is used."""

from collections import Counter

import pytest

from tests.check_plan import check

N, EVE, DATE = "/api/v1/networks/north", "2027-01-14", "2027-01-15"
REORDER = {"op": "change_route", "route": "1", "end_hub": "H3"}


@pytest.fixture
def network_document():
    """Three routes, each near a hub of its own, and one truck to spare."""
    spots = {1: 18.0, 2: 18.5, 3: 19.0}
    return {
        "hubs": [{"id": f"H{n}", "lat": lat, "lon": 99} for n, lat in spots.items()],
        "retailers": [
            {"id": f"R{n}", "lat": lat, "lon": 99.1, "delivery": 10} for n, lat in spots.items()
        ],
        "trucks": [{"id": "T", "capacity": 10, "count": 4}],
    }


def edit(client, plan, *edits, **more):
    reply = client.post(f"{N}/plans/{plan['id']}/edits", json={"edits": edits, **more})
    return reply.raise_for_status().json()


def take_out(client, plan, count, truck="T"):
    return edit(
        client, plan, {"op": "trucks_out", "truck": truck, "count": count}, allow_broken=True
    )


def post(client, plan, action):
    return client.post(f"{N}/plans/{plan['id']}/{action}").raise_for_status().json()


def routes(plan):
    return plan["plan"]["routes"]


@pytest.mark.both_databases
def test_trucks_stay_out_through_an_edit_of_the_published_plan(client, plan_day):
    published = post(client, plan_day(), "publish")
    take_out(client, published, 2)
    edited = edit(client, published, REORDER)
    assert (edited["out"]["trucks"], edited["breaches"]) == ({"T": 2}, [])
    warning = {
        "code": "out_for_the_day",
        "message": "It uses what is out for the day: 1 × truck T.",
    }
    assert post(client, edited, "publish")["cautions"] == [warning]
    assert edit(client, edited, {"op": "lock", "route": "1"})["cautions"] == [warning]
    parent = {"parent": edited["id"]}
    for how in ({}, parent, parent | {"fewest_changes": True}):
        again = plan_day(**how)
        assert (len(routes(again)), again["out"]["trucks"]) == (2, {"T": 2})
        problem = client.get(f"{N}/plans/{again['id']}/export?format=problem").json()
        assert check(problem, again["plan"])[0] == []


def test_trucks_that_are_put_back_in_any_plan_are_back_in_all(client, plan_day):
    solved = plan_day()
    take_out(client, solved, 2)
    short = plan_day()
    back = take_out(client, solved, 0)
    assert len(routes(plan_day(parent=short["id"]))) == 3
    assert (
        len(
            routes(
                edit(client, short, {"op": "new_route", "stop": short["plan"]["unserved"][0]["id"]})
            )
        )
        == 3
    )
    post(client, back, "undo")
    assert plan_day()["out"]["trucks"] == {"T": 2}


def test_no_edit_of_another_plan_puts_what_is_out_to_use(client, plan_day):
    solved = edit(client, plan_day(), {"op": "unserve", "stop": "R3"})
    edit(client, plan_day(), {"op": "hub_out", "hub": "H3"}, allow_broken=True)
    refused = client.post(f"{N}/plans/{solved['id']}/edits", json={"edits": [REORDER]})
    assert "Route 1 ends at H3, which is out for the day" in refused.json()["detail"]


def test_undoing_an_edit_puts_back_only_what_that_edit_took_out(client, plan_day):
    solved = plan_day()
    truck = take_out(client, solved, 1)
    hub = edit(client, solved, {"op": "hub_out", "hub": "H1"}, allow_broken=True)
    post(client, edit(client, solved, REORDER), "undo")
    assert plan_day()["out"] == hub["out"] == {"trucks": {"T": 1}, "hubs": ["H1"]}
    post(client, truck, "undo")
    assert plan_day()["out"] == {"trucks": {}, "hubs": ["H1"]}


def test_two_drafts_cannot_take_out_every_hub_between_them(client, plan_day):
    solved = plan_day()
    hubs = [{"op": "hub_out", "hub": hub} for hub in ("H1", "H2", "H3")]
    edit(client, solved, *hubs[:2], allow_broken=True)
    for route in ("preview", "edits"):
        sent = {"edits": hubs[2:], "allow_broken": True}
        refused = client.post(f"{N}/plans/{solved['id']}/{route}", json=sent)
        assert "At least one hub must stay open" in refused.json()["detail"]


def test_three_stay_out_when_the_day_starts_where_the_trucks_slept(client, plan_day, work):
    eve, before = plan_day(date=EVE), plan_day()
    take_out(client, before, 3)
    client.put(f"{N}/days/{DATE}/fleet", json={"plan": eve["id"]}).raise_for_status()
    placed = plan_day()
    assert (len(routes(placed)), Counter(placed["out"]["trucks"]).total()) == (1, 3)
    asked = client.post(f"{N}/comparisons", json={"date": DATE, "time_limit": 0.1, "method": "sa"})
    work()
    compared = client.get(asked.headers["Location"]).json()
    assert (compared["out"], len(compared["result"]["open"]["routes"])) == (placed["out"], 1)

    take_out(client, placed, 0, max(placed["out"]["trucks"]))
    client.delete(f"{N}/days/{DATE}/fleet")
    assert plan_day()["out"]["trucks"] == {"T": 2}


def test_a_lock_holds_when_the_day_starts_where_the_trucks_slept(client, plan_day):
    eve = plan_day(date=EVE)
    locked = edit(client, plan_day(), REORDER, *({"op": "lock", "route": r} for r in "123"))
    client.put(f"{N}/days/{DATE}/fleet", json={"plan": eve["id"]}).raise_for_status()
    again = plan_day(parent=locked["id"])
    assert again["locked"] == ["1", "2", "3"]
    assert [(r["truck"], r["end_hub"]) for r in routes(again)] == [
        (f"T@{r['start_hub']}", r["end_hub"]) for r in routes(locked)
    ]


def test_a_truck_that_is_out_and_then_renamed_is_warned_of(client, plan_day, network_document):
    take_out(client, plan_day(), 1)
    client.put(N, json=network_document | {"trucks": [{"id": "V", "capacity": 10}]})
    messages = [warning["message"] for warning in plan_day()["plan"]["warnings"]]
    assert any(message.startswith("Truck T was taken out for the day") for message in messages)
