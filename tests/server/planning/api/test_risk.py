import datetime as dt

import pytest

from hubroute.server.planning.service import cutoffs
from hubroute.solvers.replan import margin
from tests.check_plan import check

N = "/api/v1/networks/north"
DAY = dt.date(2027, 1, 15)
QUICK = {"date": str(DAY), "method": "sa", "time_limit": 0.05}


@pytest.fixture
def network_document(network_document):
    """R1 and R2 take 22 t, which just fits one truck."""
    network_document["hubs"] = [network_document["hubs"][0] | {"holding_cost": 0}]
    network_document["trucks"] = [{"id": "T", "capacity": 23, "count": 2}]
    return network_document


def post(client, kind, days, tonnes):
    rows = [
        {"site": site, "date": str(DAY + dt.timedelta(day)), "delivery": t, "pickup": 0}
        for day in days
        for site, t in zip(("R1", "R2"), tonnes(day), strict=True)
    ]
    client.post(f"{N}/{kind}", json=rows).raise_for_status()


def busy_every_fifth_day(day):
    return (11, 13.2) if day % 5 == 0 else (10, 12)


@pytest.fixture
def plan(client, work):
    def plan(**asked):
        url = client.post(f"{N}/plans", json=QUICK | asked).raise_for_status().headers["Location"]
        work()
        return client.get(url).json()

    return plan


def risk(client, plan):
    return client.get(f"{N}/plans/{plan['id']}/risk").raise_for_status().json()


def test_with_no_history_the_risk_is_unknown_and_a_standing_figure_is_replayed_once_there_is(
    client, plan
):
    made = plan()
    found = risk(client, made)
    assert (found["days"], found["routes"][0]["chance"]) == (0, None)
    assert {"site": "R1", "figure": "pickup", "source": "standing"} in found["too_little_history"]
    post(client, "history", range(-20, 0), lambda day: (11, 13))
    post(client, "history", range(20), lambda day: (1, 1))  # from the day on, so of no account
    assert risk(client, made)["routes"] == [
        {"id": "1", "planned": 22, "limit": 23, "chance": 1, "worst_excess": 1, "covered": 1}
    ]


@pytest.mark.both_databases
def test_each_figure_is_replayed_on_the_errors_of_what_it_was_planned_on(client, plan):
    post(client, "history", range(-60, 0), busy_every_fifth_day)
    predicted = plan()
    post(client, "forecasts", [0], lambda day: (10, 12))
    reported = plan()
    assert risk(client, reported)["too_little_history"][0]["source"] == "forecast"
    post(client, "forecasts", range(-60, 0), busy_every_fifth_day)  # the shops knew
    assert risk(client, reported)["totals"]["any_overload"] == 0
    assert risk(client, predicted)["totals"]["any_overload"] == pytest.approx(0.2, abs=0.04)


def test_a_margin_is_shown_beside_the_same_day_without_it(client, plan):
    post(client, "history", range(-60, 0), busy_every_fifth_day)
    made = plan(margin_percent=10)
    found, listed = risk(client, made), client.get(f"{N}/plans").json()["items"]
    held, plain = found["totals"], found["without_margin"]["totals"]
    assert (held["trucks"], held["any_overload"], plain["trucks"]) == (2, 0, 1)
    assert plain["any_overload"] > 0.1 and plain["total_cost"] < held["total_cost"]
    assert [item["margin_percent"] for item in listed] == [10, 0]
    problem = client.get(f"{N}/plans/{made['id']}/export?format=problem").json()
    assert check(problem, made["plan"])[0] == [] and made["stale"] is False

    assert risk(client, plan(margin_percent=20))["without_margin"]["id"] == listed[1]["id"]
    post(client, "forecasts", [0], lambda day: (5, 5))
    assert risk(client, plan(margin_percent=20))["without_margin"]["id"] != listed[1]["id"]


@pytest.mark.parametrize("other", ["distances", "method", "edit"])
def test_a_margin_is_not_priced_against_a_plan_that_costs_more_for_another_reason(
    client, plan, network_document, other
):
    def set_km(km):
        table = [[km * (row != column) for column in range(4)] for row in range(4)]
        client.put(N, json=network_document | {"distances_km": table}).raise_for_status()

    set_km(20 if other == "distances" else 10)
    earlier = plan(method="paper-random" if other == "method" else "sa")
    asked = {}
    if other == "edit":
        edits = [{"op": "unserve", "stop": "R1"}, {"op": "lock", "route": "1"}]
        reply = client.post(f"{N}/plans/{earlier['id']}/edits", json={"edits": edits})
        earlier = reply.raise_for_status().json()
        asked = {"parent": earlier["id"]}
    set_km(10)
    beside = risk(client, plan(margin_percent=1, **asked))["without_margin"]
    assert beside["id"] != earlier["id"] and beside["totals"]["unserved"] == 0


