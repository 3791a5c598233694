import pytest
from fastapi.testclient import TestClient

from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR

N = "/api/v1/networks/north"
BOARD = f"{N}/days/2027-01-15/board"


def post(client, site, date="2027-01-15", **figures):
    client.post(f"{N}/forecasts", json=[{"site": site, "date": date, **figures}]).raise_for_status()


def rows(client, **query):
    return {item["site"]: item for item in client.get(BOARD, params=query).json()["items"]}


def test_silence_is_never_zero_but_a_posted_zero_is(client):
    post(client, "R2", delivery=0)
    found = rows(client)
    seen = {
        site: (found[site]["status"], figure["source"], figure["tonnes"])
        for site in ("007", "R1", "R2")
        for figure in [found[site]["figures"]["delivery"]]
    }
    assert seen == {
        "007": ("silent", "none", None),
        "R1": ("silent", "standing", 10),
        "R2": ("partial", "forecast", 0),
    }
    assert client.get(BOARD).json()["totals"] == {
        "delivery": 10,
        "delivery_reported": 0,
        "delivery_late": 0,
        "delivery_predicted": 0,
        "pickup": 10,
        "stock": 130,
        "fleet_capacity": 80,
        "trucks": 2,
        "retailers_without_figure": 1,
        "delivery_units": {},
        "pickup_units": {},
        "products": [],
    }


def test_the_fleet_holds_a_load_for_each_trip_that_it_may_make(client):
    network = client.get(N).json()
    for max_trips, tonnes in ((3, 240), (10**9, 80 * 10**9)):
        trucks = [truck | {"max_trips": max_trips} for truck in network["trucks"]]
        client.put(N, json=network | {"trucks": trucks}).raise_for_status()
        totals = client.get(BOARD).json()["totals"]
        assert (totals["fleet_capacity"], totals["trucks"]) == (tonnes, 2)


@pytest.mark.both_databases
def test_a_change_or_a_withdrawal_is_a_revision_but_a_repeat_is_not(client):
    for site, tonnes in [
        ("R1", 5),
        ("R1", 7),
        ("R1", 7),
        ("R2", 3),
        ("R2", 3),
        ("007", 2),
        ("007", None),
    ]:
        post(client, site, delivery=tonnes)
    revised = {
        site: row["figures"]["delivery"] for site, row in rows(client, show="revised").items()
    }
    assert {site: (f["was"], f["tonnes"]) for site, f in revised.items()} == {
        "007": (2, None),
        "R1": (5, 7),
    }
    assert revised["R1"]["sender"].startswith("planner")


@pytest.mark.both_databases
def test_a_figure_is_judged_by_its_sites_own_past_before_its_standing_one(client):
    post(client, "R1", "2027-01-13", delivery=0)
    post(client, "R1", "2027-01-14", delivery=2)
    post(client, "R2", "2027-01-14", delivery=100)
    post(client, "R1", delivery=20)
    post(client, "R2", delivery=120)
    [(site, row)] = rows(client, show="suspect").items()
    assert (site, row["figures"]["delivery"]["too_large"]) == ("R1", "10 times its usual 2 t")


def test_a_site_with_no_past_is_judged_by_the_others(client, network_document):
    shops = [{"id": f"S{n}", "lat": 18.5, "lon": 99} for n in range(7)]
    client.put(N, json=network_document | {"retailers": shops})
    for n, tonnes in enumerate([2, 3, 3, 3, 4, 9, 30]):
        post(client, f"S{n}", delivery=tonnes)
    assert list(rows(client, show="suspect")) == ["S6"]


@pytest.mark.both_databases
def test_the_board_is_searched_and_paged(client):
    first = client.get(BOARD, params={"q": "r", "limit": 1}).json()
    second = client.get(first["next"]).json()
    assert [item["site"] for item in first["items"] + second["items"]] == ["R1", "R2"]
    assert second["next"] is None


def test_a_site_sees_its_own_row_and_no_total(app, client):
    post(client, "R2", delivery=77)
    key = keys.create_key(app.state.context, OPERATOR, "site", networks=["north"], sites=["R1"])
    board = TestClient(app, headers={"Authorization": f"Bearer {key}"}).get(BOARD).json()
    assert [item["site"] for item in board["items"]] == ["R1"]
    assert (board["totals"], board["counts"]["all"], board["counts"]["reported"]) == (None, 1, 0)
