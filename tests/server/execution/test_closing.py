import datetime as dt
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from hubroute.server.execution.service import closing, closing_times
from hubroute.server.execution.store import closing_times as stored_times
from hubroute.server.planning.service import cutoffs
from hubroute.server.planning.tables import publications
from hubroute.server.webhooks.tables import webhook_deliveries
from tests.running_day import event
from tests.server.execution.days import MON, THU, TUE, WED, Days, N, three_shops


@pytest.fixture
def network_document():
    return three_shops()


@pytest.fixture
def app(new_app):
    return new_app(webhook_allowed_hosts="127.0.0.1")


@pytest.fixture
def days(client, work):
    return Days(client, work)


def order(name, site, tonnes, date=MON, **more):
    return {"id": name, "site": site, "delivery": tonnes, "date": date, **more}


def served(made):
    stops = (stop for route in made["plan"]["routes"] for stop in route["stops"])
    return sorted((stop["id"], stop["order"] or "", stop["delivery"]) for stop in stops)


def states(summary):
    return {it["order"] or it["site"]: it["state"] for it in summary["undelivered"]}


def test_a_day_with_no_events_went_as_planned(days):
    assert days.client.post(f"{N}/days/{MON}/close").status_code == 409
    days.publish(MON)
    assert days.get(f"days/{MON}/close")["closed"] is False
    summary = days.close(MON)
    assert (summary["orders"], summary["in_full"], summary["inferred"]) == (3, 3, 3)
    assert (summary["delivered"], summary["undelivered"], days.orders(TUE)) == (6, [], {})
    assert days.history(MON) == {(site, None): (2, 0) for site in "ABC"}
    assert days.close(MON) == summary == days.get(f"days/{MON}/close")


@pytest.mark.both_databases
def test_what_was_not_delivered_moves_on_and_adds_to_the_next_day(days):
    rows = [order("a", "A", 3, firm="F", delivery_units={"cages": 6}, ready="06:00")]
    days.send("orders", [*rows, order("b", "B", 1, pickup=0.5)])
    days.publish(MON)
    days.send("orders", [order("rush", "A", 0.4)])
    days.report(MON, event("1 served A 06:20", delivery=2), "1 failed B 06:40", "1 failed C 07:00")
    summary = days.close(MON)
    assert states(summary) == {"a": "short", "b": "failed", "C": "failed", "rush": "not_planned"}
    assert (summary["delivered"], summary["brought_back"]) == (2, 4)
    assert days.orders(TUE) == {
        "a": ("A", 1, MON),
        "b": ("B", 1, MON),
        "rush": ("A", 0.4, MON),
        f"late {MON} C": ("C", 2, MON),
    }
    rest = {it["id"]: it for it in days.get("orders", date=TUE)["items"]}
    assert (rest["a"]["firm"], rest["a"]["delivery_units"]) == ("F", {"cages": 2})
    assert (rest["a"]["ready"], rest["b"]["pickup"]) == (None, 0.5)

    # The shortage is no low demand, and making it good is no high demand.
    wanted = {("A", None): (3.4, 0), ("B", None): (1, 0.5), ("C", None): (2, 0)}
    assert days.history(MON) == wanted
    days.send("forecasts", [{"site": s, "date": TUE, "delivery": 1, "pickup": 0} for s in "ABC"])
    made = days.publish(TUE)
    assert sum(tonnes for *_, tonnes in served(made)) == pytest.approx(3 + 4.4)
    assert "late_order" in {warning["code"] for warning in made["plan"]["warnings"]}
    assert days.get(f"plans/{made['id']}")["cautions"] == []
    assert days.get(f"days/{TUE}/board")["totals"]["delivery_late"] == 4.4
    days.close(TUE)
    assert days.history(TUE) == {(site, None): (1, 0) for site in "ABC"}


def test_an_order_that_fails_twice_keeps_its_first_day(days):
    days.client.put(f"{N}/predictions/use", json={"used": True})
    days.send("orders", [order("big", "A", 50)])
    for date in (MON, TUE):
        days.publish(date)
        days.close(date)
    assert days.orders(WED) == {"big": ("A", 50, MON)}


def test_what_was_left_of_a_figure_adds_to_the_next_days_prediction(days):
    days.client.put(f"{N}/predictions/use", json={"used": True})
    days.publish(MON)
    days.report(MON, event("1 served A 06:20", delivery=1.5))
    days.close(MON)
    assert served(days.plan(TUE))[:2] == [("A", "", 2), ("A", f"late {MON} A", 0.5)]


