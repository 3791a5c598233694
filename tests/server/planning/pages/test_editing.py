import html
import itertools
import json
import re

import pytest

from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job

DAY = "/networks/north/days/2027-01-15"


@pytest.fixture
def make_plan(app, planner):
    def make_plan():
        url = planner.submit(f"{DAY}/plans", method="sa", time_limit="0.1").url.path
        run_job(app.state.context, job_queue.claim_next(app.state.context))
        return url

    return make_plan


def edit(browser, url, *edits, route="edits"):
    return browser.submit(f"{url}/{route}", edits=json.dumps(edits))


def hidden(page, name):
    return re.findall(rf'name="{name}" value="(.*?)"', page.text)[-1]


def test_accepting_one_warning_does_not_accept_a_later_one(
    planner, make_plan, put_network, network_document
):
    url = edit(planner, make_plan(), {"op": "unserve", "stop": "R1"}).url.path
    warned = planner.submit(f"{url}/publish")
    assert "It leaves 14 t unserved." in warned.text
    put_network("north", network_document | {"trucks": [{"id": "T", "capacity": 30, "count": 2}]})
    warned = planner.submit(f"{url}/publish", accepted=hidden(warned, "accepted"))
    assert "Not published yet" in warned.text
    assert "Truck T: capacity 40 t → 30 t." in warned.text
    done = planner.submit(f"{url}/publish", accepted=hidden(warned, "accepted"))
    assert re.search(r"published <a[^>]*>plan 1\.1</a>\.", done.text)


def test_a_page_that_showed_no_published_plan_cannot_replace_one(planner, make_plan):
    first, second = make_plan(), make_plan()
    planner.submit(f"{first}/publish")
    warned = planner.submit(f"{second}/publish")
    assert "after you opened this page" in warned.text
    assert f'data-plan="{first}"' in planner.get(DAY).text
    planner.submit(f"{second}/publish", replaces=hidden(warned, "replaces"))
    assert f'data-plan="{second}"' in planner.get(DAY).text
    assert "since replaced" in planner.get(first).text


def test_a_broken_draft_is_neither_published_nor_handed_out(planner, make_plan):
    url = edit(planner, make_plan(), {"op": "trucks_out", "truck": "T", "count": 2}).url.path
    assert planner.submit(f"{url}/publish").status_code == 409
    for part in ("export?format=csv", "export?format=drivers", "drivers", "hubs"):
        assert planner.get(f"{url}/{part}").status_code == 409


def test_a_preview_says_why_an_edit_cannot_be_made(planner, make_plan):
    move = {"op": "move", "stop": "<b>", "route": "1"}
    reply = edit(planner, make_plan(), move, route="preview")
    assert "No retailer '<b>' has an order" in html.unescape(reply.text)
    assert "<b>" not in reply.text


def test_a_long_list_is_cut_short_and_the_rest_can_be_fetched(
    planner, make_plan, put_network, large_document
):
    put_network("north", large_document)
    page = planner.get(make_plan()).text
    assert page.count(" sent no ") == 40
    [source] = re.findall(r'data-whole-list="([^"]*standing_figure)"', page)
    sites = len(large_document["hubs"]) + len(large_document["retailers"])
    assert planner.get(html.unescape(source)).text.count(" sent no ") == sites


def test_a_viewer_can_compare_plans_but_is_offered_no_edit(planner, sign_in, make_plan):
    url = edit(planner, make_plan(), {"op": "new_route", "stop": "R1"}).url.path
    viewer = sign_in("viewer")
    page = viewer.get(url, params={"route": "1"}).text
    assert "Truck T, 40 t" in page
    assert not re.search(r'data-applies|data-step|data-csrf|class="handle"', page)
    assert "1 stop and 2 routes differ" in viewer.get(f"{url}/differences").text


def test_the_maps_changes_turn_one_plans_map_into_anothers(planner, make_plan):
    def drawn(features):
        return {(f["properties"]["kind"], f["properties"]["id"]): f for f in features}

    urls = [make_plan()]
    for step in [
        {"op": "unserve", "stop": "R1"},
        {"op": "new_route", "stop": "R1"},
        {"op": "lock", "route": "1"},
    ]:
        urls.append(edit(planner, urls[-1], step).raise_for_status().url.path)
    maps = {url: drawn(planner.get(f"{url}/map").json()["plan"]["features"]) for url in urls}
    for before, after in itertools.permutations(urls, 2):
        changes = planner.get(f"{after}/map-changes?since={before.split('/')[-1]}").json()
        merged = maps[before] | drawn(changes["features"])
        gone = {key for key in merged if key[0] == "route" and key[1] not in changes["routes"]}
        assert {key: merged[key] for key in merged.keys() - gone} == maps[after]
    assert len(maps) == 4

    locked = planner.get(f"{urls[3]}/map-changes?since={urls[2].split('/')[-1]}").json()
    assert {kind for kind, _ in drawn(locked["features"])} == {"hub"}
