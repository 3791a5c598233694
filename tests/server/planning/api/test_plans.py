import datetime as dt

import pytest

from hubroute.server.core.access import OPERATOR
from hubroute.server.planning.service import publishing
from tests.check_plan import check

N = "/api/v1/networks/north"
DAY = "2027-01-15"


def ask(client, **options):
    reply = client.post(f"{N}/plans", json={"date": DAY, "time_limit": 0.2} | options)
    assert (reply.status_code, reply.json()["state"]) == (202, "queued")
    return reply.headers["Location"]


def test_a_plan_solves_the_day_as_it_stood_when_it_was_asked_for(client, work, network_document):
    client.post(f"{N}/forecasts", json=[{"site": "R1", "date": DAY, "delivery": 3, "pickup": 1}])
    url = ask(client)
    assert client.get(url).json()["plan"] is None
    client.post(f"{N}/forecasts", json=[{"site": "R1", "date": DAY, "delivery": 30}])
    client.put(N, json=network_document | {"settings": {"cost_per_km": 9}})
    work()
    reply = client.get(url).json()
    problem = client.get(f"{url}/export?format=problem").json()
    assert (reply["state"], reply["error"], reply["network_version"]) == ("done", None, 1)
    assert (problem["settings"]["cost_per_km"], reply["plan"]["totals"]["delivered"]) == (0.053, 15)
    assert check(problem, reply["plan"])[0] == []
    silent = [w["site"] for w in reply["plan"]["warnings"] if w["code"] == "standing_figure"]
    assert silent == ["H1", "H2", "R2", "007"]


@pytest.mark.both_databases
def test_a_day_has_one_published_plan_and_a_history(app, client, work):
    first, second = ask(client), ask(client)
    assert client.post(f"{first}/publish").status_code == 409
    work()
    assert client.get(f"{N}/days/{DAY}/plan").status_code == 404
    for url in (first, second, second):
        assert client.post(f"{url}/publish").json()["published"]
    assert client.get(f"{N}/days/{DAY}/plan").json() == client.get(second).json()
    listed = client.get(f"{N}/plans?date={DAY}").json()["items"]
    assert [item["published"] for item in listed] == [True, False]
    history = publishing.publications(
        app.state.context, OPERATOR, "north", dt.date.fromisoformat(DAY)
    )
    assert [entry.plan_id for entry in history] == [item["id"] for item in listed]


def test_a_finished_plan_exports_in_every_format(client, work):
    url = ask(client)
    assert client.get(f"{url}/export?format=csv").status_code == 409
    work()
    client.post(f"{url}/publish")
    starts = {"csv": b"\xef\xbb\xbfdate,route", "xlsx": b"PK", "geojson": b"{", "html": b"<!"}
    for name, start in starts.items():
        file = client.get(f"{url}/export?format={name}")
        assert file.content.lstrip().startswith(start)
        assert f"north-{DAY}.{name}" in file.headers["Content-Disposition"]
    table = client.get(f"{url}/export?format=csv").text
    assert f"\n{DAY}," in table
    assert client.get(f"{N}/days/{DAY}/export?format=csv").text == table
    assert client.get(f"{url}/export?format=pdf").json()["errors"][0]["field"] == "format"


@pytest.mark.both_databases
def test_only_an_unfinished_plan_can_be_cancelled(client, work):
    cancelled, finished = ask(client), ask(client)
    for _ in range(2):
        assert client.post(f"{cancelled}/cancel").json()["state"] == "cancelled"
    work()
    assert client.get(cancelled).json()["plan"] is None
    assert client.post(f"{finished}/cancel").status_code == 409
    assert client.get(finished).json()["state"] == "done"


@pytest.mark.both_databases
def test_mip_on_far_too_large_a_day_fails_with_the_reason(client, work, large_document):
    client.put(N, json=large_document)
    url = ask(client, method="mip", time_limit=30)
    work()
    reply = client.get(url).json()
    assert (reply["state"], reply["plan"]) == ("failed", None)
    assert "too large" in reply["error"]


@pytest.mark.parametrize(
    "bad",
    [{"date": 20270115}, {"method": "best"}, {"time_limit": 0}, {"time_limit": True}, {"limit": 5}],
)
def test_a_bad_request_names_its_field_and_queues_nothing(client, bad):
    reply = client.post(f"{N}/plans", json={"date": DAY} | bad)
    assert [error["field"] for error in reply.json()["errors"]] == list(bad)
    assert client.get(f"{N}/plans").json() == {"items": [], "next": None}


@pytest.mark.both_databases
def test_the_list_is_of_one_day_and_newest_first(client):
    urls = [ask(client) for _ in range(3)]
    ask(client, date="2027-01-16")
    first = client.get(f"{N}/plans?date={DAY}&limit=2").json()
    items = first["items"] + client.get(first["next"]).json()["items"]
    assert [f"{N}/plans/{item['id']}" for item in items] == urls[::-1]


def test_a_plan_that_is_stopped_before_it_starts_still_has_routes(client, work, large_document):
    client.put(N, json=large_document)
    url = ask(client, time_limit=3600)
    assert client.post(f"{url}/stop").json()["state"] == "queued"
    work()
    assert client.get(url).json()["plan"]["routes"]
