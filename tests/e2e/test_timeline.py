import re

import pytest
from playwright.sync_api import expect

from tests.e2e import plan_steps
from tests.e2e import timeline_steps as steps
from tests.servers import wait_for

DATE = "2027-04-03"
# A and B lie to the north of the hub, and C and D to the south. One van serves them in two trips.
SHOPS = {"A": (18.9, 99.0, 5), "B": (18.9, 99.2, 5), "C": (18.2, 99.0, 5), "D": (18.2, 99.2, 1)}
VAN, OTHER = "<u>van-1", "<u>van-2"
NETWORK = {
    "settings": {"day": ["06:00", "20:00"], "breaks": {"minutes": 30, "after_driving_hours": 3}},
    "hubs": [{"id": "H", "lat": 18.5, "lon": 99.1, "service_minutes": 20}],
    "retailers": [
        {"id": site, "name": f"<s>{site}", "lat": lat, "lon": lon, "delivery": tonnes}
        | {"service_minutes": 15}
        for site, (lat, lon, tonnes) in SHOPS.items()
    ],
    "trucks": [
        {"id": "<u>van", "capacity": 11, "count": 2, "max_trips": 3}
        | {"fixed_cost": 50, "cost_per_hour": 6}
    ],
}


def route_of(page, site):
    return page.locator(f'.route[data-words*="<s>{site}"]').get_attribute("data-route")


def sorted_trips(page):
    return {name: sorted(map(sorted, trips)) for name, trips in steps.lanes(page).items()}


def open_plan(server, page, network):
    key, path = server.create_key("planner"), "/networks/north"
    api = server.client(key)
    api.put(f"/api/v1{path}", json=network).raise_for_status()
    asked = {"date": DATE, "method": "sa", "time_limit": 0.1}
    path += "/plans/" + api.post(f"/api/v1{path}/plans", json=asked).json()["id"]
    wait_for(lambda: api.get(f"/api/v1{path}").json()["state"] == "done", "the plan")
    page.request.post(f"{server.url}/signin", form={"key": key}, max_redirects=0)
    page.goto(server.url + path)


@pytest.fixture
def planned(server, page):
    open_plan(server, page, NETWORK)


def test_stops_and_trips_are_dragged_and_a_two_trip_sheet_is_printed(planned, page):
    assert sorted_trips(page) == {VAN: [["A", "B"], ["C", "D"]]}
    expect(page.locator(".lane .is-break")).to_have_count(1)
    north, cost = route_of(page, "A"), plan_steps.total_cost(page)

    # The map follows the timeline, and the timeline the map.
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", "2")
    steps.stop(page, "A").click()
    expect(page.locator("#map")).to_have_attribute("data-marked", "A")
    steps.stop(page, "C").click()
    plan_steps.open_route(page, north).locator('[data-site="B"]').click()
    page.mouse.move(*plan_steps.centre(page.locator("#map")))
    expect(steps.stop(page, "B")).to_have_class(re.compile("pointed"))

    first, second = next(trip for trip in steps.lanes(page)[VAN] if "A" in trip)
    steps.drag(page, steps.stop(page, second), steps.beside(steps.stop(page, first), "left"))
    assert [second, first] in steps.lanes(page)[VAN]

    # The rule shows before the drop, and on the trip after it.
    over = f"Route {north} carries 15 t in a truck that holds 11 t."
    between = steps.beside(steps.stop(page, second), "right")
    assert over in steps.drag(page, steps.stop(page, "C"), between)
    assert [second, "C", first] in steps.lanes(page)[VAN]
    page.locator(".lane .trip.broken").hover()
    expect(page.locator("#timeline-words")).to_contain_text(over)

    gap = steps.beside(page.locator(".lane .trip").last, "right")
    assert f"new trip of {VAN}" in steps.drag(page, steps.stop(page, "C"), gap)
    assert steps.lanes(page)[VAN][2] == ["C"]
    expect(page.locator(".lane .trip.broken")).to_have_count(0)

    before = plan_steps.total_cost(page)
    idle = plan_steps.centre(page.locator(".lane.idle"))
    said = steps.drag(page, steps.trip(page, route_of(page, "C")), idle)
    assert f"+{plan_steps.total_cost(page) - before:.2f} EUR" in said and "+1 truck" in said
    assert sorted_trips(page) == {VAN: [["A", "B"], ["D"]], OTHER: [["C"]]}

    bar = plan_steps.centre(steps.trip(page, route_of(page, "D")))
    steps.drag(page, steps.stop(page, "C"), bar)
    assert sorted_trips(page) == {VAN: [["A", "B"], ["C", "D"]]}
    assert plan_steps.total_cost(page) == pytest.approx(cost, abs=0.02)
    assert page.locator("main :is(s, u)").count() == 0

    order = [site for trip in steps.lanes(page)[VAN] for site in trip]
    page.get_by_text("Download", exact=True).click()
    page.get_by_role("link", name="Driver sheets").click()
    page.emulate_media(media="print")
    expect(page.locator(".handout")).to_have_count(1)
    expect(page.locator(".handout .trip")).to_have_count(2)
    expect(page.locator(".handout tr.break")).to_have_count(1)
    rows = page.locator(".handout tr:not(.break)").all_inner_texts()
    assert re.findall(r"<s>(\w)", " ".join(rows)) == order
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="A4"))) == 1


