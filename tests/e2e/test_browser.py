from dataclasses import asdict

import pytest
from playwright.sync_api import expect

from hubroute.exports import export
from hubroute.server.core.job_status import JobProgress
from tests.exports.days import AWKWARD, awkward_problem, planned
from tests.servers import PATIENCE_S

DAY = "/networks/north/days/2027-04-03"
# Where on the screen the plan's canvas has pixels of one colour.
PIXELS = """(colour) => {
  const canvas = document.querySelector(".leaflet-overlay-pane canvas");
  const { left, top } = canvas.getBoundingClientRect();
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const found = [];
  for (let i = 0; i < data.length; i += 4) {
    const rgb = (data[i] << 16) | (data[i + 1] << 8) | data[i + 2];
    if (data[i + 3] === 255 && rgb === parseInt(colour.slice(1), 16))
      found.push([left + ((i / 4) % canvas.width), top + Math.floor(i / 4 / canvas.width)]);
  }
  return found;
}"""
DROP = """(text) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "dropped.csv"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@pytest.fixture
def open_day(server, page):
    def open_day(document):
        key = server.create_key("planner")
        api = server.client(key)
        api.put("/api/v1/networks/north", json=document).raise_for_status()
        page.goto(f"{server.url}/signin#key={key}")
        page.wait_for_url("**/days/*")
        page.goto(server.url + DAY)
        return api

    return open_day


def colour_of(element):
    return element.evaluate("(node) => node.style.getPropertyValue('--colour').trim()")


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_planner_uploads_plans_reads_the_map_and_downloads_it(
    open_day, page, network_document, tmp_path
):
    api = open_day(network_document)
    page.evaluate(DROP, "site,delivery\nR1,lots\n")
    expect(page.locator("#upload-result")).to_contain_text("Nothing was stored")
    table = tmp_path / "forecasts.csv"
    table.write_text("site,date,delivery\nR1,03/04/2027,7\n007,03/04/2027,9\n")
    page.set_input_files("input[type=file]", table)
    page.get_by_role("button", name="3 April 2027").click()
    page.get_by_role("button", name="Store 2 forecasts").click()
    page.get_by_role("button", name="Done").click()
    expect(page.locator("#reported")).to_have_text("2 of 5 sites reported")

    page.get_by_label("Planning options").click()
    page.get_by_label("Time limit").fill("2")
    page.get_by_role("button", name="Plan", exact=True).click()
    page.wait_for_selector("#total-cost", timeout=PATIENCE_S * 1000)
    page.get_by_role("button", name="Publish").click()
    expect(page.locator(".panel-head")).to_contain_text("Published")
    plan = api.get(f"/api/v1{DAY}/plan").json()["plan"]
    cost = f"{plan['totals']['total_cost']:,.2f}"
    expect(page.locator("#total-cost")).to_have_text(cost)
    assert sum(stop["delivery"] for route in plan["routes"] for stop in route["stops"]) == 28

    # A click on the line opens its route in the list.
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", str(len(plan["routes"])))
    route = page.locator(".route").first
    line = page.evaluate(PIXELS, colour_of(route))
    page.mouse.click(*line[len(line) // 3])
    expect(route.locator("tbody tr")).to_have_count(len(plan["routes"][0]["stops"]) + 2)

    # The keyboard alone closes it, opens it, and moves between tabs.
    route.locator("summary").press("Escape")
    expect(route.locator("table")).to_be_hidden()
    page.keyboard.press("Enter")
    route.locator("[data-site]").first.press("Enter")
    expect(page.locator(".map-card")).to_contain_text("Route 1")
    page.locator("#routes-tab").press("ArrowRight")
    expect(page.locator("#hubs")).to_contain_text("Stock 80 t")

    page.set_viewport_size({"width": 390, "height": 844})
    assert fits_the_screen(page)
    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="One file that opens offline").click()
    download.value.save_as(tmp_path / "map.html")
    page.goto((tmp_path / "map.html").as_uri())
    expect(page.locator("#total-cost")).to_have_text(cost)
    page.wait_for_selector("[data-routes-drawn]")
    assert page.evaluate(PIXELS, colour_of(page.locator("[data-route]").first))


def test_a_long_solve_shows_its_cost_and_can_be_stopped_early(open_day, page, large_document):
    open_day(large_document)
    page.get_by_label("Planning options").click()
    page.get_by_label("Time limit").fill("3600")
    # Only an installation's first solve compiles, so that phase is staged.
    compiling = {"state": "running"} | asdict(JobProgress(phase="compiling"))
    # The handler stays in place: removing it races with a poll that is on its way.
    staged = [compiling]
    page.route("**/progress", lambda r: r.fulfill(json=staged[0]) if staged else r.fallback())
    page.keyboard.press("Enter")
    expect(page.get_by_text("That happens only once")).to_be_visible()
    staged.clear()
    page.wait_for_selector("#cost-chart circle[r]", timeout=PATIENCE_S * 1000)
    seen = float(page.inner_text("#best-cost").replace(",", ""))
    assert seen > 0
    page.get_by_role("button", name="Stop and keep the best").click()

    expect(page.locator("#total-cost")).to_be_visible()
    page.get_by_role("searchbox").fill(large_document["retailers"][-1]["name"])
    expect(page.locator(".route:visible")).to_have_count(1)


def test_names_stay_text_in_a_saved_map(page, tmp_path):
    problem, plan = planned(awkward_problem())
    (tmp_path / "map.html").write_bytes(export("html", problem, plan).content)
    page.goto((tmp_path / "map.html").as_uri())
    page.wait_for_selector("[data-routes-drawn='2']")
    expect(page.locator("h1")).to_have_text(problem.name)
    for shop, name in zip(problem.retailers, AWKWARD, strict=False):
        x, y = page.evaluate(
            """(place) => {
              const map = window[document.querySelector(".folium-map").id];
              const { x, y } = map.latLngToContainerPoint(place);
              return [x + map.getContainer().offsetLeft, y];
            }""",
            [shop.lat, shop.lon],
        )
        page.mouse.move(x, y)
        expect(page.locator(".map-card strong")).to_have_text(name)