def test_a_broken_truck_serves_nothing_more_and_goes_back_to_its_hub(days):
    days.publish(MON)
    days.report(MON, "1 served A 06:20", "1 broke_down 06:30")
    assert states(days.close(MON)) == {"B": "broke_down", "C": "broke_down"}
    assert {t["start_hub"] for t in days.get(f"days/{TUE}/fleet")["trucks"]} == {"H"}


def test_trucks_start_where_they_ended_unless_the_next_day_is_published(days):
    days.publish(MON)
    days.close(MON)
    starts = {t["start_hub"]: t["count"] for t in days.get(f"days/{TUE}/fleet")["trucks"]}
    assert starts == {"H": 1, "G": 1}

    days.send("orders", [order(site, site, 9, THU) for site in "AB"])
    days.publish(WED)
    made = days.publish(THU)
    assert days.close(WED)["missing_trucks"] == 1
    assert [t["start_hub"] for t in days.get(f"days/{THU}/fleet")["trucks"]] == ["H"]
    assert len(made["plan"]["routes"]) == 2


def test_orders_pass_over_days_that_are_shut_or_closed(days):
    days.send("closures", [{"first": TUE, "last": TUE}, {"site": "B", "first": THU, "last": THU}])
    days.publish(MON)
    days.publish(WED)
    days.close(WED)
    days.report(MON, "1 failed A 06:20", "1 failed B 06:40")
    moved = {it["site"]: it["moved_to"] for it in days.close(MON)["undelivered"]}
    assert moved == {"A": THU, "B": "2027-01-15"}


def test_a_plan_warns_of_late_orders_that_wait_on_a_day_with_no_plan(days):
    days.publish(MON)
    days.report(MON, "1 failed A 06:20")
    days.close(MON)
    [caution] = days.get(f"plans/{days.plan(WED)['id']}")["cautions"]
    assert caution["message"].startswith(f"1 late order went to {TUE}")


def test_a_standing_order_comes_again_beside_its_late_self(days, network_document):
    network_document["settings"]["network"] = "closed"
    network_document["orders"] = [{"id": "daily", "site": "A", "delivery": 1, "firm": "F"}]
    days.client.put(N, json=network_document).raise_for_status()
    days.publish(MON)
    days.report(MON, event("1 failed A 06:20", order="daily"))
    days.close(MON)
    assert ("A", None) not in days.history(MON)  # a prediction would take the order's place
    own = [stop for stop in served(days.publish(TUE)) if stop[0] == "A"]
    assert own == [("A", "", 2), ("A", "daily", 1), ("A", "daily (2)", 1)]
    days.close(TUE)
    made = days.publish(WED)
    [route] = (r for r in made["plan"]["routes"] if any(s["order"] for s in r["stops"]))
    days.report(WED, event(f"{route['id']} failed A 09:00", order="daily"))
    days.close(WED)
    assert (list(days.orders(TUE)), list(days.orders(THU))) == (["daily"], [f"daily ({WED})"])


def test_what_the_sender_has_cancelled_moved_or_lowered_is_not_moved_on(days):
    days.send("orders", [order("a", "A", 1), order("b", "B", 1)])
    days.publish(MON)
    days.report(MON, *(f"1 failed {site} 07:00" for site in "ABC"))
    days.send("orders", [{"id": "a", "cancelled": True}, order("b", "B", 1, THU)])
    days.send("forecasts", [{"site": "C", "date": MON, "delivery": 0.5}])
    summary = days.close(MON)
    assert states(summary) == {"a": "failed", "b": "failed", "C": "failed"}
    assert days.orders(TUE) == {f"late {MON} C": ("C", 0.5, MON)}
    assert days.orders(THU) == {"b": ("B", 1, None)}


def test_a_prediction_that_nobody_confirmed_is_no_history_and_a_sites_own_record_stays(days):
    days.send("history", [{"site": s, "date": "2027-01-10", "delivery": 3} for s in "ABC"])
    days.send("history", [{"site": "C", "date": MON, "delivery": 1.1}])
    days.publish(MON)
    days.report(MON, "1 served A 06:20", "1 served C 07:00")
    days.close(MON)
    assert days.history(MON) == {("A", None): (3, 0), ("C", None): (1.1, None)}


