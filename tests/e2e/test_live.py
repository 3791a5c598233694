from playwright.sync_api import expect

from tests.e2e import plan_steps as steps
from tests.e2e.test_from_now import DATE, DAY, NETWORK
from tests.running_day import event
from tests.servers import wait_for


def test_a_dispatcher_enters_reports_while_the_page_refreshes_itself(server, page):
    api = steps.plan_new_network(server, page, "north", NETWORK, DATE)
    steps.publish(page)
    [route] = api.get(f"{DAY}/plan").json()["plan"]["routes"]
    first, second, _ = (stop["id"] for stop in route["stops"])
    page.clock.install()
    page.get_by_role("link", name="Live view").click()
    row, dialog = steps.open_route(page, "1"), page.locator("#report")
    row.get_by_label("Report that it left").click()
    dialog.get_by_label("Time").fill("06:40")
    dialog.get_by_role("button", name="Store").click()
    expect(page.locator("#attention")).to_contain_text("Route 1 is 40 min late")
    expect(page.locator("#map")).to_have_attribute("data-trucks-drawn", "1")

    # A driver's own report arrives while the dispatcher is typing another.
    page.get_by_role("searchbox").fill("T-1")
    row.get_by_label(f"Report on {first}").click()
    dialog.get_by_label("Time").fill("07:30")
    dialog.get_by_label("Delivered").fill("1.5")
    api.post(f"{DAY}/events", json=[event(f"1 failed {second} 08:00")]).raise_for_status()
    page.clock.run_for(15_000)
    expect(page.locator(".lanes .call.failed")).to_have_count(1)
    expect(dialog.get_by_label("Delivered")).to_be_focused()
    page.keyboard.press("Enter")
    expect(row).to_contain_text("delivered 1.5 t")
    expect(row.get_by_label(f"Report on {first}")).to_be_focused()
    expect(page.get_by_role("searchbox")).to_have_value("T-1")

    row.get_by_role("button", name="Report a breakdown").click()
    dialog.get_by_label("Time").fill("08:10")
    page.keyboard.press("Enter")
    expect(page.locator("#attention li").first).to_contain_text("Route 1 broke down at 08:10")
    page.locator("#events-tab").click()
    page.locator("#events").get_by_label("Correct or withdraw: route 1 failed").click()
    dialog.get_by_role("button", name="Withdraw it").click()
    expect(page.locator("#events .withdrawn")).to_have_count(1)
    expect(page.locator("#events")).to_be_visible()

    # A colleague publishes a plan from now, and the map takes up its routes.
    parent = api.get(f"{DAY}/plan").json()["id"]
    asked = {"date": DATE, "parent": parent, "now": "08:15"}
    url = api.post("/api/v1/networks/north/plans", json=asked).headers["Location"]
    wait_for(lambda: api.get(url).json()["state"] == "done", "the plan from now")
    api.post(f"{url}/publish").raise_for_status()
    page.clock.run_for(15_000)
    expect(page.locator("#map")).to_have_attribute("data-routes-drawn", "2")

    page.locator("#live-actions").get_by_role("button", name="Plan from now").click()
    page.get_by_label("The time now").fill("08:20")
    page.keyboard.press("Enter")
    expect(page.locator("#under-way")).to_contain_text("This plan starts from 08:20.")
    expect(page.get_by_role("button", name="Plan again")).to_have_count(0)
    page.get_by_role("link", name="Plan from now").click()
    expect(page.get_by_label("The time now")).to_be_focused()
