"""A driver's day in set-up: its forms, its changes, and who may know the drivers."""

import html
import re

import pytest

from hubroute.formats.problem import problem_to_json
from hubroute.server.core.access import OPERATOR
from hubroute.server.planning.service.days import day_inputs
from tests.published import publish
from tests.server.demand.api.test_orders import pages
from tests.server.demand.pages.test_orders import FORM, ORDERS, form_of
from tests.server.networks.pages.test_setup import SETUP
from tests.server.networks.test_fields import inputs_of
from tests.server.networks.workbooks import edited
from tests.server.planning.pages.test_days import words
from tests.server.rules import RULES
from tests.server.walk import Walker, every_route, text_of

N = "/api/v1/networks/north"
DRIVERS = [{"id": "D1", "name": "Driver 1", "phone": "000 555 0101"}]
LUNCH = [["07:00", "11:30"], ["13:30", "17:00"]]


@pytest.fixture
def planner(sign_in, client):
    return sign_in("planner")


@pytest.fixture
def save(planner):
    def save(query, **changes):
        """A change to None unticks its box."""
        address = f"{SETUP}/item?{query}"
        sent = inputs_of(planner.get(address).text) | changes
        return planner.submit(address, **{n: t for n, t in sent.items() if t is not None})

    return save


def is_open(page):
    return "open" in re.search(r'id="day-fields"(.*?)>', page.text)[1]


def test_the_fields_stay_folded_until_the_network_uses_one(planner, save):
    forms = [f"{SETUP}/item?part={part}" for part in ("trucks", "hubs", "settings")]
    assert [is_open(planner.get(form)) for form in forms] == [False] * 3
    assert not is_open(save("part=trucks&id=T", capacity="-1"))
    assert "Drivers" not in words(planner.get(SETUP))
    save("part=trucks&id=T", max_trips="2")
    assert [is_open(planner.get(form)) for form in forms] == [True, False, False]


def test_no_breaks_stays_apart_from_the_networks_rule_in_the_form(client, save):
    def stored():
        return client.get(N).json()["trucks"][0].get("breaks")

    save("part=trucks&id=T", **{"breaks.none": "on"})
    assert stored() == {}
    page = save("part=trucks&id=T", **{"breaks.none": "on", "breaks.minutes": "30"})
    assert "Clear the figures" in words(page)
    assert re.search(r'name="breaks.none" checked', page.text)
    assert "a break is due" in words(save("part=trucks&id=T", **{"breaks.minutes": "30"}))
    save("part=trucks&id=T")
    assert stored() is None


def test_a_refusal_names_the_field_as_its_form_does(save):
    assert "Loading cannot be negative" in words(save("part=hubs&id=H1", service_minutes="-1"))
    said = words(save("part=trucks&id=T", overtime_after_hours="8"))
    assert "Overtime after is given without overtime wage per hour" in said
    page = save("part=retailers&id=R1", window="07:00-11:30, 17:00-13:30")
    assert "A window ends at 13:30" in re.search('id="item-window-note".*?</p>', page.text)[0]
    save("part=settings", day="06:00-19:00")
    save("part=trucks&id=T", fixed_start="yes")
    assert "or T would be on duty from midnight" in words(save("part=settings", day=""))


def test_a_hub_at_which_trucks_end_cannot_be_removed(client, save):
    save("part=trucks&id=T", end_hub="H2")
    assert 'Trucks end their day at this hub: "T"' in words(save("part=hubs&id=H2", remove=""))
    hubs = ("h.csv", "id,lat,lon\nH1,18.79,98.98\n")
    reply = client.post(f"{N}/tables", files={"hubs": hubs})
    assert (reply.status_code, "end_hub" in reply.text) == (422, True)


def test_what_is_unlikely_to_be_meant_is_pointed_out(planner, save):
    save("part=trucks&id=T", start_hub="H1", end_hub="H2", shift="22:00-28:00")
    save("part=hubs&id=H1", docks="2")
    save("part=settings", network="closed", day="06:00-19:00")
    said = words(planner.get(SETUP))
    assert "must end at another hub is never used" in said
    assert "A shift lies outside the working day" in said
    assert "no truck ever waits for one" in said


def test_a_one_way_truck_is_pointed_out_unless_another_can_balance_it(planner, save):
    save("part=trucks&id=T", start_hub="H1", end_hub="H2")
    save("part=settings", network="balanced")
    assert "unless some truck can go the other way" in words(planner.get(SETUP))
    save("part=trucks", id="U", capacity="5", start_hub="H2")
    assert "the other way" not in words(planner.get(SETUP))


