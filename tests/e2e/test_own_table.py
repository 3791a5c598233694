from playwright.sync_api import expect

from hubroute.formats.problem import problem_to_json
from tests.e2e import setup_steps as steps
from tests.formats.test_workbooks import REPORTED, network

N = "/api/v1/networks/north"


def test_a_planner_answers_for_a_table_and_adds_a_shop_to_it(server, page):
    api = steps.sign_in(page, server, "planner")
    api.put(N, json=problem_to_json(network()))
    page.goto(str(api.base_url.join("/networks/north/setup/distances")))
    page.locator("[name=distances_km]").set_input_files(REPORTED / "matrix-label-differs.csv")
    page.locator("[name=durations_min]").set_input_files(REPORTED / "matrix-seconds.csv")
    for button in ("Upload the table", "It is H1", "Seconds"):
        page.get_by_role("button", name=button).click()
    expect(page.locator("#done")).to_be_focused()
    stored = api.get(N).json()
    assert (stored["distances_km"][0][1], stored["durations_min"][0][1]) == (17.4, 21)

    page.goto(str(api.base_url.join("/networks/north/setup/item?part=retailers")))
    for name, text in {"id": "S3", "lat": "52.1", "lon": "5.4"}.items():
        page.locator(f"#item-{name}").fill(text)
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Estimate the missing legs").click()
    expect(page.locator(".items [aria-current] a")).to_have_text("S3")
    assert api.get(N).json()["estimated_sites"] == ["S3"]
