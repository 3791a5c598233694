from playwright.sync_api import expect

from tests.e2e import setup_steps as steps


def test_a_planner_starts_from_a_laws_breaks(server, page, network_document):
    api = steps.sign_in(page, server, "planner")
    api.put("/api/v1/networks/north", json=network_document).raise_for_status()
    page.goto(f"{server.url}/networks/north/setup/item")
    expect(page.get_by_label("Length (min)")).to_be_hidden()
    page.get_by_text("Drivers' breaks").press("Enter")
    page.get_by_role("button", name="EU").press("Enter")
    expect(page.get_by_label("After work (h)")).to_have_value("6")
    page.get_by_role("button", name="Thailand", exact=True).press("Enter")
    expect(page.locator("#law-source")).to_contain_text("Land Transport Act")
    expect(page.locator("#item-breaks")).to_contain_text("weekly rest")
    page.get_by_role("button", name="Save").press("Enter")
    expect(page.get_by_text("The rates and rules were saved")).to_be_visible()
    rule = api.get("/api/v1/networks/north").json()["settings"]["breaks"]
    assert rule == {"minutes": 30, "after_driving_hours": 4}
