import datetime as dt
import html
import io
import re
from dataclasses import replace

import openpyxl
import pytest
from sqlalchemy import select

from hubroute.domain.lanes import Lane
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.stock.ledger import DayMovements, Movement
from hubroute.server.demand.service import stock, transfers
from hubroute.server.networks.service.networks import load_network
from hubroute.server.networks.store.networks import NetworkSummary
from hubroute.server.tables import metadata
from tests.server.execution.days import FRI, MON, THU, TUE, WED, Days, N, three_shops
from tests.server.execution.test_stock import count, ledger

RAIL = Lane("R1", "H", "G", "rail", 2, frozenset({0, 1}), 4_000, 3, 100, 10, 20, 1)
day = dt.date.fromisoformat


@pytest.fixture
def network_document():
    return three_shops(carry_over=True, network="closed")


@pytest.fixture
def days(client, work):
    return Days(client, work)


@pytest.fixture
def today(monkeypatch):
    def set_to(date):
        monkeypatch.setattr(NetworkSummary, "today", day(date))

    set_to(MON)
    return set_to


def load(date, tonnes, lane=RAIL):
    goods = tonnes if isinstance(tonnes, dict) else {None: tonnes}
    return Consignment.on(lane, day(date), ((name, t * 1000) for name, t in goods.items()))


def book(context, *loads):
    with context.database.writing() as db:
        transfers.book(db, "north", "w1", loads, "planner")
    return [transfer.id for transfer in booked(context)]


def booked(context, first="2000-01-01", last="2100-01-01"):
    with context.database.reading() as db:
        return transfers.booked_between(db, load_network(db, "north"), day(first), day(last))


def expect(context, date, tonnes):
    hubs = {"H": Movement({"": 20_000}, {"": tonnes * 1000})}
    with context.database.writing() as db:
        stock.put_movements(db, "north", day(date), DayMovements(hubs, True, expected=True))


def bases(days):
    return [each["basis"] for each in days.get(f"days/{MON}/stock", days=5)["days"]]


@pytest.mark.both_databases
def test_a_transfer_leaves_after_the_routes_and_arrives_in_the_morning(days, context, today):
    days.publish(MON)
    assert days.stock(WED) == {"H": 14, "G": 0}
    first, second = book(context, load(MON, 5), load(TUE, 1))
    assert [days.stock(date) for date in (MON, TUE, WED, THU)] == [
        {"H": 20, "G": 0},
        {"H": 9, "G": 0},
        {"H": 8, "G": 5},
        {"H": 8, "G": 6},
    ]
    assert ledger(days, MON, "transferred_out", days=3)["H", None] == [5, 1, 0]
    assert ledger(days, TUE, "transferred_in", days=3)["G", None] == [0, 5, 1]
    days.send("forecasts", [{"site": "G", "date": WED, "stock": 4}])  # which includes it
    assert (days.stock(WED)["G"], days.stock(THU)["G"]) == (4, 5)

    assert [it.consignment for it in booked(context, TUE, TUE)] == [load(MON, 5), load(TUE, 1)]
    assert [[it.id for it in booked(context, d, d)] for d in (MON, THU, FRI)] == [
        [first],
        [second],
        [],
    ]
    assert [it.has_left for it in booked(context)] == [False, False]
    days.close(MON)
    assert [it.has_left for it in booked(context)] == [True, False]
    today(WED)
    assert [it.has_left for it in booked(context)] == [True, True]
    with context.database.writing() as db:
        transfers.remove(db, "south", [first])
        transfers.remove(db, "north", [second])
    assert days.stock(THU) == {"H": 9, "G": 4}


def test_an_origin_may_have_no_limit_or_too_little_or_be_gone(days, context, network_document):
    def change(**parts):
        days.client.put(N, json=network_document | parts).raise_for_status()

    book(context, load(MON, {"ice": 30, "tea": 1}))
    assert days.stock(WED) == {"H": 0, "G": 31}
    kept = {"id": "G", "stocks": {"ice": 1}}
    change(hubs=[{"id": "H"}, kept], products=[{"id": "ice"}, {"id": "tea"}])
    assert days.stock(WED) == {"H": None, "G ice": 31, "G tea": 1}
    change(hubs=[{"id": "H"}, kept], products=[{"id": "ice"}])
    assert days.stock(WED) == {"H": None, "G ice": 31}
    book(context, load(MON, {"ice": 2}, Lane("old", "Gone", "G")))
    book(context, load(MON, {"ice": 1}, Lane("older", "G", "Gone")))
    assert days.stock(WED)["G ice"] == 32


def test_a_count_holds_from_the_first_transfer_though_no_day_is_published(days, context):
    count(days, MON, 50)
    book(context, load(MON, 30))
    assert days.stock(WED) == {"H": 20, "G": 30}


