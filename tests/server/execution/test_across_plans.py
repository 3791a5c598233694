"""Events, and what is shown of them, where firms share a stop or the plan changes under way."""

import datetime as dt

import pytest

from hubroute.domain.plan import Tour
from hubroute.server.planning.service import running
from tests.published import publish
from tests.running_day import event
from tests.server.execution.days import MON, Days, N, three_shops
from tests.server.execution.test_driver_links import Phone

DAY = f"/networks/north/days/{MON}"


@pytest.fixture
def network_document():
    return three_shops()


@pytest.fixture
def days(client, work):
    return Days(client, work)


def order(site="A", firm=None, delivery=1):
    return {"id": "100", "firm": firm, "site": site, "date": MON, "delivery": delivery}


def test_an_event_with_no_firm_is_about_the_order_that_has_none(days):
    days.send("orders", [order(), order(firm="acme")])
    days.publish(MON)
    days.report(MON, event("1 failed A 06:20", order="100"))
    stops = days.get(f"days/{MON}/progress")["routes"][0]["stops"]
    states = {it["firm"]: it["state"] for it in stops if it["id"] == "A"}
    assert states == {None: "failed", "acme": "planned"}


def test_a_firm_reads_no_note_of_a_call_that_it_shares(days, sign_in, client_for):
    alone = order("B", "acme") | {"id": "200"}
    days.send("orders", [order(firm="acme"), order(firm="rival"), alone])
    days.publish(MON)
    days.report(
        MON, event("1 served A 06:20", note="Cheese"), event("1 failed B 06:40", note="Shut")
    )
    own = {"firm": "acme", "networks": ["north"]}
    for reply in (
        sign_in("firm", **own).get(f"{DAY}/dispatch"),
        client_for("firm", **own).get(f"{N}/days/{MON}/progress"),
    ):
        assert ("Cheese" in reply.text, "Shut" in reply.text) == (False, True)
    assert "Cheese" in sign_in("site", sites=["A"], networks=["north"]).get(f"{DAY}/board").text


def test_two_trucks_that_had_one_route_id_cannot_both_serve_a_stop(app, days, network_document):
    network_document["trucks"] = [{"id": name, "capacity": 10, "start_hub": "H"} for name in "TU"]
    days.client.put(N, json=network_document).raise_for_status()
    statuses = []
    for truck, time in enumerate(("06:20", "06:50")):
        publish(app.state.context, MON, tours=[Tour(truck, 0, (0, 1, 2), 0)])
        phone = Phone(app, days.get(f"days/{MON}/driver-links")["items"][0]["url"])
        statuses.append(phone.enter(phone.event(f"served A {time}")).is_success)
    assert statuses == [True, False]


def test_a_failure_that_another_route_made_good_needs_no_attention(days, sign_in):
    first = days.publish(MON)
    days.report(MON, "1 failed A 06:20", "1 ended 07:10")
    routes = days.publish(MON, parent=first["id"], now="07:30", retry_failed=True)["plan"]["routes"]
    days.report(MON, f"{routes[-1]['id']} served A 07:50")
    assert 'id="all-well"' in sign_in("planner").get(f"{DAY}/live").text


def test_all_is_not_well_while_an_order_is_on_no_route(app, days, sign_in):
    publish(app.state.context, MON, tours=[Tour(0, 0, (0, 1), 0)])
    days.report(MON, "1 departed 06:00")
    page = sign_in("planner").get(f"{DAY}/live").text
    assert ("1 order is on no route" in page, 'id="all-well"' in page) == (True, False)
    hub = sign_in("site", sites=["H"], networks=["north"])
    assert "on no route" not in hub.get(f"{DAY}/live").text


def test_a_night_shift_is_planned_from_the_time_after_midnight(
    days, network_document, sign_in, monkeypatch
):
    network_document["settings"] |= {"timezone": "UTC", "day": ["23:00", "32:00"]}
    days.client.put(N, json=network_document).raise_for_status()
    days.publish(MON)
    days.report(MON, "1 served A 23:20")
    monkeypatch.setattr(running, "now", lambda: dt.datetime(2027, 1, 12, 0, 45, tzinfo=dt.UTC))
    assert 'value="24:45"' in sign_in("planner").get(f"{DAY}/live").text


def test_a_call_that_delivered_nothing_is_not_on_time(days):
    days.publish(MON)
    days.report(MON, event("1 served A 06:20", delivery=0))
    days.close(MON)
    actual = days.get("report", first=MON, last=MON)["currencies"][0]["totals"]
    assert (actual["orders_due"], actual["on_time"]) == (3, pytest.approx(2 / 3, abs=1e-3))
