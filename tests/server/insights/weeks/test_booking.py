import datetime as dt
import random

import pytest

from hubroute.domain.outage import Outage
from hubroute.server.core.schema import now
from hubroute.server.insights.service.weeks import prune_weeks
from hubroute.server.planning.store import outages
from tests.check_plan import check
from tests.server.crawl import words_of
from tests.server.insights.weeks.network import (
    MON,
    TUE,
    WED,
    N,
    case,
    line_week,
    served,
    served_by_day,
)
from tests.solvers.week.tiny_weeks import on, rich_week, tiny_week


def drafts_of(network, week):
    return {d["date"]: network.get(f"/plans/{d['draft']}") for d in week["days"] if d["draft"]}


def nights_at(network, hub):
    [line] = (it for it in network.get(f"/days/{MON}/stock", days=4)["items"] if it["hub"] == hub)
    return [day["closing"] for day in line["days"]]


@pytest.mark.both_databases
def test_booking_makes_drafts_moves_orders_and_counts_transfers_and_can_be_undone(network_of):
    network = network_of(line_week())
    week = network.book()
    drafts = drafts_of(network, week)
    assert {date: sorted(served(it["plan"])) for date, it in drafts.items()} == {
        MON: ["now"],
        WED: ["due", "waits"],
    }
    assert [it["cautions"] for it in drafts.values()] == [[], []]
    assert (network.orders(TUE), network.orders(WED)["waits"]["ordered_for"]) == ({}, TUE)
    assert (nights_at(network, "A"), nights_at(network, "B")) == ([60, 50, 50, 50], [1, 1, 0, 0])
    assert network.book(week)["days"] == week["days"]
    assert (len(network.transfers()), week["booked"], week["stale"]) == (1, True, False)

    undone = network.client.delete(f"{N}/weeks/{week['id']}/booking").json()
    assert (undone["booked"], undone["stale"], network.transfers()) == (False, False, [])
    assert network.orders(TUE)["waits"]["ordered_for"] is None
    assert network.get(f"/plans/{drafts[WED]['id']}")["stale"]


def test_a_waiting_order_stands_in_for_its_own_days_figure_and_adds_to_the_next(network_of):
    week = line_week()
    week["retailers"][1]["delivery"] = 0.5
    del week["orders"][2]
    network = network_of(week)
    booked = network.book()
    assert served_by_day(booked)[TUE] == []
    delivered = [it["plan"]["totals"]["delivered"] for it in drafts_of(network, booked).values()]
    assert (sorted(delivered), booked["stale"]) == ([0.5, 3.5, 4.5], False)


def test_a_sender_that_posts_its_file_again_does_not_pull_an_order_back(network_of):
    network, [order] = network_of(line_week()), line_week()["orders"][1:2]
    week = network.book()
    network.post("/orders", line_week()["orders"])
    assert not network.get(f"/weeks/{week['id']}")["stale"]
    network.post("/orders", [order | {"delivery": 2}])
    assert network.orders(WED)["waits"]["delivery"] == 2
    assert [day["stale"] for day in network.get(f"/weeks/{week['id']}")["days"]] == [0, 0, 1, 0]
    network.post("/orders", [order | {"last_date": TUE}])
    assert network.orders(TUE)["waits"]["ordered_for"] is None


def test_a_week_whose_figures_have_changed_is_booked_only_on_purpose(network_of):
    network = network_of(line_week())
    week = network.plan()
    network.post("/orders", [{"id": "waits", "cancelled": True}])
    assert network.get(f"/weeks/{week['id']}")["changes"] == ["orders or forecasts"]
    status, text = network.refusal(f"/weeks/{week['id']}/booking")
    assert (status, "changes to orders or forecasts" in text, network.transfers()) == (
        409,
        True,
        [],
    )
    booked = network.book(week, even_if_stale=True)
    assert (list(network.orders(WED)), booked["days"][2]["stale"]) == (["due"], True)


def test_without_carried_stock_it_is_refused_until_that_is_set(network_of):
    network = network_of(line_week(), carry_over=False)
    week = network.plan()
    status, text = network.refusal(f"/weeks/{week['id']}/booking")
    assert (status, "carry_over" in text) == (409, True)
    network.document["settings"]["carry_over"] = True
    network.put()
    assert not network.book(week)["stale"]


def test_of_two_planners_the_later_booking_holds_until_a_day_is_published(network_of):
    network = network_of(line_week())
    first, second = network.plan(), network.plan()
    network.book(first)
    second = network.book(second)
    assert [it["booked"] for it in network.get("/weeks")["items"]] == [True, False]
    assert len(network.transfers()) == 1
    network.publish(second, MON)
    status, text = network.refusal(f"/weeks/{first['id']}/booking")
    assert (status, "has been published" in text) == (409, True)


@pytest.mark.parametrize("has_left", [False, True])
def test_the_rest_is_planned_around_what_is_published_or_has_left(network_of, set_today, has_left):
    week = line_week()
    week["lanes"][0]["weekdays"] = ["mon", "wed"]
    network = network_of(week)
    network.publish(network.book(), MON)
    [sent] = network.transfers()
    set_today(TUE if has_left else MON)
    network.post("/orders", [{"id": "due", "cancelled": True}])
    again = network.book()
    assert (served_by_day(again)[MON], again["stale"]) == ([], False)
    assert again["result"]["totals"]["unserved"] == 0
    [now_sent] = network.transfers()
    assert (now_sent["id"] == sent["id"], now_sent["tonnes"]) == (has_left, 10 if has_left else 2)


