from playwright.sync_api import expect

from tests.e2e import setup_steps as steps


def test_a_planner_sets_up_a_product_a_limit_and_a_skill(server, page, network_document):
    api = steps.sign_in(page, server, "planner")
    api.put("/api/v1/networks/north", json=network_document).raise_for_status()
    page.goto(f"{server.url}/networks/north/setup/item?part=hubs&id=H1")
    expect(page.get_by_role("link", name="Product")).to_have_count(0)
    page.get_by_text("More:").press("Enter")
    page.get_by_role("link", name="Add a product").press("Enter")

    page.get_by_label("Id", exact=True).fill("ice")
    page.get_by_label("A skill, such as reefer").fill("<b>reefer</b>")
    for row, (amount, unit) in enumerate([("3,5", "Cages"), ("1.2", "m³")]):
        page.get_by_label("Amount").nth(row).fill(amount)
        page.get_by_label("Unit", exact=True).nth(row).fill(unit)
    page.keyboard.press("Enter")
    expect(page.locator(".items")).to_contain_text("3.5 cages, 1.2 m3")
    expect(page.locator(".slips")).to_contain_text('No truck has the skill "<b>reefer</b>"')

    page.get_by_role("link", name="Trucks").press("Enter")
    page.get_by_role("link", name="T", exact=True).press("Enter")
    page.get_by_label("cages").fill("30")
    page.get_by_label("<b>reefer</b>").check()
    page.get_by_role("button", name="Save").press("Enter")
    expect(page.locator(".items")).to_contain_text("30 cages")
    expect(page.locator(".slips")).to_have_count(0)

    network = api.get("/api/v1/networks/north").json()
    skills = ["<b>reefer</b>"]
    assert network["products"] == [
        {"id": "ice", "needs": skills, "units_per_t": {"cages": 3.5, "m3": 1.2}}
    ]
    assert network["trucks"] == [
        {"id": "T", "capacity": 40, "count": 2, "limits": {"cages": 30}, "skills": skills}
    ]
