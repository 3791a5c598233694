from playwright.sync_api import expect

from tests.e2e import setup_steps as steps
from tests.formats.uploads import file

SITES = """id,name,type,lat,lon,Gewicht [kg],hora_desde,hora_hasta
0,North yard,Depot,52.10,5.10,,,
1,Alder,Shop,52.20,5.21,250,09:00,11:00
2,Birch,Shop,52.05,5.31,lots,14:00,16:00
3,Cedar,Shop,52.15,5.25,300,14:00,16:00
4,Damson,Shop,52.17,5.28,100,14:00,16:00
"""


def test_one_list_is_dropped_once_and_keeps_its_answers_when_another_file_is_dropped_again(
    server, page
):
    def press(label):
        page.get_by_role("button", name=label).click()
        steps.await_reading(page)

    api = steps.sign_in(page, server, "planner")
    steps.start_network(page, {"fleet.csv": "id,capacity\nT,x\n", "sites.csv": SITES})
    page.get_by_label("sites.csv holds").select_option(label="Hubs and retailers")
    steps.await_reading(page)
    page.locator("#reading-retailers summary").click()
    page.get_by_label("Column F of retailers holds").select_option(label="Delivery (kg)")
    steps.await_reading(page)
    expect(page.locator(".faults tr", has_text="lots")).to_contain_text("Birch (2)")
    steps.fix_cell(page, "F4 of retailers", "400")
    steps.fix_cell(page, "B2 of trucks", "9")
    press("Yes, use them")

    steps.choose_files(page, {"fleet.csv": file("kg-unlabelled-trucks").data})
    expect(page.locator(".question")).to_have_count(1)
    expect(page.locator(".question")).to_contain_text("1,400 t")
    expect(page.locator(".faults, button[name=store]")).to_have_count(0)
    press("It is in kg")
    steps.create_network(page, "North")
    network = api.get("/api/v1/networks/north").json()
    assert [hub["name"] for hub in network["hubs"]] == ["North yard"]
    assert [shop["delivery"] for shop in network["retailers"]] == [0.25, 0.4, 0.3, 0.1]
    assert network["retailers"][0]["window"] == ["09:00", "11:00"]
    assert network["trucks"][0]["capacity"] == 1.4