@pytest.mark.both_databases
def test_a_closed_day_changes_no_more(days):
    sent = [order("a", "A", 1), order("b", "B", 1)]
    days.send("orders", sent)
    first, other = days.publish(MON), days.plan(MON)
    days.report(MON, "1 failed A 06:20")
    days.close(MON)
    [held] = days.get(f"days/{MON}/events")["items"]
    client = days.client
    for reply in (
        client.post(f"{N}/days/{MON}/events", json=[event("1 failed B 06:40")]),
        client.delete(f"{N}/days/{MON}/events/{held['id']}"),
        client.post(f"{N}/plans/{other['id']}/publish"),
        client.post(f"{N}/plans", json={"date": MON, "parent": first["id"], "now": "09:00"}),
    ):
        assert (reply.status_code, f"{MON} is closed" in reply.text) == (409, True)
    assert days.report(MON, "1 failed A 06:20") == {"stored": 0}
    assert days.get(f"plans/{first['id']}")["cautions"] == []

    days.send("orders", sent)  # the sender's whole file, once more
    assert (days.orders(MON), days.orders(TUE)) == ({"b": ("B", 1, None)}, {"a": ("A", 1, MON)})
    refused = client.post(f"{N}/orders", json=[order("c", "A", 1, TUE), order("new", "A", 1)])
    assert [(e["row"], e["field"]) for e in refused.json()["errors"]] == [(2, "date")]
    assert client.post(f"{N}/orders", json=[order("b", "B", 4)]).status_code == 422
    assert "late order" in days.send("orders", [order("a", "A", 0.5, WED)])["notes"][0]
    assert days.orders(WED) == {"a": ("A", 0.5, MON)}


@pytest.mark.both_databases
def test_reopening_takes_everything_back(days):
    days.send("orders", [order("a", "A", 3, ready="06:00")])
    days.publish(MON)
    before = days.get("orders", date=MON)["items"][0]
    days.report(MON, event("1 served A 06:20", delivery=1), "1 failed B 06:40")
    first = days.close(MON)
    days.send("history", [{"site": "C", "date": MON, "delivery": 1.7}])
    assert [days.send(f"days/{MON}/reopen")["reopened"] for _ in range(2)] == [True, False]
    [after] = days.get("orders", date=MON)["items"]
    assert after | {"revision": 1, "received_at": before["received_at"]} == before
    assert (days.orders(TUE), days.history(MON)) == ({}, {("C", None): (1.7, 0)})
    assert days.close(MON)["undelivered"] == first["undelivered"]

    days.send(f"days/{MON}/reopen")
    days.report(MON, "1 served A 06:21")
    assert states(days.close(MON)) == {"B": "failed"}
    assert list(days.orders(TUE)) == [f"late {MON} B"]


def test_reopening_leaves_late_orders_that_were_planned_or_changed_since(days, sign_in):
    days.send("orders", [order("a", "A", 3), order("b", "B", 1)])
    days.publish(MON)
    days.report(MON, *(f"1 failed {site} 07:00" for site in "ABC"))
    days.close(MON)
    days.send("orders", [order("a", "A", 1, THU), {"id": f"late {MON} C", "cancelled": True}])
    days.publish(TUE)
    for _ in range(2):
        days.send(f"days/{MON}/reopen")
        days.report(MON, "1 served B 07:30")
        assert states(days.close(MON)) == {"a": "failed", "C": "failed"}
        later = [days.orders(date) for date in (TUE, WED, THU)]
        assert later == [{"b": ("B", 1, MON)}, {}, {"a": ("A", 1, MON)}]
    assert 'id="kept"' in sign_in("planner").get(f"/networks/north/days/{MON}/close").text


def test_closing_changes_no_later_plan_until_a_planner_asks_for_predictions(days, network_document):
    network_document["products"] = [{"id": "ice"}]
    shops = network_document["retailers"]
    shops[0] |= {"product": "ice", "delivery_units": {"cages": 8}}
    shops[1] |= {"pickup_units": {"cages": 5}}
    shops[2] |= {"delivery": 0}
    days.client.put(N, json=network_document).raise_for_status()
    days.send("orders", [order("c", "C", 3, firm="F")])
    days.publish(MON)
    days.close(MON)

    def asked():
        problem = days.get(f"plans/{days.plan(TUE)['id']}/export", format="problem")
        return problem["retailers"]

    assert asked() == days.get("")["retailers"]
    assert days.client.put(f"{N}/predictions/use", json={"used": True}).json() == {"used": True}
    assert asked() == [*days.get("")["retailers"][:2], {"id": "C", "delivery": 3, "pickup": 0}]
    days.client.put(f"{N}/predictions/use", json={"used": False})
    days.send("history", [{"site": "A", "date": "2027-01-10", "delivery": 3}])
    assert days.get("predictions/use") == {"used": False}


