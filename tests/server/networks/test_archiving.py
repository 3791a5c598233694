import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.server.core.access import OPERATOR, Archived
from hubroute.server.core.service import audit
from hubroute.server.networks.service import networks
from tests.server.planning.pages.test_days import words
from tests.server.rules import RULES
from tests.server.walk import Walker, every_route

N = "/api/v1/networks/north"
DAY = "2027-01-15"
ASKED = {"date": DAY, "time_limit": 0.1, "method": "sa"}
FORM = {"legs": "keep", "version": "1"}  # a form that lacks a field is refused for that first
FORECAST = [{"site": "R1", "date": DAY, "delivery": 3}]


@pytest.fixture
def plan_id(client, work):
    client.post(f"{N}/forecasts", json=FORECAST).raise_for_status()
    plan_id = client.post(f"{N}/plans", json=ASKED).json()["id"]
    work()
    client.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
    return plan_id


def listed(client, **query):
    return [item["id"] for item in client.get("/api/v1/networks", params=query).json()["items"]]


@pytest.mark.both_databases
def test_it_leaves_the_list_stays_readable_and_comes_back_whole(
    app, client, client_for, plan_id, network_document
):
    def everything():
        reads = ("", f"/forecasts?date={DAY}", f"/days/{DAY}/plan", f"/plans/{plan_id}")
        return [client.get(N + path).raise_for_status().json() for path in reads]

    before, queued = everything(), client.post(f"{N}/plans", json=ASKED).json()["id"]
    client.put("/api/v1/networks/south", json=network_document)
    others = client.post("/api/v1/networks/south/plans", json=ASKED).headers["Location"]
    first, again = (client.post(f"{N}/archive").json() for _ in "12")
    assert first == again
    assert first["archived_at"]
    assert (listed(client), listed(client, archived=True)) == (["south"], ["north"])
    assert everything() == before
    assert client.get(f"{N}/plans/{queued}").json()["state"] == "cancelled"
    assert client.get(others).json()["state"] == "queued"

    shop = client_for("site", sites=["R1"])
    refused = [client.put(N, json=network_document), shop.post(f"{N}/forecasts", json=FORECAST)]
    for reply in refused:
        assert reply.status_code == 409
        assert "is archived" in reply.json()["detail"]
        assert "bring it back" in reply.json()["detail"]

    assert client.post(f"{N}/unarchive").json()["archived_at"] is None
    assert (listed(client), everything()) == (["north", "south"], before)
    assert shop.post(f"{N}/forecasts", json=FORECAST).json()["stored"] == 1
    log = audit.read_log(app.state.context, OPERATOR, containing="archive").items
    assert [entry.message for entry in log] == [
        "Brought the network back from the archive.",
        "Archived the network (unfinished plans and analyses cancelled: 1).",
    ]


def test_every_write_is_refused_and_no_read(app, client, key_for, plan_id):
    client.post(f"{N}/archive").raise_for_status()
    walker, wrong = Walker(app, key_for("planner"), plan_id=plan_id, **FORM), []
    routes = [r for r in every_route(app) if "{network_id}" in r.path and "archive" not in r.path]
    # Like keys, webhooks are an admin's whatever the network's state.
    for route in (route for route in routes if RULES[str(route)] != {"admin"}):
        reply = walker.call(route)
        refused = reply.status_code == 409 and "is archived, so" in reply.text
        # A driver's link is a secret, so it can still be seen and revoked.
        is_link = route.path.endswith(("/driver-links", "/{link_id}/revoke"))
        if refused == (is_link or "viewer" in RULES[str(route)]) or reply.status_code >= 500:
            wrong.append((str(route), reply.status_code))
    assert len(routes) > 100
    assert wrong == []


def test_a_change_that_began_before_the_archiving_is_refused(app, client, network_document):
    client.post(f"{N}/archive")
    renamed = problem_from_json(network_document | {"name": "Other"})
    with pytest.raises(Archived):
        networks.put_network(app.state.context, OPERATOR, "north", renamed)
    assert client.get(N).json()["name"] == "Lanna"


def test_the_pages_put_it_away_and_bring_it_back(planner, put_network, network_document):
    put_network("south", network_document | {"name": "Isan"})
    assert "This network is archived" in words(planner.submit("/networks/north/archive"))
    for page in ("/networks", "/", "/board", "/dispatch"):
        assert "Lanna" not in words(planner.get(page)), page
    assert "Lanna" in words(planner.get("/networks?archived=1"))
    day = planner.get(f"/networks/north/days/{DAY}")
    assert '<option value="north" selected>' in day.text
    assert "Bring it back" in words(day)
    assert "is archived" not in words(planner.submit("/networks/north/unarchive"))
    assert "Lanna" in words(planner.get("/networks"))
