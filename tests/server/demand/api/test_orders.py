import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from hubroute.server.core.access import OPERATOR
from hubroute.server.core.limits import Limits
from hubroute.server.core.service import audit

N = "/api/v1/networks/north"
URL = f"{N}/orders"
DAY, NEXT = "2027-01-15", "2027-01-16"


@pytest.fixture
def client(client_for, grocer):
    return client_for("planner")


def order(id, **fields):
    return {"id": id, "site": "R1", "date": DAY, "delivery": 1} | fields


def cancel(id, **fields):
    return {"id": id, "cancelled": True} | fields


def post(client, *rows, **how):
    return client.post(URL, json=list(rows), **how)


def upload(client, table, url=URL):
    return client.post(url, files={"file": ("orders.csv", table)}, params={"date": DAY})


def pages(client, url, **query):
    page = client.get(url, params=query).json()
    items = page["items"]
    while page["next"]:
        page = client.get(page["next"]).json()
        items += page["items"]
    return items


def current(client, date=DAY):
    items = pages(client, URL, date=date)
    return {(item["firm"], item["id"]): item["delivery"] for item in items}


@pytest.mark.both_databases
def test_every_field_of_an_order_comes_back(client):
    sent = order(
        'ใบ/1 "<b>',
        firm="Acme",
        product="ice",
        delivery=2.405,
        pickup=0.1,
        delivery_units={"cages": 3, "m3": 2.4},
        pickup_units={"cages": 1},
        service_minutes=4,
        window=["08:00", "26:00"],
        needs=["reefer"],
        priority=0,
    )
    assert post(client, sent, order("bare")).json() == {"stored": 2}
    bare, full = pages(client, URL, date=DAY)
    assert {name: full[name] for name in sent} == sent
    assert (full["revision"], full["sender"].split()[0]) == (1, "planner")
    assert (bare["firm"], bare["pickup"], bare["priority"], bare["needs"]) == (None, 0, None, [])


@pytest.mark.both_databases
def test_an_order_is_replaced_moved_cancelled_and_brought_back(client):
    post(client, order("A", pickup=2), order("A", firm="Acme", delivery=7))
    post(client, order("A", delivery=3))
    post(client, order("A", delivery=3))  # no revision
    assert current(client) == {(None, "A"): 3, ("Acme", "A"): 7}
    assert pages(client, URL, date=DAY)[0]["pickup"] == 0
    post(client, order("A", delivery=3, date=NEXT))
    assert (current(client), current(client, NEXT)) == ({("Acme", "A"): 7}, {(None, "A"): 3})
    for _ in range(2):  # sent again, it must not take the firm's
        assert post(client, cancel("A")).json() == {"stored": 1}
    assert (current(client), current(client, NEXT)) == ({("Acme", "A"): 7}, {})
    post(client, order("A"))
    revisions = pages(client, f"{URL}/revisions", id="A", limit=2)
    assert [
        (it["revision"], it["date"], it["moved_from"], it["order"] and it["order"]["delivery"])
        for it in revisions
        if it["firm"] is None
    ] == [
        (5, DAY, None, 1),
        (4, NEXT, None, None),
        (3, NEXT, DAY, 3),
        (2, DAY, None, 3),
        (1, DAY, None, 1),
    ]
    of_day = pages(client, f"{URL}/revisions", date=DAY)
    assert [it["revision"] for it in of_day] == [5, 3, 2, 1, 1]


@pytest.mark.both_databases
def test_a_withdrawal_needs_its_firm_only_where_two_share_the_id(client):
    post(client, order("A", firm="Acme"), order("A", firm="Bolt"), order("B", firm="Bolt"))
    refused = post(client, cancel("B"), cancel("A"))
    assert [(it["row"], it["field"]) for it in refused.json()["errors"]] == [(2, "firm")]
    reply = post(client, cancel("B"), cancel("A", firm="Acme"), cancel("typo"))
    assert current(client) == {("Bolt", "A"): 1}
    assert reply.json()["notes"] == [
        'Nothing was cancelled for "typo", since no such order was posted.'
    ]


@pytest.mark.parametrize(
    ("bad", "field"),
    [({"site": "H1"}, "site"), ({"product": "tea"}, "product"), ({"delivery": 9e6}, "delivery")],
)
def test_one_bad_row_refuses_the_batch(client, grocer, put_network, bad, field):
    put_network("north", grocer | {"settings": {"split_oversize": True}})
    post(client, order("old"))
    reply = post(client, order("A"), cancel("old"), order("B", **bad))
    assert [(error["row"], error["field"]) for error in reply.json()["errors"]] == [(3, field)]
    assert current(client) == {(None, "old"): 1}


