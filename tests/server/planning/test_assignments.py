"""Registrations and drivers for a day's vehicles, over REST and on the dispatch page."""

import datetime as dt
import html
import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from hubroute.domain.outage import Outage
from hubroute.formats.plan import plan_to_json
from hubroute.server.planning.service import days, plans, problems
from tests.exports.driver_day import PLATES, TOURS, network, planned

N, DATE = "/api/v1/networks/north", "2027-01-15"
NAMES = f"{N}/days/{DATE}/assignments"
# Van-2 goes, and route 1 gets a vehicle of its own.
REDRAWN = [TOURS[0]._replace(vehicle=3), *TOURS[1:3], TOURS[4]]


@pytest.fixture
def network_document():
    return network()


@pytest.fixture
def add_plan(app, client):
    def add_plan(tours=TOURS, date=DATE, publish=False):
        date = dt.date.fromisoformat(date)
        with app.state.context.database.writing() as db:
            day = days.load_day(db, "north", date)
            plan, problem_id = (
                planned(day.problem, tours)[1],
                problems.save(db, "north", problems.snapshot_of(day)),
            )
            text = json.dumps(plan_to_json(plan))
            plan_id = plans.add_draft(db, "north", date, problem_id, plan, text, Outage(), "test")
        if publish:
            client.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
        return plan_id

    return add_plan


def named(reply):
    assert reply.status_code == 200, reply.text
    return {v["id"]: (v["registration"], v["driver"]) for v in reply.json()["vehicles"]}


def warnings(reply):
    return {v["id"]: v["warnings"] for v in reply.json()["vehicles"] if v["warnings"]}


def give(client, vehicle, plan=None, **names):
    return client.post(NAMES, json={"plan": plan, "vehicles": [{"id": vehicle, **names}]})


def test_the_rest_are_named_in_order_and_a_name_can_be_cleared(client, add_plan):
    assert client.get(NAMES).json() == {"date": DATE, "plan": None, "vehicles": [], "out": []}
    assert client.post(NAMES, json={"fill": True}).status_code == 409
    add_plan()
    asked = {"vehicles": [{"id": "Van-2", "registration": PLATES[0], "driver": "D1"}], "fill": True}
    assert named(client.post(NAMES, json=asked)) == {
        "Van-1": (PLATES[1], "D2"),
        "Van-2": (PLATES[0], "D1"),
        "Rigid-1": ("70-1", "D3"),
    }
    assert named(give(client, "Van-1", driver=None))["Van-1"] == (PLATES[1], None)
    # The rigid is back before the vans start.
    assert named(give(client, "Van-1", driver="D3"))["Van-1"] == (PLATES[1], "D3")


def test_a_bad_name_refuses_every_change(client, add_plan):
    add_plan()
    other_day = add_plan(date="2027-01-16")
    good = {"id": "Van-1", "registration": PLATES[0], "driver": "D1"}
    for bad, cause in [
        ({"id": "Van-2", "driver": "D1"}, "Van-2: Driver 1 is on Van-1 from 06:00 to 13:40."),
        ({"id": "Van-2", "registration": PLATES[0]}, "1001 is on Van-1"),
        ({"id": "Van-2", "registration": "70-1"}, "70-1 is of type Rigid, not Van."),
        ({"id": "Van-2", "driver": "D9"}, "no driver"),
        ({"id": "Van-3", "driver": "D2"}, "no vehicle"),
        (good, "given twice"),
        ({"id": "Van-2", "plate": "x"}, "plate"),
    ]:
        reply = client.post(NAMES, json={"vehicles": [good, bad]})
        assert (reply.status_code, cause in reply.text) == (422, True), reply.text
    assert give(client, "Van-1", other_day, driver="D1").status_code == 422
    assert set(named(client.get(NAMES)).values()) == {(None, None)}


