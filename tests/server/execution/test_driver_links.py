"""Drivers' links: who gets one, what it opens, and what it may enter."""

import datetime as dt
import itertools
import logging
import re

import pytest
from fastapi.testclient import TestClient

from hubroute import logs
from hubroute.assets import asset_dir
from hubroute.config import ServiceSettings
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.limits import RequestRate
from hubroute.server.core.service import audit
from hubroute.server.execution.service import driver_links
from hubroute.server.planning.service import vehicle_days
from tests.driver_day import network, publish
from tests.running_day import event
from tests.server.rules import DRIVERS, PUBLIC, RULES
from tests.server.walk import Walker, every_route, text_of

DATE = dt.date(2031, 4, 3)
N = "/api/v1/networks/north"
DAY = f"{N}/days/{DATE}"
PAGE = f"/networks/north/days/{DATE}/driver-links"
OF_THE_LORRY = re.compile(r"Lorry|[Tt]hoen|Southern|Lampang|4321|4\.321|Somchai")
_ids = itertools.count()


class Phone(TestClient):
    def __init__(self, app, url):
        self.token = url.partition("#")[2]
        super().__init__(app, headers={"X-Driver-Link": self.token, "X-Requested-With": "fetch"})
        self.look()

    def look(self):
        self.day = self.get("/drive/day").raise_for_status().json()
        self.steps = [step for trip in self.day["trips"] for step in trip["steps"]]
        self.sites = [step["site"]["id"] for step in self.steps if step["kind"] == "call"]
        self.route = self.day["trips"][0]["route"] if self.steps else None
        return self.day

    def event(self, words, **more):
        return event(f"{self.route} {words}", **more)

    def enter(self, *events, **more):
        entry = {"id": f"entry-{next(_ids):04}", "plan": self.day["plan"], "events": events}
        return self.post("/drive/entries", json=entry | more)


@pytest.fixture
def plan_id(app):
    return publish(app.state.context, DATE)


@pytest.fixture
def api(client_for, plan_id):
    return client_for("planner")


def links(api, day=DAY):
    items = api.get(f"{day}/driver-links").raise_for_status().json()["items"]
    return {item["vehicle"]: item for item in items}


@pytest.fixture
def van(app, api):
    return Phone(app, links(api)["Van-1"]["url"])


@pytest.fixture
def lorry(app, api):
    return Phone(app, links(api)["Lorry-1"]["url"])


def held(api):
    items = api.get(f"{DAY}/events").json()["items"]
    return [(item["event"], item["standing"]) for item in items]


def printed(reply):
    return set(re.findall(r'href="([^"]*/drive#[^"]*)"', reply.raise_for_status().text))


def with_shop(name, **changes):
    document = network()
    next(shop for shop in document["retailers"] if shop["id"] == name).update(changes)
    return document


@pytest.mark.both_databases
def test_a_link_lasts_through_publishing_until_it_is_revoked(app, api, van):
    first, sheets = links(api), f"{DAY}/export?format=drivers"
    assert first["Van-1"]["expires_at"] == "2031-04-04T17:00:00Z"  # midnight in Bangkok
    publish(app.state.context, DATE, with_shop("lamphun", delivery=1.5))
    assert links(api) == first
    assert printed(api.get(sheets)) == {each["url"] for each in first.values()}
    assert van.look()["version"] == 2

    own = f"{DAY}/driver-links/{first['Van-1']['id']}"
    for _ in range(2):
        assert api.post(f"{own}/revoke").json() == first["Van-1"] | {
            "state": "revoked",
            "url": None,
        }
    assert van.get("/drive/day").status_code == 403
    assert van.enter(van.event("departed 06:00")).status_code == 403
    assert printed(api.get(sheets)) == {first["Lorry-1"]["url"]}

    renewed = api.post(f"{own}/renew").json()["url"]
    assert Phone(app, renewed).day["link"] == van.day["link"]
    assert van.get("/drive/day").status_code == 403
    assert api.post(f"{DAY}/driver-links/link-0/renew").status_code == 404
    log = [entry.message for entry in audit.read_log(app.state.context, OPERATOR).items]
    assert [line.split()[0] for line in log if " link" in line] == ["Renewed", "Revoked", "Made"]
    assert "hr_" not in str(log)


