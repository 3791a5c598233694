import re
from collections import defaultdict

import pytest
from fastapi.testclient import TestClient

from tests.server.rules import SAMPLES
from tests.server.walk import Route, Walker, every_route


@pytest.mark.parametrize("role", ["viewer", None])
def test_head_answers_as_get_does_on_every_route(app, client, key_for, role):
    walker, statuses = Walker(app, role and key_for(role)), set()
    for route in (route for route in every_route(app) if route.method == "GET"):
        if route.path == "/openapi.json":  # slow to make
            continue
        got, head = walker.call(route), walker.call(Route("HEAD", route.path))
        assert head.status_code == got.status_code, route
        for name in ("content-type", "location", "content-disposition"):
            assert head.headers.get(name) == got.headers.get(name), route
        statuses.add(head.status_code)
    assert statuses >= ({200, 403, 404} if role else {200, 303, 401})


def test_head_has_the_length_of_the_get_and_leaves_the_connection_usable(server, client):
    real = server.client(server.create_key("viewer"))
    for url in ("/api/v1/networks/north", "/signin", "/healthz", "/static/leaflet/leaflet.css"):
        head, got = (
            real.request(method, url, headers={"Accept-Encoding": "identity"})
            for method in ("HEAD", "GET")
        )
        assert (head.status_code, head.content) == (200, b"")
        assert int(head.headers["content-length"]) == len(got.content) > 0
    assert 'method="HEAD",process' in (metrics := real.get("/metrics").text)
    assert re.search(r'method="HEAD".*route="get_network",status="200"', metrics)


def test_head_runs_no_route_that_changes_something(planner):
    reply = planner.head("/signout")
    assert (reply.status_code, reply.headers["allow"]) == (405, "POST")
    assert planner.get("/account", follow_redirects=False).status_code == 200


def test_a_405_lists_every_method_of_its_path(app):
    client, methods = TestClient(app), defaultdict(set)
    for route in (route for route in every_route(app) if route.method != "FILES"):
        methods[route.path] |= {"GET", "HEAD"} if route.method == "GET" else {route.method}

    def allowed(url):
        reply = client.options(url)
        assert reply.status_code == 405, url
        return reply.headers["allow"]

    for path, declared in methods.items():
        url = path.format_map(defaultdict(lambda: "none", SAMPLES))
        assert set(allowed(url).split(", ")) >= declared, path
    assert allowed("/api/v1/networks/north/forecasts") == "GET, HEAD, POST"
    assert allowed("/api/v1/networks/north/plans/1/cancel") == "POST"
    assert allowed("/static/leaflet/leaflet.css") == "GET, HEAD"
