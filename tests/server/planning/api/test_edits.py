from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient

from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from tests.check_plan import check

N, DATE = "/api/v1/networks/north", "2027-01-15"
LOCK = {"op": "lock", "route": "1"}
DROP = {"op": "unserve", "stop": "R1"}


def edit(client, plan, *edits, route="edits", **more):
    return client.post(f"{N}/plans/{plan['id']}/{route}", json={"edits": edits, **more})


def publish(client, plan, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return client.post(f"{N}/plans/{plan['id']}/publish", headers=headers)


def listed(client):
    return [item["id"] for item in client.get(f"{N}/plans").json()["items"]]


def forecast(client, site, **figures):
    client.post(f"{N}/forecasts", json=[{"site": site, "date": DATE, **figures}]).raise_for_status()


def test_an_edit_makes_a_checked_child_and_leaves_its_parent_alone(client, plan_day):
    parent = plan_day(method="mip", time_limit=60)
    move = {"op": "new_route", "stop": "R2"}
    preview = edit(client, parent, move, route="preview").json()
    assert listed(client) == [parent["id"]]
    reply = edit(client, parent, move)
    child = client.get(reply.headers["Location"]).json()
    assert client.get(f"{N}/plans/{parent['id']}").json() == parent
    assert (parent["plan"]["status"], child["plan"]["status"]) == ("optimal", "feasible")
    assert (child["parent"], child["plan"]["lower_bound"]) == (parent["id"], None)
    assert preview["effect"] == reply.json()["effect"]
    rise = child["total_cost"] - parent["total_cost"]
    assert preview["effect"]["total_cost"] == pytest.approx(rise, abs=0.01)
    problem = client.get(f"{N}/plans/{child['id']}/export?format=problem").json()
    assert check(problem, child["plan"])[0] == []
    assert "standing_figure" in {warning["code"] for warning in child["plan"]["warnings"]}
    found = client.get(f"{N}/plans/{child['id']}/differences").json()
    moved = {"site": "R2", "kind": "moved", "before": "1", "after": "2"}
    assert found["stops"] == [moved | {"order": None, "firm": None, "product": None}]


@pytest.mark.both_databases
def test_the_list_shows_only_the_step_reached_and_any_that_was_published(client, plan_day):
    solved = plan_day()
    first = edit(client, solved, DROP).json()
    second = edit(client, first, LOCK).json()
    assert listed(client) == [second["id"], solved["id"]]
    assert edit(client, second, LOCK).json()["id"] == second["id"]
    assert client.post(f"{N}/plans/{second['id']}/undo").json()["id"] == first["id"]
    assert listed(client) == [first["id"], solved["id"]]
    assert [c["code"] for c in publish(client, first).json()["cautions"]] == ["partial"]
    assert client.post(f"{N}/plans/{first['id']}/redo").json()["id"] == second["id"]
    publish(client, solved)
    assert listed(client) == [second["id"], first["id"], solved["id"]]
    assert client.post(f"{N}/plans/{solved['id']}/undo").status_code == 409


def test_a_broken_draft_must_be_asked_for_and_can_never_leave(client, plan_day):
    solved = plan_day()
    out = {"op": "trucks_out", "truck": "T", "count": 2}
    refused = edit(client, solved, out)
    assert (refused.status_code, listed(client)) == (422, [solved["id"]])
    assert "Route 1 uses truck T, which is out for the day" in refused.json()["detail"]
    draft = edit(client, solved, out, allow_broken=True).json()
    assert (draft["plan"]["status"], draft["breaches"][0]["rule"]) == ("broken", 1)
    assert publish(client, draft).status_code == 409
    for format in ("xlsx", "csv", "geojson", "html"):
        assert client.get(f"{N}/plans/{draft['id']}/export?format={format}").status_code == 409


def test_every_bad_edit_is_named_by_its_row_and_field(client, plan_day):
    bad = [{"op": "fly"}, {"op": "move", "stop": 7, "route": "1"}, LOCK | {"hard": True}, None]
    errors = edit(client, plan_day(), *bad).json()["errors"]
    assert [(e["row"], e["field"]) for e in errors] == [
        (1, "op"),
        (2, "stop"),
        (3, "hard"),
        (4, "op"),
    ]


@pytest.mark.both_databases
def test_what_is_out_holds_for_the_whole_day_until_it_is_undone(client, plan_day):
    solved = plan_day()
    draft = edit(client, solved, {"op": "hub_out", "hub": "H1"}, allow_broken=True).json()
    assert [c["code"] for c in publish(client, solved).json()["cautions"]] == ["out_for_the_day"]
    client.post(f"{N}/plans/{draft['id']}/undo")
    assert publish(client, solved).json()["cautions"] == []
    client.post(f"{N}/plans/{solved['id']}/redo")
    fresh = plan_day()
    assert fresh["out"] == {"trucks": {}, "hubs": ["H1"]}
    assert {(r["start_hub"], r["end_hub"]) for r in fresh["plan"]["routes"]} == {("H2", "H2")}
    assert plan_day(date="2027-01-16")["out"]["hubs"] == []


def test_a_stale_plan_names_its_changes_and_planning_again_keeps_its_locks(client, plan_day):
    locked = edit(client, plan_day(), LOCK).json()
    forecast(client, "R1", delivery=10)  # as it was
    assert client.get(f"{N}/plans/{locked['id']}").json()["stale"] is False
    forecast(client, "R1", delivery=35)
    [change] = client.get(f"{N}/plans/{locked['id']}").json()["changes"]
    assert (change["id"], change["field"]) == ("R1", "delivery")
    refused = client.post(f"{N}/plans", json={"date": DATE, "parent": locked["id"]})
    assert "Route 1 carries 47 t in a truck that holds 40 t" in refused.json()["detail"]
    forecast(client, "R1", delivery=11)
    forecast(client, "007", delivery=1)
    again = plan_day(parent=locked["id"], fewest_changes=True)
    assert (again["stale"], again["locked"]) == (False, ["1"])
    assert [len(route["stops"]) for route in again["plan"]["routes"]] == [2, 1]


def test_planning_again_needs_a_parent_of_the_same_day(client, plan_day):
    for more in ({"fewest_changes": True}, {"parent": plan_day()["id"]}):
        reply = client.post(f"{N}/plans", json={"date": "2027-01-16", **more})
        assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, "parent")


