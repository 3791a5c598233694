"""The risk of days with orders. Every fifth past day was a busy one."""

import datetime as dt
import html
import re

import pytest

from tests.domain.editing.grocer import order

N, DAY = "/api/v1/networks/north", dt.date(2027, 1, 15)
DATE = str(DAY)
PAST = range(-20, 0)


@pytest.fixture
def network_document():
    return {
        "hubs": [{"id": "H", "lat": 18.8, "lon": 99.0, "stocks": {"dry": 50, "ice": 2.2}}],
        "retailers": [{"id": "A", "lat": 18.9, "lon": 99.1}, {"id": "B", "lat": 18.7, "lon": 99.2}],
        "products": [
            {"id": "dry"},
            {"id": "ice", "name": "Ice cream", "units_per_t": {"cages": 4}},
        ],
        "trucks": [{"id": "box", "limits": {"cages": 11}}],
    }


def post(client, kind, days, usual, busy=None, **fields):
    rows = [
        {"site": "A", "date": str(DAY + dt.timedelta(day)), "delivery": tonnes, **fields}
        for day in days
        for tonnes in [busy if busy and day % 5 == 0 else usual]
    ]
    client.post(f"{N}/{kind}", json=rows).raise_for_status()


def send(client, *orders):
    client.post(f"{N}/orders", json=[o | {"date": str(DAY)} for o in orders]).raise_for_status()


def risk(client, plan):
    return client.get(f"{N}/plans/{plan['id']}/risk").raise_for_status().json()


def tab(planner, plan):
    page = planner.get(f"/networks/north/plans/{plan['id']}/risk").raise_for_status()
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page.text)).split())


def test_an_order_that_was_sent_does_not_vary(planner, client, plan_day):
    post(client, "history", PAST, 2, 9)
    send(client, order("a1", cages=6, delivery=2), order("b1", cages=5, delivery=0))
    plan = plan_day()
    found = risk(client, plan)
    assert (found["totals"]["fixed"], found["totals"]["any_overload"]) == (1, 0)
    assert (found["days"], found["too_little_history"]) == (0, [])
    assert "Every quantity on this plan is known" in tab(planner, plan)


@pytest.mark.both_databases
def test_a_products_forecast_varies_in_cages_and_against_its_own_stock(planner, client, plan_day):
    for firm in ("x", "y"):
        post(client, "forecasts", [*PAST, 0], 1, product="ice", firm=firm)
    post(client, "forecasts", PAST, 5, product="dry")
    post(client, "history", PAST, 2, 2.5, product="ice")
    post(client, "history", PAST, 5, 4.5, product="dry")  # so the shop's total never missed
    send(client, order("b1", cages=2, delivery=6))
    plan = plan_day()
    found = risk(client, plan)
    [route], [hub] = found["routes"], found["hubs"]
    assert route["units"] == [
        {"unit": "cages", "planned": 10, "limit": 11, "chance": 0.2, "worst_excess": 1}
    ]
    assert (route["limit"], route["chance"], found["totals"]["fixed"]) == (None, 0.2, 0.75)
    assert [(p["id"], p["chance"]) for p in hub["products"]] == [("dry", 0), ("ice", 0.2)]
    assert (hub["chance"], hub["worst_excess"]) == (0.2, 0.3)
    text = tab(planner, plan)
    assert "91% of 11 cages 1 cage over 20%" in text
    assert "Ice cream 91% of 2.2 t 0.30 t over 20%" in text


def test_a_product_with_no_history_of_its_own_varies_as_its_site_does(client, plan_day):
    post(client, "forecasts", [0], 2, product="ice")
    plan = plan_day()
    assert risk(client, plan)["too_little_history"] == [
        {"site": "A", "figure": "delivery", "source": "forecast", "product": "ice"}
    ]
    assert risk(client, plan)["routes"][0]["chance"] is None
    post(client, "forecasts", PAST, 10)
    post(client, "history", PAST, 10, 12)
    [hub] = risk(client, plan)["hubs"]
    assert (hub["chance"], hub["worst_excess"]) == (0.2, 0.2)


def test_a_predicted_product_varies_as_its_predictions_did(client, plan_day):
    post(client, "history", range(-60, 0), 1.8, 2.6, product="ice")
    post(client, "history", range(-60, 0), 5, product="dry")
    dry, ice = risk(client, plan_day())["hubs"][0]["products"]
    assert (dry["chance"], ice["chance"]) == (0, pytest.approx(0.2, abs=0.04))


def test_a_standing_order_varies_and_its_stated_cages_follow_its_weight(
    client, plan_day, network_document
):
    standing = {"orders": [order("a1", cages=10, delivery=5)]}
    client.put(N, json=network_document | standing).raise_for_status()
    post(client, "forecasts", [0], 0, site="B")
    plan = plan_day()
    post(client, "history", PAST, 5.6, 7)
    [cages] = risk(client, plan)["routes"][0]["units"]
    assert (cages["chance"], cages["worst_excess"]) == (0.2, 3)


def test_what_rationing_has_cut_does_not_vary(client, plan_day):
    post(client, "forecasts", [*PAST, 0], 2.5, product="ice")
    post(client, "history", PAST, 2.5, 5, product="ice")
    totals = risk(client, plan_day(rationing=True))["totals"]
    assert (totals["fixed"], totals["any_shortage"], totals["any_overload"]) == (1, 0, 0)
