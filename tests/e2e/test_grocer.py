"""The demo's grocer, from its order file to a firm's statement."""

import csv
import datetime as dt
from collections import Counter

import openpyxl
from playwright.sync_api import expect

from hubroute.server.core.service import job_queue
from hubroute.server.demo.networks import DEMO, FIRM, GROCER, firm_key, load_demo, order_file
from hubroute.server.networks.service import networks
from tests.e2e import plan_steps, setup_steps


def figure(text):
    return float(text.replace(",", ""))


def test_an_order_file_becomes_a_plan_and_each_firms_statement(server, page):
    server.runs_jobs = False
    page.request.post(f"{server.url}/signin", form={"key": load_demo(server.context, past_days=0)})
    while job_queue.claim_next(server.context):  # so that the demo's own solves do not go first
        pass
    server.runs_jobs = True
    date = networks.get_network(server.context, DEMO, GROCER).tomorrow + dt.timedelta(1)
    network, period = f"{server.url}/networks/{GROCER}", f"from={date}&to={date}"
    lines = list(csv.DictReader(order_file().read_text("utf-8").splitlines()))
    firms = {line["Supplier"] for line in lines}

    def ordered(firm, column):
        """By order number and product."""
        sums = Counter()
        for line in lines:
            if line["Supplier"] == firm:
                sums[line["Sales order"], line["Product group"].title()] += int(line[column])
        return sums

    def check_statement(firm):
        expect(page.locator("h1")).to_have_text(f"Statement for {firm}")
        expect(page.locator(".statement-total")).to_contain_text("100.0%")
        headings = [text.split("\n")[0] for text in page.locator("thead th").all_inner_texts()]
        tonnes, cages, cost = {}, {}, 0
        for row in page.locator("#figures tbody tr").all():
            cells = dict(zip(headings, row.locator("th, td").all_inner_texts(), strict=True))
            order = tuple(cells["Order"].split("\n"))
            tonnes[order], cages[order] = map(figure, cells["Delivered"].split()[:2])
            cost += figure(cells["Total cost"])
        assert {k: round(1000 * t) for k, t in tonnes.items()} == ordered(firm, "Gross weight (kg)")
        assert cages == ordered(firm, "Cages")
        assert round(cost, 2) == figure(page.inner_text("#total_cost"))
        assert not any(other in page.inner_text("main") for other in firms - {firm})
        return round(cost, 2)

    page.goto(f"{network}/days/{date}/orders")
    page.get_by_role("button", name="Upload an order file").click()
    setup_steps.choose_files(page, {"orders.csv": order_file().read_bytes()})
    expect(page.locator("button[name=store]")).to_have_text("Store 90 orders")
    setup_steps.store_forecasts(page)
    expect(page.locator("#found")).to_contain_text("90 orders for 30 sites: 36.649 t")

    page.get_by_role("link", name="Go to the plan").click()
    plan_steps.plan_day(page, 0.5)
    plan_steps.publish(page)
    api = server.client(server.create_key("viewer"))
    totals = api.get(f"/api/v1/networks/{GROCER}/days/{date}/plan").json()["plan"]["totals"]

    costs = {}
    for firm in firms:
        page.goto(f"{network}/report?{period}")
        page.get_by_role("link", name=firm).click()
        costs[firm] = check_statement(firm)
    assert len(costs) == 3
    assert abs(sum(costs.values()) - totals["transport_cost"]) < 0.0051

    page.context.clear_cookies()
    page.goto(f"{server.url}/signin#key={firm_key(server.context)}")
    page.wait_for_url(lambda url: "/signin" not in url)
    page.goto(f"{network}/report/statement?{period}")
    assert check_statement(FIRM) == costs[FIRM]
    with page.expect_download() as saved:
        page.get_by_role("link", name="Workbook").click()
    with saved.value.path().open("rb") as file:
        cells = {
            cell for sheet in openpyxl.load_workbook(file) for row in sheet.values for cell in row
        }
    assert costs[FIRM] in cells
    numbers = {cell for cell in cells if str(cell).startswith("SO-")}
    assert numbers == {number for number, _ in ordered(FIRM, "Cages")}