@pytest.mark.both_databases
def test_of_planners_who_publish_at_once_over_the_same_plan_one_wins(client, plan_day):
    solved = plan_day()
    assert publish(client, solved, If_Match="*").status_code == 412
    assert publish(client, solved, If_None_Match="*").status_code == 200
    tag = client.get(f"{N}/days/{DATE}/plan").headers["ETag"]
    rivals = [edit(client, solved, LOCK).json() for _ in range(4)]
    assert publish(client, rivals[0], If_None_Match="*").status_code == 412
    with ThreadPoolExecutor(4) as pool:
        replies = list(pool.map(lambda plan: publish(client, plan, If_Match=tag), rivals))
    assert sorted(reply.status_code for reply in replies) == [200, 412, 412, 412]
    [winner] = [reply.json()["id"] for reply in replies if reply.is_success]
    history = client.get(f"{N}/days/{DATE}/publications").json()["items"]
    assert [item["plan"] for item in history] == [winner, solved["id"]]


def test_a_site_learns_nothing_of_other_sites_from_edits_or_changes(app, client, plan_day):
    publish(client, edit(client, plan_day(), DROP).json())
    forecast(client, "R1", delivery=3)
    key = keys.create_key(app.state.context, OPERATOR, "site", networks=["north"], sites=["R2"])
    seen = TestClient(app).get(f"{N}/days/{DATE}/plan", headers={"Authorization": f"Bearer {key}"})
    assert (seen.status_code, seen.json()["stale"]) == (200, None)
    assert "R1" not in seen.text
