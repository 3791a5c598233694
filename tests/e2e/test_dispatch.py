import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, Problem, Retailer, Truck, Window
from hubroute.exports import handouts
from hubroute.exports.edition import Edition
from tests.servers import wait_for

HUB = '<b>x</b> {{ 6*7 }} ${1} &#?/"ลำปาง'


def test_each_route_of_up_to_24_stops_prints_on_one_a4_page(page, tmp_path):
    sizes = (2, 12, 16, 24)
    shops = (
        Retailer(f"R{n}", "Ban Ho Mae Salong", 18 + n / 500, 99, 900, 300, 10, Window(1380, 1900))
        for n in range(sum(sizes))
    )
    hubs = (Hub("H1", "Chiang Kham", 18, 99), Hub("H2", "San Kamphaeng", 18.1, 99.1))
    problem = Problem(hubs, tuple(shops), (Truck("T", 30_000, len(sizes)),), name="Lanna")
    visits = iter(range(sum(sizes)))
    tours = [Tour(0, 0, tuple(next(visits) for _ in range(size)), 1) for size in sizes]
    file = tmp_path / "drivers.html"
    sheets = handouts.choose(problem, evaluate(problem, tours).plan, None, Edition())
    vehicles = (sheet.first.vehicle for sheet in sheets.sheets)
    links = dict.fromkeys(vehicles, f"https://routes.example.com/drive#hr_{'x' * 24}")
    file.write_bytes(handouts.write("drivers", replace(sheets, driver_links=links)))
    page.goto(file.as_uri())
    pages = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert [tuple(map(float, size)) for size in pages] == [pytest.approx((595, 842), abs=1)] * 4


def test_a_planner_hands_out_a_day_and_starts_the_next_by_keyboard(server, page, network_document):
    key = server.create_key("planner")
    api, network = server.client(key), "/networks/north"
    network_document["hubs"] = [network_document["hubs"][0] | {"id": HUB}]
    api.put(f"/api/v1{network}", json=network_document).raise_for_status()
    asked = {"date": "2027-01-15", "method": "sa", "time_limit": 0.1}
    plan = api.post(f"/api/v1{network}/plans", json=asked).headers["Location"]
    wait_for(lambda: api.get(plan).json()["state"] == "done", "the plan")
    page.request.post(f"{server.url}/signin", form={"key": key})

    def press(role, name, key="Enter"):
        page.get_by_role(role, name=name).press(key)

    page.goto(f"{server.url}{network}/days/2027-01-15/dispatch")
    press("link", "List of")
    expect(page.locator(".handout h2")).to_have_text(HUB)
    with page.expect_download() as saved:
        press("link", "Download")
    assert saved.value.suggested_filename.endswith("-draft.hubs.html")
    assert "22 t" in saved.value.path().read_text(encoding="utf-8")

    page.go_back()
    press("button", "Start that day from here")
    expect(page.locator("#position")).to_contain_text("Fri 15 Jan 2027 left them")
    expect(page.locator("#position")).to_contain_text(f"{HUB}1 × T")
    press("button", "Undo: start as the network says")
    expect(page.locator("#position")).to_have_count(0)

    press("link", "Dispatch")
    press("link", "Daily cut-off")
    press("checkbox", "Plan at a daily cut-off", "Space")
    press("checkbox", "Sat", "Space")
    press("button", "Save")
    expect(page.locator("#upcoming")).to_contain_text("16:00")
    assert "sat" not in api.get(f"/api/v1{network}/cutoff").json()["weekdays"]
