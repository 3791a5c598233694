"""Forecasts by firm and product, and history and predictions by product, over REST."""

import datetime as dt

import numpy as np
import pytest

from hubroute.domain.orders import Order
from hubroute.server.demand.service import past
from hubroute.server.demand.service.days import load_demand
from hubroute.server.demand.store import orders
from hubroute.server.networks.service.networks import load_network
from tests.server.demand.api.test_history import DAY, N, every, on, post, steady

PRODUCTS = [{"id": "ice", "units_per_t": {"cages": 3}}, {"id": "dry"}]


@pytest.fixture
def grocer(client, network_document):
    client.put(N, json=network_document | {"products": PRODUCTS}).raise_for_status()
    return client


def row(site="R1", day=0, **fields):
    return {"site": site, "date": on(day), **fields}


def upload(client, text, what="forecasts", **query):
    return client.post(f"{N}/{what}", files={"file": ("f.csv", text)}, params=query)


def goods(items, *names):
    return [tuple(item[name] for name in names) for item in items]


@pytest.mark.both_databases
def test_forecasts_and_revisions_are_listed_apart_page_by_page(grocer):
    sent = [(None, None, 1), (None, "ice", 2), ("A", None, 3), ("A", "dry", 4), ("B", "dry", 5)]
    post(grocer, "forecasts", [row(firm=f, product=p, delivery=t, pickup=0) for f, p, t in sent])
    listed = every(grocer, f"{N}/forecasts?date={on(0)}&limit=1")
    assert goods(listed, "firm", "product", "delivery") == sent
    revisions = every(grocer, f"{N}/forecasts/revisions?date={on(0)}&limit=3")
    assert goods(revisions[5:], "firm", "product", "tonnes") == sent[::-1]


def test_a_product_must_be_the_networks(grocer, network_document):
    text = f"site,date,product,delivery\nR1,{on(0)},ise,1\nR1,{on(0)},dry,2"
    for reply in (
        upload(grocer, text),
        upload(grocer, text, "history"),
        grocer.post(f"{N}/forecasts", json=[row(product="ise", delivery=1)]),
        grocer.post(f"{N}/history", json=[row(product="ise", delivery=1)]),
    ):
        [error] = reply.json()["errors"]
        assert error["field"] == "product" and 'Did you mean "ice"?' in error["message"]
    grocer.put(N, json=network_document).raise_for_status()
    assert upload(grocer, text, repeats="add").json()["stored"] == 1  # as 0.1.0 read it
    assert goods(every(grocer, f"{N}/forecasts?date={on(0)}"), "product", "delivery") == [(None, 3)]


@pytest.mark.both_databases
def test_replacing_another_senders_forecast_is_said_once(grocer, client_for):
    other = client_for("planner")
    post(grocer, "forecasts", [row(delivery=9), row(firm="A", delivery=2)])
    assert post(other, "forecasts", [row(firm="B", delivery=3)]) == {"stored": 1}
    preview = upload(other, f"site,date,delivery\nR1,{on(0)},8", "forecasts/preview").json()
    [warning] = post(other, "forecasts", [row(delivery=8)])["warnings"]
    assert f"the delivery of R1 on {on(0)} (9 t, sent by " in warning["message"]
    assert (preview["overwrites"], preview["days"][0]["revised"]) == (warning["message"], 1)
    assert post(other, "forecasts", [row(delivery=7)]) == {"stored": 1}


@pytest.mark.both_databases
def test_a_firm_is_told_the_same_whatever_others_have(grocer, client_for, network_document):
    firm = client_for("firm", firm="A")
    text = f"site,date,product,delivery\nR1,{on(0)},ice,20\nR2,{on(0)},,9000\n007,{on(0)},,6"

    def told():
        return [
            upload(firm, text, "forecasts/preview").json(),
            every(firm, f"{N}/forecasts?date={on(0)}"),
            every(firm, f"{N}/forecasts/revisions?date={on(0)}"),
        ]

    sent = [row("007", delivery=5)]
    reply, before = post(firm, "forecasts", sent), told()
    assert goods(before[1], "firm", "delivery") == [("A", 5)]
    assert goods(before[0]["too_large"], "site", "reason") == [("R2", "more than any truck holds")]
    for site in ("R1", "R2", "007"):
        for whose in ({}, {"firm": "B"}, {"firm": "B", "product": "ice"}):
            post(grocer, "forecasts", steady(site, range(-3, 1), delivery=0.1, **whose))
        post(grocer, "history", steady(site, delivery=0.1))
    shops = [shop | {"delivery": 0.1} for shop in network_document["retailers"]]
    grocer.put(N, json=network_document | {"products": PRODUCTS, "retailers": shops})
    assert (told(), post(firm, "forecasts", sent)) == (before, reply)
    assert firm.post(f"{N}/forecasts", json=[row(firm="B", delivery=1)]).status_code == 403
    assert upload(firm, f"site,date,firm,delivery\nR1,{on(0)},B,1").status_code == 403


