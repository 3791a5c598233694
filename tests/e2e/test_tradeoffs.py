from playwright.sync_api import expect

from tests.solvers.known_days import document

TABS = "/networks/north/days/2027-01-15/insights"


def assert_menus_stay_on_screen(page, count):
    menus = page.locator(".menu:visible").all()
    assert len(menus) >= count
    for menu in menus:
        menu.locator("summary").click()
        box = menu.locator("> div").bounding_box()
        assert 0 <= box["x"] <= page.viewport_size["width"] - box["width"]
        menu.locator("summary").press("Escape")


def test_a_manager_compares_the_rules_and_makes_the_cleanest_plan_the_draft(server, page):
    key = server.create_key("planner")
    api = server.client(key)
    api.put("/api/v1/networks/north", json=document("thailand/paper-01")).raise_for_status()
    page.request.post(f"{server.url}/signin", form={"key": key})

    def start(verb):
        page.get_by_label("Options").click()
        page.get_by_label("Method").select_option("sa")
        page.get_by_label("Seconds for each solve").fill("0.2")
        page.get_by_role("button", name=verb).click()

    page.goto(f"{server.url}{TABS}/compare")
    start("Compare")
    expect(page.locator("#answer")).to_contain_text("Against closed routes, open routes cost")
    expect(page.locator("#return-answer")).to_contain_text("empty km")
    expect(page.locator(".map[data-routes-drawn='2'][data-zoom]")).to_have_count(3)
    zoom = float(page.get_attribute("#open-map", "data-zoom"))
    page.locator("#closed-map").get_by_role("button", name="Zoom in").click()
    expect(page.locator(f".map[data-zoom='{zoom + 1:g}']")).to_have_count(3)

    page.get_by_role("link", name="Cost and CO₂").click()
    start("Find the plans")
    expect(page.locator("#map")).to_have_attribute("data-plan", "1")
    last = page.locator("#frontier-table tbody tr").count()
    page.locator(f"#wide-point-{last}").click()
    expect(page.locator("#map")).to_have_attribute("data-plan", str(last))
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    for number in (1, last):
        page.locator(f"tr[data-plan='{number}'] a").press("Enter")
        expect(page.locator(f"#narrow-point-{number}")).to_have_class("picked")
    assert_menus_stay_on_screen(page, 2)
    cost = page.inner_text(f"#cost-{last}")
    assert cost != page.text_content("#cost-1")
    assert api.get("/api/v1/networks/north/plans").json()["items"] == []
    page.get_by_role("button", name="Make it the day's draft").click()
    expect(page.locator("#total-cost")).to_have_text(cost)
    page.get_by_role("button", name="Publish").click()
    expect(page.locator(".panel-head .badge.good")).to_have_text("Published")
    assert_menus_stay_on_screen(page, 2)
    page.goto(f"{server.url}{TABS}/compare")
    assert_menus_stay_on_screen(page, 4)

    def frontiers():
        listed = api.get("/api/v1/networks/north/analyses").json()["items"]
        return sum(each["kind"] == "frontier" for each in listed)

    page.goto(f"{server.url}{TABS}/frontier")
    page.get_by_text("This day's frontiers").click()
    for answer, left in (("Keep it", 1), ("Delete it", 0)):
        page.get_by_role("button", name="Delete the frontier").click()
        page.get_by_role("dialog").get_by_role("button", name=answer).click()
        expect(page.get_by_role("dialog")).to_have_count(0)
        assert frontiers() == left
