"""A network on roads, over REST and in its pages."""

import csv
import datetime as dt
import io
import json
from itertools import pairwise

import openpyxl
import pytest
from sqlalchemy import func, select

import hubroute
from hubroute.domain.cutoff import Schedule
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import open_context
from hubroute.server.core.database import Database
from hubroute.server.core.service import job_queue
from hubroute.server.core.store.backup import copy_database
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import roads
from hubroute.server.planning.service import cutoffs, plan_requests, plans
from hubroute.server.planning.tables import road_tables
from tests.check_plan import check
from tests.roads.servers import BLOCK_KM, ROCK, at

N, DATE = "/api/v1/networks/town", "2027-01-15"
pytestmark = pytest.mark.usefixtures("relay")


@pytest.fixture
def client(town_planner):
    return town_planner


@pytest.fixture
def plan(client, work):
    def plan(**options):
        asked = {"date": DATE, "method": "sa", "time_limit": 0.05} | options
        queued = client.post(f"{N}/plans", json=asked)
        assert queued.status_code == 202, queued.text
        work()
        return client.get(queued.headers["Location"]).json()

    return plan


def export(client, made, format):
    response = client.get(f"{N}/plans/{made['id']}/export", params={"format": format})
    assert response.status_code == 200, response.text
    return response


def routes_drawn(client, made):
    features = export(client, made, "geojson").json()["features"]
    return [feature for feature in features if feature["properties"]["kind"] == "route"]


def edit(client, made, *edits):
    response = client.post(f"{N}/plans/{made['id']}/edits", json={"edits": edits})
    assert response.is_success, response.text
    return client.get(f"{N}/plans/{response.json()['id']}").json()


@pytest.mark.both_databases
def test_a_plan_keeps_its_roads_and_needs_no_osrm_afterwards(
    app, client, plan, relay, new_database, settings
):
    made = plan()
    relay.close()
    assert (made["plan"]["distances"]["source"], made["stale"]) == ("osrm", False)
    problem = export(client, made, "problem").json()
    assert problem["distances_km"][2][1] > 1.9 * problem["distances_km"][1][2]
    assert check(problem, made["plan"])[0] == []
    offline = hubroute.solve(problem_from_json(problem), iterations=50)
    assert plan_to_json(offline)["distances"] == made["plan"]["distances"]
    for route in routes_drawn(client, made):
        assert route["properties"]["straight_legs"] == []
        for a, b in pairwise(route["geometry"]["coordinates"]):  # streets run north or east
            assert min(abs(a[0] - b[0]), abs(a[1] - b[1])) < 1e-5
    assert plan()["plan"]["distances"] == made["plan"]["distances"]
    with app.state.context.database.reading() as db:
        assert db.execute(select(func.count()).select_from(road_tables)).scalar() == 1

    copy = Database(url := new_database("sqlite", empty=True))
    copy_database(app.state.context.database, copy)
    copy.close()
    restored = open_context(settings.model_copy(update={"database_url": url}))
    day = plans.get_plan(restored, OPERATOR, "town", made["id"]).summary.date
    asked = plan_requests.request_plan(
        restored, OPERATOR, "town", day, method="sa", time_limit_s=0.05
    )
    run_job(restored, job_queue.claim_next(restored))
    assert plans.get_plan(restored, OPERATOR, "town", asked.id).plan.distances.source == "osrm"
    restored.database.close()


def test_every_export_and_the_page_say_where_distances_came_from(client, plan, sign_in, town_day):
    browser = sign_in("viewer")
    with_table = town_day | {"distances_km": [[1] * 5] * 5}
    for document, options, source, words in [
        (town_day, {}, "osrm", "from OSRM, fetched"),
        (town_day, {"distances": "estimated"}, "estimated", "stimated as 1.3"),
        (with_table, {}, "table", "own table"),
    ]:
        client.put(N, json=document).raise_for_status()
        made = plan(**options)
        assert made["plan"]["distances"]["source"] == source
        assert export(client, made, "geojson").json()["distances"] == made["plan"]["distances"]
        rows = list(csv.DictReader(io.StringIO(export(client, made, "csv").text)))
        assert rows and all(words in row["distances"] for row in rows)
        book = openpyxl.load_workbook(io.BytesIO(export(client, made, "xlsx").content))
        assert words in dict(book["Summary"].values)["Distances"]
        texts = [export(client, made, format).text for format in ("html", "drivers", "hubs")]
        for text in [*texts, browser.get(f"/networks/town/plans/{made['id']}").text]:
            assert words in text


