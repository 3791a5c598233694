"""docs/api.md is the one list of routes, and agrees with the server."""

import re
from contextlib import closing

import pytest

from hubroute.app import create_app
from hubroute.config import ServiceSettings
from tests.docs.pages import PAGES, ROOT, name, nodes, text
from tests.server.rules import PUBLIC, RULES

REFERENCE = ROOT / "docs" / "api.md"
NETWORK = "/api/v1/networks/{network_id}"
ROUTE = re.compile(r"\b(GET|POST|PUT|PATCH|DELETE) ((?:N\b|/)[^\s?]*)")


def listed():
    """Each row's route, as OpenAPI spells it, and its cell of roles."""
    for row in nodes(REFERENCE, "tr"):
        if route := ROUTE.match(text(row.children[0])):
            yield f"{route[1]} {re.sub('^N', NETWORK, route[2])}", text(row.children[1])


def test_every_route_of_the_openapi_description_is_listed_once(tmp_path):
    app = create_app(ServiceSettings(database_url=f"sqlite:///{tmp_path}/db", solves_at_once=0))
    with closing(app.state.context.database):
        paths = app.openapi()["paths"]
    described = [f"{method.upper()} {path}" for path in paths for method in paths[path]]
    assert sorted(route for route, _ in listed()) == sorted(described)


def test_each_route_has_the_roles_that_the_access_tests_hold_it_to():
    stated = {
        route.replace(NETWORK, "/api/v1/N"): (
            PUBLIC if roles == "No key" else {"admin", *roles.split(", ")}
        )
        for route, roles in listed()
    }
    assert stated == {route: RULES[route] for route in stated}


@pytest.mark.parametrize("page", [page for page in PAGES if page != REFERENCE], ids=name)
def test_no_other_page_lists_routes(page):
    entries = map(text, nodes(page, "td", "list_item"))
    assert [entry for entry in entries if ROUTE.search(entry)] == []
