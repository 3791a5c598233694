"""No page offers a link or a form that its viewer would be refused."""

import re
from html.parser import HTMLParser
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest

from tests.server.firms import FIRM, publish_shared, shared_network
from tests.server.rules import SAMPLES
from tests.server.walk import every_route

N = "/api/v1/networks/north"
ASKED = {"time_limit": 0.1, "method": "sa"}
GRANTS = {
    "planner of one network": ("planner", {"networks": ["north"]}),
    "viewer": ("viewer", {}),
    "hub": ("site", {"networks": ["north"], "sites": ["H1"]}),
    "firm": ("firm", {"firm": FIRM}),
    "admin of one shop": ("admin", {"sites": ["R1"]}),
    "planner of an archived network": ("planner", {"networks": ["north"]}),
}


class Offers(HTMLParser):
    """Each method and address that a page offers. A form counts if it has a button to press."""

    def __init__(self, text):
        super().__init__()
        self.found, self._form = [], None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self._form = given.get("action", "") if given.get("method") == "post" else None
        elif tag == "a" and "href" in given:
            self.found.append(("GET", given["href"]))
        elif tag == "button" and self._form is not None and "disabled" not in given:
            self.found.append(("POST", given.get("formaction", self._form)))
        fetched = (v for name, v in attributes if name.startswith("data-") and v and v[0] == "/")
        self.found += [("GET", address) for address in fetched]

    def handle_endtag(self, tag):
        if tag == "form":
            self._form = None


@pytest.fixture
def starts(app, client, work, put_network, network_document):
    """Tomorrow has a published plan, a draft and analyses; the next day a solve that waits."""
    put_network("south", network_document)
    day = put_network("north", network_document).tomorrow
    asked = ASKED | {"date": str(day)}
    published, draft = (client.post(f"{N}/plans", json=asked).json()["id"] for _ in "12")
    client.post(f"{N}/comparisons", json=asked).raise_for_status()
    client.post(f"{N}/frontiers", json=asked).raise_for_status()
    scenario = {"name": "No H2", "changes": [{"op": "close_hub", "hub": "H2"}]}
    client.post(f"{N}/scenarios", json=asked | scenario).raise_for_status()
    client.post(f"{N}/closures", json=[{"site": "007", "first": str(day)}]).raise_for_status()
    work()
    client.post(f"{N}/plans/{published}/publish").raise_for_status()
    waiting = client.post(f"{N}/plans", json=ASKED | {"date": "2030-01-15"}).json()["id"]
    return [f"/networks/north/plans/{plan_id}" for plan_id in (draft, waiting)]


@pytest.mark.parametrize("who", GRANTS)
def test_nothing_that_is_offered_is_refused(app, client, sign_in, put_network, starts, who):
    if who == "firm":
        network = put_network("north", shared_network())
        for day in (network.today, network.tomorrow):
            publish_shared(app.state.context, str(day))
    if "archived" in who:
        client.post(f"{N}/archive").raise_for_status()
    role, limits = GRANTS[who]
    browser = sign_in(role, **limits)
    routes = [re.sub(r"{\w+}", "[^/]+", route.path) for route in every_route(app)]
    csrf = re.search(r'name="csrf" value="(.*?)"', browser.get("/account").text)[1]

    def kind(address):
        """One address of each route and set of parameters is enough, but for plans and tabs."""
        _, _, path, query, _ = urlsplit(address)
        route = next((route for route in routes if re.fullmatch(route, path)), path)
        asked = parse_qs(query)
        own = route.endswith("/plans/[^/]+") and not asked
        return (
            path if own else route,
            *sorted(asked),
            *asked.get("part", ()),
            *asked.get("format", ()),
        )

    waiting = [
        ("GET", a, "")
        for a in ("/", "/networks", *(starts if not {"sites", "firm"} & {*limits} else ()))
    ]
    seen, forms, refused = set(), [], []
    for method, address, page in waiting:
        if (method, kind(address)) in seen or not address.startswith(("/", "http://testserver")):
            continue
        seen.add((method, kind(address)))
        if method == "POST":
            forms.append((address, page))
            continue
        reply = browser.get(address)
        if is_refusal(reply):
            refused.append((address, page))
        elif "text/html" in reply.headers["content-type"] and "attachment" not in str(
            reply.headers
        ):
            here = str(reply.url)
            waiting += [(m, urljoin(here, to), here) for m, to in Offers(reply.text).found]
    sent = {"data": SAMPLES | {"csrf": csrf}, "files": {"file": ("f.csv", "site\nR1\n")}}
    # Whatever ends the visit, or changes what is allowed, goes last.
    for address, page in sorted(forms, key=lambda f: ("signout" in f[0], "archive" in f[0])):
        if is_refusal(browser.post(address, **sent, follow_redirects=False)):
            refused.append((address, page))
    reached = {route.rpartition("/")[2] for _, (route, *_) in seen}
    own = "statement" if who == "firm" else "predictions"
    assert {"board", "dispatch", "closures", "report", own} <= reached
    assert refused == []


def is_refusal(reply):
    return reply.status_code == 403 or (
        reply.status_code == 409 and "is archived, so" in reply.text
    )