def test_a_night_shift_is_told_how_to_write_a_window_after_midnight(planner, save):
    save("part=retailers&id=R1", window="01:00-05:00")
    for shift, is_told in (("22:00-30:00", True), ("06:00-18:00", False)):
        save("part=trucks&id=T", shift=shift)
        assert ("If it means the morning after" in words(planner.get(SETUP))) == is_told


def test_an_upload_shows_windows_as_one_change_and_merges_them_as_one(client, save):
    save("part=retailers&id=R1", window="08:00-12:00")
    book = edited(client.get(f"{N}/workbook").content, ("Retailers", "R1", "Window", "9:00-10:00"))
    save("part=retailers&id=R1", window="07:00-11:30, 13:30-17:00")
    save("part=retailers&id=R2", window="07:00-11:30, 13:30-17:00")
    save("part=drivers", id="D1", name="Driver 1")
    files = {"network": ("n.xlsx", book)}
    reply = client.post(f"{N}/tables", files=files, params={"others_changes": "keep"}).json()
    [group] = reply["differences"]
    assert [(item["old"], item["new"]) for item in group["items"]] == [(LUNCH, ["09:00", "10:00"])]
    network = client.get(N).json()
    windows = [(shop.get("window"), shop.get("windows")) for shop in network["retailers"][:2]]
    assert windows == [(["09:00", "10:00"], None), (None, LUNCH)]
    assert network["drivers"] == [{"id": "D1", "name": "Driver 1"}]


def test_an_orders_ready_time_goes_by_rest_form_and_list(client, planner):
    order = {"id": "A", "site": "R1", "date": "2027-01-15", "delivery": 1, "ready": "10:30"}
    client.post(f"{N}/orders", json=[order]).raise_for_status()
    assert "Ready 10:30" in words(planner.get(ORDERS))
    address = html.unescape(re.search(rf'href="({FORM}\?id=.*?)"', planner.get(ORDERS).text)[1])
    texts = form_of(planner.get(address))
    assert texts["ready"] == "10:30"
    assert "is not a time" in words(planner.submit(address, **texts | {"ready": "soon"}))
    planner.submit(address, **texts | {"ready": "1 pm"})
    assert [each["ready"] for each in pages(client, f"{N}/orders", date=order["date"])] == ["13:00"]


def test_names_are_in_no_days_problem_so_changing_them_makes_no_plan_stale(
    app, network_document, put_network
):
    def problem_of_day():
        day = put_network("north", network_document).tomorrow
        return day_inputs(app.state.context, OPERATOR, "north", day).problem

    plain = problem_of_day()
    network_document["drivers"] = DRIVERS
    network_document["trucks"][0]["registrations"] = ["AB 1"]
    assert problem_to_json(problem_of_day()) == problem_to_json(plain)


def test_no_firm_or_retailer_reads_of_drivers(app, client, key_for, network_document, put_network):
    day = str(put_network("north", network_document | {"drivers": DRIVERS}).tomorrow)
    publish(app.state.context, day)
    plan_id = client.get(f"{N}/days/{day}/plan").json()["id"]
    routes = [r for r in every_route(app) if r.method == "GET" and "{network_id}" in r.path]
    samples = {"network_id": "north", "network": "north", "date": day, "plan_id": plan_id}
    for role, limit in (("firm", {"firm": "Acme"}), ("site", {"sites": ["R1"]})):
        walker = Walker(app, key_for(role, **limit), **samples)
        # tests/server/rules.py says which are open to it, and another test holds the rest shut.
        for route in (r for r in routes if role in RULES[str(r)] and "/api/" in r.path):
            asks = (
                [{"format": name} for name in ("json", "problem")]
                if "export" in route.path
                else [{}]
            )
            for ask in asks:
                assert not re.search("Driver 1|555 0101", text_of(walker.call(route, **ask))), route
    assert client.get(N).json()["drivers"] == DRIVERS


def test_the_board_says_how_many_trips_its_fleet_counts(planner, save):
    board = "/networks/north/days/2027-01-15/board"
    assert "2 trucks, one route each." in words(planner.get(board))
    save("part=trucks&id=T", max_trips="3")
    assert "2 trucks, on up to 6 trips." in words(planner.get(board))
