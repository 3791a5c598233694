from playwright.sync_api import expect

from tests.e2e import plan_steps as steps
from tests.running_day import event

DATE = "2027-04-03"
DAY = f"/api/v1/networks/north/days/{DATE}"
NETWORK = {
    "settings": {"day": ["06:00", "20:00"]},
    "hubs": [{"id": "H", "lat": 18.8, "lon": 99.0}],
    "retailers": [
        {"id": name, "lat": 18.8 - n / 10, "lon": 99.1, "delivery": 2}
        for n, name in enumerate("ABC")
    ],
    "trucks": [{"id": "T", "capacity": 10, "count": 2}],
}


def test_a_planner_plans_from_now_after_a_breakdown(server, page):
    api = steps.plan_new_network(server, page, "north", NETWORK, DATE)
    expect(page.locator("#under-way")).to_have_count(0)
    steps.publish(page)
    [route] = api.get(f"{DAY}/plan").json()["plan"]["routes"]
    first = route["stops"][0]
    sent = [event(f"1 served {first['id']} {first['arrival']}"), event("1 broke_down 07:30")]
    api.post(f"{DAY}/events", json=sent).raise_for_status()
    page.reload()
    expect(page.locator("#under-way")).to_contain_text("does not keep what has happened on route 1")
    page.get_by_label("The time now").fill("07:45")
    page.get_by_role("button", name="Plan from now").click()
    expect(page.locator("#under-way")).to_contain_text("This plan starts from 07:45.")
    expect(steps.route_row(page, "1")).to_contain_text("Broke down")
    expect(steps.route_row(page, "2")).to_contain_text("07:45")
    steps.publish(page)
    states = [[s["state"] for s in r["stops"]] for r in api.get(f"{DAY}/progress").json()["routes"]]
    assert states == [["served"], ["planned", "planned"]]
