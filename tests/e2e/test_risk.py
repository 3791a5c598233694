import datetime as dt

from playwright.sync_api import expect

from tests.servers import wait_for

DAY = dt.date(2027, 1, 15)
NAME = "<b>x</b> {{ 6*7 }}"


def test_a_planner_sees_the_risk_holds_a_margin_and_sees_its_cost(server, page, network_document):
    key = server.create_key("planner")
    api, network = server.client(key), "/api/v1/networks/north"
    network_document["hubs"] = [network_document["hubs"][0] | {"name": NAME, "holding_cost": 0}]
    network_document["trucks"] = [{"id": "T", "capacity": 23, "count": 2}]
    api.put(network, json=network_document).raise_for_status()
    history = [
        {"site": "R1", "date": str(DAY - dt.timedelta(n)), "delivery": 10 if n % 4 else 12}
        for n in range(1, 60)
    ] + [{"site": "R2", "date": str(DAY - dt.timedelta(n)), "delivery": 12} for n in range(1, 60)]
    api.post(f"{network}/history", json=history).raise_for_status()
    asked = {"date": str(DAY), "method": "sa", "time_limit": 0.1}
    plan = api.post(f"{network}/plans", json=asked).headers["Location"]
    wait_for(lambda: api.get(plan).json()["state"] == "done", "the plan")
    page.request.post(f"{server.url}/signin", form={"key": key})

    page.goto(f"{server.url}/networks/north/days/{DAY}")
    page.get_by_role("tab", name="Risk").press("Enter")
    expect(page.locator("#risk-totals")).to_contain_text("24%")
    expect(page.locator("plan-risk bdi")).to_have_text(NAME)
    page.get_by_label("Margin, in percent").fill("15")
    page.get_by_role("button", name="Plan with this margin").press("Enter")
    page.set_viewport_size({"width": 390, "height": 600})
    page.get_by_role("button", name="See what it costs").press("Enter")
    expect(page.get_by_role("heading", name="What the 15% margin costs")).to_be_in_viewport()
    rows = page.locator("#margin-cost tbody tr")
    expect(rows.filter(has_text="Trucks").locator("td")).to_have_text(["1", "2"])
    expect(rows.filter(has_text="Any route").locator("td")).to_have_text(["24%", "0%"])