@pytest.mark.both_databases
def test_a_weeks_drafts_count_for_later_days_until_they_are_published_or_passed(
    days, context, network_document
):
    for date in (MON, TUE, THU):
        expect(context, date, 1)
    assert (days.stock(MON)["H"], days.stock(FRI)["H"]) == (20, 17)
    assert bases(days) == ["drafted", "drafted", "estimated", "drafted", "estimated"]
    network_document["hubs"][0]["stock"] = 30  # which only a published day would fix
    days.client.put(N, json=network_document).raise_for_status()
    expect(context, THU, 2)
    assert days.stock(FRI)["H"] == 26

    days.publish(TUE)
    expect(context, TUE, 1)
    assert days.stock(FRI)["H"] == 21
    assert bases(days)[:2] == ["drafted", "published"]
    days.close(TUE)
    assert bases(days) == ["no_plan", "closed", "estimated", "drafted", "estimated"]
    assert days.stock(FRI)["H"] == 22
    with context.database.writing() as db:
        stock.remove_expected(db, "north", day(MON), day(FRI))
    assert days.stock(FRI)["H"] == 24


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", page)).split())


def sheet(reply, name):
    return list(openpyxl.load_workbook(io.BytesIO(reply.content))[name].values)


@pytest.mark.both_databases
def test_a_hub_sees_its_own_transfers_and_says_what_really_left(days, context, client_for, today):
    ours, theirs = book(context, load(MON, 5), load(TUE, 1, Lane("R2", "G", "X")))
    first = days.get("transfers", limit=1)
    [item], [other] = first["items"], days.client.get(first["next"]).json()["items"]
    assert [item[key] for key in ("from", "to", "arrives", "tonnes", "has_left", "week")] == [
        *("H", "G", WED, 5, False, "w1")
    ]
    assert (item["departures"], item["cost"], item["co2_kg"], other["id"]) == (2, 250, 45, theirs)
    origin, destination = (client_for("site", sites=[hub]) for hub in "HG")
    assert origin.get(f"{N}/transfers").json()["items"] == [item | {"cost": None}]
    assert origin.post(f"{N}/transfers/{theirs}/left").status_code == 404
    url = f"{N}/transfers/{ours}/left"
    assert destination.post(url).status_code == 403
    assert origin.post(url).json() == item | {"cost": None, "has_left": True}
    assert days.stock(WED)["H"] == 15

    key = {"Idempotency-Key": "once"}
    replies = [origin.post(url, json=[{"tonnes": 3.5}], headers=key).json() for _ in range(2)]
    assert replies[0] == replies[1]
    assert days.stock(WED) == {"H": 16.5, "G": 3.5}
    [item] = days.get("transfers", last=MON)["items"]
    assert (item["departures"], item["cost"], item["co2_kg"]) == (1, 135, 23.5)

    days.publish(MON)
    days.close(MON)
    assert origin.post(url).status_code == 200
    assert origin.post(url, json=[{"tonnes": 1}]).status_code == 409
    assert days.client.delete(f"{N}/transfers/{ours}").status_code == 409
    days.send(f"days/{MON}/reopen")
    assert days.client.delete(f"{N}/transfers/{ours}").json() == {"removed": 1}
    assert days.stock(WED) == {"H": 14, "G": 0}
    with context.database.reading() as db:
        log = "\n".join(db.scalars(select(metadata.tables["audit_log"].c.message)))
    assert "3.5 t from H to G on 2027-01-11 has left. Its goods were changed, from 5 t" in log
    assert "Cancelled the transfer of 3.5 t from H to G" in log


def test_bad_tonnes_change_nothing(days, context, network_document, today):
    network_document["products"] = [{"id": "ice"}, {"id": "tea"}]
    network_document["hubs"] = [{"id": "H"}, {"id": "G", "stocks": {"ice": 0}}]
    days.client.put(N, json=network_document).raise_for_status()
    [key] = book(context, load(MON, {"ice": 5}))
    ice, tea = ({"product": name, "tonnes": 2} for name in ("ice", "tea"))
    for bad, said in [
        ([], "cancel it"),
        ([ice | {"tonnes": 0}], "cancel it"),
        ([ice | {"tonnes": -1}], "Row 1: tonnes"),
        ([ice, ice], "Row 2: an earlier row"),
        ([{"tonnes": 2}], "by product"),
        ([ice | {"product": "ise"}], 'Did you mean "ice"'),
        (ice, "must be a list"),
    ]:
        reply = days.client.post(f"{N}/transfers/{key}/left", json=bad)
        assert reply.status_code == 422
        assert said in reply.json()["errors"][0]["message"]
    assert [(it.consignment.kg, it.has_left) for it in booked(context)] == [(5_000, False)]
    days.send(f"transfers/{key}/left", [tea])
    assert days.stock(WED) == {"H": None, "G ice": 0, "G tea": 2}