def test_names_outlast_a_new_plan_and_publishing_again(client, add_plan):
    first = add_plan(publish=True)
    client.post(NAMES, json={"fill": True})
    draft = add_plan(REDRAWN)
    # Van-2 is still in the published plan, so it keeps its names and lends them to no other.
    assert "In the published plan" in give(client, "Van-1", draft, driver="D2").text
    filled = named(client.post(NAMES, json={"plan": draft, "fill": True}))
    assert (filled["Van-1"], filled["Van-3"]) == ((PLATES[0], "D1"), (PLATES[2], None))
    client.post(f"{N}/plans/{draft}/publish").raise_for_status()
    assert named(client.post(NAMES, json={"fill": True}))["Van-3"] == (PLATES[2], "D2")
    assert named(client.get(NAMES, params={"plan": first}))["Van-2"] == (PLATES[1], None)


def test_a_later_plan_can_make_a_clash_which_filling_mends(client, add_plan, network_document):
    add_plan()
    client.post(NAMES, json={"vehicles": [{"id": v, "driver": "D1"} for v in ("Van-1", "Rigid-1")]})
    network_document["trucks"][1]["shift"] = ["07:00", "20:00"]
    client.put(N, json=network_document).raise_for_status()
    later = add_plan()
    assert set(warnings(client.get(NAMES))) == {"Van-1", "Rigid-1"}
    assert [c["code"] for c in client.get(f"{N}/plans/{later}").json()["cautions"]] == ["names"]
    assert "Driver 1 is assigned twice" in client.get(f"{N}/plans/{later}/export?format=hubs").text
    give(client, "Van-2", driver="D2").raise_for_status()
    mended = client.post(NAMES, json={"fill": True})
    assert ([driver for _, driver in named(mended).values()], warnings(mended)) == (
        ["D1", "D2", "D3"],
        {},
    )


def test_a_night_shift_holds_its_driver_into_the_next_day(client, add_plan, network_document):
    network_document["trucks"][0]["shift"] = ["23:45", "47:00"]
    client.put(N, json=network_document).raise_for_status()
    add_plan(TOURS[3:4], "2027-01-14", publish=True)
    client.post(f"{N}/days/2027-01-14/assignments", json={"fill": True}).raise_for_status()
    add_plan(TOURS[4:])
    assert "Van-2 of 2027-01-14" in give(client, "Rigid-1", driver="D1").text
    assert named(client.post(NAMES, json={"fill": True})) == {"Rigid-1": ("70-1", "D2")}


def test_a_name_that_leaves_the_network_stays_on_its_day(client, add_plan, network_document):
    plan_id = add_plan()
    client.post(NAMES, json={"fill": True})
    network_document["trucks"][0]["registrations"] = PLATES[1:]
    network_document["drivers"] = [{"id": "D2", "name": "Driver two"}, {"id": "D3"}]
    client.put(N, json=network_document).raise_for_status()
    assert [len(found) for found in warnings(client.get(NAMES)).values()] == [2]
    sheets = client.get(f"{N}/plans/{plan_id}/export?format=drivers").text
    assert all(name in sheets for name in (PLATES[0], "Driver 1", "Driver two"))
    assert named(client.post(NAMES, json={"fill": True}))["Van-1"] == (PLATES[2], "D1")
    client.post(f"{N}/archive").raise_for_status()
    assert give(client, "Van-1", driver=None).status_code == 409
    assert client.post(f"{NAMES}/out", json={"registration": "70-1"}).status_code == 409
    assert named(client.get(NAMES))["Van-1"] == (PLATES[2], "D1")


@pytest.mark.both_databases
def test_two_planners_cannot_give_one_driver_two_vans(client, add_plan):
    add_plan()
    read = {"If-Match": client.get(NAMES).headers["ETag"]}
    with ThreadPoolExecutor() as pool:
        replies = pool.map(lambda van: give(client, van, driver="D1"), ("Van-1", "Van-2"))
    assert sorted(reply.status_code for reply in replies) == [200, 422]
    assert client.post(NAMES, json={"fill": True}, headers=read).status_code == 412
    read = {"If-Match": client.get(NAMES).headers["ETag"]}
    assert client.post(NAMES, json={"fill": True}, headers=read).status_code == 200


