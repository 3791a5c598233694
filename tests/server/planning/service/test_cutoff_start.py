"""The cut-off goes on from the planners' work."""

import datetime as dt

import pytest

from hubroute.domain.cutoff import Schedule
from hubroute.server.core.access import OPERATOR
from hubroute.server.planning.service import cutoffs

N, DATE = "/api/v1/networks/north", "2027-01-16"
LOCK = {"op": "lock", "route": "1"}


@pytest.fixture
def cut_off(app, client, work, monkeypatch):
    """Set at nine for four o'clock. Calling it runs the cut-off, and gives its run and plan."""

    def set_clock(hour):
        moment = dt.datetime.fromisoformat(f"2027-01-15 {hour}:00+07:00").astimezone(dt.UTC)
        monkeypatch.setattr(cutoffs, "now", lambda: moment)

    def cut_off(meanwhile=lambda: None):
        set_clock("16")
        cutoffs.sweep(context)
        meanwhile()
        work()
        cutoffs.sweep(context)
        [run] = cutoffs.get_cutoff(context, OPERATOR, "north").runs
        return run, client.get(f"{N}/plans/{run.plan_id}").json()

    context = app.state.context
    set_clock("09")
    setting = cutoffs.Cutoff(True, Schedule(16 * 60), "sa", 0.1, publish=True)
    cutoffs.set_cutoff(context, OPERATOR, "north", setting)
    return cut_off


def edit(client, plan, *edits):
    sent = {"edits": edits, "allow_broken": True}
    return client.post(f"{N}/plans/{plan['id']}/edits", json=sent).raise_for_status().json()


def forecast(client, site, tonnes):
    rows = [{"site": site, "date": DATE, "delivery": tonnes}]
    client.post(f"{N}/forecasts", json=rows).raise_for_status()


def stops(plan):
    return [[stop["id"] for stop in route["stops"]] for route in plan["plan"]["routes"]]


def reversed_by_hand(client, plan):
    return edit(
        client, plan, {"op": "move", "stop": stops(plan)[0][1], "route": "1", "position": 1}
    )


def test_it_keeps_a_lock_and_says_so_beforehand(client, plan_day, cut_off, sign_in):
    locked = edit(client, reversed_by_hand(client, plan_day()), LOCK)
    again = plan_day(parent=locked["id"])
    fresh = plan_day()  # newer, but nobody decided anything in it
    forecast(client, "007", 1)
    planner = sign_in("planner")
    assert "It keeps each lock" in planner.get(f"/networks/north/plans/{again['id']}").text
    assert "keep nothing from this" in planner.get(f"/networks/north/plans/{fresh['id']}").text
    run, plan = cut_off()
    assert (run.outcome, run.message) == ("published", "It went on from plan 2, around its locks.")
    assert (plan["locked"], stops(plan)) == (["1"], [*stops(locked), ["007"]])


def test_it_keeps_routes_that_were_made_by_hand(client, plan_day, cut_off):
    edited = edit(client, plan_day(), {"op": "new_route", "stop": "R1"})
    plan_day(parent=edited["id"], fewest_changes=True)
    forecast(client, "R1", 11)
    run, plan = cut_off()
    assert (run.outcome, plan["stale"], stops(plan)) == ("published", False, [["R2"], ["R1"]])


def test_it_plans_afresh_once_the_lock_is_taken_off(client, plan_day, cut_off):
    again = plan_day(parent=edit(client, plan_day(), LOCK)["id"])
    edit(client, again, LOCK | {"locked": False})
    run, plan = cut_off()
    assert (run.outcome, run.message, plan["parent"]) == ("published", None, None)


def test_it_rations_if_the_newest_draft_does(client, plan_day, cut_off, network_document):
    hubs = network_document["hubs"]
    client.post(
        f"{N}/forecasts", json=[{"site": hub["id"], "date": DATE, "stock": 2} for hub in hubs]
    ).raise_for_status()
    plan_day(parent=plan_day()["id"], rationing=True)
    run, plan = cut_off()
    assert (run.outcome, plan["parent"]) == ("published", None)
    assert {entry.get("rationed") for entry in plan["plan"]["unserved"]} == {True}


def test_it_names_an_order_whose_retailer_was_removed(client, cut_off, network_document):
    order = {"id": "1", "site": "007", "date": DATE, "delivery": 1}
    client.post(f"{N}/orders", json=[order]).raise_for_status()
    kept = [shop for shop in network_document["retailers"] if shop["id"] != "007"]
    client.put(N, json=network_document | {"retailers": kept}).raise_for_status()
    assert cut_off()[0].message.startswith("It leaves out an order or forecast for a retailer")


def test_it_unlocks_only_a_route_that_no_longer_fits(client, plan_day, cut_off, network_document):
    client.put(N, json=network_document | {"trucks": [{"id": "T", "capacity": 40, "count": 3}]})
    forecast(client, "007", 1)
    edit(client, plan_day(), {"op": "new_route", "stop": "007"}, LOCK, LOCK | {"route": "2"})
    forecast(client, "R1", 35)
    run, plan = cut_off()
    assert (run.outcome, plan["locked"], plan["plan"]["unserved"]) == ("published", ["2"], [])
    assert run.message.endswith("It unlocked what no longer fitted: route 1.")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (LOCK, "locked or changed routes"),
        ({"op": "trucks_out", "truck": "T", "count": 2}, "taken out"),
    ],
)
def test_it_does_not_publish_over_what_was_decided_while_it_ran(
    client, plan_day, cut_off, change, cause
):
    solved = plan_day()
    run, plan = cut_off(meanwhile=lambda: edit(client, solved, change))
    assert (run.outcome, plan["published"]) == ("planned", False)
    assert cause in run.message