@pytest.mark.both_databases
def test_a_file_speaks_for_every_product_of_its_order_numbers(client):
    head = "Order No,Store,Product,Weight (kg),Cages\n"
    upload(client, f"{head}SO-1,R1,ice,500,2\nSO-1,R1,ice,250,1\nSO-1,R1,dry,100,1\n")
    assert current(client) == {(None, "SO-1/dry"): 0.1, (None, "SO-1/ice"): 0.75}
    post(client, order("SO-1/dry", product="dry", delivery=0.2))
    assert len(current(client)) == 2
    table = f"{head}SO-1,R1,ice,400,2\n"
    [day] = upload(client, table, f"{URL}/preview").json()["days"]
    assert (day["new"], day["cancelled"], day["delivery_units"]) == (1, 2, {"cages": 2})
    assert len(current(client)) == 2
    upload(client, table)
    assert current(client) == {(None, "SO-1"): 0.4}
    revised = [item["id"] for item in pages(client, f"{URL}/revisions", id="SO-1")]
    assert sorted(revised) == ["SO-1", *["SO-1/dry"] * 3, *["SO-1/ice"] * 2]


@pytest.mark.both_databases
def test_a_file_that_a_spreadsheet_respelt_does_not_double_its_orders(client, client_for):
    head = "Order No,Store,Product,Weight (kg),Status\n"
    stored = [order(f"00{n}", firm="Acme") for n in (1, 2, 3)]
    post(client, *stored)
    table = f"{head}1,R1,ice,500,\n1,R1,dry,100,\n2,R1,ice,9,Cancelled\n3,R2,dry,700,\n"
    [doubt] = upload(client, table, f"{URL}/preview").json()["warnings"]
    assert "order 1 looks like the stored order 001 of Acme" in doubt["message"]
    assert not upload(client_for("firm", firm="Bolt"), table, f"{URL}/preview").json()["warnings"]
    query = {"date": DAY, "confirm": doubt["choices"][0]["value"]}
    assert "warnings" not in client.post(URL, files={"file": table}, params=query).json()
    assert current(client) == {
        ("Acme", "001/ice"): 0.5,
        ("Acme", "001/dry"): 0.1,
        ("Acme", "003"): 1,
        (None, "3"): 0.7,
    }


def test_units_in_another_order_are_no_revision(client):
    for units in ({"m3": 2, "cages": 3}, {"cages": 3, "m3": 2}):
        post(client, order("1", delivery_units=units))
    assert [item["revision"] for item in pages(client, URL, date=DAY)] == [1]


def test_json_in_place_of_a_table_is_refused_as_such(client):
    assert "is JSON, and not a table" in upload(client, '[{"id": "1", "site": "R1"}]').text


def test_a_list_in_kilograms_is_stored_with_a_warning(client):
    assert "many truckloads" in post(client, order("1", delivery=1500)).text
    confirmed = post(client, order("1", delivery=1500), params={"confirm": "large-figures"})
    assert confirmed.json() == {"stored": 1}


def test_a_file_that_takes_another_days_numbers_says_so(client):
    post(client, order("1", date=NEXT))
    notes = upload(client, "order,site,delivery\n1,R1,2\n").json()["notes"]
    assert f"1 from {NEXT}" in notes[-1]


@pytest.mark.both_databases
def test_pages_hold_each_order_once(client):
    names = [(firm, id) for firm in (None, "a", "B", 'ก"') for id in ("a", "B", "1&2", "é")]
    post(client, *(order(id, firm=firm) for firm, id in names))
    found = [(it["firm"], it["id"]) for it in pages(client, URL, date=DAY, limit=3)]
    assert (len(found), set(found)) == (len(names), set(names))
    assert len(pages(client, URL, date=DAY, firm="B", site="R1")) == 4
    for after in ("x", "[1, 2]", '["\\u0000", "a"]'):
        assert client.get(URL, params={"date": DAY, "after": after}).status_code == 422


def test_a_retry_does_not_undo_what_came_after_it(client):
    key = {"Idempotency-Key": "first"}
    post(client, order("A"), headers=key)
    post(client, order("A", delivery=2))
    assert post(client, order("A"), headers=key).headers["Idempotent-Replayed"] == "true"
    assert current(client) == {(None, "A"): 2}


@pytest.mark.both_databases
def test_a_firm_neither_reaches_nor_learns_of_anothers_orders(client, client_for):
    acme = client_for("firm", firm="Acme")
    unknown = post(acme, cancel("A")).json()
    post(client, order("A", firm="Bolt", delivery=7), order("A", delivery=8))
    assert post(acme, cancel("A")).json() == unknown
    assert post(acme, order("A")).json() == {"stored": 1}
    for row in (order("A", firm="Bolt"), cancel("A", firm="Bolt"), cancel("Z", firm="Bolt")):
        assert post(acme, row).status_code == 403
    assert upload(acme, "order,firm,site,delivery\nA,Bolt,R1,2\n").status_code == 403
    assert acme.get(URL, params={"date": DAY, "firm": "Bolt"}).status_code == 403
    assert current(acme) == {("Acme", "A"): 1}
    assert [it["revision"] for it in pages(acme, f"{URL}/revisions", id="A")] == [1]
    assert current(client) == {("Acme", "A"): 1, ("Bolt", "A"): 7, (None, "A"): 8}