def test_the_stock_page_shows_transfers_and_takes_their_forms(days, context, sign_in, today):
    planner, url = sign_in("planner"), f"/networks/north/days/{MON}/stock"
    assert "ransfer" not in words(planner.get(url).text)
    first, second = book(context, load(MON, 15), load(TUE, 1, replace(RAIL, mode="<b>")))
    page = planner.get(url).text
    assert "&lt;b&gt;" in page
    for said in ("−15.0 transferred out", "+15.0 transferred in", "but lacks 1 t"):
        assert said in words(page)
    for hub, sends in (("H", True), ("G", False)):
        page = words(sign_in("site", sites=[hub]).get(url).text)
        assert ("H → G" in page, "It has left" in page) == (True, sends)
        assert "Cancel" not in page
        assert "550.00" not in page
    assert "550.00" in planner.get(url).text

    refused = planner.submit(f"{url}/transfers/{first}/left", **{"tonnes:": "lots"})
    assert (refused.status_code, 'value="lots"' in refused.text) == (422, True)
    planner.submit(f"{url}/transfers/{first}/left", **{"tonnes:": "2500 kg"})
    planner.submit(f"{url}/transfers/{second}/left")
    assert [(it.consignment.kg, it.has_left) for it in booked(context)] == [
        (2_500, True),
        (1_000, True),
    ]
    assert "was cancelled" in planner.submit(f"{url}/transfers/{second}/cancel").text
    assert days.stock(FRI) == {"H": 17.5, "G": 2.5}


def test_hubs_lists_have_the_days_transfers(days, context, sign_in):
    road = Lane("R2", "G", "Gone", "road")
    book(context, load(MON, 5), load(WED, 2), load(WED, {"ice": 1}, road))
    hub = sign_in("site", sites=["G"])
    assert "H → G" in words(hub.get(f"/networks/north/days/{WED}/dispatch").text)  # with no plan
    days.send("closures", [{"site": site, "first": WED, "last": WED} for site in "BC"])
    days.send("forecasts", [{"site": "G", "date": WED, "stock": 0}])
    plan = days.publish(WED)
    assert {route["start_hub"] for route in plan["plan"]["routes"]} == {"H"}
    assert "G → Gone" in words(hub.get(f"/networks/north/days/{WED}/dispatch").text)
    export = f"{N}/plans/{plan['id']}/export"
    for reply in (
        hub.get(f"/networks/north/plans/{plan['id']}/hubs"),
        days.client.get(export, params={"format": "hubs", "hub": "G"}),
    ):
        received, sent = words(reply.text).split("Transfers to receive")[1].split("to send")
        assert "From H · 5 t" in received
        assert "Lane R1 · rail · 2 departures" in received
        assert ("To Gone · 1 t" in sent, "ice1 t" in sent, "To G ·" in sent) == (True, True, False)
    rows = sheet(days.client.get(export, params={"format": "xlsx"}), "Transfers")[1:]
    assert [(row[0], row[2], row[3], row[-1]) for row in rows] == [
        ("H", "Send", "R1", 2),
        ("G", "Receive", "R1", 5),
        ("G", "Send", "R2", 1),
    ]


def test_the_report_lists_transfers_apart(days, context, client_for, sign_in, network_document):
    days.publish(TUE)
    span = {"first": TUE, "last": THU}
    planner, url = sign_in("planner"), f"/networks/north/report?from={TUE}&to={THU}"
    before = days.get("report", **span)
    assert "ransfer" not in words(planner.get(url).text)
    road = Lane("=R2", "G", "H", "road", cost_per_tonne=0.335)
    book(context, load(MON, 9), load(TUE, 5), load(THU, 1), load(THU, 1, road), load(FRI, 9))
    after = days.get("report", **span)
    assert after["currencies"] == before["currencies"]
    [found] = after["transfers"]
    rail = {"departures": 3, "tonnes": 6, "cost": 360, "co2_kg": 66, "mode": "rail"}
    assert found["lanes"][0] == rail | {"lane": "R1", "from": "H", "to": "G"}
    assert [found["modes"][0], found["modes"][1]["cost"]] == [rail, 0.34]
    assert found["totals"] == {"departures": 4, "tonnes": 7, "cost": 360.34, "co2_kg": 66}
    assert "360.34" in planner.get(url).text.partition("All transfers")[2]
    rows = sheet(days.client.get(f"{N}/report/export", params=span), "Transfers by lane")
    assert (rows[2][0], rows[-1][-4:]) == ("=R2", (4, 7, 360.34, 66))

    share = client_for("site", sites=["H"]).get(f"{N}/report", params=span).json()
    assert (share["transfers"], "Transfers" in share["method"]) == ([], True)
    statement = planner.get(url.replace("/report", "/report/statement"))
    assert "or firm's statement" in words(statement.text)

    network_document["settings"]["currency"] = "CHF"
    days.client.put(N, json=network_document).raise_for_status()
    book(context, load(THU, 1))
    unplanned = days.get("report", first=THU, last=THU)
    assert [(it["currency"], it["totals"]["cost"]) for it in unplanned["transfers"]] == [
        (found["currency"], 110.34),
        ("CHF", 110),
    ]
    assert "CHF" in planner.get(f"/networks/north/report?from={THU}&to={THU}").text