def test_a_named_truck_that_is_out_counts_against_its_type(app, client, add_plan):
    plan_id = add_plan()
    client.post(NAMES, json={"fill": True})

    def out(plate, **more):
        return client.post(f"{NAMES}/out", json={"registration": plate, **more})

    def counted():
        with app.state.context.database.reading() as db:
            return days.load_day(db, "north", dt.date.fromisoformat(DATE)).outage.trucks

    def alerted():
        text = client.get(f"{N}/plans/{plan_id}/export?format=drivers").text
        return ["Ask the planner" in sheet for sheet in text.split("<article")[1:]]

    assert out("nothing").status_code == 422
    out(PLATES[0])
    assert warnings(out(PLATES[0])) == {"Van-1": [f"{PLATES[0]} is out for the day."]}
    assert (counted(), alerted()) == ({"Van": 1}, [True, False, False])
    assert give(client, "Van-2", registration=PLATES[0]).status_code == 422
    assert named(client.post(NAMES, json={"fill": True}))["Van-1"] == (PLATES[2], "D1")
    assert not any(alerted())
    out(PLATES[1])
    assert (counted(), alerted()) == ({"Van": 2}, [False, True, False])
    assert out(PLATES[0], out=False).json()["out"] == [PLATES[1]]
    assert counted() == {"Van": 1}
    back = {"edits": [{"op": "trucks_out", "truck": "Van", "count": 0}]}
    client.post(f"{N}/plans/{plan_id}/edits", json=back).raise_for_status()
    assert (counted(), client.get(NAMES).json()["out"]) == ({}, [])


def test_a_truck_starts_where_it_slept(client, add_plan):
    before = add_plan(date="2027-01-14")
    client.post(f"{N}/days/2027-01-14/assignments", json={"fill": True})
    fleet = client.put(f"{N}/days/{DATE}/fleet", json={"plan": before}).json()["trucks"]
    at_h1 = [truck["id"] for truck in fleet].index("Van@H1")
    plan_id = add_plan([TOURS[3]._replace(truck=at_h1, vehicle=1)])
    assert named(client.post(NAMES, json={"fill": True})) == {"Van@H1-1": (PLATES[1], "D1")}
    assert "Van-1 from H1 town" in client.get(f"{N}/plans/{plan_id}/export?format=drivers").text


def test_a_registration_stays_at_its_hub_through_a_day_on_which_it_is_idle(client, add_plan):
    def start(date, plan_id):
        trucks = client.put(f"{N}/days/{date}/fleet", json={"plan": plan_id}).json()["trucks"]
        return {truck["id"]: truck["registrations"] for truck in trucks}

    first = add_plan(date="2027-01-14")
    assert start(DATE, first) == {"Van@H1": [], "Van@H2": [], "Van": [], "Rigid": ["70-1"]}
    client.post(f"{N}/days/2027-01-14/assignments", json={"fill": True})
    fleet = start(DATE, first)
    assert (fleet["Van@H2"], fleet["Van@H1"], fleet["Van"]) == ([PLATES[0]], [PLATES[1]], [])

    second = add_plan([TOURS[3]._replace(truck=list(fleet).index("Van@H1"), end_hub=1, vehicle=1)])
    client.post(NAMES, json={"fill": True})
    assert start("2027-01-16", second)["Van@H2"] == PLATES[:2]
    hubs = client.get(f"{N}/plans/{second}/overnight").json()["hubs"]
    assert [stand["registrations"] for hub in hubs for stand in hub["trucks"]] == [
        ["70-1"],
        PLATES[:2],
    ]


