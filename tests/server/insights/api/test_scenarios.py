import pytest
from sqlalchemy import select

from hubroute.server.tables import metadata
from tests.check_plan import check

N = "/api/v1/networks/north"
DAY = "2027-01-15"
QUICK = {"date": DAY, "method": "sa", "time_limit": 0.05}
EVERY_CHANGE = [
    {"op": "add_hub", "id": "N", "lat": 18.5, "lon": 99.1, "stock": 0},
    {"op": "close_hub", "hub": "H1"},
    {"op": "move_stock", "hub": "H2", "to": "N", "tonnes": 5},
    {"op": "scale_demand", "delivery_factor": 1.5, "retailers": ["R1"]},
    {"op": "set_rate", "rate": "carbon_price", "value": 80},
    {"op": "electric_trucks", "truck": "T", "count": 1, "range_km": 200},
    {"op": "move_trucks", "truck": "T", "to": "N"},
    {"op": "set_network", "rule": "closed"},
]


def ask(client, changes, name="Trial", **more):
    return client.post(f"{N}/scenarios", json=QUICK | {"name": name, "changes": changes} | more)


def stored_data(app):
    own = {"audit_log", "api_keys"}
    with app.state.context.database.reading() as db:
        tables = (table for name, table in metadata.tables.items() if name not in own)
        return {table.name: db.execute(select(table)).all() for table in tables}


@pytest.mark.both_databases
def test_a_scenario_is_solved_read_and_deleted_without_a_trace(app, client, work):
    client.post(f"{N}/forecasts", json=[{"site": "R1", "date": DAY, "delivery": 14}])
    published, draft = (client.post(f"{N}/plans", json=QUICK).headers["Location"] for _ in "12")
    work()
    client.post(f"{published}/publish").raise_for_status()
    before = stored_data(app), client.get(draft).json()

    asked = ask(client, EVERY_CHANGE, "ปิด H1")
    assert (asked.status_code, asked.json()["effect"]) == (202, None)
    assert len(asked.json()["description"]) == len(EVERY_CHANGE)
    work()
    done = client.get(asked.headers["Location"]).json()
    assert (done["state"], done["changes"]) == ("done", EVERY_CHANGE)
    assert client.get(f"{N}/scenarios", params={"date": DAY}).json()["items"] == [done]

    shared, costs = f"{N}/analyses/{done['id']}", []
    for label, hubs in (("base", ["H1", "H2"]), ("scenario", ["H2", "N"])):
        plan = client.get(f"{shared}/plans/{label}").json()
        day = client.get(f"{shared}/plans/{label}/export", params={"format": "problem"}).json()
        assert ([hub["id"] for hub in day["hubs"]], check(day, plan)[0]) == (hubs, [])
        costs.append(plan["totals"]["total_cost"])
    assert done["effect"]["total_cost"] == pytest.approx(costs[1] - costs[0], abs=0.01)
    assert (done["effect"]["served"], done["effect"]["proof"]) == (7, "unproven")
    table = client.get(f"{shared}/plans/scenario/export", params={"format": "csv"})
    assert table.headers["Content-Disposition"].endswith('-scenario.csv"')
    assert client.post(f"{N}/plans/{done['id']}/publish").status_code == 404

    assert client.delete(shared).status_code == 204
    assert client.get(asked.headers["Location"]).status_code == 404
    assert (stored_data(app), client.get(draft).json()) == before


def test_a_scenario_keeps_the_day_that_it_began_from_and_so_can_a_copy(client, work):
    first = ask(client, []).json()
    client.post(f"{N}/forecasts", json=[{"site": "R1", "date": DAY, "delivery": 20}])
    ask(client, [], same_day_as=first["id"])
    ask(client, [])
    work()
    found = client.get(f"{N}/scenarios").json()["items"]
    assert [each["plans"][0]["totals"]["delivered"] for each in found] == [32, 22, 22]
    assert len({each["day_fingerprint"] for each in found}) == 2
    assert ask(client, [], same_day_as=first["id"], date="2027-01-16").status_code == 422


def test_a_scenario_says_when_its_electric_truck_is_too_dear_to_drive(client, work):
    dear, cheap = (
        ask(client, [{"op": "electric_trucks", "count": 1, "fixed_cost": cost}]).headers["Location"]
        for cost in (1000, 0)
    )
    work()
    dear, cheap = client.get(dear).json(), client.get(cheap).json()
    assert dear["effect"]["co2_kg"] == 0 > cheap["effect"]["co2_kg"]
    assert dear["notes"][0].startswith("The scenario leaves 1 truck of type T-electric idle")
    assert dear["notes"][1:] == cheap["notes"]


def test_a_copy_outlives_the_scenario_whose_day_it_shares(client, work):
    first = ask(client, []).json()["id"]
    copy = ask(client, [], same_day_as=first).headers["Location"]
    client.delete(f"{N}/analyses/{first}").raise_for_status()
    work()
    assert client.get(copy).json()["plans"][0]["totals"]["delivered"] == 22
    assert ask(client, [], same_day_as=first).status_code == 404


def test_a_scenario_does_without_a_shut_hub_as_a_comparison_does(client, work):
    usual = ask(client, []).json()
    client.post(
        f"{N}/closures", json=[{"site": "H1", "first": DAY, "last": DAY}]
    ).raise_for_status()
    compared = client.post(f"{N}/comparisons", json=QUICK).json()["id"]
    shut = ask(client, [{"op": "scale_demand", "pickup_factor": 0.5}]).json()
    copy = ask(client, [], same_day_as=usual["id"]).json()
    work()

    def plan(analysis_id, label):
        return client.get(f"{N}/analyses/{analysis_id}/plans/{label}").json()

    for label in ("base", "scenario"):
        routes = plan(shut["id"], label)["routes"]
        assert {(route["start_hub"], route["end_hub"]) for route in routes} == {("H2", "H2")}
    assert plan(shut["id"], "base")["totals"] == plan(compared, "open")["totals"]
    assert shut["notes"] == ["Out for the day, in the base and the scenario alike: hub H1."]
    assert shut["day_fingerprint"] != usual["day_fingerprint"] == copy["day_fingerprint"]
    assert (copy["notes"], plan(copy["id"], "base")["routes"][0]["start_hub"]) == ([], "H1")


def test_a_refused_scenario_names_every_fault_and_saves_nothing(client):
    changes = [{"op": "close_hub", "hub": "H9"}, {"op": "move_stock", "hub": "H1", "to": "H1"}]
    faults = ask(client, changes).json()["errors"]
    assert [(fault["row"], fault["field"]) for fault in faults] == [(1, "hub"), (2, "to")]
    for name in (" ", "a\ab", "x" * 101):
        assert ask(client, [], name).json()["errors"][0]["field"] == "name"
    assert client.get(f"{N}/analyses").json()["items"] == []


def test_a_scenario_that_is_sent_twice_is_saved_once(client):
    client.headers["Idempotency-Key"] = "once"
    assert ask(client, []).json()["id"] == ask(client, []).json()["id"]
    assert len(client.get(f"{N}/analyses").json()["items"]) == 1