def test_edits_and_planning_again_keep_the_margin_until_it_is_set_to_zero(client, plan):
    made = plan(margin_percent=10)
    first, second = made["plan"]["routes"]
    move = {"op": "move", "stop": second["stops"][0]["id"], "route": first["id"]}
    edited = client.post(f"{N}/plans/{made['id']}/edits", json={"edits": [move]}).json()
    edited = client.get(f"{N}/plans/{edited['id']}").json()
    assert "margin_not_held" in {warning["code"] for warning in edited["plan"]["warnings"]}
    for more in ({}, {"fewest_changes": True}):
        again = plan(parent=edited["id"], **more)
        assert (again["margin_percent"], len(again["plan"]["routes"])) == (10, 2)
    assert len(plan(parent=made["id"], margin_percent=0)["plan"]["routes"]) == 1


def test_cancelling_a_plan_with_a_margin_cancels_the_one_queued_beside_it(client):
    assert client.post(f"{N}/plans", json=QUICK | {"margin_percent": -1}).status_code == 422
    url = client.post(f"{N}/plans", json=QUICK | {"margin_percent": 5}).headers["Location"]
    assert client.get(f"{url}/risk").status_code == 409
    client.post(f"{url}/cancel")
    assert [item["state"] for item in client.get(f"{N}/plans").json()["items"]] == ["cancelled"] * 2


@pytest.fixture
def cut_off(app, client, work, monkeypatch):
    """Runs one with a margin, and returns the plan that it published."""

    def at(hour):
        monkeypatch.setattr(cutoffs, "now", lambda: dt.datetime(2027, 1, 14, hour, tzinfo=dt.UTC))

    def cut_off():
        at(1)
        setting = {"time": "16:00", "method": "sa", "time_limit": 0.05, "publish": True}
        client.put(f"{N}/cutoff", json=setting | {"margin_percent": 12.5}).raise_for_status()
        at(10)
        for _ in range(2):
            cutoffs.sweep(app.state.context)
            work()
        return client.get(f"{N}/days/{DAY}/plan").json()

    return cut_off


def test_the_cutoff_publishes_the_plan_with_the_margin(client, cut_off):
    published = cut_off()
    assert client.get(f"{N}/cutoff").json()["margin_percent"] == published["margin_percent"] == 12.5
    assert len(published["plan"]["routes"]) == 2


def test_at_the_cutoff_a_margin_gives_way_to_an_order(client, cut_off):
    client.post(f"{N}/forecasts", json=[{"site": "H1", "date": str(DAY), "stock": 22}])
    published = cut_off()
    assert (published["margin_percent"], published["plan"]["unserved"]) == (12.5, [])
    assert "margin_not_held" in {warning["code"] for warning in published["plan"]["warnings"]}


def test_the_cutoff_drops_a_margin_whose_search_still_served_less(client, cut_off, monkeypatch):
    monkeypatch.setattr(margin._MarginSearch, "may_serve_more", lambda search, plan: False)
    client.post(f"{N}/forecasts", json=[{"site": "H1", "date": str(DAY), "stock": 22}])
    published = cut_off()
    assert (published["margin_percent"], published["plan"]["unserved"]) == (0, [])
    (run,) = client.get(f"{N}/cutoff").json()["runs"]
    assert published["id"] in run.values() and run["message"].startswith("The margin was dropped")


def test_the_cutoff_judges_a_margin_by_priority_and_not_by_tonnes(
    client, cut_off, monkeypatch, network_document
):
    """With the margin, R1's two orders do not fit the cages together, and R2's 21 t go instead."""
    monkeypatch.setattr(margin._MarginSearch, "may_serve_more", lambda search, plan: False)
    network_document["trucks"] = [{"id": "T", "capacity": 30, "limits": {"cages": 10}}]
    client.put(N, json=network_document).raise_for_status()
    urgent = {"site": "R1", "delivery": 5, "delivery_units": {"cages": 5}, "priority": 5}
    orders = [urgent, urgent, {"site": "R2", "delivery": 21}]
    rows = [order | {"id": str(n), "date": str(DAY)} for n, order in enumerate(orders)]
    client.post(f"{N}/orders", json=rows).raise_for_status()
    assert cut_off()["margin_percent"] == 0
    assert client.get(f"{N}/cutoff").json()["runs"][0]["message"] == (
        "The margin was dropped, since it left 5 t more of priority 5 unserved. "
        "It leaves 21 t unserved."
    )