@pytest.mark.both_databases
def test_past_orders_count_with_the_forecasts_that_they_left(grocer, context):
    sent = [{"delivery": 50}, {"firm": "A", "delivery": 40}, {"firm": "B", "delivery": 0.2}]
    post(grocer, "forecasts", [row("007", -1, **each) for each in sent])
    post(grocer, "forecasts", [row("R1", -2, **each) for each in sent])
    order, eve = Order("1", "007", "A", delivery_kg=301), DAY - dt.timedelta(1)
    change = orders.Change("A", "1", "1", 1, eve, "007", None, orders.fields_of(order), None)
    with context.database.writing() as db:
        stamps = past.stamps(db, "north")
        orders.append(db, "north", "erp", [change])
        assert past.stamps(db, "north") != stamps
        kg = past.forecast_kg(db, "north", [("007", None), ("R1", None)], DAY - dt.timedelta(2), 2)
    nan = np.nan
    np.testing.assert_array_equal(kg, [[[nan, 501], [90_200, nan]], [[nan, 0], [nan, nan]]])
    [warning] = post(grocer, "forecasts", [row("007", delivery=5.01)])["warnings"]
    assert "10 times its usual 0.501 t" in warning["message"]


@pytest.fixture
def taken(grocer):
    rows = steady("R1", delivery=5, pickup=1) + steady("R2", delivery=7)
    for product, tonnes in (("ice", 2), ("dry", 3)):
        rows += steady("R1", range(-14, 0), product=product, delivery=tonnes)
    assert "counts as the day's total" in post(grocer, "history", rows)["notes"][0]


@pytest.mark.both_databases
def test_history_by_product_is_listed_exported_and_withdrawn(grocer, taken):
    listed = every(grocer, f"{N}/history?limit=9")
    assert [item["product"] for item in listed[27:57]] == [None, *["dry"] * 14, *["ice"] * 14, None]
    exported = grocer.get(f"{N}/history/export").content
    period = {"first": on(-99), "last": on(0)}
    assert grocer.delete(f"{N}/history", params=period | {"product": "ice"}).json() == {
        "withdrawn": 14
    }
    assert grocer.delete(f"{N}/history", params=period).json() == {"withdrawn": 70}
    upload(grocer, exported, "history").raise_for_status()
    assert every(grocer, f"{N}/history") == listed


def test_a_predicted_product_becomes_an_order_and_nothing_counts_twice(grocer, taken, context):
    items = every(grocer, f"{N}/predictions?date={on(0)}&days=2&limit=3")
    assert goods(items[::2], "site", "product", "delivery", "pickup") == [
        ("R1", None, None, 1),
        ("R1", "dry", 3, None),
        ("R1", "ice", 2, None),
        ("R2", None, 7, None),
    ]
    with context.database.reading() as db:
        day = load_demand(db, "north", DAY)
        records = past.prediction_records(db, load_network(db, "north"), DAY + dt.timedelta(1), 182)
        in_all = past.taken_before(db, "north", [("R1", None)], DAY, 28)
    visits = [visit for visit in day.problem.visits if visit.order.site == "R1"]
    assert [(v.order.id, v.delivery_kg, v.pickup_kg, v.delivery_units) for v in visits] == [
        (None, 0, 1000, {}),
        ("forecast R1/dry", 3000, 0, {}),
        ("forecast R1/ice", 2000, 0, {"cages": 6}),
    ]
    assert set(in_all[0, 0, -28:]) == {5000}
    ice = records["R1", "ice", "delivery"]
    assert ice.predicted.low_kg <= ice.predicted.kg == 2000 <= ice.predicted.high_kg
    for kg in (ice.taken_kg, ice.expected_kg):
        np.testing.assert_array_equal(kg[179:], [2000, 2000, np.nan])

    post(grocer, "forecasts", [row(product="ice", delivery=1)])
    with context.database.reading() as db:
        warnings = {w.code: w.message for w in load_demand(db, "north", DAY).warnings}
    assert "Its predicted 3 t of dry was not used." in warnings["figure_set_aside"]


def test_pages_show_and_correct_one_product(grocer, taken, sign_in):
    browser, day = sign_in("planner"), f"/networks/north/days/{on(0)}"
    page = browser.get(f"{day}/predictions?product=ice").text
    assert "site=R1&amp;product=ice" in page and "site=R2" not in page
    assert "Delivery of ice" in browser.get(f"{day}/site?site=R1&product=ice").text
    assert browser.get(f"{day}/site?site=R1&product=fish").status_code == 404
    doubt = "14 January 2027 has not come yet."
    browser.submit(f"{day}/site?site=R1&product=ice", day=on(-1), delivery="2.5", confirmed=doubt)
    browser.submit(f"{day}/site?site=R1", withdraw=on(-1))
    left = every(grocer, f"{N}/history?site=R1&first={on(-1)}")
    assert goods(left, "product", "delivery") == [("dry", 3), ("ice", 2.5)]
