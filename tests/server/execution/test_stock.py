import re

import pytest

from tests.running_day import event
from tests.server.execution.days import FRI, MON, THU, TUE, WED, Days, N, three_shops


@pytest.fixture
def network_document():
    return three_shops(carry_over=True, network="closed")


@pytest.fixture
def days(client, work):
    return Days(client, work)


@pytest.fixture
def by_product(days, network_document):
    network_document["products"] = [{"id": "ice"}, {"id": "rice"}, {"id": "tea"}]
    network_document["hubs"] = [
        {"id": "H", "stocks": {"ice": 10, "rice": 9}},
        {"id": "G", "stock": 0},
    ]
    for shop, product in zip(network_document["retailers"], ("ice", "ice", "rice"), strict=True):
        shop["product"] = product
    days.client.put(N, json=network_document).raise_for_status()


def receipt(date, tonnes, hub="H", **more):
    return {"hub": hub, "date": date, "tonnes": tonnes, **more}


def count(days, date, tonnes, **more):
    days.send("forecasts", [{"site": "H", "date": date, "stock": tonnes, **more}])


def ledger(api, date, name, **query):
    items = api.get(f"days/{date}/stock", **query)["items"]
    return {(it["hub"], it["product"]): [day[name] for day in it["days"]] for it in items}


@pytest.mark.both_databases
def test_stock_carries_over_with_receipts_goods_brought_back_and_counts(days):
    count(days, "2026-03-01", 5)  # before any plan
    assert days.stock(TUE) == {"H": 20, "G": 0}
    days.send("forecasts", [{"site": "A", "date": MON, "pickup": 3}])  # which is never stock
    days.publish(MON)
    assert days.stock(MON)["H"] == 20
    assert days.stock(TUE) == days.stock(FRI) == {"H": 14, "G": 0}
    tuesday = days.plan(TUE)
    assert tuesday["plan"]["hubs"][0]["stock_before"] == 14
    assert not [w for w in tuesday["plan"]["warnings"] if w["site"] == "H"]

    days.report(MON, event("1 served B 08:00", delivery=1.999))
    days.close(MON)
    assert days.send("receipts", [receipt(TUE, 1), receipt(TUE, 0.5), receipt(THU, 2, "G")]) == {
        "stored": 3
    }
    assert (days.stock(TUE), days.stock(THU)) == ({"H": 15.501, "G": 0}, {"H": 15.501, "G": 2})
    assert days.get(f"plans/{tuesday['id']}")["stale"]

    count(days, TUE, 9)
    assert (days.stock(TUE)["H"], days.stock(WED)["H"]) == (9, 9)
    [monday, counted] = days.get(f"days/{MON}/stock", days=2)["items"][0]["days"]
    assert list(monday.values()) == [MON, 20, 0, None, 20, 6, 0.001, 14.001, 0, 0, 0]
    assert list(counted.values())[:5] == [TUE, 14.001, 1.5, 9, 9]
    count(days, TUE, None)
    assert days.stock(WED)["H"] == 15.501
    days.send(f"days/{MON}/reopen")
    assert days.stock(WED)["H"] == 15.5


@pytest.mark.parametrize("network_document", [three_shops(carry_over=True)])
def test_undelivered_goods_stay_where_the_truck_ends(days):
    days.publish(MON)
    days.report(MON, "1 failed B 06:40", event("1 served C 07:00", delivery=2.5))
    days.close(MON)
    assert days.stock(TUE) == {"H": 14, "G": 1.5}


def test_a_broken_trucks_load_comes_back_after_its_orders_were_sent_again(days):
    first = days.publish(MON)
    stop = first["plan"]["routes"][0]["stops"][0]
    days.report(MON, f"1 served {stop['id']} {stop['arrival']}", "1 broke_down 07:30")
    days.publish(MON, parent=first["id"], now="08:00")
    assert days.close(MON)["brought_back"] == 4
    assert ledger(days, MON, "shipped", days=1)["H", None] == [10]
    assert days.stock(TUE)["H"] == 14


def test_nothing_carries_over_unless_it_is_asked_for_and_then_from_the_last_day(
    days, network_document
):
    days.client.put(N, json=three_shops(network="closed")).raise_for_status()
    for date in (MON, TUE):
        days.publish(date)
    assert "carry_over" in days.send("receipts", [receipt(TUE, 5)])["notes"][0]
    assert days.stock(WED)["H"] == 20
    assert days.get(f"days/{MON}/stock") == {"carry_over": False, "days": [], "items": []}
    days.client.put(N, json=network_document).raise_for_status()
    assert days.stock(WED)["H"] == 14


def test_editing_the_standing_stock_rewrites_no_past_unless_its_kind_changes(
    days, network_document
):
    days.publish(MON)
    for stock, carried in [(50, 14), (None, None)]:
        network_document["hubs"][0]["stock"] = stock
        days.client.put(N, json=network_document).raise_for_status()
        assert days.stock(TUE)["H"] == carried


def test_a_shut_hub_keeps_its_stock_and_a_low_count_leaves_none(days):
    days.publish(MON)
    days.send("closures", [{"site": "H", "first": TUE, "last": TUE}])
    assert (days.stock(TUE)["H"], days.stock(WED)["H"]) == (0, 14)
    count(days, MON, 4)
    assert days.stock(WED)["H"] == 0


@pytest.mark.usefixtures("by_product")
@pytest.mark.parametrize(
    "counts",
    [{"ice": 1}, {"tea": 2}, {None: 5}, {None: 0}, {None: 0, "ice": 3}, {None: 1, "ice": 3}],
)
def test_a_count_means_the_same_on_its_day_and_the_next(days, counts):
    days.publish(MON)
    assert days.stock(TUE) == {"H ice": 6, "H rice": 7, "G": 0}
    for product, tonnes in counts.items():
        count(days, TUE, tonnes, product=product)
    hubs = [
        days.get(f"plans/{days.plan(date)['id']}/export", format="problem")["hubs"][0]
        for date in (TUE, WED)
    ]
    assert hubs[0] == hubs[1]
    if None not in counts:
        assert hubs[0]["stocks"] == {"ice": 6, "rice": 7} | counts