@pytest.mark.parametrize("date", ["2020-01-15", "2099-12-31"])
def test_a_link_expires_but_any_day_can_have_one(app, client_for, monkeypatch, date):
    publish(app.state.context, dt.date.fromisoformat(date))
    api, day = client_for("planner"), f"{N}/days/{date}"
    link = links(api, day)["Van-1"]
    phone, expires_at = Phone(app, link["url"]), dt.datetime.fromisoformat(link["expires_at"])
    assert expires_at > driver_links.now() + dt.timedelta(hours=23)
    monkeypatch.setattr(driver_links, "now", lambda: expires_at)
    assert "has expired" in phone.get("/drive/day").text
    assert links(api, day)["Van-1"] == link | {"state": "expired", "url": None}
    assert Phone(app, api.post(f"{day}/driver-links/{link['id']}/renew").json()["url"]).sites


def test_a_sheet_carries_a_link_only_for_those_who_may_report(app, api, plan_id, sign_in, work):
    def on_sheets(browser, plan=plan_id):
        page = f"/networks/north/plans/{plan}"
        found = printed(browser.get(f"{page}/drivers"))
        assert printed(browser.get(f"{page}/export?format=drivers")) == found
        assert not printed(browser.get(f"{page}/export?format=hubs"))
        return found

    planner, by_hub = sign_in("planner"), on_sheets(sign_in("site", sites=["H1"]))
    urls = {vehicle: link["url"] for vehicle, link in links(api).items()}
    assert by_hub == {urls["Van-1"]}
    assert on_sheets(planner) == set(urls.values())
    for grant in ({}, {"sites": ["H1"]}):
        assert not on_sheets(sign_in("viewer", **grant))
    assert not on_sheets(sign_in("site", sites=["lamphun"]))
    draft = api.post(f"{N}/plans", json={"date": str(DATE), "method": "sa", "time_limit": 0.1})
    work()
    assert not on_sheets(planner, draft.json()["id"])
    api.post(f"{draft.headers['Location']}/publish").raise_for_status()
    assert not on_sheets(planner)


def test_a_hub_that_sees_part_of_a_vehicles_day_gets_no_link(app, client_for):
    document = network()
    document["hubs"][0]["stock"], document["hubs"][1]["stock"] = 6, 5
    document["trucks"] = [
        {"id": "Van", "capacity": 6, "max_trips": 2, "start_hub": "H1", "end_hub": "H2"}
        | {"skills": ["north", "south"]}
    ]
    publish(app.state.context, DATE, document)
    assert len(links(client_for("planner"))["Van-1"]["routes"]) == 2
    sheets = [
        client_for("site", sites=[hub]).get(f"{DAY}/export?format=drivers") for hub in ("H1", "H2")
    ]
    assert ["Part of the day" in sheet.text for sheet in sheets] == [True, False]
    assert [len(printed(sheet)) for sheet in sheets] == [0, 1]


def test_sheets_print_while_nothing_can_be_stored(app, api, monkeypatch):
    def held_up(briefly=False):
        raise DatabaseUnavailable("locked")

    monkeypatch.setattr(app.state.context.database, "writing", held_up)
    assert not printed(api.get(f"{DAY}/export?format=drivers"))
    items = api.get(f"{DAY}/driver-links").json()["items"]
    assert {(each["state"], each["url"]) for each in items} == {("pending", None)}


def test_links_name_the_public_address(new_app, key_for, plan_id):
    headers = {"Authorization": f"Bearer {key_for('planner')}"}
    api = TestClient(new_app(public_url="https://routes.example.com/"), headers=headers)
    assert links(api)["Van-1"]["url"].startswith("https://routes.example.com/drive#hr_")
    for wrong in ("routes.example.com", "https://example.com/routes", "https://a:b@example.com"):
        with pytest.raises(ValueError, match="with no path"):
            ServiceSettings(public_url=wrong)


