"""The dispatcher's view, and what shops and firms are told of the running day."""

import datetime as dt
import re

import pytest

from hubroute.domain.plan import Tour
from hubroute.server.planning.service import running
from tests.published import publish
from tests.running_day import event
from tests.server.crawl import Page, crawl
from tests.server.firms import FIRM, RIVAL, publish_shared, shared_network

DATE = "2027-01-15"
DAY = f"/networks/north/days/{DATE}"
LIVE = f"{DAY}/live"
NETWORK = {
    "settings": {"day": ["06:00", "20:00"], "timezone": "Asia/Bangkok"},
    "hubs": [
        {"id": "H", "lat": 18.8, "lon": 99.0, "stock": 77.123},
        {"id": "G", "name": "Far hub", "lat": 17.0, "lon": 99.0},
    ],
    "retailers": [
        {"id": "A", "name": "<i>Market", "lat": 18.7, "lon": 99.0, "delivery": 2},
        {"id": "B", "lat": 18.6, "lon": 99.0, "delivery": 3, "window": ["06:00", "06:50"]},
        {"id": "C", "name": "Far shop", "lat": 17.1, "lon": 99.0, "delivery": 4},
    ],
    "trucks": [{"id": "T", "capacity": 10, "count": 3}],
}


@pytest.fixture
def network_document():
    return NETWORK


@pytest.fixture
def published(app, client):
    """Route 1 goes from H to A and B, and route 2 from G to C."""
    return publish(app.state.context, DATE, tours=[Tour(0, 0, (0, 1), 0), Tour(0, 1, (2,), 1)])


@pytest.fixture(autouse=True)
def quarter_to_seven(monkeypatch):
    monkeypatch.setattr(running, "now", lambda: dt.datetime(2027, 1, 14, 23, 45, tzinfo=dt.UTC))


def post(client, *events):
    sent = [event(each) if isinstance(each, str) else each for each in events]
    client.post(f"/api/v1{DAY}/events", json=sent).raise_for_status()


def stored(client):
    return client.get(f"/api/v1{DAY}/events").json()["items"]


def words(browser, url=LIVE):
    return Page(browser.get(url).raise_for_status().text).text


def report(browser, kind, time, site="A", **more):
    fields = {"route": "1", "vehicle": "T-1", "site": site, "order-1": "", "ticked-1": "true"}
    return browser.submit(f"{LIVE}/report", kind=kind, time=time, **fields | more)


def test_what_needs_attention_comes_first(client, published, sign_in):
    post(client, "1 departed 06:40", event("1 failed A 06:45", note="<b>Shut"))
    text = words(sign_in("viewer"))
    assert re.search(
        r"Now 06:45.*Route 1 failed at 1 stop: <i>Market , at 06:45 \( <b>Shut \).*"
        r"Route 1 will miss 1 window: B , expected 0.:\d\d, closes 06:50.*"
        r"Route 2 should have left at 06:00.*Stops served",
        text,
    )
    assert "It has left" not in text


@pytest.mark.both_databases
def test_an_event_is_corrected_back_and_forth_and_withdrawn(client, published, planner):
    def first_stop():
        stop = client.get(f"/api/v1{DAY}/progress").json()["routes"][0]["stops"][0]
        return stop["state"], stop["expected"], stop["delivery"]

    short = {"delivery-1": "1500 kg"}
    for kind, time, more, tonnes in [
        ("served", "06:20", short, 1.5),
        ("served", "06:25", {}, 2),
        ("served", "06:20", short, 1.5),
        ("failed", "06:20", short, 0),
        ("served", "06:20", short, 1.5),
    ]:
        assert report(planner, kind, time, **more).text.startswith("Stored")
        assert first_stop() == (kind, time, tonnes)
    assert "reported before" in report(planner, "served", "06:20", **short).text

    report(planner, "served", "06:40", "B")
    refusal = report(planner, "failed", "06:44", "B")
    assert "since route 1 served B at 06:40" in refusal.text
    wrong = stored(client)[-1]["id"]
    # A correction that is refused withdraws nothing.
    assert report(planner, "failed", "06:44", "Z", corrects=wrong).status_code == 422
    assert stored(client)[-1]["standing"] == "in_force"
    report(planner, "failed", "06:44", "B", corrects=wrong).raise_for_status()
    assert [each["standing"] for each in stored(client)[-2:]] == ["withdrawn", "in_force"]
    planner.submit(f"{LIVE}/events/{stored(client)[-1]['id']}/withdraw").raise_for_status()
    assert re.search(r"Failed at B Withdrawn From planner.*Withdrawn by planner", words(planner))


@pytest.mark.parametrize(
    ("more", "status", "cause"),
    [
        ({"time": "6.30"}, 422, 'The time must be a time such as "08:30"'),
        ({"time": ""}, 422, "The time"),
        ({"kind": "lost"}, 422, "The kind"),
        ({"delivery-1": "lots"}, 422, "Check the delivery"),
        ({"pickup-1": "-1"}, 422, "cannot be negative"),
        ({"delivery-1": "11"}, 422, "more than its truck holds"),
        ({"part-1": "x"}, 422, "The part"),
        ({"note": "a\0"}, 422, "NUL"),
        ({"vehicle": "T-3"}, 409, "another vehicle"),
        ({"route": "9"}, 404, "no route '9'"),
    ],
)
def test_a_bad_report_says_why_and_stores_nothing(client, published, planner, more, status, cause):
    reply = report(planner, **{"kind": "served", "time": "06:30"} | more)
    assert (reply.status_code, stored(client)) == (status, [])
    assert cause in Page(reply.text).text


