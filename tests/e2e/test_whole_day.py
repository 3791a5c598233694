"""A planner's afternoon, from an empty installation to the files that leave the office."""

import csv
import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.e2e import plan_steps as plan
from tests.e2e import setup_steps as setup

# Each pair lies by one hub, and fills most of a truck.
A, B, C, D = "=1+1", "<b>x</b>", "{{ 6*7 }}", "${1} ร้านค้า"
HUB = "<i>ลำปาง</i> {{ 6*7 }} ${1}"
TABLES = {
    "hubs.csv": f"Id,Name,Lat,Lon,Stock\nH1,=2+2,18.8,99.0,40\nH2,{HUB},18.2,99.6,40\n",
    "retailers.csv": f"Id,Name,Lat,Lon\n007,{A},18.9,99.1\nR2,{B},18.7,99.2\n"
    f"R3,{C},18.3,99.4\nR4,{D},18.1,99.4\n",
    "trucks.csv": "Id,Capacity (t),Count,Fixed cost\n<u>T,11,3,5\n",
}
FORECASTS = "Shop;Delivery (kg);Pickup (kg)\n007;5000;0\nR2;4000;500\nR3;five;0\nR4;4500;0\n"


def download(page, name):
    page.locator(".panel-head summary", has_text="Download").click()
    with page.expect_download() as saved:
        page.get_by_role("link", name=name).click()
    page.keyboard.press("Escape")
    return saved.value.path().read_bytes()


def stops_on_the_page(page, route):
    """Each stop's route, name, time and delivery in tonnes."""
    for row in plan.open_route(page, route).locator("tr:has([data-site])").all():
        time, _, delivery = row.locator("td:not(.grip)").all_inner_texts()[:3]
        yield route, row.locator("[data-site]").inner_text(), time, float(delivery.split()[0])


def assert_shown_as_text(part, *names):
    for name in names:
        expect(part).to_contain_text(name)
    assert part.locator("i, u, b:text-is('x')").count() == 0


@pytest.mark.slow
def test_a_planner_goes_from_an_empty_installation_to_a_download(page, start_server):
    setup.sign_in(page, start_server(), "planner")
    setup.start_network(page, TABLES)
    setup.create_network(page, "<b>x</b> ภาคเหนือ")

    setup.open_board(page)
    setup.start_forecasts(page, FORECASTS)
    expect(page.locator("button[name=store]")).to_have_count(0)
    setup.fix_cell(page, "B4", "5000")
    setup.store_forecasts(page)
    expect(page.locator("#reported")).to_have_text("4 of 6 sites")
    assert_shown_as_text(page.locator("main"), A, B, C, D, HUB)
    board = page.url

    page.get_by_role("navigation", name="Sections").get_by_text("Daily plan").click()
    page.get_by_label("Planning options").click()
    page.get_by_label("Time limit").fill("1")
    page.get_by_role("button", name="Plan", exact=True).click()
    page.wait_for_selector("[data-plan]", timeout=plan.PATIENCE_S * 1000)
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", "2")
    solved_cost = plan.total_cost(page)
    assert set(plan.stops_of(page, "1")) == {A, B}

    # A route of its own costs more, so only the lock can make the solver keep it.
    plan.handle(page, B).press("Enter")
    assert_shown_as_text(page.locator("#plan-dialog"), B, HUB)
    page.keyboard.press("Escape")
    plan.move_by_keyboard(page, B, "To a new route")
    assert plan.total_cost(page) > solved_cost
    for opener, names in {
        "What differs": [B],
        "Change truck or hubs": [HUB, "<u>T"],
        "Take a truck or hub out": [HUB, "<u>T"],
    }.items():
        page.get_by_role("button", name=opener).click()
        assert_shown_as_text(page.locator("#plan-dialog"), *names)
        page.keyboard.press("Escape")
    plan.toggle_lock(page, "3")
    locked = page.url

    page.goto(board)
    setup.type_figure(page, "R4", "delivery", "5.75")
    page.goto(locked)
    expect(page.locator("#stale")).to_contain_text("delivery 4.5 t → 5.75 t")
    plan.plan_day(page)
    expect(page.locator("#stale")).to_have_count(0)
    expect(plan.route_row(page, "3")).to_contain_text("Locked")
    expect(plan.open_route(page, "3").locator("[data-site]")).to_have_text([B])
    assert "delivers 10.75 t" in plan.what_differs(page)
    plan.publish(page)

    cost = plan.total_cost(page)
    stats = dict(
        line.split("\n") for line in page.locator(".panel-head .stats > *").all_inner_texts()
    )
    stops = [stop for route in "123" for stop in stops_on_the_page(page, route)]
    assert {stop[1]: stop[3] for stop in stops} == {A: 5, B: 4, C: 5, D: 5.75}

    table = csv.DictReader(io.StringIO(download(page, "Stop list").decode("utf-8-sig")))
    rows = [row for row in table if row["kind"] == "stop"]
    assert [
        (row["route"], row["name"], row["arrival"], float(row["delivery"])) for row in rows
    ] == [(route, f"'{A}" if name == A else name, *rest) for route, name, *rest in stops]
    assert {row["site"] for row in rows} == {"007", "R2", "R3", "R4"}

    book = openpyxl.load_workbook(io.BytesIO(download(page, "Workbook")))
    summary = {row[0]: row[1] for row in book["Summary"].values}
    assert summary["Edition"] == "Published, version 1"
    assert summary["Total cost (EUR)"] == pytest.approx(cost, abs=0.005)
    assert stats == {
        "Distance": f"{summary['Distance (km)']:,.0f} km",
        "CO₂": f"{summary['CO2 (kg)']:,.0f} kg",
        "Trucks": f"{summary['Trucks']}",
        "Delivered": f"{summary['Delivered (t)']:.1f} t",
        "Picked up": f"{summary['Picked up (t)']:.1f} t",
    }
    assert {cell.value for cell in book["Stops"]["F"] if cell.data_type == "s"} >= {A, B, C, D, HUB}

    page.get_by_role("navigation", name="Sections").get_by_text("Dispatch").click()
    assert_shown_as_text(page.locator(".dispatch"), "=2+2", HUB, "<u>T")
    page.get_by_role("link", name="Driver sheets", exact=True).click()
    assert_shown_as_text(page.locator("main"), A, B, C, D, HUB, "Published, version 1")
