from playwright.sync_api import expect

from tests.e2e import setup_steps as steps


def test_a_planner_adds_a_rail_lane_and_finds_it_on_the_map(server, page, network_document):
    api = steps.sign_in(page, server, "planner")
    api.put("/api/v1/networks/north", json=network_document | {"retailers": []}).raise_for_status()
    page.goto(f"{server.url}/networks/north/setup/item?part=hubs&id=H1")
    page.get_by_text("Planning a week:").click()
    page.get_by_role("link", name="List the lanes").click()
    page.get_by_role("link", name="Add a lane").click()
    page.get_by_label("Id", exact=True).fill("<b>north</b>")
    page.get_by_label("From", exact=True).select_option("H2")
    page.get_by_label("To", exact=True).select_option("H1")
    page.get_by_label("Mode").fill("rail")
    for day in ("Sat", "Sun"):
        page.get_by_label(day, exact=True).uncheck()
    page.get_by_role("button", name="Save").click()

    expect(page.locator(".items")).to_contain_text("Mon-Fri")
    expect(page.locator(".legend .lane-key")).to_have_text(["Rail lane"])
    box = page.locator(".map").bounding_box()
    # The lane crosses the map's middle line a little to one side of its centre.
    for step in range(-15, 16):
        page.mouse.move(box["x"] + box["width"] / 2 + 8 * step, box["y"] + box["height"] / 2)
        if page.locator(".map.pointing").count():
            break
    expect(page.locator(".map-card")).to_contain_text("<b>north</b>")
    expect(page.locator(".map-card")).to_contain_text("H2 → H1")
