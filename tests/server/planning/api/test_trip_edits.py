import pytest

from tests.check_plan import check
from tests.exports.driver_day import network

N, DATE = "/api/v1/networks/north", "2027-01-15"


@pytest.fixture
def network_document():
    document = network()
    document["trucks"] = [{"id": "Van", "capacity": 2, "count": 9, "max_trips": 9}]
    document["trucks"][0] |= {"fixed_cost": 900, "cost_per_hour": 60}
    document["settings"]["driving_hours"] = None
    document["retailers"][1].pop("windows")
    return document


def days(reply):
    found = {}
    for route in reply["plan"]["routes"]:
        found.setdefault(route["vehicle"], []).append(route["id"])
    return found


def test_trips_are_moved_reordered_and_locked_and_then_planned_around(client, plan_day):
    def edit(plan, *edits, to="edits"):
        reply = client.post(f"{N}/plans/{plan['id']}/{to}", json={"edits": edits})
        assert reply.status_code == 200, reply.text
        return reply.json()

    first = plan_day()
    [[one, two, *rest]] = days(first).values()
    away = [{"op": "move_trip", "route": name, "vehicle": "Van-7"} for name in (one, two)]
    away[1]["trip"] = 2
    moved = edit(first, *away)
    assert days(moved) == {"Van-1": rest, "Van-7": [one, two]}
    wages = [sum(each["wage_cost"] for each in p["plan"]["vehicles"]) for p in (moved, first)]
    effect = edit(first, *away, to="preview")["effect"]
    assert (effect["trucks"], effect["wage_cost"]) == (1, pytest.approx(wages[0] - wages[1]))

    turned = edit(moved, {"op": "move_trip", "route": two, "trip": 1}, {"op": "lock", "route": one})
    assert (days(turned)["Van-7"], set(turned["locked"])) == ([two, one], {one, two})
    changes = client.get(f"{N}/plans/{turned['id']}/differences").json()["routes"]
    assert {c["route"] for c in changes if "vehicle" in c["aspects"]} == {one, two}

    for fewest_changes in (True, False):
        again = plan_day(parent=turned["id"], fewest_changes=fewest_changes)
        assert (days(again)["Van-7"], set(days(again))) == ([two, one], {"Van-1", "Van-7"})
        problem = client.get(f"{N}/plans/{again['id']}/export?format=problem").json()
        assert check(problem, again["plan"])[0] == []