def test_a_published_day_in_the_middle_keeps_its_stock_and_its_transfer(network_of):
    network = network_of(line_week())
    published = network.publish(network.book(), WED)
    [sent] = network.transfers()
    network.post("/orders", [{"id": "new", "site": "x", "date": TUE, "delivery": 1}])
    again = network.book()
    assert (again["result"]["totals"]["unserved"], again["stale"]) == (0, False)
    assert sent in network.transfers()
    assert [it["id"] for it in network.get(f"/plans/{published['id']}")["changes"]] == ["A"]


def test_an_order_that_a_published_day_did_not_serve_is_given_a_later_one(network_of):
    network = network_of(line_week())
    network.publish(network.book(), MON)
    network.post(
        "/orders", [{"id": "new", "site": "x", "date": MON, "last_date": WED, "delivery": 1}]
    )
    again = network.book()
    assert "new" in served_by_day(again)[WED]
    assert (network.orders(WED)["new"]["ordered_for"], again["stale"]) == (MON, False)


def test_closing_a_day_keeps_the_nights_empty_run(network_of):
    week = case("run-empty-to-the-stock")
    week["retailers"][0]["pickup"] = 0.1  # so that the first day has a route to publish
    week["settings"]["network"] = "closed"  # or that route could end at A, for the same cost
    network = network_of(week)
    booked = network.book()
    assert booked["result"]["empty_runs"]
    published = network.publish(booked, MON)
    lists = words_of(network.client.get(f"{N}/plans/{published['id']}/export?format=hubs"))
    assert ("Send 1 × T to A" in lists, "Expect 1 × T from B" in lists) == (True, True)
    network.post(f"/days/{MON}/close")
    assert drafts_of(network, booked)[TUE]["changes"] == []


def test_a_day_that_is_planned_alone_is_cautioned_if_it_takes_a_transfers_goods(network_of):
    week = line_week()
    week["hubs"][0]["stock"] = 11
    week["trucks"].append({"id": "U", "capacity": 12, "start_hub": "A", "fixed_cost": 900})
    network = network_of(week)
    network.book()
    network.post("/orders", [{"id": "rush", "site": "x", "date": TUE, "delivery": 4}])
    plan = network.post("/plans", {"date": TUE, "time_limit": 5})
    network.work()
    [caution] = network.get(f"/plans/{plan['id']}")["cautions"]
    assert caution["message"].startswith("It leaves A 3 t short for tonight's transfers.")


def test_only_old_weeks_that_nobody_booked_are_pruned(network_of, app):
    network = network_of(line_week())
    booked, _ = network.book(), network.plan()
    later = max(now(), dt.datetime(2027, 1, 15, tzinfo=dt.UTC)) + dt.timedelta(1)
    assert prune_weeks(app.state.context, later, dry_run=False) == 1
    assert [it["id"] for it in network.get("/weeks")["items"]] == [booked["id"]]


def disturb(network, context, chance, dates):
    """What a real week has: shut days and sites, trucks that are out, and counts."""
    document, date = network.document, chance.choice(dates)
    hub, truck = chance.choice(document["hubs"]), chance.choice(document["trucks"])
    if chance.random() < 0.5:
        site = chance.choice([None, hub["id"], chance.choice(document["retailers"])["id"]])
        network.post("/closures", [{"site": site, "first": date}])
    if chance.random() < 0.4:
        with context.database.writing() as db:
            out = Outage({truck["id"]: 1})
            outages.put(db, "north", dt.date.fromisoformat(chance.choice(dates)), out)
    if "stock" in hub and chance.random() < 0.4:
        network.post("/forecasts", [{"site": hub["id"], "date": dates[-1], "stock": 3}])


@pytest.mark.parametrize("seed", range(16))
def test_any_booked_week_can_be_published_and_planned_again_day_by_day(network_of, app, seed):
    """Each draft is valid for its day as the server has it, and no order is served twice."""
    chance, week = random.Random(seed), (tiny_week, rich_week)[seed % 2](seed)
    dates = [date for date in map(on, range(3)) if date <= week["period"][1]]
    network, orders = network_of(week), []
    disturb(network, app.state.context, chance, dates)
    for date in chance.sample(dates, len(dates)) if seed % 4 < 1 else dates:
        booked = network.book(network.plan(method=chance.choice(["auto", "sa"]), time_limit=0.6))
        drafts = drafts_of(network, booked)
        assert [it["changes"] for it in drafts.values()] == [[]] * len(drafts)
        assert not booked["stale"]
        if draft := drafts.get(date):
            problem = network.get(f"/plans/{draft['id']}/export", format="problem")
            assert check(problem, draft["plan"])[0] == []
            network.publish(booked, date)
            routes = draft["plan"]["routes"]
            orders += {(s["firm"], s["order"]) for r in routes for s in r["stops"] if s["order"]}
    assert len(orders) == len(set(orders))