def test_the_same_edits_by_keyboard_and_on_a_phone(planned, page):
    one, two = steps.lanes(page)[VAN]
    page.get_by_role("button", name="Show fewer hours").press("Tab")
    page.keyboard.press("ArrowRight")
    expect(steps.stop(page, one[0])).to_be_focused()
    with steps.another_plan(page):
        page.keyboard.press("Shift+ArrowRight")
    expect(steps.stop(page, one[0])).to_be_focused()
    page.keyboard.press("Home")
    with steps.another_plan(page):
        page.keyboard.press("Shift+ArrowRight")
    assert steps.lanes(page) == {VAN: [two, one[::-1]]}

    page.keyboard.press("Enter")
    offer = page.locator(".option").filter(has_text="To an idle <u>van")
    expect(offer).to_contain_text("+1 truck")
    with steps.another_plan(page):
        offer.press("Enter")
    assert steps.lanes(page) == {VAN: [two], OTHER: [one[::-1]]}
    expect(steps.trip(page, route_of(page, one[0]))).to_be_focused()

    page.set_viewport_size({"width": 390, "height": 844})
    page.reload()
    expect(page.locator(".timeline-scroll")).to_be_hidden()
    tabs = page.locator(".panel [role=tab]").all()
    assert len({tab.bounding_box()["y"] for tab in tabs}) == 1
    page.get_by_role("button", name="Timeline").click()
    steps.stop(page, one[0]).click()
    page.get_by_role("button", name="Move stop").click()
    page.get_by_text("Or give it a trip of its own").click()
    page.locator(".another-way select").select_option(index=1)
    page.get_by_label("As its trip number").fill("1")
    with steps.another_plan(page):
        page.get_by_role("button", name="Make the trip").click()
    assert steps.lanes(page) == {VAN: [one[:1], two], OTHER: [one[1:]]}
    expect(steps.stop(page, one[0])).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    plan_steps.toggle_lock(page, route_of(page, one[0]))
    expect(page.locator(".route[data-locked]")).to_have_count(2)
    expect(page.locator(".lane.locked")).to_have_attribute("data-vehicle", VAN)
    expect(page.locator("#timeline-move")).to_be_hidden()


def test_a_plain_day_keeps_it_shut_and_a_large_fleet_draws_only_the_lanes_in_view(server, page):
    network = {
        "hubs": [{"id": "H", "lat": 18.5, "lon": 99.1}],
        "retailers": [
            {"id": f"S{n}", "lat": 18 + n / 50, "lon": 99, "delivery": 5} for n in range(60)
        ],
        "trucks": [{"id": "T", "capacity": 5, "count": 60}],
    }
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    open_plan(server, page, network)
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", "60")
    assert not page.locator(".vehicle").count()
    assert not [url for url in asked if url.endswith("/timeline")]

    page.get_by_role("button", name="Timeline").click()
    assert 5 < len(steps.lanes(page)) < 20
    plan_steps.open_route(page, "60")
    expect(steps.trip(page, "60")).to_be_in_viewport()
    page.get_by_role("searchbox").fill("S17")
    assert list(steps.lanes(page).values()) == [[["S17"]]]
    page.reload()
    assert steps.lanes(page)


def test_a_break_between_two_orders_of_a_stop_is_drawn_over_it(server, page):
    network = NETWORK | {
        "settings": {"breaks": {"minutes": 30, "after_work_hours": 4}},
        "retailers": [{"id": "A", "lat": 18.6, "lon": 99.1}],
        "orders": [{"id": n, "site": "A", "delivery": 1, "service_minutes": 150} for n in "12"],
    }
    open_plan(server, page, network)
    steps.stop(page, "A").click()
    expect(page.locator("#timeline-words")).to_contain_text("2 orders · break")
    level = "(node) => Number(getComputedStyle(node).zIndex)"
    assert page.locator(".lane .is-break").evaluate(level) > steps.stop(page, "A").evaluate(level)
