"""The driver's page, on a phone whose own time zone is not the network's."""

import datetime as dt
from unittest.mock import Mock
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.execution.pages import driver_day
from hubroute.server.execution.service import driving
from tests.browser import ELSEWHERE
from tests.driver_day import network, publish
from tests.running_day import event

DATE = dt.date(2031, 4, 3)
DAY = f"/api/v1/networks/north/days/{DATE}"


@pytest.fixture
def api(server):
    return server.client(server.create_key("planner"))


@pytest.fixture
def phone(server, page):
    """Requests are meant to fail here, so only a script's error fails the test."""
    size, faults = {"width": 390, "height": 760}, []
    context = page.context.browser.new_context(
        viewport=size, is_mobile=True, has_touch=True, timezone_id="America/Lima"
    )
    context.route(ELSEWHERE, lambda route: (faults.append(route.request.url), route.abort()))
    context.on("weberror", lambda error: faults.append(error.error.stack))
    yield context.new_page()
    context.close()
    assert faults == []


def vans_link(api, day=DAY):
    items = api.get(f"{day}/driver-links").json()["items"]
    return next(item for item in items if item["vehicle"] == "Van-1")


def press(phone, name, within="#actions"):
    phone.locator(within).get_by_role("button", name=name, exact=True).tap()


def save(phone, **fields):
    for label, value in fields.items():
        phone.locator("#entry").get_by_label(label.replace("_", " "), exact=True).fill(value)
    press(phone, "Save", "#entry")
    expect(phone.locator("#entry")).to_be_hidden()


def next_stop(phone):
    return phone.locator("#step h2").inner_text()


def stored(api, standing="in_force"):
    items = api.get(f"{DAY}/events").json()["items"]
    return [item["event"] for item in items if item["standing"] == standing]


def all_sent(phone):
    expect(phone.locator("#signal")).to_have_text("All sent")


def test_stops_confirmed_with_no_signal_are_each_stored_once(server, api, phone, monkeypatch):
    by_night = network()
    by_night["settings"]["day"] = ["23:00", "32:00"]
    publish(server.context, DATE, by_night)
    at = dt.datetime.combine(DATE, dt.time(23, 10), ZoneInfo("Asia/Bangkok"))
    monkeypatch.setattr(driver_day, "now", lambda: at)
    phone.clock.set_fixed_time(wrong := dt.datetime(2031, 1, 1, tzinfo=dt.UTC))

    def after(minutes):
        phone.clock.set_fixed_time(wrong + dt.timedelta(minutes=minutes))

    link = vans_link(api)
    phone.goto(link["url"])
    all_sent(phone)
    phone.evaluate("navigator.serviceWorker.ready")
    phone.context.set_offline(True)
    # A page that is being reloaded can slip past Chromium's offline mode, so the server is off too.
    enter = driving.enter
    monkeypatch.setattr(driving, "enter", Mock(side_effect=DatabaseUnavailable("offline")))
    press(phone, "Left the hub")
    names = [next_stop(phone)]
    expect(phone.get_by_role("link", name="Navigate")).to_be_in_viewport()
    after(40)
    press(phone, "Delivered")
    save(phone, Received_by="ร้าน <i>1</i>")

    phone.reload()
    expect(phone.locator("#signal")).to_have_text("No signal · 2 to send")
    assert next_stop(phone) == "Saraphi <b>market</b>"
    after(70)
    press(phone, "Short")
    save(phone, Delivered="2.5", Collected="1.2")
    after(100)
    names.append(next_stop(phone))
    press(phone, "Refused")
    phone.get_by_label("Closed").check()
    save(phone)
    after(150)
    press(phone, "Back at the hub")
    expect(phone.locator("#step")).to_contain_text("The day is done")
    assert stored(api) == []

    # The first answer is lost on its way back, and a second tab sends the same entries.
    phone.route("**/entries", lambda route: (route.fetch(), route.abort()), times=1)
    monkeypatch.setattr(driving, "enter", enter)
    phone.context.set_offline(False)
    other = phone.context.new_page()
    other.goto(link["url"])
    all_sent(other)
    phone.reload()
    all_sent(phone)
    [route], (first, last) = link["routes"], (name.split()[0].lower() for name in names)
    assert [item["event"] for item in api.get(f"{DAY}/events").json()["items"]] == [
        event(f"{route} departed 23:10"),
        event(f"{route} served {first} 23:40", received_by="ร้าน <i>1</i>"),
        event(f"{route} served saraphi 24:10", delivery=2.5, pickup=1.2),
        event(f"{route} failed {last} 24:50", note="Closed"),
        event(f"{route} ended 25:40"),
    ]


