import datetime as dt

import pytest

from hubroute.domain.lanes import Lane
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.stock.ledger import DayMovements, Movement
from hubroute.server.demand.service import stock, transfers
from hubroute.server.networks.service.networks import load_network
from hubroute.server.networks.store.networks import NetworkSummary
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
