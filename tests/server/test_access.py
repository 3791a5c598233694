import json
import re

import pytest

from tests.server.rules import DRIVERS, EVERYONE, PUBLIC, RULES
from tests.server.walk import Walker, every_route


@pytest.fixture
def guarded(app):
    routes = [route for route in every_route(app) if RULES.get(str(route), ()) is not PUBLIC]
    assert len(routes) >= 40
    return routes


@pytest.fixture
def plan_id(client, work):
    """A published plan, so that a route which lets somebody in has something to show."""
    asked = {"date": "2027-01-15", "time_limit": 0.1, "method": "sa"}
    reply = client.post("/api/v1/networks/north/plans", json=asked)
    work()
    client.post(f"{reply.headers['Location']}/publish").raise_for_status()
    return reply.json()["id"]


def test_every_route_has_a_rule_and_every_rule_a_route(app):
    routes = set(map(str, every_route(app)))
    assert not routes - set(RULES), "Add a line for each to tests/server/rules.py."
    assert not set(RULES) - routes


@pytest.mark.parametrize("role", sorted(EVERYONE))
def test_each_role_gets_what_the_rules_give_it(app, guarded, key_for, plan_id, role):
    limits = {"site": {"sites": ["R1"]}, "firm": {"firm": "Acme"}}.get(role, {})
    walker = Walker(app, key_for(role, **limits), plan_id=plan_id)
    wrong = {}
    for route in (route for route in guarded if str(route) in RULES):
        reply = walker.call(route)
        if role not in RULES[str(route)]:
            right = reply.status_code == 403
        else:
            right = reply.status_code in (200, 202, 303, 404, 409, 422)
        if not right:
            wrong[str(route)] = reply.status_code
        if route.is_api and reply.is_error:
            assert reply.headers["content-type"] == "application/problem+json"
    assert wrong == {}


def test_a_stranger_gets_nothing_but_the_way_to_sign_in(app, guarded, client):
    walker = Walker(app, None)
    for route in guarded:
        reply = walker.call(route)
        if route.is_api:
            assert (reply.status_code, reply.json()["status"]) == (401, 401), route
        elif RULES.get(str(route)) is DRIVERS:
            assert reply.status_code == 403, route
        else:
            assert reply.headers.get("location", "").startswith("/signin"), route


@pytest.mark.parametrize("header", ["Bearer hr_wrong", "Basic abc", "Bearer"])
def test_a_wrong_key_is_refused(client_for, header):
    reply = client_for(None).get("/api/v1/networks", headers={"Authorization": header})
    assert (reply.status_code, reply.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_every_form_needs_its_token(app, guarded, client, key_for):
    walker = Walker(app, key_for("admin"))
    for route in (route for route in guarded if route.method != "GET" and not route.is_api):
        for csrf in ("", "ผิด"):
            assert walker.call(route, csrf=csrf).status_code == 403, route


def test_another_networks_admin_is_refused_whatever_exists(app, guarded, key_for, plan_id):
    walker = Walker(app, key_for("admin", networks=["south"]), plan_id=plan_id)
    for route in guarded:
        if "{network_id}" in route.path or route.path.startswith("/admin"):
            for network_id in ("north", "nowhere"):
                assert walker.call(route, network_id=network_id).status_code == 403, route
        elif route.method == "GET":
            assert "Lanna" not in walker.call(route).text, route


def test_a_wider_role_that_is_limited_to_sites_gets_no_more_than_they_do(
    app, guarded, key_for, plan_id
):
    walker = Walker(app, key_for("admin", sites=["R1"]), plan_id=plan_id)
    for route in (route for route in guarded if "site" not in RULES.get(str(route), {"site"})):
        assert walker.call(route).status_code == 403, route


def test_a_plan_cannot_be_reached_through_another_network(client, client_for, network_document):
    plan = client.post("/api/v1/networks/north/plans", json={"date": "2027-01-15"}).json()
    limited = client_for("planner", ["south"])
    limited.put("/api/v1/networks/south", json=network_document).raise_for_status()
    assert limited.get(f"/api/v1/networks/south/plans/{plan['id']}").status_code == 404


def test_health_and_the_description_need_no_key_and_no_other_host(client_for):
    client = client_for(None)
    assert client.get("/healthz").json() == {"status": "ok"}
    assert client.head("/healthz").status_code == 200
    files = re.findall(r'(?:src|href)="([^"]+)"', client.get("/docs").text)
    assert files
    assert all(re.match("/[^/]", file) and client.get(file).is_success for file in files)
    description = client.get("/openapi.json").json()
    used = set(re.findall(r'"#/components/schemas/([^"]+)"', json.dumps(description)))
    assert {"ProblemDocument", "PlanReply"} <= used <= set(description["components"]["schemas"])


def test_an_unknown_route_or_method_is_a_problem_too(client):
    replies = [client.get("/api/v1/nothing"), client.delete("/api/v1/networks/north")]
    assert [reply.json()["status"] for reply in replies] == [404, 405]