@pytest.mark.usefixtures("by_product")
def test_the_days_ahead_say_when_each_hub_runs_out(days, client_for):
    days.publish(MON)
    days.send("receipts", [receipt(TUE, 3, "G"), receipt(FRI, 5, product="ice")])
    found = days.get(f"days/{MON}/stock", days=5)
    assert [(day["basis"], day["short"]) for day in found["days"]] == [
        ("published", None),
        *(("estimated", short) for short in (0, 0, 4, 0)),
    ]
    # G is nearer to B and C, and H to A.
    assert ledger(days, MON, "closing", days=5) == {
        ("H", "ice"): [6, 4, 0, 0, 1],
        ("H", "rice"): [7, 6, 4, 2, 0],
        ("G", None): [0, 0, 0, 0, 0],
    }
    assert [line["runs_out"] for line in found["items"]] == [WED, FRI, TUE]
    assert days.stock(THU)["H ice"] == 6  # an estimate binds no plan
    own = client_for("site", sites=["G"]).get(f"{N}/days/{MON}/stock").json()
    assert ({it["hub"] for it in own["items"]}, {d["short"] for d in own["days"]}) == (
        {"G"},
        {None},
    )


@pytest.mark.both_databases
def test_a_receipt_is_corrected_by_its_reference_or_removed(days, client_for):
    for sent in ([receipt(MON, 5, reference="N1")], [receipt(TUE, 4, reference="N1")]):
        days.send("receipts", sent)
    days.send("receipts", [receipt(TUE, 1, "G", reference="N1")])
    assert (days.stock(MON), days.stock(TUE)) == ({"H": 20, "G": 0}, {"H": 24, "G": 1})
    first = days.get("receipts", limit=1)
    [ours], [theirs] = first["items"], days.client.get(first["next"]).json()["items"]
    hub = client_for("site", sites=["H"])
    assert hub.get(f"{N}/receipts").json()["items"] == [ours]
    assert hub.post(f"{N}/receipts", json=[receipt(MON, 1, "G")]).status_code == 403
    assert hub.delete(f"{N}/receipts/{theirs['id']}").status_code == 404
    assert hub.delete(f"{N}/receipts/{ours['id']}").json() == {"removed": 1}
    days.send("receipts", [receipt(TUE, 0, "G", reference="N1")])
    assert (days.stock(TUE), days.get("receipts")["items"]) == ({"H": 20, "G": 0}, [])


@pytest.mark.usefixtures("by_product")
@pytest.mark.parametrize(
    ("bad", "field", "words"),
    [
        (receipt(MON, 1, "A"), "hub", 'no hub "A"'),
        (receipt(MON, 1), "product", "by product"),
        (receipt(MON, 1, product="ise"), "product", 'Did you mean "ice"'),
        (receipt(MON, -1, "G"), "tonnes", "tonnes"),
        (receipt(MON, "1", "G"), "tonnes", "tonnes"),
        (receipt("11/01/2027", 1, "G"), "date", "YYYY-MM-DD"),
        (receipt(MON, 1, "G", kg=1), "kg", "not a known field"),
    ],
)
def test_a_bad_receipt_refuses_the_whole_list(days, bad, field, words):
    reply = days.client.post(f"{N}/receipts", json=[receipt(MON, 1, "G"), bad])
    [fault] = reply.json()["errors"]
    assert (reply.status_code, fault["row"], fault["field"]) == (422, 2, field)
    assert words in fault["message"]
    assert days.get("receipts")["items"] == []


def test_receipts_are_posted_as_a_table_too(days, client_for):
    def upload(client, *rows):
        table = "\n".join(["Warehouse;Arrival date;Weight (kg);Reference", *rows])
        return client.post(f"{N}/receipts", files={"file": ("in.csv", table)})

    good, hub = f"H;{TUE};1500;N1", client_for("site", sites=["H"])
    refused = upload(days.client, good, f"G;{TUE};lots;")
    assert (refused.status_code, "row 3, column C" in refused.text) == (422, True)
    assert upload(hub, good, f"G;{TUE};5;").status_code == 403
    assert days.get("receipts")["items"] == []
    assert [upload(hub, good).json()["stored"] for _ in range(2)] == [1, 1]
    [item] = days.get("receipts")["items"]
    assert [item[name] for name in ("hub", "date", "tonnes", "reference")] == ["H", TUE, 1.5, "N1"]


def test_the_page_takes_receipts_once_and_counts(days, sign_in):
    planner, url = sign_in("planner"), f"/networks/north/days/{MON}/stock"
    page = planner.get(url).text
    assert "Runs out Thu 14 Jan" in page
    form = {"line": "H\t", "day": TUE, "once": re.search(r'name="once" value="(\w+)"', page)[1]}
    for _ in range(2):
        page = planner.submit(url, **form, kind="receipt", tonnes="500 kg", reference="").text
    assert days.stock(TUE)["H"] == 20.5
    planner.submit(re.search(r'action="([^"]+/remove)"', page)[1])
    assert days.stock(TUE)["H"] == 20
    refused = planner.submit(url, **form, kind="count", tonnes="lots")
    assert (refused.status_code, 'value="lots"' in refused.text) == (422, True)
    planner.submit(url, **form, kind="count", tonnes="7")
    assert days.stock(TUE)["H"] == 7
    assert "you act for none" in sign_in("site", sites=["A"]).get(url).text