def test_osrm_is_asked_by_the_job_with_progress_and_can_be_cancelled(client, relay, work):
    url = client.post(f"{N}/plans", json={"date": DATE}).headers["Location"]
    assert relay.paths == []

    def cancel_meanwhile(handler):
        while client.get(url).json()["progress"]["phase"] != "roads":
            relay.closing.wait(0.05)
        client.post(f"{url}/cancel").raise_for_status()  # on SQLite an open write would block it
        return relay.closing.wait()

    relay.intercept = cancel_meanwhile
    work()
    assert (client.get(url).json()["state"], len(relay.paths)) == ("cancelled", 1)


def test_with_osrm_down_a_plan_fails_and_offers_estimates(client, plan, relay, sign_in, work):
    relay.close()
    failed = plan()
    assert failed["state"] == "failed"
    assert '"distances": "estimated"' in failed["error"]
    browser = sign_in("planner")
    assert 'name="estimated"' in browser.get(f"/networks/town/plans/{failed['id']}").text
    asked = {"estimated": "true", "method": "sa", "time_limit": "0.05"}
    url = browser.submit(f"/networks/town/days/{DATE}/plans", **asked).url.path
    work()
    made = client.get(f"/api/v1{url}").json()
    assert (made["plan"]["distances"]["source"], made["stale"]) == ("estimated", False)
    assert "estimated_instead" in [warning["code"] for warning in made["plan"]["warnings"]]
    assert client.get(N).json()["settings"]["distances"] == "osrm"


def test_edits_are_priced_by_road_and_a_leg_with_no_line_is_marked(client, plan, relay):
    made = plan()
    edited = edit(client, made, {"op": "new_route", "stop": "B"})
    assert check(export(client, edited, "problem").json(), edited["plan"])[0] == []
    assert edited["plan"]["distances"] == made["plan"]["distances"]
    relay.intercept = lambda handler: (500, b"")
    assert any(route["properties"]["straight_legs"] for route in routes_drawn(client, edited))
    roads._failing.clear()
    relay.intercept = lambda handler: None
    assert not any(route["properties"]["straight_legs"] for route in routes_drawn(client, edited))


def test_a_lock_is_judged_by_road_and_a_new_shop_costs_a_row_and_a_column(
    client, plan, relay, town_day
):
    town_day["settings"]["speed_kmh"] = 0.01  # on estimates no route would fit the day
    client.put(N, json=town_day).raise_for_status()
    locked = edit(client, plan(), {"op": "lock", "route": "1"})
    assert relay.cells() == 25
    town_day["retailers"].append({"id": "E", **at(18, 2), "delivery": 5})
    client.put(N, json=town_day).raise_for_status()
    changes = client.get(f"{N}/plans/{locked['id']}").json()["changes"]
    assert [change["id"] for change in changes] == ["E"]
    for options in ({}, {"fewest_changes": True}):
        again = plan(parent=locked["id"], **options)
        assert (again["locked"], again["plan"]["unserved"]) == (["1"], [])
        assert check(export(client, again, "problem").json(), again["plan"])[0] == []
    assert relay.cells() == 2 * 6 - 1


@pytest.mark.both_databases
def test_a_refresh_asks_again_and_loses_nothing_if_that_fails(client, plan, relay):
    plan()
    relay.cells()
    assert client.post(f"{N}/distances/refresh").json()["refresh_due"]
    relay.intercept = lambda handler: (503, b"")
    assert "stored_distances" in [warning["code"] for warning in plan()["plan"]["warnings"]]
    relay.intercept = lambda handler: None
    assert "stored_distances" not in [warning["code"] for warning in plan()["plan"]["warnings"]]
    assert (relay.cells(), client.get(f"{N}/distances").json()["refresh_due"]) == (25, False)


def test_a_site_far_from_a_road_shows_in_the_networks_pages(client, plan, sign_in, town_day):
    town_day["retailers"][2] |= at(*ROCK)
    client.put(N, json=town_day).raise_for_status()
    plan()
    [far] = client.get(f"{N}/distances").json()["off_road"]
    assert far["site"] == "C"
    assert far["distance_m"] > roads.FAR_FROM_ROAD_M
    browser = sign_in("viewer")
    for page in ("", "/distances", "/item?part=retailers&id=C"):
        assert "1 site lies far from any road" in browser.get(f"/networks/town/setup{page}").text


