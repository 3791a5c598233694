from playwright.sync_api import expect

from tests.e2e import setup_steps as steps

NAMES = ["=1+1", "<b>x</b>", "{{ 6*7 }}", "${1}", 'ร้าน ก/๑ "ข"']
QUOTED = ['"' + name.replace('"', '""') + '"' for name in NAMES]
SHOPS = [f"{name},{name},18.{n + 1},99.1,{n + 1}" for n, name in enumerate(QUOTED)]
TABLES = {
    "depots.csv": "Depot,Lat,Lng,Stock\nH1,18.79,98.98,80\n",
    "stores.csv": "\n".join(["Code,Name,Lat,Lng,Demand", *SHOPS, "007,<i>Far</i>,-18.3,99.2,lots"]),
    "fleet.csv": "Vehicle,Payload,Qty\nT,8000,3\n",
}


def test_a_planner_sets_up_a_network_and_fills_its_board(server, page):
    api = steps.sign_in(page, server, "planner")
    steps.start_network(page, TABLES)
    expect(page.get_by_label("Cell E7 of retailers")).to_be_focused()
    steps.fix_cell(page, "E7 of retailers", "2")
    expect(page.locator(".far-ring")).to_have_text("<i>Far</i>")
    page.locator("#reading-trucks summary").press("Enter")
    page.get_by_label("Column B of trucks holds").select_option("Capacity (kg)")
    steps.await_reading(page)
    expect(page.get_by_label("Column B of trucks holds")).to_be_focused()
    page.locator("#reading-retailers summary").press("Enter")
    for meaning, label in [("Not used", "007"), ("Name", "<i>Far</i>")]:  # the map follows
        page.get_by_label("Column B of retailers holds").select_option(label=meaning)
        expect(page.locator(".far-ring")).to_have_text(label)
    assert api.get("/api/v1/networks").json()["items"] == []
    steps.create_network(page, "<b>North</b>")
    expect(page.locator(".items a")).to_have_text([*NAMES, "<i>Far</i>"])

    page.locator(".far a").press("Enter")
    page.get_by_label("Latitude").fill("18.3")
    page.keyboard.press("Enter")
    expect(page.locator(".items [aria-current] a")).to_be_focused()
    expect(page.locator(".far")).to_have_count(0)
    network = api.get("/api/v1/networks/b-north-b").json()
    assert network["trucks"] == [{"id": "T", "capacity": 8, "count": 3}]
    assert [network["retailers"][-1][name] for name in ("id", "lat", "delivery")] == [
        "007",
        18.3,
        2,
    ]

    steps.open_board(page)
    steps.start_forecasts(page, f"site;delivery\n007;20\n{QUOTED[1]};1,250\nR9;1\n")
    page.get_by_label("Leave out row 4").press("Space")
    page.get_by_role("button", name="1,250 is 1.25").press("Enter")
    expect(page.locator("#upload-result")).to_contain_text("10 times its standing 2 t")
    page.get_by_role("button", name="It is right").press("Enter")
    steps.await_reading(page)
    steps.store_forecasts(page)
    expect(page.locator("#reported")).to_have_text("2 of 7 sites")
    expect(page.locator("tbody th strong")).to_have_text(["H1", *NAMES, "<i>Far</i>"])

    steps.type_figure(page, NAMES[4], "delivery", "4,5")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("2")
    expect(page.locator("#unsaved")).to_have_text("1 change not stored yet")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Was 20 t")).to_be_visible()
    steps.type_figure(page, NAMES[1], "delivery", "")
    date = page.url.split("/")[-2]
    posted = api.get("/api/v1/networks/b-north-b/forecasts", params={"date": date}).json()["items"]
    assert {row["site"]: row["delivery"] for row in posted} == {"007": 2, NAMES[4]: 4.5}


def test_a_shop_sends_its_figure_from_a_phone(server, page, network_document):
    api = server.client(server.create_key("planner"))
    api.put("/api/v1/networks/north", json=network_document).raise_for_status()
    page.set_viewport_size({"width": 390, "height": 844})
    steps.sign_in(page, server, "site", "--network", "north", "--site", "007")
    expect(page.get_by_role("textbox", name=" of ")).to_have_count(2)
    steps.type_figure(page, "007", "delivery", "750 kg")
    expect(page.get_by_label("Delivery of 007", exact=True)).to_have_value("0.75")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
