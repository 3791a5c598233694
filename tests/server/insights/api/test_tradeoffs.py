import pytest

from tests.check_plan import check
from tests.domain.days import on_a_line

N = "/api/v1/networks/north"
DATE = "2027-01-15"
ASKED = {"date": DATE, "method": "sa", "time_limit": 0.05}
# Open routes end at B. The diesel is the cheaper truck, and the electric one the cleaner.
DAY = on_a_line(
    [{"id": "A", "km": 0}, {"id": "B", "km": 100, "stock": 0}],
    [{"id": "r", "km": 90, "delivery": 5}],
    [
        {"id": "diesel", "capacity": 5, "co2_g_per_km": 800},
        {"id": "electric", "capacity": 5, "co2_g_per_km": 0, "cost_per_km": 2},
    ],
)


@pytest.fixture
def ask(client, work):
    client.put(N, json=DAY).raise_for_status()

    def ask(kind, **more):
        reply = client.post(f"{N}/{kind}", json=ASKED | more)
        assert reply.status_code == 202, reply.text
        work()
        return reply.headers["Location"], client.get(reply.headers["Location"]).json()

    return ask


def take_out(client, plan_id, **what):
    edits = {"edits": [what], "allow_broken": True}
    return client.post(f"{N}/plans/{plan_id}/edits", json=edits).raise_for_status().json()


def test_a_comparison_gives_three_plans_and_leaves_the_day_alone(client, ask):
    _, reply = ask("comparisons")
    costs = {rule: plan["totals"]["total_cost"] for rule, plan in reply["result"].items()}
    assert costs == {"open": 100, "balanced": 180, "closed": 180}
    assert "80.00 EUR (44.4%) less" in reply["answer"]
    assert reply["result"]["open"]["empty_return"]["runs"] == [
        {"truck": "diesel", "from_hub": "B", "to_hub": "A", "trucks": 1, "distance_km": 100}
    ]
    for rule, plan in reply["result"].items():
        solved = client.get(f"{N}/analyses/{reply['id']}/plans/{rule}/export?format=problem").json()
        assert solved["settings"]["network"] == rule and check(solved, plan)[0] == []
    assert client.get(f"{N}/plans").json()["items"] == []
    assert client.get(f"{N}/frontiers/{reply['id']}").status_code == 404
    assert client.post(f"{N}/frontiers/{reply['id']}/plans/open/draft").status_code == 404


@pytest.mark.both_databases
def test_a_frontiers_plan_becomes_a_draft_like_any_other(client, ask):
    url, reply = ask("frontiers")
    assert [plan["step"] and plan["step"]["price_per_tonne"] for plan in reply["result"]] == [
        None,
        1250,
    ]
    assert client.get(f"{N}/plans").json()["items"] == []
    assert client.post(f"{url}/plans/3/draft").status_code == 404
    once = {"Idempotency-Key": "clean"}
    made, again = (client.post(f"{url}/plans/2/draft", headers=once) for _ in range(2))
    assert made.status_code == 201 and again.json()["id"] == made.json()["id"]
    assert [item["id"] for item in client.get(f"{N}/plans").json()["items"]] == [made.json()["id"]]

    client.delete(f"{N}/analyses/{reply['id']}").raise_for_status()
    draft = made.headers["Location"]
    assert client.post(f"{draft}/publish").json()["plan"]["totals"]["co2_kg"] == 0
    locked = client.post(f"{draft}/edits", json={"edits": [{"op": "lock", "route": "1"}]}).json()
    _, replanned = ask("plans", parent=locked["id"])
    assert [route["truck"] for route in replanned["plan"]["routes"]] == ["electric"]


def test_what_is_out_stays_out_of_analyses_and_of_their_drafts(client, ask):
    earlier, _ = ask("frontiers")
    take_out(client, ask("plans")[1]["id"], op="trucks_out", truck="electric")
    refused = client.post(f"{earlier}/plans/2/draft")
    assert refused.status_code == 409 and "electric, which is out" in refused.json()["detail"]
    draft = client.post(f"{earlier}/plans/1/draft").json()
    assert draft["out"]["trucks"] == {"electric": 1}
    _, reply = ask("frontiers")
    assert reply["out"] == draft["out"] and len(reply["result"]) == 1

    take_out(client, draft["id"], op="hub_out", hub="B")
    assert ask("comparisons")[1]["result"]["open"]["totals"]["total_cost"] == 180


def test_no_route_of_any_analysis_ends_at_a_shut_hub_until_it_opens_again(client, ask):
    earlier, _ = ask("frontiers")
    [shut] = client.post(f"{N}/closures", json=[{"site": "B", "first": DATE}]).json()["items"]
    assert client.post(f"{earlier}/plans/1/draft").status_code == 409
    _, compared = ask("comparisons")
    assert compared["out"]["hubs"] == ["B"]
    assert compared["result"]["open"]["totals"]["total_cost"] == 180
    _, tried = ask("scenarios", name="More", changes=[{"op": "scale_demand"}])
    for label in ("base", "scenario"):
        calls = client.get(f"{N}/analyses/{tried['id']}/plans/{label}/export?format=csv").text
        assert [line.split(",")[4] for line in calls.splitlines()[1:]] == ["A", "r", "A"]
    draft = client.post(f"{ask('frontiers')[0]}/plans/1/draft").json()
    assert (draft["plan"]["routes"][0]["end_hub"], draft["cautions"]) == ("A", [])

    client.delete(f"{N}/closures/{shut['id']}").raise_for_status()
    assert ask("comparisons")[1]["result"]["open"]["totals"]["total_cost"] == 100


def test_bad_requests_name_their_field_and_queue_nothing(client):
    for kind, field, value in [
        ("frontiers", "max_solves", 3),
        ("frontiers", "method", "paper-sa"),
        ("comparisons", "max_solves", 5),
        ("comparisons", "time_limit", 0),
    ]:
        reply = client.post(f"{N}/{kind}", json=ASKED | {field: value})
        assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, field)
    assert client.get(f"{N}/analyses").json()["items"] == []
