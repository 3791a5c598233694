"""What a firm and a site read of a published plan with orders."""

import csv
import datetime as dt
import io
import re
from dataclasses import replace

import pytest

from hubroute.domain.plan import Tour
from hubroute.server.planning.service.site_view import RATIONED, UNSERVED_MESSAGES
from tests import published
from tests.server.crawl import Page
from tests.server.firms import FIRM, RIVAL, publish_shared, shared_network

DAY = dt.date(2027, 1, 15)
API, PAGES = f"/api/v1/networks/north/days/{DAY}", f"/networks/north/days/{DAY}"


@pytest.fixture
def plan(app, put_network, monkeypatch):
    """Its last unserved order is the cut that rationing made."""
    evaluate = published.evaluate

    def rationing(problem, tours):
        plan, violations = evaluate(problem, tours)
        *rest, last = plan.unserved
        return replace(plan, unserved=(*rest, replace(last, rationed=True))), violations

    monkeypatch.setattr(published, "evaluate", rationing)
    put_network("north", shared_network())
    return publish_shared(app.state.context, str(DAY))


def rows_of(client):
    text = client.get(f"{API}/export?format=csv").content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_a_firm_reads_its_own_stops_and_unserved_orders(client_for, plan):
    firm = client_for("firm", firm=FIRM)
    share = firm.get(f"{API}/plan").json()["plan"]
    [route] = share["routes"]
    assert [(s["order"], s["delivery"], s["delivery_units"]) for s in route["stops"]] == [
        ("A1", 2, {"cages": 2}),
        ("A2", 0, {"cages": 6}),
    ]
    assert [(order["order"], order["message"]) for order in share["unserved"]] == [
        ("<i>A3", UNSERVED_MESSAGES["stock_short"])
    ]
    assert (share["totals"], share["hubs"], route["capacity"]) == (None, [], None)
    assert [row["order"] for row in rows_of(firm)] == ["A1", "A2", "<i>A3"]
    for name in ("xlsx", "drivers", "hubs", "problem"):
        assert firm.get(f"{API}/export?format={name}").status_code == 403


def test_a_firm_that_is_limited_to_sites_has_both_limits(client_for, plan):
    share = client_for("firm", sites=["H1", "R2"], firm=FIRM).get(f"{API}/plan").json()["plan"]
    assert [stop["order"] for route in share["routes"] for stop in route["stops"]] == ["A2"]
    assert (share["unserved"], share["hubs"]) == ([], [])


def test_a_firms_page_lists_its_orders(sign_in, plan):
    browser = sign_in("firm", firm=FIRM)
    words = Page(browser.get(f"{PAGES}/dispatch").text).text
    assert "Market R1 <i>A3 · ice 5 t (4 cages) No hub" in words
    assert "R2 A2 · Fresh milk 6 cages Pick up 1 cage" in words
    assert not re.search(f"{RIVAL}|B2|gate", words)
    assert "A2" not in Page(browser.get(f"{PAGES}/dispatch?q=market").text).text


def test_a_store_reads_every_firms_orders_there(client_for, sign_in, plan):
    shop = client_for("site", sites=["R1"])
    share = shop.get(f"{API}/plan").json()["plan"]
    assert [stop["firm"] for route in share["routes"] for stop in route["stops"]] == [FIRM, RIVAL]
    assert [order.get("rationed") for order in share["unserved"]] == [None, True]
    assert share["unserved"][1]["message"] == RATIONED
    assert [row["order"] for row in rows_of(shop)] == ["A1", "B2", "<i>A3", "B3"]
    words = Page(sign_in("site", sites=["R1"]).get(f"{PAGES}/board").text).text
    words = words.replace(" :", ":")  # a tag counts as a space
    assert f"B2 · {RIVAL} · Fresh milk: 2.719 t (5 cages) to deliver" in words
    assert f"Cut: B3 · {RIVAL} · ice: 3.141 t (2 cages). {RATIONED}" in words
    assert "0 t to pick up" not in words


def test_a_store_reads_its_trucks_in_the_order_that_they_come(app, put_network, sign_in):
    put_network("north", shared_network())
    tours = [Tour(0, 0, (2, 1), 0), Tour(0, 0, (4,), 0)]
    published.publish(app.state.context, str(DAY), network_id="north", tours=tours)
    words = Page(sign_in("site", sites=["R1"]).get(f"{PAGES}/board").text).text
    assert re.findall(r"on route (\d)", words) == ["2", "1"]


def test_a_hubs_stop_list_has_the_planners_rows(client_for, plan):
    whole = [row for row in rows_of(client_for("viewer")) if row["kind"] != "unserved"]
    assert rows_of(client_for("site", sites=["H1"])) == whole