def test_a_rehearsal_with_cages_two_trips_corrections_and_a_breakdown(server, api, phone):
    document = network()
    document["settings"]["breaks"] = {"minutes": 30, "after_driving_hours": 1}
    document["retailers"] = [shop | {"delivery": 0, "pickup": 0} for shop in document["retailers"]]
    document["trucks"][0] |= {"limits": {"cages": 8}, "max_trips": 2}
    publish(server.context, DATE, document)
    goods = {"A1": ("hang", 0.5, 5), "A2": ("hang", 0, 3), "B1": ("lamphun", 1, 8)}
    orders = [
        {"id": name, "site": site, "date": str(DATE), "delivery": tonnes}
        | {"delivery_units": {"cages": cages}}
        | {"window": ["06:00", "07:00"] if site == "hang" else ["08:00", "12:00"]}
        for name, (site, tonnes, cages) in goods.items()
    ]
    api.post("/api/v1/networks/north/orders", json=orders).raise_for_status()
    publish(server.context, DATE, document)
    phone.goto(vans_link(api)["url"])
    expect(phone.locator("#trips")).to_contain_text("Trip 2 of 2")
    expect(phone.locator("#trips")).to_contain_text("Break of 30 min")
    press(phone, "Left the hub")
    press(phone, "Refused")
    save(phone)
    press(phone, "Undo")
    press(phone, "Short")
    press(phone, "Save", "#entry")
    expect(phone.locator("#entry-fault")).to_have_text("Enter how much was delivered.")
    for name in ("A1", "A2"):
        press(phone, f"Delivered, {name}: one fewer", "#entry")
    save(phone, Note="Crushed")
    press(phone, "Back at the hub")
    phone.locator("#trips").get_by_role("button", name="Hang Dong").tap()
    press(phone, "Change")
    press(phone, "Delivered, A1: one fewer", "#entry")
    save(phone)
    press(phone, "Left the hub")
    phone.get_by_role("button", name="Report a breakdown").tap()
    save(phone, Note="Flat tyre")
    all_sent(phone)
    events = stored(api)
    kinds = ["departed", "ended", "served", "served", "departed", "broke_down"]
    assert [each["kind"] for each in events] == kinds
    assert {each["order"]: (each.get("delivery"), each["note"]) for each in events[2:4]} == {
        "A1": (0.3, "Delivered 3 of 5 cages; Crushed"),
        "A2": (None, "Delivered 2 of 3 cages; Crushed"),
    }
    route = api.get(f"{DAY}/plan").json()["plan"]["routes"][0]
    assert [events[at]["time"] for at in (0, 2)] == [
        route["departure"],
        route["stops"][0]["arrival"],
    ]

    press(phone, "Undo: the truck can go on", "#step")
    phone.locator("#trips").get_by_role("button", name="Chiang Mai").last.tap()
    press(phone, "Back at the hub")
    expect(phone.locator("#entry")).to_contain_text("count as not delivered: Lamphun.")
    save(phone)
    all_sent(phone)
    assert [each["kind"] for each in stored(api)[5:]] == ["failed", "ended"]
    press(phone, "Undo")
    all_sent(phone)
    assert stored(api)[5:] == []


def test_finding_no_returns_is_no_failure(server, api, phone):
    document = network()
    document["retailers"] = [document["retailers"][0] | {"delivery": 0, "pickup": 1}]
    publish(server.context, DATE, document)
    phone.goto(vans_link(api)["url"])
    press(phone, "Left the hub")
    press(phone, "Collected")
    save(phone, Collected="0")
    all_sent(phone)
    assert (stored(api)[-1]["kind"], stored(api)[-1]["pickup"]) == ("served", 0)


def test_nothing_is_lost_to_a_refusal_a_new_plan_a_new_link_or_a_closed_day(
    server, api, page, phone
):
    publish(server.context, DATE)
    phone.add_init_script("delete Navigator.prototype.serviceWorker")  # as on plain HTTP
    link, notices = vans_link(api), phone.locator("#notices")
    phone.goto(link["url"])
    press(phone, "Left the hub")
    all_sent(phone)
    phone.context.set_offline(True)
    for time in ("05:00", "07:20"):  # the first is before it left
        press(phone, "Delivered")
        save(phone, Began_at=time)
    phone.goto("about:blank")

    document = network()
    document["retailers"].append(document["retailers"][0] | {"id": "new", "name": "San Pa Tong"})
    publish(server.context, DATE, document)
    page.goto(f"{server.url}/signin#key={server.create_key('planner')}")
    page.wait_for_url("**/days/*")
    page.goto(f"{server.url}/networks/north/days/{DATE}/driver-links")
    page.on("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Revoke the link of Van-1").click()
    expect(page.locator(f"#{link['id']}")).to_contain_text("Revoked")
    phone.context.set_offline(False)
    phone.goto(link["url"])
    expect(notices).to_contain_text("2 entries not sent")
    expect(phone.locator("#trips")).to_be_hidden()

    page.get_by_role("button", name="Renew the link of Van-1").click()
    phone.goto(page.get_by_role("textbox", name="The link of Van-1").input_value())
    expect(phone.locator("#signal")).to_have_text("Not all accepted")
    expect(notices).to_contain_text("at 05:00, since route")
    expect(notices).to_contain_text("New: San Pa Tong.")
    assert [each["time"] for each in stored(api)] == ["06:00", "07:20"]
    press(phone, "Discard", "#notices")
    press(phone, "Got it", "#notices")
    expect(notices).to_be_hidden()

    api.post(f"{DAY}/close").raise_for_status()
    press(phone, "Refused")
    save(phone)
    expect(notices).to_contain_text("This day is closed")
    phone.reload()
    expect(notices).to_contain_text("1 entry not sent")
    assert len(stored(api)) == 2

    publish(server.context, DATE + dt.timedelta(1))
    phone.goto(vans_link(api, DAY.replace("04-03", "04-04"))["url"])
    expect(notices).to_contain_text("Another day is not all sent")
    api.post(f"{DAY}/reopen").raise_for_status()
    phone.reload()
    all_sent(phone)
    expect(notices).to_be_hidden()
    assert stored(api)[-1]["note"] == "Refused"