def test_sites_and_firms_learn_no_more_than_their_part(client, client_for, sign_in, add_plan):
    plan_id = add_plan(publish=True)
    client.post(NAMES, json={"fill": True})
    shop, hub = client_for("site", sites=["B"]), client_for("site", sites=["H1"])
    plan = shop.get(f"{N}/days/{DATE}/plan").json()["plan"]
    [route] = plan["routes"]
    assert (plan["vehicles"], route["breaks"], route["vehicle"]) == ([], [], None)
    assert (route["held_until_minutes"], route.get("wage_cost")) == (None, None)
    for other in (shop, client_for("firm", firm="Acme")):
        table = other.get(f"{N}/days/{DATE}/export?format=csv").text
        assert not re.findall("Driver|1001|Van-1|09:05|wage", table)

    plan = hub.get(f"{N}/days/{DATE}/plan").json()["plan"]
    assert (plan["vehicles"], [r.get("wage_cost") for r in plan["routes"]]) == ([], [None] * 3)
    seen = [hub.get(f"{N}/days/{DATE}/export?format={f}").text for f in ("csv", "drivers", "hubs")]
    seen.append(sign_in("site", sites=["H1"]).get(f"/networks/north/plans/{plan_id}/dispatch").text)
    for text in seen:
        assert "Driver 1" in text
        content = re.sub("(?s)<style>.*?</style>", "", text)  # which has a colour for wages
        content = re.sub(f'{plan_id}|name="csrf" value=".*?"', "", content)  # random digits
        assert not re.findall("C town|13:40|Driver 3|70-1|-555|[Ww]age|460", content)
    assert "Part of the day" in seen[1]
    # A planner's sheets for that hub, or for one route, have the whole day.
    for query in ("hub=H1", "route=2"):
        assert "C town" in client.get(f"{N}/days/{DATE}/export?format=drivers&{query}").text


def test_the_page_saves_only_what_its_planner_changed(client, sign_in, add_plan):
    url, planner = f"/networks/north/plans/{add_plan()}", sign_in("planner")
    page = planner.get(f"{url}/dispatch").text
    assert "<b>3" not in page
    hidden = re.findall(r'name="((?:was-\w+|vehicle)-\d+)" value="(.*?)"', page)
    form = {name: html.unescape(value) for name, value in hidden}
    form |= {name.removeprefix("was-"): "" for name in form if name.startswith("was-")}
    give(client, "Van-2", driver="D2")

    overtaken = planner.submit(f"{url}/vehicles", **form | {"driver-2": "D3"})
    assert (overtaken.status_code, "has just given Van-2 Driver 2" in overtaken.text) == (409, True)
    refused = planner.submit(f"{url}/vehicles", **form | {"driver-1": "D2", "driver-3": "D3"})
    assert (refused.status_code, '"D3" selected' in refused.text) == (422, True)
    assert "Saved." in planner.submit(f"{url}/vehicles", **form | {"driver-1": "D3"}).text
    assert [driver for _, driver in named(client.get(NAMES)).values()] == ["D3", "D2", None]
    give(client, "Van-1", registration=PLATES[0])
    assert PLATES[0] in planner.get(f"{url}/dispatch").text.partition('id="overnight"')[2]
    assert "is out for the day" in planner.submit(f"{url}/vehicles/out", registration="70-1").text
    viewed = sign_in("viewer").get(f"{url}/dispatch").text
    assert ("Driver 3" in viewed, "Save names" in viewed) == (True, False)


def test_the_vehicle_whose_truck_is_out_gives_up_its_routes(client, add_plan, work):
    parent = add_plan(
        [*TOURS[:3], TOURS[3]._replace(vehicle=3), TOURS[4]._replace(truck=0, vehicle=2)]
    )
    client.post(NAMES, json={"fill": True})
    before = named(client.get(NAMES))
    client.post(f"{NAMES}/out", json={"registration": before["Van-1"][0]}).raise_for_status()
    asked = {"date": DATE, "parent": parent, "fewest_changes": True, "time_limit": 0.1}
    client.post(f"{N}/plans", json=asked).raise_for_status()
    work()
    after = named(reply := client.get(NAMES))
    assert reply.json()["plan"] != parent
    assert {v: after.get(v) for v in before} == before | {"Van-1": None}


@pytest.mark.both_databases
def test_a_late_retry_of_an_assignment_undoes_nothing(client, add_plan):
    add_plan()
    asked = {"json": {"fill": True}, "headers": {"Idempotency-Key": "a"}}
    first = client.post(NAMES, **asked)
    cleared = named(give(client, "Van-1", driver=None))
    again = client.post(NAMES, **asked)
    assert (again.json(), again.headers.get("ETag")) == (first.json(), None)
    assert named(client.get(NAMES)) == cleared != named(first)
