"""A firm is told exactly the same in two networks that differ in everyone else's quantities."""

import datetime as dt
import difflib
import re

import pytest

from hubroute.server.planning.service.downloads import FORMATS
from tests.server.firms import FIRM, RIVAL, publish_shared, shared_network
from tests.server.rules import PUBLIC, RULES
from tests.server.walk import Walker, every_route, text_of

SCALES = {"north": 1, "south": 2}
# What differs between any two networks: their ids, and when and as what each thing was stored.
INCIDENTAL = re.compile(
    r"north|south|\b[0-9a-f]{12,}\b|\d{4}-\d\d-\d\d[T ][\d:.+]+Z?"
    r'|name="csrf" value=".*?"|"revision": ?\d+|(?s:<time\b.*?</time>)|\bat \d\d:\d\d'
)


@pytest.fixture
def fill(app, client_for, put_network):
    """Tomorrow has a published plan and a draft, and everyone has sent figures of every kind."""
    planner = client_for("planner")
    senders = {firm: client_for("firm", firm=firm) for firm in (FIRM, RIVAL)} | {None: planner}

    def fill(network_id, scale):
        drivers = [{"id": "D", "name": f"Driver {scale}", "phone": f"000 {scale}"}]
        day = put_network(network_id, shared_network(scale) | {"drivers": drivers}).tomorrow
        url = f"/api/v1/networks/{network_id}"

        def post(firm, what, rows):
            senders[firm].post(f"{url}/{what}", json=rows).raise_for_status()

        def figures(sites, days_ahead, tonnes):
            dates = [str(day + dt.timedelta(ahead)) for ahead in days_ahead]
            goods = {"delivery": tonnes, "pickup": tonnes / 2}
            return [{"site": site, "date": date, **goods} for site in sites for date in dates]

        post(None, "history", figures(["R1", "R2"], range(-30, -1), 0.3 * scale))
        post(None, "forecasts", [{"site": "H2", "date": str(day), "stock": 7 * scale}])
        for firm, tonnes in ((None, 0.4 * scale), (RIVAL, 0.6 * scale), (FIRM, 0.5)):
            post(firm, "forecasts", figures(["R1", "R2", "gate"], range(-7, 2), tonnes))
            order = figures(["R1"], [0], tonnes)[0] | {"id": "P1", "product": "milk"}
            post(firm, "orders", [order | {"delivery_units": {"cages": 10 * tonnes}}])
        # The rival's goods are still aboard at the firm's stops.
        publish_shared(app.state.context, str(day), network_id, sequence=(0, 1, 2, 3))
        published = planner.get(f"{url}/days/{day}/plan").json()["id"]
        draft = planner.post(f"{url}/plans", json={"date": str(day)}).json()["id"]
        return day, [published, draft]

    return fill


def read_everything(walker, day, plan_ids, routes):
    """In every format, for each plan and day, for one site and for all, and as the other firm."""
    told = {}
    for route in routes:
        asks = [{}]
        if route.method == "GET" and "firm" in RULES[str(route)]:
            asks += [{"site": [], "by": "firms"}, {"firm": RIVAL}, {"date": day + dt.timedelta(1)}]
            if route.path.endswith("/export"):
                asks += [{"format": name, "site": [], "route": []} for name in FORMATS]
        for plan, plan_id in enumerate(plan_ids if "{plan_id}" in route.path else [""]):
            for ask in asks:
                reply = walker.call(route, plan_id=plan_id, **ask)
                assert reply.status_code < 500, route
                told[f"{route} {plan} {ask}"] = f"{reply.status_code} {text_of(reply)}"
    return told


def send_everything(walker, day, routes):
    """Sound, doubtful and refused figures, since previews and errors compare them with others."""
    told = {}
    for route in routes:
        if route.method != "POST" or not re.search("forecasts|orders|board|history", route.path):
            continue
        for site, firm, tonnes in (
            ("R1", "", 1),
            ("R1", "", 900),
            ("R2", "", 9_000_000),
            ("R1", RIVAL, 1),
            ("H1", "", 1),
        ):
            row = {"site": site, "date": str(day), "delivery": tonnes}
            row |= ({"firm": firm} if firm else {}) | (
                {"id": "P1"} if "orders" in route.path else {}
            )
            table = f"{','.join(row)}\n{','.join(map(str, row.values()))}\n"
            typed = {f"delivery:{site}": str(tonnes)}
            for way, reply in enumerate(walker.send(route, [row], table, typed)):
                assert reply.status_code < 500, route
                told[f"{route} {row} {way}"] = f"{reply.status_code} {text_of(reply)}"
    return told


def differences(north, south):
    found = {}
    for where in north:
        texts = (re.split("[\n,<]", INCIDENTAL.sub("", told[where])) for told in (north, south))
        if lines := list(difflib.unified_diff(*texts, n=0, lineterm="")):
            found[where] = lines[2:8]
    return found


def test_a_firm_learns_nothing_of_others_quantities_from_any_route(app, fill, key_for):
    routes = [route for route in every_route(app) if RULES[str(route)] is not PUBLIC]
    open_to_firms = [r for r in routes if r.method == "GET" and "firm" in RULES[str(r)]]
    firm, viewer = [], []
    for network_id, scale in SCALES.items():
        day, plan_ids = fill(network_id, scale)
        samples = {"network_id": network_id, "network": network_id, "date": str(day)}
        samples |= dict.fromkeys(("first", "last", "from", "to"), str(day))
        walker = Walker(app, key_for("viewer", networks=[network_id]), **samples)
        replies = {str(r): walker.call(r, plan_id=plan_ids[0], site=[]) for r in open_to_firms}
        viewer.append({route: text_of(reply) for route, reply in replies.items()})
        walker = Walker(app, key_for("firm", networks=[network_id], firm=FIRM), **samples)
        told = read_everything(walker, day, plan_ids, routes)
        firm.append(told | send_everything(walker, day, routes))

    assert differences(*firm) == {}
    assert [where for where, text in firm[0].items() if RIVAL in text and RIVAL not in where] == []
    # The firm was told its own, and the same comparison does show what a viewer is told.
    assert sum("A2" in text for text in firm[0].values()) >= 15
    assert len(differences(*viewer)) >= 15
