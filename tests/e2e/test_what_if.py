from playwright.sync_api import expect

PAGE = "/networks/north/days/2027-01-15/insights/what-if"
KM_A_PIXEL = "(line) => parseFloat(line.textContent) / line.offsetWidth"


def test_a_manager_moves_a_hub_on_the_map_then_copies_and_deletes_it(
    server, page, network_document
):
    key = server.create_key("planner")
    server.client(key).put("/api/v1/networks/north", json=network_document).raise_for_status()
    page.request.post(f"{server.url}/signin", form={"key": key})
    page.goto(server.url + PAGE)

    page.get_by_role("link", name="Add a hub").click()
    page.get_by_label("Name", exact=True).fill("A hub in the middle")
    expect(page.get_by_text("Click where the new hub stands")).to_be_visible()
    page.locator("#map").click()
    expect(page.locator("#c0-words")).to_contain_text("Add the hub New at 18.5")
    page.get_by_role("button", name="Close a hub").click()
    expect(page.get_by_label("Hub to close")).to_be_focused()
    page.get_by_label("Hub to close").select_option("H1")
    expect(page.locator("#c1-words")).to_have_text("Close H1. Its 80 t of stock go to New.")
    page.get_by_label("Seconds for each plan").fill("0.1")
    page.get_by_role("button", name="Save and run").click()

    expect(page.locator("#answer")).to_contain_text("for the same tonnes", timeout=280_000)
    expect(page.locator("#map")).not_to_have_attribute("data-routes-drawn", "0")
    expect(page.locator(".scenario-chart.wide svg")).to_be_visible()
    page.get_by_text("Download").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert ",New," in download.value.path().read_text()

    scale = page.locator(".leaflet-control-scale-line")
    wide = scale.evaluate(KM_A_PIXEL)
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function(f"(line) => ({KM_A_PIXEL})(line) > {wide}", arg=scale.element_handle())
    expect(page.locator(".scenario-chart.narrow svg")).to_be_visible()
    for box in ("html", ".topbar nav", ".insight-tabs"):
        assert page.locator(box).evaluate("box => box.scrollWidth <= box.clientWidth"), box

    page.get_by_role("link", name="Copy and change").click()
    expect(page.get_by_label("Hub to close")).to_have_value("H1")
    page.get_by_role("button", name="Remove this change").first.click()
    expect(page.locator("#c0-words")).to_have_text("Close H1. Its 80 t of stock go to H2.")

    held = []  # a press that comes before the page's script is not lost
    page.route("**/ui.js", lambda route: held.append(route), times=1)
    with page.expect_request("**/ui.js"):
        page.goto(server.url + PAGE, wait_until="commit")
    page.get_by_role("button", name="Delete", exact=True).dispatch_event("click")
    held.pop().continue_()
    page.get_by_role("button", name="Delete it").click()
    expect(page.get_by_role("heading", name="What if?")).to_be_visible()
