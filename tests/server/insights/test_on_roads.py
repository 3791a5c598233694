"""Comparisons, frontiers and scenarios of a network on roads."""

import csv
import io

import numpy as np
import pytest
from sqlalchemy import select

import hubroute
from hubroute.formats.problem import problem_from_json
from hubroute.server.insights.tables import analysis_plans
from tests.check_plan import check
from tests.roads.servers import at

N, DATE = "/api/v1/networks/town", "2027-01-15"
NEW_HUB = {"name": "South", "changes": [{"op": "add_hub", "id": "N", **at(4, 1)}]}
KINDS = [
    ("comparisons", "compare", {}),
    ("frontiers", "frontier", {"max_solves": 4}),
    ("scenarios", "what-if", NEW_HUB),
]
pytestmark = pytest.mark.usefixtures("relay")


@pytest.fixture
def client(town_planner):
    return town_planner


@pytest.fixture
def ask(client, work):
    def ask(kind, **options):
        asked = {"date": DATE, "method": "sa", "time_limit": 0.05} | options
        queued = client.post(f"{N}/{kind}", json=asked)
        assert queued.status_code == 202, queued.text
        work()
        return client.get(queued.headers["Location"]).json()

    return ask


def export(client, analysis, label, format):
    return client.get(f"{N}/analyses/{analysis['id']}/plans/{label}/export?format={format}")


def checked_plans(client, analysis):
    assert analysis["state"] == "done", analysis["error"]
    for label in (each["label"] for each in analysis["plans"]):
        plan = client.get(f"{N}/analyses/{analysis['id']}/plans/{label}").json()
        assert check(export(client, analysis, label, "problem").json(), plan)[0] == []
        yield label, plan


@pytest.mark.parametrize(("kind", "tab", "options"), KINDS)
def test_each_kind_runs_on_roads_and_stores_them_once(
    app, client, ask, relay, sign_in, kind, tab, options
):
    done = ask(kind, **options)
    assert relay.cells() == (6 * 6 if kind == "scenarios" else 5 * 5)
    relay.close()
    for label, plan in checked_plans(client, done):
        assert plan["distances"].keys() == {"source", "fetched_at"}
        drawn = export(client, done, label, "geojson").json()
        assert (drawn["distances"], plan["distances"]["source"]) == (plan["distances"], "osrm")
        assert drawn["features"][0]["properties"]["straight_legs"] == []
    page = sign_in("viewer").get(f"/networks/town/days/{DATE}/insights/{tab}").text
    assert "from OSRM, fetched" in page and "has changed since" not in page
    with app.state.context.database.reading() as db:
        stored = db.execute(select(analysis_plans.c.problem)).scalars().all()
    assert not any('"distances_km": [' in (text or "") for text in stored)


@pytest.mark.parametrize(("kind", "tab", "options"), KINDS)
def test_with_osrm_down_each_kind_fails_and_offers_estimates(
    client, ask, relay, sign_in, work, kind, tab, options
):
    relay.close()
    failed = ask(kind, **options)
    assert (failed["state"], "/on-estimates" in failed["error"]) == ("failed", True)
    browser, url = sign_in("planner"), f"/networks/town/days/{DATE}/insights/{tab}"
    button = f"/networks/town/analyses/{failed['id']}/on-estimates"
    assert f'action="{button}"' in browser.get(url).text
    browser.submit(button)
    work()
    done = client.get(f"{N}/analyses").json()["items"][0]
    for _, plan in checked_plans(client, done):
        assert plan["distances"]["source"] == "estimated"
        assert "estimated_instead" in [warning["code"] for warning in plan["warnings"]]
    page = browser.get(url).text
    assert "estimated as 1.3" in page and "has changed since" not in page
    assert client.post(f"{N}/analyses/{done['id']}/on-estimates").status_code == 409


def test_a_new_hub_is_never_estimated_among_road_distances(client, ask, relay, work):
    on_roads = ask("scenarios", name="As it is", changes=[])
    relay.close()
    failed = ask("scenarios", **NEW_HUB, same_day_as=on_roads["id"])
    assert (failed["state"], "estimated" in str(failed["notes"])) == ("failed", False)
    queued = client.post(f"{N}/analyses/{failed['id']}/on-estimates")
    work()
    done = client.get(queued.headers["Location"]).json()
    assert [p["distances"]["source"] for _, p in checked_plans(client, done)] == ["estimated"] * 2
    again = client.get(f"{N}/scenarios/{done['id']}").json()
    assert again["day_fingerprint"] != on_roads["day_fingerprint"]


def test_a_new_hub_gets_the_legs_that_it_would_have_in_the_network(client, ask, town_day):
    def legs(changes):
        client.put(N, json=town_day).raise_for_status()
        done = ask("scenarios", name="x", changes=changes)
        solved = export(client, done, "scenario", "problem").json()
        return np.array([solved[name] for name in ("distances_km", "durations_min")])

    town_day["hubs"].insert(0, {"id": "G", **at(18, 3)})
    changed = legs([*NEW_HUB["changes"], {"op": "close_hub", "hub": "G"}])
    town_day["hubs"] = [town_day["hubs"][1], {"id": "N", **at(4, 1)}]
    assert np.array_equal(changed, legs([]))


def test_a_new_hub_beside_an_own_table_is_named_as_estimated(client, ask, sign_in, town_day):
    table = [[1 + row + 2 * column for column in range(5)] for row in range(5)]
    client.put(N, json=town_day | {"distances_km": table}).raise_for_status()
    done, words = ask("scenarios", **NEW_HUB), "own table, but estimated to and from N"
    said = {label: plan["distances"] for label, plan in checked_plans(client, done)}
    assert said["scenario"] == said["base"] | {"source": "table", "estimated_sites": ["N"]}
    assert "estimated_sites" not in said["base"]
    assert export(client, done, "scenario", "geojson").json()["distances"] == said["scenario"]
    rows = csv.DictReader(io.StringIO(export(client, done, "scenario", "csv").text))
    assert words in next(rows)["distances"]
    assert words in export(client, done, "scenario", "html").text
    assert words in sign_in("viewer").get(f"/networks/town/days/{DATE}/insights/what-if").text
    problem = problem_from_json(export(client, done, "scenario", "problem").json())
    assert hubroute.solve(problem, iterations=1).distances.estimated_sites == ("N",)
