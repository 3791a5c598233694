import io
import re
from decimal import Decimal

import openpyxl
import pytest

from hubroute.server.core.pages import paging
from hubroute.server.insights.service import reports, statements
from hubroute.server.planning.tables import ledgers
from tests.published import publish
from tests.server.firms import FIRM, RIVAL, publish_shared, shared_network

API = "/api/v1/networks/north/report"
PAGES = "/networks/north/report"
JANUARY = {"first": "2027-01-01", "last": "2027-01-31"}
ON_A_PAGE = {"from": "2027-01-01", "to": "2027-01-31"}


@pytest.fixture
def context(app, client, put_network):
    """Two days that firms share, after one of a plain network."""
    publish(app.state.context, "2027-01-03")
    for scale in (1, 2):
        put_network("north", shared_network(scale))
        publish_shared(app.state.context, f"2027-01-0{3 + scale}")
    return app.state.context


def get(client, path="", **query):
    reply = client.get(f"{API}{path}", params=JANUARY | query).raise_for_status()
    return reply.json(parse_float=Decimal)


def every_line(client, **query):
    page = get(client, "/statement", limit=2, **query)
    lines = page["items"]
    while page["next"]:
        page = client.get(page["next"]).json(parse_float=Decimal)
        lines += page["items"]
    return lines


def test_firms_add_up_to_the_period_and_lines_to_their_firm_everywhere(client, context, sign_in):
    [account], firms = get(client)["currencies"], get(client, "/firms")["items"]
    assert [item["firm"] for item in firms] == [FIRM, RIVAL, None]
    for name in ("transport_cost", "carbon_cost", "co2_kg", "distance_km", "delivered", "unserved"):
        assert sum(item[name] for item in firms) == account["totals"][name] > 0

    manager = sign_in("viewer")
    for item in firms:
        which = {"firm": item["firm"] or ""}
        assert get(client, "/statement", **which)["totals"] == [item]
        costs = [line["total_cost"] for line in every_line(client, **which)]
        assert sum(costs) == item["total_cost"]

        page = manager.get(f"{PAGES}/statement", params=ON_A_PAGE | which).text
        last_cells = re.findall(r">([\d.]+)</td>\s*</tr>", page)
        assert list(map(Decimal, last_cells)) == [*costs, item["total_cost"]]

        file = manager.get(f"{PAGES}/statement/export", params=ON_A_PAGE | which).content
        book = openpyxl.load_workbook(io.BytesIO(file), data_only=True)
        _, *cells, _, total = (row[-1] for row in book["Orders"].values)
        assert [Decimal(str(cell)) for cell in cells] == costs
        assert total == book["Summary"]["B4"].value == float(item["total_cost"])


@pytest.mark.both_databases
def test_a_line_is_an_order_and_an_older_ledger_gives_the_same(client, context):
    lines = every_line(client, firm=FIRM, last="2027-01-04")
    # Of a route that costs 100.01: 2 t of 10 for 20 km, and 6 cages of 20 for 60 km and 1 for 40.
    assert [(line["order"], line["transport_cost"]) for line in lines] == [
        ("<i>A3", 0),
        ("A1", Decimal("16.67")),
        ("A2", Decimal("83.34")),
    ]
    assert (lines[0]["unserved"], lines[0]["unserved_units"]) == (5, {"cages": 4})
    assert (lines[2]["delivered_units"], lines[2]["service_level"]) == ({"cages": 6}, 1)

    before = get(client, "/firms"), lines
    with context.database.writing() as db:
        db.execute(ledgers.update().values(layout=3, document="[]"))
    reports._report.cache_clear()
    statements._statement.cache_clear()
    assert (get(client, "/firms"), every_line(client, firm=FIRM, last="2027-01-04")) == before


def test_a_firm_opens_its_own_statement_alone(client, client_for, context, sign_in):
    firm = client_for("firm", firm=FIRM)
    assert get(firm, "/statement") == get(client, "/statement", firm=FIRM)
    [own] = get(firm, "/firms")["items"]
    assert own == get(client, "/firms")["items"][0]
    assert get(firm)["currencies"][0]["totals"].items() <= own.items()
    for path in ("statement", "statement/export"):
        refusals = [firm.get(f"{API}/{path}", params={"firm": name}) for name in (RIVAL, "Nobody")]
        assert [reply.status_code for reply in refusals] == [403, 403]

    browser = sign_in("firm", firm=FIRM)
    page = browser.get("/statement", params=ON_A_PAGE).text
    assert "Statement for =Acme/&lt;b&gt;" in page
    assert not re.search(f"<b>|<i>|{RIVAL}", page)
    reply = browser.get(f"{PAGES}/statement/export", params=ON_A_PAGE)
    assert "-Acme-b-statement.xlsx" in reply.headers["content-disposition"]


def test_a_long_statement_is_paged_under_its_whole_total(context, sign_in, monkeypatch):
    monkeypatch.setattr(paging, "PAGE_SIZE", 4)
    browser = sign_in("firm", firm=FIRM)
    paged, whole = (
        browser.get(f"{PAGES}/statement", params=ON_A_PAGE | more).text
        for more in ({"page": 2}, {"whole": 1})
    )
    assert (paged.count('class="day"'), whole.count('class="day"')) == (2, 6)
    assert ("All 6 orders" in paged, "data-prints" in paged) == (True, False)
    assert "data-prints" in whole


def test_two_currencies_make_two_bills(client, context, put_network):
    document = shared_network()
    document["settings"]["currency"] = "THB"
    put_network("north", document)
    publish_shared(context, "2027-01-02")
    assert [line["currency"] for line in every_line(client, firm=RIVAL)] == 3 * ["THB"] + 6 * [
        "EUR"
    ]
    file = client.get(f"{API}/statement/export", params=JANUARY | {"firm": RIVAL}).content
    names = openpyxl.load_workbook(io.BytesIO(file)).sheetnames
    assert names == ["Summary EUR", "Orders EUR", "Summary THB", "Orders THB", "Method"]


def test_the_report_speaks_of_firms_only_in_a_period_that_has_some(client, context, sign_in):
    manager = sign_in("viewer")
    for last, has_firms in (("2027-01-03", False), ("2027-01-04", True)):
        period = ON_A_PAGE | {"to": last}
        page = manager.get(PAGES, params=period | {"by": "firms"}).text
        assert bool(re.search("(?i)firm|statement", page)) == has_firms
        book = openpyxl.load_workbook(
            io.BytesIO(manager.get(f"{PAGES}/export", params=period).content)
        )
        assert ("Firms" in book.sheetnames) == has_firms
    assert [(cell.value, cell.data_type) for cell in book["Firms"]["A"]][1] == (FIRM, "s")


def test_any_set_of_sites_adds_up(client, context):
    shares = {item["id"]: item for item in get(client, "/retailers")["items"]}
    chosen = ["R2", "gate"]
    totals = get(client, site=chosen)["currencies"][0]["totals"]
    assert totals["total_cost"] == sum(shares[site]["total_cost"] for site in chosen)
    first = get(client, "/retailers", site=["gate", "R2"], limit=1)
    rest = client.get(first["next"]).json(parse_float=Decimal)
    assert first["items"] + rest["items"] == [shares[site] for site in chosen]
