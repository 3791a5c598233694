import html
import re

import pytest

from hubroute.formats.problem import problem_to_json
from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job
from tests.exports.days import AWKWARD, awkward_problem, without_coordinates

DAY = "/networks/north/days/2027-01-15"


def words(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", reply.text)).split())


def upload(browser, text):
    return browser.submit(f"{DAY}/forecasts", files={"file": ("f.csv", text)}, store="1")


@pytest.fixture
def make_plan(app, planner):
    def make_plan():
        url = planner.submit(f"{DAY}/plans", time_limit="0.3").url.path
        run_job(app.state.context, job_queue.claim_next(app.state.context))
        return url

    return make_plan


def test_an_empty_installation_tells_only_a_planner_how_to_add_a_network(sign_in):
    assert "Set up a network" in words(sign_in("planner").get("/"))
    seen = words(sign_in("viewer").get("/"))
    assert "No networks yet" in seen
    assert "Set up a network" not in seen


def test_home_is_tomorrow_in_the_network_last_seen(planner, put_network, network_document):
    network = put_network("ภาค ใต้?#%", network_document)
    link, *others = re.findall(r'href="(/networks/%[^"]*)"', planner.get("/networks").text)
    assert [planner.get(other).status_code for other in others] == [200, 200]  # board, set-up
    assert planner.get(link).status_code == 200
    assert planner.get("/").url.raw_path.decode() == f"{link}/days/{network.tomorrow}"


def test_a_key_sees_only_its_networks(planner, sign_in, put_network, network_document):
    put_network("south", network_document | {"name": "Andaman"})
    limited = sign_in("planner", networks=["south"])
    assert "Lanna" not in limited.get("/").text
    assert limited.get(DAY).status_code == 403


@pytest.mark.parametrize(
    ("url", "status", "says"),
    [
        ("/nowhere", 404, "No page has this address"),
        ("/networks/west", 404, "no network 'west'"),
        ("/networks/north/plans/x", 404, "no plan 'x'"),
        ("/networks/north/days/2027-02-30", 422, "The date"),
    ],
)
def test_a_wrong_address_gets_a_page_that_says_why(planner, url, status, says):
    reply = planner.get(url, headers={"Accept": "text/html"})
    assert (reply.status_code, reply.headers["content-type"][:9]) == (status, "text/html")
    assert says in words(reply)


def test_a_wrong_api_address_still_gets_json(stranger):
    reply = stranger.get("/api/v1/nowhere", headers={"Accept": "text/html"})
    assert reply.headers["content-type"] == "application/problem+json"


def test_a_queued_plan_can_be_followed_and_cancelled(planner):
    url = planner.submit(f"{DAY}/plans").url.path
    assert planner.get(f"{url}/progress").json()["state"] == "queued"
    assert "Stop and keep the best" in planner.get(DAY).text
    assert "This plan was cancelled" in planner.submit(f"{url}/cancel").text
    assert planner.submit(f"{url}/publish").status_code == 409


def test_a_failed_plan_says_why_and_can_be_tried_again(app, planner, put_network, large_document):
    put_network("north", large_document)
    url = planner.submit(f"{DAY}/plans", method="mip").url.path
    run_job(app.state.context, job_queue.claim_next(app.state.context))
    seen = words(planner.get(url))
    assert re.search(r"Planning failed\. [^.]*400", seen)
    assert "Plan this day" in seen


def test_a_bad_time_limit_is_refused_by_name(planner):
    reply = planner.submit(f"{DAY}/plans", time_limit="nan")
    assert reply.status_code == 422
    assert "time_limit must be above 0" in reply.text


def test_the_day_shows_its_published_plan_and_says_when_it_is_stale(planner, make_plan):
    first = make_plan()
    upload(planner, "site,delivery\nR1,10\n")  # as it was
    assert "changed since" not in planner.submit(f"{first}/publish").text
    upload(planner, "site,delivery\nR1,11\n")
    second = make_plan()
    page = planner.get(DAY).text
    assert f'data-source="{first}/map"' in page
    assert "Retailer R1: delivery 10 t → 11 t." in page
    assert f'<a href="{second}">a newer plan</a>' in page


def test_a_viewer_is_shown_nothing_that_it_cannot_use(planner, sign_in, make_plan):
    viewer = sign_in("viewer")
    pages = [viewer.get(DAY), viewer.get(url := make_plan())]
    pages.append(viewer.get(planner.submit(f"{DAY}/plans").url.path))
    for page in pages:
        assert re.findall(r'method="post" action="(.*?)"', page.text) == ["/signout"]
        assert "data-opens" not in page.text
    assert viewer.get(f"{url}/export?format=csv").status_code == 200
    assert viewer.submit(f"{url}/publish").status_code == 403
    assert upload(viewer, "site,delivery\nR1,1\n").status_code == 403


def test_names_stay_text_in_the_plan_and_its_stops(planner, put_network, make_plan):
    put_network("north", problem_to_json(awkward_problem()))
    url = make_plan()
    page = planner.get(url)
    routes = re.findall(r'data-route="(.*?)"', page.text)
    stops = [planner.get(f"{url}/stops", params={"route": route}) for route in routes]
    for replies in ([page], stops):
        seen = " ".join(words(reply) for reply in replies)
        assert [name for name in AWKWARD if name not in seen] == []
    assert "Too large for any truck" in words(page)


def test_a_network_without_coordinates_is_planned_with_no_map(planner, put_network, make_plan):
    put_network("north", problem_to_json(without_coordinates(awkward_problem())))
    seen = words(planner.get(make_plan()))
    assert "No map for this network" in seen
    assert "total cost" in seen


def test_tiles_replace_the_base_map_only_when_they_are_set(new_app, planner):
    assert planner.get(f"{DAY}/map").json().keys() == {"plan", "basemap"}
    url = "https://{s}.tiles.invalid/{z}/{x}/{y}.png"
    tiled = new_app(tile_url=url)
    reply = type(planner)(tiled, cookies=planner.cookies).get(f"{DAY}/map")
    assert reply.json()["tiles"]["url"] == url
    assert "data: https://*.tiles.invalid;" in reply.headers["content-security-policy"]
