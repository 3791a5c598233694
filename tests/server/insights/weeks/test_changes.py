"""A booked week, as days pass and its orders, network and neighbours change."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.server.crawl import words_of
from tests.server.demand.pages.test_orders import form_of
from tests.server.insights.weeks.network import (
    MON,
    THU,
    TUE,
    WED,
    N,
    line_week,
    served_by_day,
)  # fmt: skip
from tests.solvers.week.tiny_weeks import on

WAITS = line_week()["orders"][1]


def where(network, name):
    return [on(d) for d in range(-1, 10) if name in network.orders(on(d))]


def run_day(network, week, date):
    network.publish(week, date)
    network.post(f"/days/{date}/close")


def changes(network, week):
    drafts = {d["date"]: network.get(f"/plans/{d['draft']}") for d in week["days"] if d["draft"]}
    return {d: [c["message"] for c in it["changes"]] for d, it in drafts.items() if it["changes"]}


def test_undo_puts_no_order_on_a_past_day(network_of, set_today):
    network = network_of(line_week())
    week = network.book()
    run_day(network, week, MON)
    set_today(WED)
    network.client.delete(f"{N}/weeks/{week['id']}/booking").raise_for_status()
    again = network.plan(first=WED)
    assert (where(network, "waits"), served_by_day(again)[WED]) == ([WED], ["due", "waits"])


def test_a_week_whose_days_have_ended_is_not_booked(network_of, set_today):
    network = network_of(line_week())
    week = network.plan()
    set_today(WED)
    status, text = network.refusal(f"/weeks/{week['id']}/booking")
    assert (status, "has passed" in text, network.transfers()) == (409, True, [])


def test_a_resent_file_does_not_pull_a_late_waiting_order_into_the_past(network_of, set_today):
    network = network_of(line_week())
    week = network.book()
    run_day(network, week, MON)
    set_today(WED)
    [route] = network.publish(week, WED)["plan"]["routes"]
    event = {"kind": "failed", "time": "10:00", "route": route["id"], "site": "y"}
    network.post(f"/days/{WED}/events", [event])
    network.post(f"/days/{WED}/close")
    assert where(network, "waits") == [THU]
    set_today(THU)
    network.post("/orders", line_week()["orders"])
    assert (where(network, "due"), where(network, "waits")) == ([THU], [THU])


def test_a_sender_that_moves_its_date_to_the_waiting_day_is_heard(network_of):
    network = network_of(line_week())
    network.book()
    network.post("/orders", [WAITS | {"date": WED}, {"id": "due", "cancelled": True}])
    network.post("/orders", [{"id": "other", "site": "y", "date": TUE, "delivery": 1}])
    network.book()
    assert where(network, "waits") == [WED]


def test_taking_away_the_last_date_in_the_form_ends_the_wait(network_of, sign_in):
    network, planner = network_of(line_week()), sign_in("planner")
    network.book()
    url = f"/networks/north/days/{WED}/orders/order?id=waits"
    saved = planner.submit(url, **form_of(planner.get(url)) | {"last_date": "", "late_cost": ""})
    assert "The order was stored" in words_of(saved)
    assert where(network, "waits") == [TUE]


def test_a_count_on_a_first_day_without_orders_carries(network_of):
    week = line_week()
    week["orders"], week["lanes"] = week["orders"][2:], []
    network = network_of(week)
    network.post("/forecasts", [{"site": "B", "date": MON, "stock": 30}])
    booked = network.book()
    assert changes(network, booked) == {}


def test_a_new_order_on_a_day_with_no_draft_makes_the_week_stale(network_of):
    network = network_of(line_week())
    week = network.book()
    network.post("/orders", [{"id": "new", "site": "x", "date": THU, "delivery": 9}])
    assert network.get(f"/weeks/{week['id']}")["stale"]


def test_a_day_that_was_planned_again_is_no_longer_changed(network_of):
    network = network_of(line_week())
    week = network.book()
    network.post("/orders", [WAITS | {"delivery": 2}])
    asked = {"date": WED, "parent": week["days"][2]["draft"], "time_limit": 0.2}
    made = network.post("/plans", asked | {"fewest_changes": True})
    network.work()
    assert not network.get(f"/plans/{made['id']}")["stale"]
    assert not network.get(f"/weeks/{week['id']}")["stale"]


@pytest.mark.parametrize("what", ["lane", "shut"])
def test_a_transfer_that_cannot_leave_makes_the_week_stale(network_of, what):
    network = network_of(line_week())
    week = network.book()
    if what == "lane":
        del network.document["lanes"][0]
        network.put()
    else:
        network.post("/closures", [{"site": "A", "first": TUE}])
    assert network.get(f"/weeks/{week['id']}")["stale"]


def test_an_overlap_of_one_day_leaves_the_rest_bookable_or_undone(network_of):
    network = network_of(line_week())
    first = network.book()
    second = network.book(network.plan(first=THU, last=on(6)))
    for week in (second, first):
        network.client.delete(f"{N}/weeks/{week['id']}/booking").raise_for_status()
    booked = [it["booked"] for it in network.get("/weeks")["items"]]
    assert (booked, network.transfers(), where(network, "waits")) == ([False, False], [], [TUE])


def test_a_settled_transfer_keeps_its_goods(network_of):
    marks = [0, 500, 1000, 1010]
    week = {
        "period": [MON, WED],
        "settings": {"network": "closed", "driving_hours": 2},
        "hubs": [{"id": "A", "stock": 10}, {"id": "B", "stock": 0}, {"id": "C", "stock": 0}],
        "retailers": [{"id": "x"}],
        "trucks": [{"id": "T", "capacity": 12, "start_hub": "C"}],
        "distances_km": [[abs(a - b) for b in marks] for a in marks],
        "lanes": [{"id": a + b, "from": a, "to": b, "cost_per_departure": 9}
                  for a, b in ("AB", "BC")],
        "orders": [{"id": "1", "site": "x", "date": WED, "delivery": 10}],
    }  # fmt: skip
    network = network_of(week)
    network.book()
    network.book(network.plan(last=TUE))
    lines = network.get(f"/days/{MON}/stock", days=3)["items"]
    assert sum(it["days"][1]["closing"] + it["days"][2]["transferred_in"] for it in lines) == 10


def test_the_following_week_starts_where_the_booked_one_ends(network_of):
    week = line_week()
    week["period"] = [MON, TUE]
    week["hubs"][1]["stock"], week["lanes"] = 50, []
    week["trucks"] = [{"id": "T", "capacity": 12, "start_hub": "A"}]
    week["settings"]["network"] = "open"
    week["orders"] = [{"id": d, "site": "x", "date": d, "delivery": 4} for d in (MON, TUE, WED)]
    network = network_of(week)
    first = network.book()
    second = network.book(network.plan(first=WED, last=THU))
    [tue], [wed] = (w["result"]["days"][d]["plan"]["routes"] for w, d in ((first, 1), (second, 0)))
    assert wed["start_hub"] == tue["end_hub"]


def test_a_rationed_network_is_not_stale_from_the_start(network_of):
    week = line_week()
    week["settings"]["rationing"] = True
    network = network_of(week)
    assert changes(network, network.book()) == {}


def test_history_counts_a_waiting_order_on_its_own_date(network_of):
    week = line_week()
    week["orders"].append({"id": "tue", "site": "x", "date": TUE, "delivery": 1})
    week["orders"][1]["late_cost"] = 0
    week["hubs"][0]["stock"], week["hubs"][1]["stock"] = 60, 5
    network = network_of(week)
    booked = network.book()
    assert where(network, "waits") == [WED]
    for date in (MON, TUE, WED):
        run_day(network, booked, date)
    rows = {it["date"]: it["delivery"] for it in network.get("/history", site="y")["items"]}
    assert rows == {TUE: 3, WED: 8}


@pytest.mark.both_databases
def test_a_twin_of_a_waiting_order_is_asked_about(network_of):
    def twins():
        text = f"order,site,date,delivery (t),last date\n123,y,{TUE},3,{THU}\n"
        return network.client.post(f"{N}/orders/preview", files={"file": ("o.csv", text)})

    week = line_week()
    week["orders"][1]["id"] = "000123"
    network = network_of(week)
    assert "looks like the stored order" in twins().text
    network.book()
    assert where(network, "000123") == [WED]
    assert "looks like the stored order" in twins().text


def test_an_order_that_the_week_leaves_out_is_mentioned(network_of):
    week = line_week()
    week["products"] = [{"id": "p"}]
    week["orders"][2]["product"] = "p"
    network = network_of(week)
    network.document["products"] = []
    network.put()
    result = network.plan()["result"]
    assert [it["code"] for it in result["warnings"]] == ["order_left_out"]


def test_a_waiting_order_at_a_shop_that_shuts_is_mentioned(network_of, set_today):
    week = line_week()
    week["orders"][1]["last_date"] = WED
    network = network_of(week)
    network.book()
    set_today(WED)
    network.post("/orders", [{"id": "due", "cancelled": True}])
    network.post("/closures", [{"site": "y", "first": WED}])
    again = network.book(network.plan(first=WED))
    result = again["result"]
    assert [it["code"] for it in result["warnings"]] == ["closed_day"]


def by_product():
    week = line_week()
    week["products"] = [{"id": "p"}, {"id": "q"}]
    week["hubs"] = [
        {"id": "A", "stocks": {"p": 60, "q": 60}},
        {"id": "B", "stocks": {"p": 5, "q": 0}},
    ]
    for order, product in zip(week["orders"], "ppq", strict=True):
        order["product"] = product
    return week


def remove(document, what):
    if what == "hub":
        document["hubs"], document["lanes"] = document["hubs"][1:], []
        document["distances_km"] = [row[1:] for row in document["distances_km"][1:]]
    elif what == "shop":
        document["retailers"].pop()
        document["distances_km"] = [row[:-1] for row in document["distances_km"][:-1]]
    elif what == "lane":
        document["lanes"] = []
    elif what == "truck":
        document["trucks"][0]["id"] = "U"
    else:
        document["products"].pop()
        for hub in document["hubs"]:
            del hub["stocks"]["q"]


@pytest.mark.parametrize("what", ["hub", "shop", "lane", "truck", "product"])
@pytest.mark.parametrize("when", ["planned", "booked"])
def test_removals_break_nothing(network_of, sign_in, set_today, what, when):
    network, planner = network_of(by_product()), sign_in("planner")
    week = network.plan()
    if when == "booked":
        network.publish(network.book(week), MON)
        for each in network.transfers():
            network.post(f"/transfers/{each['id']}/left")
    remove(network.document, what)
    network.put()
    for _ in range(2):
        week = network.book(week, even_if_stale=True)
        url = f"/networks/north/weeks/{week['id']}"
        pages = [url, f"{url}/map", f"{url}/export?format=xlsx", f"/networks/north/days/{WED}"]
        for page in pages:
            assert planner.get(page).status_code == 200, page
        network.get(f"/days/{MON}/stock")
        week = network.plan()
    week = network.book(week)
    assert changes(network, week) == {}
    network.client.delete(f"{N}/weeks/{week['id']}/booking").raise_for_status()


@pytest.mark.both_databases
def test_two_planners_book_at_once(network_of):
    network = network_of(line_week())
    weeks = [network.plan(), network.plan()] * 2
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(network.book, weeks))
    assert sorted(it["booked"] for it in network.get("/weeks")["items"]) == [False, True]
    assert (len(network.transfers()), where(network, "waits")) == (1, [WED])


def test_a_week_on_estimates_has_fresh_drafts_that_say_so(network_of):
    week = line_week()
    del week["distances_km"]
    week["settings"]["distances"] = "osrm"
    for site, lon in zip(week["hubs"] + week["retailers"], (0, 2, 2.1, 2.2), strict=True):
        site |= {"lat": 45, "lon": lon}
    network = network_of(week)
    booked = network.book(network.plan(distances="estimated"))
    draft = network.get(f"/plans/{booked['days'][0]['draft']}")
    codes = [it["code"] for it in draft["plan"]["warnings"]]
    assert (changes(network, booked), "estimated_instead" in codes) == ({}, True)
