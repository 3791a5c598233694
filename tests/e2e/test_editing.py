import pytest
from playwright.sync_api import expect

from tests.e2e import plan_steps as steps

API, DATE = "/api/v1/networks/north", "2027-04-03"
# Each is both a site's id and its name. The first two lie by H1, the others by H2.
A, B, C, D = "=1+1", "<b>x</b>", "{{ 6*7 }} '\"", "${1} ร้านค้า"
NETWORK = {
    "hubs": [{"id": "H1", "lat": 18.8, "lon": 99.0}, {"id": "<i>H2", "lat": 18.2, "lon": 99.6}],
    "retailers": [
        {"id": name, "name": name, "lat": lat, "lon": lon, "delivery": 5}
        for name, lat, lon in [(A, 18.9, 99.1), (B, 18.7, 99.2), (C, 18.3, 99.4), (D, 18.1, 99.4)]
    ],
    "trucks": [{"id": "<u>T", "capacity": 11, "count": 3, "fixed_cost": 5}],
}


@pytest.fixture
def api(server, page):
    """The page shows a plan of two routes, neither with room for another stop."""
    return steps.plan_new_network(server, page, "north", NETWORK, DATE)


def forecast(api, site, tonnes):
    rows = [{"site": site, "date": DATE, "delivery": tonnes}]
    api.post(f"{API}/forecasts", json=rows).raise_for_status()


def test_stops_move_by_dragging_and_by_keyboard_and_every_step_can_be_undone(api, page):
    cost, order = steps.total_cost(page), steps.stops_of(page, "1")
    assert set(order) == {A, B}

    # Onto a full truck: the rule shows before the drop, and bars publishing after it.
    steps.lift(page, B)
    over = "Route 2 carries 15 t in a truck that holds 11 t."
    assert over in steps.hold_over(page, steps.route_row(page, "2").locator("summary"))
    steps.drop(page)
    expect(page.locator("#violations")).to_contain_text(over)
    expect(page.get_by_role("button", name="Publish")).to_have_count(0)
    steps.move_by_keyboard(page, C, "To route 1")
    expect(page.locator("#violations")).to_have_count(0)
    expect(steps.handle(page, C)).to_be_focused()
    expect(page.locator("#last-change")).to_contain_text(f"Moved {C} from route 2 to route 1")
    steps.undo(page)
    with steps.another_plan(page):
        page.keyboard.press("Control+z")
    assert (steps.total_cost(page), steps.stops_of(page, "1")) == (cost, order)

    with steps.another_plan(page):
        steps.handle(page, order[0]).press("Alt+ArrowDown")
    assert steps.stops_of(page, "1") == order[::-1]
    steps.drag_stop(page, order[0], steps.route_row(page, "1").locator("[data-call='0']"))
    assert steps.stops_of(page, "1") == order

    steps.drag_stop(page, A, page.locator("[data-drop=unserve]"))
    page.get_by_role("button", name="See why").click()
    steps.move_by_keyboard(page, A, "To a new route")
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", "3")
    expect(page.locator("#plans-tab")).to_have_text("Plans 2")

    # From the map: a stop of the open route, onto another route's row.
    steps.open_route(page, "3").locator("[data-site]").click()
    x, y = steps.centre(page.locator("#map"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 20, y)
    assert "−1 truck" in steps.hold_over(page, steps.route_row(page, "1").locator("summary"))
    steps.drop(page)
    assert set(steps.stops_of(page, "1")) == {A, B}
    assert page.locator("main :is(i, u), main td b").count() == 0
    page.set_viewport_size({"width": 390, "height": 844})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_lock_and_what_is_out_outlast_a_late_forecast_and_publishing_warns(api, page):
    steps.change_route(page, "1", end_hub="<i>H2")
    steps.toggle_lock(page, "1")
    steps.take_trucks_out(page, "<u>T", 1)
    forecast(api, A, 7)
    # The page was opened before that forecast came.
    steps.publish(page, despite="One input has changed")
    expect(page.locator("#stale")).to_contain_text("delivery 5 t → 7 t")
    page.get_by_role("button", name="Plan again", exact=True).click()
    expect(page.locator("#broken-locks")).to_contain_text("Nothing was planned")
    expect(page.locator("#broken-locks")).to_contain_text("Route 1 carries 12 t")

    forecast(api, A, 6)
    steps.plan_day(page, fewest_changes=True)
    assert "0 stops and 1 route differ" in steps.what_differs(page)
    expect(steps.route_row(page, "1")).to_contain_text("Locked")
    expect(page.locator("#outage")).to_contain_text("1 × truck <u>T")

    steps.toggle_lock(page, "1")
    steps.take_hub_out(page, "<i>H2")
    with steps.another_plan(page):
        page.get_by_role("button", name="Repair with the fewest changes").click()
    first = api.get(f"{API}/plans", params={"date": DATE}).json()["items"][-1]["id"]
    api.post(f"{API}/plans/{first}/publish").raise_for_status()
    steps.toggle_lock(page, "1")  # which refreshes the page, but is no reading of that news
    steps.publish(page, despite="after you opened this page")
    plan = api.get(f"{API}/days/{DATE}/plan").json()["plan"]
    assert {(route["start_hub"], route["end_hub"]) for route in plan["routes"]} == {("H1", "H1")}
    assert round(plan["totals"]["total_cost"], 2) == steps.total_cost(page)
    page.locator("#plans-tab").click()
    expect(page.locator("#publications li")).to_have_count(3)