@pytest.mark.both_databases
def test_a_site_cannot_take_or_cancel_another_sites_order(client, client_for):
    shop = client_for("site", sites=["R1"])
    post(client, order("theirs", site="R2"), order("ours", firm="Acme"))
    upload(client, "order,site,product,delivery\nSO,R2,ice,1\nSO,R2,dry,1\n")
    before = current(client)
    for row in (order("theirs"), cancel("theirs"), order("SO"), cancel("SO/ice")):
        reply = post(shop, order("new"), row)
        assert reply.status_code == 403
        assert "R2" not in reply.text
    for site in ("R2", "R9"):
        assert post(shop, order("ours", firm="Acme", site=site)).status_code == 403
        assert upload(shop, f"order,site,delivery\nX,{site},1\n").status_code == 403
    assert current(client) == before
    assert current(shop) == {("Acme", "ours"): 1}
    assert len(pages(shop, f"{URL}/revisions", date=DAY)) == 1
    post(shop, cancel("ours"))
    assert current(shop) == {}


@pytest.mark.both_databases
def test_posts_at_once_each_win_whole(client):
    def send(tonnes):
        ids = random.Random(tonnes).sample(range(30), 30)
        rows = (order(str(n), delivery=tonnes, date=(DAY, NEXT)[tonnes % 2]) for n in ids)
        return post(client, *rows, headers={"Idempotency-Key": str(tonnes)}).status_code

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(send, range(1, 9))) == {200}
    items = pages(client, URL, date=DAY) + pages(client, URL, date=NEXT)
    assert len(items) == 30
    assert {it["revision"] for it in items} == {8}
    assert len({it["delivery"] for it in items}) == 1


def test_a_post_and_a_day_have_limits(client, monkeypatch):
    service = "hubroute.server.demand.service"
    monkeypatch.setattr(f"{service}.order_intake.limits", lambda: Limits(forecast_rows=3))
    monkeypatch.setattr(f"{service}.order_changes.MAX_ORDERS", 2)
    assert post(client, *map(cancel, "ABCD")).status_code == 413
    post(client, order("A"), order("B"), order("C", date=NEXT))
    assert post(client, order("C")).status_code == 413
    assert post(client, order("C"), cancel("A"), order("B", delivery=2)).status_code == 200


def test_a_post_is_logged_and_an_archived_network_takes_none(client, app):
    post(client, order("A"), order("B"))
    post(client, order("A", date=NEXT), cancel("B"))
    log = audit.read_log(app.state.context, OPERATOR, containing="orders")
    assert [entry.message for entry in log.items] == [
        f"Posted orders for {DAY} to {NEXT}: 1 replaced, 1 cancelled.",
        f"Posted orders for {DAY}: 2 new.",
    ]
    client.post(f"{N}/archive").raise_for_status()
    assert post(client, cancel("A")).status_code == 409
    assert current(client, NEXT) == {(None, "A"): 1}


def test_a_draft_is_stale_while_its_orders_differ(client, work):
    post(client, order("A", product="ice"), order("B", product="dry"))
    asked = client.post(f"{N}/plans", json={"date": DAY, "time_limit": 0.2, "method": "sa"})
    work()
    url = f"{N}/plans/{asked.json()['id']}"
    assert client.get(url).json()["stale"] is False
    for change in (order("A", product="dry"), order("A", product="ice", date=NEXT), cancel("A")):
        post(client, change)
        assert client.get(url).json()["stale"] is True
        post(client, order("A", product="ice"))
        assert client.get(url).json()["stale"] is False


def test_the_board_sets_each_products_demand_against_its_stock(client, client_for):
    forecast = {"site": "R1", "date": DAY, "delivery": 2}
    client.post(f"{N}/forecasts", json=[forecast, forecast | {"firm": "Bolt", "product": "dry"}])
    post(client, order("A", firm="Acme", product="ice", delivery=7, delivery_units={"cages": 4}))

    def board(client):
        whole = client.get(f"{N}/days/{DAY}/board").json()
        [shop] = [item for item in whole["items"] if item["site"] == "R1"]
        lines = shop["figures"]["delivery"]["lines"]
        products = [tuple(each.values()) for each in whole["totals"]["products"]]
        return whole, [(it["firm"], it["tonnes"], it["source"]) for it in lines], products

    whole, lines, products = board(client)
    assert lines == [("Acme", 7, "order"), ("Bolt", 2, "forecast"), (None, 2, "replaced")]
    assert products == [("dry", 14, 6, 40, 0), ("ice", 7, 0, 5, 2)]
    assert (whole["totals"]["stock"], whole["totals"]["delivery_units"]) == (45, {"cages": 4})
    whole, lines, products = board(client_for("firm", firm="Bolt"))
    assert (lines, products) == ([("Bolt", 2, "forecast")], [("dry", 2, 0, None, 0)])
    assert [whole["totals"][name] for name in ("delivery", "stock", "trucks")] == [2, None, None]
    assert [(it["site"], it["orders"]) for it in whole["items"]] == [
        ("007", 0),
        ("R1", 0),
        ("R2", 0),
    ]