def test_a_late_order_does_not_chase_days_that_are_published_ahead(days):
    days.send("orders", [order("a", "A", 1)])
    days.publish(MON)
    days.report(MON, "1 failed A 06:20")
    days.publish(TUE)
    days.close(MON)
    days.publish(WED)
    assert [it["moved_to"] for it in days.close(TUE)["undelivered"]] == [THU]


def test_a_standing_order_is_not_lost_to_its_late_self(days, network_document):
    network_document["orders"] = [{"id": "daily", "site": "A", "delivery": 1}]
    days.client.put(N, json=network_document).raise_for_status()
    days.publish(MON)
    days.publish(TUE)
    days.report(MON, event("1 served A 06:20", order="daily", delivery=0.75))
    days.close(MON)
    days.close(TUE)
    assert [own[:2] for own in days.orders(WED).values()] == [("A", 0.25)]


def test_an_order_that_was_delivered_though_it_had_moved_is_a_caution(days):
    days.send("orders", [order("a", "A", 1)])
    days.publish(MON)
    days.send("orders", [order("a", "A", 1, TUE)])
    days.close(MON)
    [caution] = days.get(f"plans/{days.plan(TUE)['id']}")["cautions"]
    assert caution["message"].startswith(f"One of its orders was served on {MON}")


def test_a_figure_counts_for_what_has_replaced_it(days):
    days.publish(MON)
    days.send("orders", [order("a1", "A", 1.5), order("a2", "A", 1)])
    days.send("forecasts", [{"site": "B", "date": MON, "delivery": 2, "firm": "F"}])
    days.report(MON, "1 failed B 06:40")
    assert states(days.close(MON)) == {"a2": "short", "forecast B": "failed"}
    assert days.orders(TUE) == {"a2": ("A", 0.5, MON), f"late {MON} B": ("B", 2, MON)}
    assert days.history(MON) == {("A", None): (2.5, 0), ("B", None): (2, 0), ("C", None): (2, 0)}


def test_a_late_order_passes_through_a_day_on_which_its_shop_is_shut(days):
    days.publish(MON)
    days.report(MON, "1 failed A 06:20")
    days.close(MON)
    days.send("closures", [{"site": "A", "first": TUE, "last": TUE}])
    assert [stop[0] for stop in served(days.publish(TUE))] == ["B", "C"]
    days.close(TUE)
    assert days.orders(WED) == {f"late {MON} A": ("A", 2, MON)}


def test_a_cutoff_starts_the_trucks_where_the_open_day_will_leave_them(app, days, monkeypatch):
    days.send("forecasts", [{"site": s, "date": MON, "delivery": 0} for s in "ABC"])
    days.publish(MON)
    days.close(MON)
    days.publish(TUE)
    moment = dt.datetime(2027, 1, 12, 15, tzinfo=dt.UTC)
    monkeypatch.setattr(cutoffs, "now", lambda: moment)
    days.client.put(f"{N}/cutoff", json={"enabled": True, "time": "16:00"}).raise_for_status()
    moment += dt.timedelta(hours=1)
    cutoffs.sweep(app.state.context)
    starts = {t["start_hub"]: t["count"] for t in days.get(f"days/{WED}/fleet")["trucks"]}
    assert starts == {"H": 1, "G": 1}


@pytest.mark.both_databases
def test_planners_who_close_at_once_close_it_once(days):
    days.publish(MON)
    days.report(MON, "1 failed A 06:20")
    with ThreadPoolExecutor(4) as pool:
        summaries = list(pool.map(days.close, [MON] * 4))
    assert summaries == [summaries[0]] * 4
    assert len(days.get("orders/revisions", date=TUE)["items"]) == 1


def test_closing_is_announced_or_else_leaves_no_trace(app, days, client_for, receiver, monkeypatch):
    hook = {"url": receiver.url, "events": ["day.closed"]}
    client_for("admin").post(f"{N}/webhooks", json=hook).raise_for_status()
    made = days.publish(MON)
    days.report(MON, "1 failed A 06:20")

    def messages():
        with app.state.context.database.reading() as db:
            return [json.loads(row.body) for row in db.execute(webhook_deliveries.select())]

    with monkeypatch.context() as patch:
        patch.setattr(closing, "counted", None)  # its last step
        with pytest.raises(TypeError):
            days.close(MON)
    assert (messages(), days.orders(TUE), days.history(MON)) == ([], {}, {})
    days.close(MON)
    data = {"network": "north", "date": MON, "plan": made["id"]}
    assert [(each["type"], each["data"]) for each in messages()] == [("day.closed", data)]