def test_a_table_of_its_own_wins_until_it_is_removed(client, plan, relay, sign_in):
    pairs = [f"{a},{b},7,9" for a in "HABCD" for b in "HABCD" if a != b]
    whole, short = ("\n".join(["From,To,km,Minutes", *rows]) for rows in (pairs, pairs[1:]))
    refused = client.put(f"{N}/distances/table", files={"distances_km": ("t.csv", short)})
    assert (refused.status_code, "no figure for H to A" in refused.text) == (422, True)
    files = {"distances_km": ("t.csv", whole)}
    outdated = client.put(f"{N}/distances/table", files=files, headers={"If-Match": '"9"'})
    assert outdated.status_code == 412
    assert client.put(f"{N}/distances/table", files=files).json()["own_durations"]
    made = plan()
    assert (made["plan"]["totals"]["distance_km"], relay.paths) == (28, [])
    assert client.delete(f"{N}/distances/table").json()["source"] == "osrm"
    assert client.get(f"{N}/plans/{made['id']}").json()["stale"]

    browser, page = sign_in("planner"), "/networks/town/setup/distances"
    assert "H to A" in browser.submit(f"{page}/table", {"distances_km": ("t.csv", short)}).text
    assert "The table is saved" in browser.submit(f"{page}/table", files).text
    assert problem_from_json(json.loads(client.get(N).text)).durations_min[0, 1] == 9
    assert "The table was removed" in browser.submit(f"{page}/table/remove").text


def test_a_free_leg_between_sites_that_lie_apart_is_pointed_out(client):
    km = {("A", "B"): 0, ("H", "D"): 0}  # 0.9 km and 2.2 km apart
    pairs = [f"{a},{b},{km.get((a, b), 7)}" for a in "HABCD" for b in "HABCD" if a != b]
    files = {"distances_km": ("t.csv", "\n".join(["From,To,km", *pairs]))}
    [note] = client.put(f"{N}/distances/table", files=files).json()["notes"]
    assert note.startswith("H to D is 0 km, though they lie apart. ")


def test_the_cut_off_plans_and_publishes_on_roads(app, client, work, monkeypatch):
    def set_clock(hour):
        monkeypatch.setattr(cutoffs, "now", lambda: dt.datetime(2027, 1, 14, hour, tzinfo=dt.UTC))

    set_clock(15)
    at_four = cutoffs.Cutoff(True, Schedule(16 * 60), "sa", 0.05, publish=True)
    cutoffs.set_cutoff(app.state.context, OPERATOR, "town", at_four)
    set_clock(16)
    cutoffs.sweep(app.state.context)
    work()
    cutoffs.sweep(app.state.context)
    assert client.get(f"{N}/days/{DATE}/plan").json()["plan"]["distances"]["source"] == "osrm"


def test_a_late_order_needs_no_osrm_and_can_be_moved_by_hand(client, plan, relay):
    made = plan()
    relay.close()
    move = {"edits": [{"op": "new_route", "stop": "C"}]}
    refused = client.post(f"{N}/plans/{made['id']}/edits", json=move)
    assert (refused.status_code, "C" in refused.json()["errors"][0]["message"]) == (422, True)
    client.post(f"{N}/forecasts", json=[{"site": "C", "date": DATE, "pickup": 1}])
    edited = edit(client, plan(parent=made["id"], fewest_changes=True), *move["edits"])
    assert check(export(client, edited, "problem").json(), edited["plan"])[0] == []
    [alone] = [r for r in edited["plan"]["routes"] if [s["id"] for s in r["stops"]] == ["C"]]
    assert alone["distance_km"] == pytest.approx(20 * BLOCK_KM, rel=0.01)


def test_the_period_report_names_each_days_source(client, plan):
    for options in ({}, {"date": "2027-01-16", "distances": "estimated"}):
        client.post(f"{N}/plans/{plan(**options)['id']}/publish").raise_for_status()
    period = f"first={DATE}&last=2027-01-16"
    [account] = client.get(f"{N}/report?{period}").json()["currencies"]
    assert [use["source"] for use in account["distances"]] == ["osrm", "estimated"]
    book = openpyxl.load_workbook(io.BytesIO(client.get(f"{N}/report/export?{period}").content))
    cells = str([list(sheet.values) for sheet in book])
    assert "from OSRM (© OpenStreetMap contributors)" in cells and "Estimated" in cells


def test_a_saved_map_credits_its_roads_and_owns_up_to_straight_legs(
    client, plan, relay, page, tmp_path
):
    made = plan()
    relay.close()
    edited = edit(client, made, {"op": "new_route", "stop": "B"})
    for which, straight in ((made, False), (edited, True)):
        (file := tmp_path / f"{which['id']}.html").write_bytes(
            export(client, which, "html").content
        )
        page.goto(file.as_uri())
        page.wait_for_selector("[data-routes-drawn]")
        assert "© OpenStreetMap" in page.inner_text(".leaflet-control-attribution")
        assert page.get_by_text("drawn straight").is_visible() == straight