def test_on_no_route_does_a_link_learn_of_another_vehicle(app, van, lorry, plan_id, caplog):
    caplog.set_level(logging.DEBUG, logs.REQUESTS)
    lorry.enter(lorry.event("served thoen 07:00", received_by="Somchai")).raise_for_status()
    assert len(set(OF_THE_LORRY.findall(lorry.get("/drive/day").text))) >= 6
    named = {"route": lorry.route, "link_id": lorry.day["link"], "vehicle": "Lorry-1"}
    walker = Walker(app, None, plan_id=plan_id, date=str(DATE), **named)
    walker.hold_link(van.token)
    for route in (route for route in every_route(app) if route.method != "FILES"):
        reply, rule = walker.call(route), RULES.get(str(route), ())
        assert not OF_THE_LORRY.search(text_of(reply)), route
        if rule is DRIVERS:
            assert reply.status_code == (200 if route.method == "GET" else 422), route
        elif rule is not PUBLIC:
            sent_to = reply.headers.get("location", "")
            assert reply.status_code == 401 or sent_to.startswith("/signin"), route
    logged = [getattr(record, "fields", "") for record in caplog.records]
    assert "/drive/day" in str(logged)
    assert van.token not in str(logged)
    record = logging.makeLogRecord({"msg": f"/drive%23{van.token}", "levelname": "INFO"})
    assert van.token not in logs.LineFormatter([], as_json=False).format(record)


def test_a_link_cannot_report_on_another_vehicle_or_take_back_anothers_word(api, van, lorry):
    theirs, planners = lorry.event("departed 06:00"), van.event("departed 06:01")
    lorry.enter(theirs).raise_for_status()
    api.post(f"{DAY}/events", json=[planners]).raise_for_status()
    refusals = [
        van.enter(event(f"{route} served {site} 07:00")).text.replace(route, "?")
        for route, site in ((lorry.route, "thoen"), (lorry.route, "none"), ("77", "thoen"))
    ]
    assert refusals == ["Route '?' is not one of this vehicle's."] * 3
    assert van.enter(van.event("ended 09:00"), plan="no such plan").status_code == 422
    day = van.enter(taken_back=[theirs, planners]).json()
    assert day["trips"][0]["steps"][0]["mark"] == {"event": planners, "own": False}
    assert held(api) == [(theirs, "in_force"), (planners, "in_force")]


def test_of_a_stop_that_another_vehicle_served_nothing_is_told(app, api, van, lorry):
    publish(app.state.context, DATE, with_shop("thoen", needs=["north"], delivery=1, address=None))
    lorry.enter(lorry.event("served thoen 07:07", received_by="Somchai")).raise_for_status()
    assert not re.search(
        "Somchai|07:07|427,|Lorry", van.get("/drive/day").text.partition("trips")[2]
    )
    van.look()
    [order] = van.steps[1 + van.sites.index("thoen")]["orders"]
    assert order["mark"] == {"elsewhere": True}
    refusal = van.enter(van.event("served thoen 09:00"))
    assert refusal.text.endswith("since another report says otherwise.")
    # The lorry is in no plan now, but its driver still sees the trip that it is on.
    assert [trip["plan"] == van.day["plan"] for trip in lorry.look()["trips"]] == [False]
    assert links(api)["Lorry-1"]["routes"] == []


@pytest.mark.both_databases
def test_an_entry_counts_once_and_can_be_corrected_back_and_forth(api, van):
    whole = van.event("served lamphun 07:00")
    short = whole | {"delivery": 0.5}
    van.enter(whole, id="the-first").raise_for_status()
    van.enter(whole).raise_for_status()  # from a second phone
    van.enter(short, taken_back=[whole]).raise_for_status()
    van.enter(whole, id="the-first").raise_for_status()  # whose answer was lost
    assert held(api) == [(whole, "withdrawn"), (short, "in_force")]
    van.enter(whole, taken_back=[short]).raise_for_status()
    assert held(api)[1:] == [(short, "withdrawn"), (whole, "in_force")]
    [sender] = {item["sender"] for item in api.get(f"{DAY}/events").json()["items"]}
    assert sender == f"Driver of Van-1 ({van.day['link']})"


def test_a_refused_entry_says_why_and_changes_nothing(api, van, monkeypatch):
    said = [van.event("departed 06:30"), van.event("served lamphun 07:00")]
    van.enter(*said).raise_for_status()
    for wrong, cause in (
        (van.event("served lamphun 06:00"), "departed at 06:30."),
        (van.event("served lamphun 07:00", delivery=11), "more than its truck holds"),
        (van.event("served thoen 07:00"), "does not call at"),
        (van.event("served lamphun 7"), "time must be"),
        (van.event("served 07:00"), "site is needed"),
    ):
        reply = van.enter(wrong, taken_back=said[1:])
        assert (reply.status_code, cause in reply.text) == (422, True), reply.text
    assert van.post("/drive/entries", content=b" " * 1_000_001).status_code == 413
    monkeypatch.setattr(vehicle_days, "MOST_EVENTS", 2)
    assert "may report 2 events" in van.enter(van.event("ended 09:00")).text
    assert held(api) == [(each, "in_force") for each in said]