@pytest.mark.both_databases
@pytest.mark.parametrize("network_document", [three_shops(timezone="Asia/Bangkok")])
def test_days_close_at_the_set_time(app, days, monkeypatch):
    def at(local):
        moment = dt.datetime.fromisoformat(f"{local}+07:00")
        for module in (closing_times, stored_times):
            monkeypatch.setattr(module, "now", lambda: moment)
        return moment

    def publish(date, local):
        days.publish(date)
        with app.state.context.database.writing() as db:
            own = publications.update().filter_by(date=dt.date.fromisoformat(date))
            db.execute(own.values(published_at=at(local)))

    def closed_at(local):
        at(local)
        closing_times.sweep(app.state.context)
        return [d for d in (MON, TUE, WED, THU) if days.get(f"days/{d}/close")["closed"]]

    for date in (MON, TUE, WED):
        publish(date, "2027-01-10T12:00")
    publish(THU, "2027-01-15T09:00")  # entered afterwards
    at(f"{TUE}T09:00")
    early = days.client.put(f"{N}/closing-time", json={"time": "02:00"})
    assert (early.status_code, "02:00 is 26:00" in early.text) == (422, True)
    assert days.client.put(f"{N}/closing-time", json={"time": "26:00"}).json() == {"time": "26:00"}
    assert closed_at(f"{WED}T01:59") == []
    assert closed_at(f"{WED}T02:00") == [TUE]
    assert days.get(f"days/{TUE}/close")["closed_by"] == "closing time"
    days.send(f"days/{TUE}/reopen")
    assert closed_at("2027-01-20T09:00") == [WED]
    assert days.client.put(f"{N}/closing-time", json={"time": None}).json() == {"time": None}


def test_the_page_shows_what_closing_will_do_and_then_what_it_did(days, sign_in):
    days.send("orders", [order("<b>a</b>", "A", 1)])
    days.publish(MON)
    days.report(MON, "1 failed A 06:20")
    planner, url = sign_in("planner"), f"/networks/north/days/{MON}/close"
    page = planner.get(url).text
    assert "Nothing was reported of 2 orders" in page
    assert "&lt;b&gt;a&lt;/b&gt;" in page
    assert "Close the day" not in sign_in("viewer").get(url).text
    assert "Mon 11 Jan 2027 is closed" in planner.submit(url).text
    assert "Late since Mon 11 Jan" in planner.get(f"/networks/north/days/{TUE}/orders").text
    assert "Also 1 t late" in planner.get(f"/networks/north/days/{TUE}/board").text
    assert "open again" in planner.submit(f"{url}/undo").text
    refused = planner.submit(f"{url}/time", time="noon")
    assert (refused.status_code, 'value="noon"' in refused.text) == (422, True)
    assert "closes by itself at 23:00" in planner.submit(f"{url}/time", time="23:00").text


def test_reopening_does_not_mistake_a_standing_order_for_the_late_one(days, network_document):
    for shop in network_document["retailers"]:
        shop["delivery"] = 0
    network_document["orders"] = [{"id": "S1", "site": "A", "delivery": 2}]
    days.client.put(N, json=network_document).raise_for_status()
    days.publish(MON)
    days.publish(TUE)
    days.report(MON, "1 failed A 06:20")
    days.close(MON)
    assert days.orders(TUE) == {"S1": ("A", 2, MON)}
    days.send(f"days/{MON}/reopen")
    assert days.orders(TUE) == {}

    days.close(MON)
    days.publish(TUE)
    days.send(f"days/{MON}/reopen")
    assert days.orders(TUE) == {"S1": ("A", 2, MON)}


def test_a_late_order_that_stays_is_named_before_closing_again(days, sign_in):
    days.publish(MON)
    days.report(MON, event("1 served A 06:20", delivery=1.9))
    days.close(MON)
    days.publish(TUE)
    days.send(f"days/{MON}/reopen")
    days.report(MON, event("1 served A 06:20", delivery=0.19))
    page = sign_in("planner").get(f"/networks/north/days/{MON}/close").text
    assert 'id="kept"' in page
    assert "marked late" not in page


def test_closing_that_is_sent_again_does_not_undo_a_reopening(days):
    days.publish(MON)
    for _ in range(2):
        days.client.post(f"{N}/days/{MON}/close", headers={"Idempotency-Key": "1"})
        was_closed = days.send(f"days/{MON}/reopen")["reopened"]
    assert was_closed is False