def test_a_hub_follows_and_reports_on_its_own_routes_alone(client, published, sign_in):
    post(client, "2 departed 06:00", "2 broke_down 06:05")
    hub = sign_in("site", sites=["H"])
    report(hub, "departed", "06:10").raise_for_status()
    told = "".join(hub.get(LIVE + tail).text for tail in ("?route=1", "?route=2", "/map"))
    assert "Market" in told
    assert not re.search(r"Far shop|Far hub|T-2|Route 2|planner|77\.123", told)
    assert report(hub, "ended", "07:00", route="2", vehicle="T-2").status_code == 404
    for tail in ("/stops?route=2", "/report?route=2&step=ended"):
        assert hub.get(LIVE + tail).status_code == 404
    shop = sign_in("site", sites=["A"])
    assert "No route starts or ends at a hub of yours" in words(shop)
    assert shop.get(f"{LIVE}/map").json()["plan"]["features"] == []


def test_a_shop_sees_its_own_expected_time_once_the_day_has_events(client, published, sign_in):
    shop = sign_in("site", sites=["B"])
    assert "Times follow" not in words(shop, f"{DAY}/board")
    post(client, event("1 served A 06:50", received_by="Another's clerk"))
    expected = client.get(f"/api/v1{DAY}/progress").json()["routes"][0]["stops"][1]
    text = words(shop, f"{DAY}/board")
    assert re.search(
        f"{expected['expected']} .*Expected late planned for {expected['planned']}", text
    )
    assert "clerk" not in text
    post(client, "1 broke_down 06:55")
    assert "Truck broke down" in words(shop, f"{DAY}/board")


def test_a_firm_sees_the_state_of_its_own_orders_alone(app, client, put_network, sign_in):
    put_network("north", shared_network())
    publish_shared(app.state.context, DATE)
    post(
        client,
        event("1 served R1 06:40", order="A1", firm=FIRM, delivery=1.5),
        event("1 failed gate 06:10", order="A1", firm=RIVAL, note="Sour"),
    )
    text = words(sign_in("firm", firm=FIRM), f"{DAY}/dispatch")
    assert re.search(r"06:40 Short: 1\.5 t delivered.*08:00 On its way", text)
    assert not re.search("Sour|Failed", text)
    assert_every_part_opens(sign_in("planner"))


def assert_every_part_opens(browser):
    opened, faults = crawl(browser, [LIVE], lambda url: url.startswith(LIVE))
    assert faults == []
    assert {url.split("/live")[1][:5] for url in opened} >= {"/stop", "/repo", "/even"}


def test_a_plan_from_now_ends_at_the_breakdown_and_marks_what_was_served(
    client, published, planner, work
):
    post(client, "1 served A 06:15", "1 broke_down 06:20", "2 departed 06:00", "2 broke_down 06:05")
    assert "Route 1 broke down at 06:20. 1 stop will not be served" in words(planner)
    action = re.search(r'action="(.*?)/from-now"', planner.get(LIVE).text)[1]
    assert "Served" in words(planner, f"{action}/stops?route=1")
    plan_url = planner.submit(f"{action}/from-now", now="06:25").url.path
    work()
    shapes = planner.get(f"{plan_url}/map").json()["plan"]["features"]
    assert shapes[0]["geometry"]["coordinates"] == [[99.0, 18.8], [99.0, 18.7]]
    assert shapes[1]["geometry"] is None
    assert re.search(r"<i>Market Served .*06:20 Broke down", words(planner, f"{plan_url}?route=1"))
    assert "Route 1 H Broke down" in words(planner, plan_url)
    [trip] = planner.get(f"{plan_url}/timeline").json()["vehicles"][0]["trips"]
    assert (trip["state"], trip["calls"][0]["state"]) == ("broke_down", "served")
    client.post(f"/api/v1{plan_url}/publish").raise_for_status()
    assert "broke down at" not in words(planner).split("Stops served")[0]
    assert_every_part_opens(planner)


@pytest.mark.parametrize("ending", [f"{DAY}/close", "/networks/north/archive"])
def test_a_closed_day_or_an_archived_network_offers_no_change(client, published, planner, ending):
    post(client, "1 departed 06:00")
    client.post(f"/api/v1{ending}").raise_for_status()
    page = planner.get(f"{LIVE}?route=1").text
    assert not re.search("data-dialog|from-now", page)
    assert ("This day is closed" in page) == ending.endswith("close")
    assert report(planner, "served", "06:30").status_code == 409


def test_a_day_with_no_published_plan_says_so(planner):
    assert "No plan is published for this day" in words(planner)
    assert planner.get("/live", params={"network": "north", "date": DATE}).url.path == LIVE