def test_a_link_that_asks_too_often_holds_up_no_other(app, van, lorry):
    app.state.request_rate = RequestRate(lambda: 0)
    statuses = [van.post("/drive/entries").status_code for _ in range(52)]
    assert (statuses[0], statuses[-1]) == (422, 429)
    assert lorry.look()


def test_entries_are_about_the_plan_that_the_phone_had(app, api, van, plan_id):
    """The new plan has another quantity, and gives the van's route id to the lorry."""
    document = with_shop("lamphun", delivery=2)
    document["trucks"].reverse()
    document["hubs"].reverse()
    publish(app.state.context, DATE, document)
    assert links(api)["Lorry-1"]["routes"] == [van.route]
    van.enter(van.event("served lamphun 07:00")).raise_for_status()
    [item] = api.get(f"{DAY}/events").json()["items"]
    assert (item["plan"], item["vehicle"]) == (plan_id, "Van-1")


def test_a_stop_that_the_driver_never_saw_does_not_count_as_served(app, api, van, plan_id, work):
    van.enter(van.event("departed 06:00")).raise_for_status()
    order = {"id": "back", "site": "lamphun", "date": str(DATE), "pickup": 0.2}
    own = {"id": "own", "site": "lamphun", "date": str(DATE), "delivery": 1}
    api.post(f"{N}/orders", json=[own, order]).raise_for_status()
    asked = api.post(f"{N}/plans", json={"date": str(DATE), "parent": plan_id, "now": "06:05"})
    work()
    api.post(f"{asked.headers['Location']}/publish").raise_for_status()
    van.enter(*(van.event(f"served {site} 08:00") for site in van.sites)).raise_for_status()
    van.enter(van.event("ended 10:00")).raise_for_status()
    stops = [s for route in api.get(f"{DAY}/progress").json()["routes"] for s in route["stops"]]
    [stop] = [stop for stop in stops if stop["order"] == "back"]
    assert (stop["state"], stop["note"]) == ("failed", vehicle_days.NOT_SEEN)


def test_a_failed_stop_keeps_its_place_in_a_plan_from_now(api, van, plan_id, work):
    before = first, second, _ = van.sites
    said = van.event(f"served {first} 07:00"), van.event(f"failed {second} 07:30")
    van.enter(*said).raise_for_status()
    asked = api.post(f"{N}/plans", json={"date": str(DATE), "parent": plan_id, "now": "07:35"})
    work()
    api.post(f"{asked.headers['Location']}/publish").raise_for_status()
    assert (van.look()["version"], van.sites) == (2, before)
    assert van.steps[2]["orders"][0]["mark"] == {"event": said[1], "own": True}


def test_the_phone_keeps_every_file_of_the_page(stranger):
    worker, page = stranger.get("/drive/worker.js").text, stranger.get("/drive").text
    folder = asset_dir("frontend") / "static" / "js" / "driver"
    scripts = "".join(file.read_text(encoding="utf-8") for file in folder.iterdir())
    needed = set(re.findall(r'(?:from|href=|src=) ?"[^"]*/(\w+)\.\w+"', page + scripts))
    assert len(needed) > 12
    assert needed <= set(re.findall(r"\w+", worker.partition("PATIENCE_MS")[0]))


@pytest.mark.parametrize("ending", [f"{DAY}/close", f"{N}/archive"])
def test_a_day_that_is_over_can_be_read_and_its_links_revoked(api, van, sign_in, ending):
    van.enter(van.event("departed 06:00"), id="the-first").raise_for_status()
    api.post(ending).raise_for_status()
    assert van.enter(van.event("ended 09:00")).status_code == 409
    assert van.enter(van.event("departed 06:00"), id="the-first").json()["open"] is False
    page = sign_in("planner").submit(f"{PAGE}/{van.day['link']}/revoke")
    assert "Revoked" in page.text
    assert van.get("/drive/day").status_code == 403
