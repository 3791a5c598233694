import openpyxl
from playwright.sync_api import expect

from hubroute.formats.problem import problem_from_json
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.demo.networks import load_demo
from hubroute.server.networks.service import networks
from tests.server.firms import FIRM, publish_shared, shared_network


def test_a_manager_reads_the_demos_report_and_hands_a_shop_its_share(server, page):
    server.runs_jobs = False
    page.request.post(f"{server.url}/signin", form={"key": load_demo(server.context)})

    def press(role, name):
        page.get_by_role(role, name=name).first.press("Enter")

    def column(number):
        texts = page.locator(f"#figures tbody td:nth-child({number})").all_inner_texts()
        return [round(100 * float(text.replace(",", ""))) for text in texts]

    def headline():
        return round(100 * float(page.locator("#total_cost").inner_text().replace(",", "")))

    page.goto(f"{server.url}/insights/compare")
    press("link", "Report")
    expect(page.locator("#planned svg.chart")).to_have_count(6)
    page.wait_for_load_state()
    expect(page.locator("#planned")).to_contain_text("stops on")
    month = headline()
    assert sum(column(2)) == month
    holding = sum(column(4))

    press("link", "Retailers ·")
    expect(page.locator("#figures tbody tr")).to_have_count(24)
    assert sum(column(2)) + holding == month
    page.get_by_role("searchbox").fill("om koi")
    press("button", "Find")
    expect(page.locator("#figures tbody tr")).to_have_count(1)
    [share] = column(2)

    page.locator("#figures").get_by_role("link", name="Om Koi").click()
    expect(page.locator("h1")).to_have_text("Share of Om Koi")
    assert headline() == share
    with page.expect_download() as saved:
        press("link", "Workbook")
    assert saved.value.suggested_filename.endswith("-R11-report.xlsx")
    with saved.value.path().open("rb") as file:
        assert round(100 * openpyxl.load_workbook(file)["Summary"]["B4"].value) == share

    page.set_viewport_size({"width": 390, "height": 800})
    press("link", "Last 7 days")
    expect(page.locator(".presets [aria-current]")).to_have_text("Last 7 days")
    assert 0 < headline() < share
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.get_by_label("First day").fill("2001-01-01")
    page.get_by_label("First day").press("Enter")
    expect(page.locator(".report-head")).to_contain_text("Mon 1 Jan 2001")
    expect(page.locator("h1")).to_have_text("Share of Om Koi")


def test_a_manager_adds_up_some_sites_and_opens_the_firms_statements(server, page):
    who = (server.context, OPERATOR)
    networks.put_network(*who, "north", problem_from_json(shared_network()))
    publish_shared(server.context, "2027-01-04")
    page.request.post(f"{server.url}/signin", form={"key": keys.create_key(*who, "viewer")})
    page.goto(f"{server.url}/networks/north/report?from=2027-01-01&to=2027-01-31")

    page.get_by_role("link", name="Add up some sites").click()
    shops = page.get_by_role("form", name="Retailers")
    expect(shops.get_by_role("button", name="Add up")).to_be_disabled()
    shops.get_by_role("searchbox").fill("market")
    shops.get_by_role("button", name="Tick those shown").click()
    shops.get_by_role("searchbox").fill("r2")
    shops.get_by_label("R2").check()
    shops.get_by_role("button", name="Add up 2").click()
    expect(page.locator("h1")).to_have_text("Share of 2 sites")
    expect(page.locator("#figures tbody th")).to_have_text(["R2", "Market R1"])

    page.get_by_role("link", name="The whole network").click()
    page.get_by_role("region", name="Well to wheel").get_by_role("link", name="By firm").click()
    expect(page.locator("#figures thead")).to_contain_text("CO₂e per tonne-km")
    expect(page.locator("#figures tbody tr")).to_have_count(3)
    page.locator("#sites").get_by_role("link", name=FIRM).click()
    expect(page.locator("h1")).to_have_text(f"Statement for {FIRM}")
    page.get_by_label("Firm", exact=True).select_option(label="No firm")
    expect(page.locator("h1")).to_have_text("Statement for goods with no firm")
    expect(page.locator("#figures tbody th bdi")).to_contain_text(["No number", "N1"])
