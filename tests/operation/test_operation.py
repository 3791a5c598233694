import datetime as dt

import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from hubroute.formats.problem import problem_from_json
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.service import job_queue
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests
from tests.backing import free_port


@pytest.fixture
def start(new_app):
    return lambda **changes: TestClient(new_app(**changes), raise_server_exceptions=False)


def scrape(client, context, **limits):
    key = keys.create_key(context, OPERATOR, "viewer", **limits)
    reply = client.get("/metrics", headers={"Authorization": f"Bearer {key}"}).raise_for_status()
    return [s for family in text_string_to_metric_families(reply.text) for s in family.samples]


def job_counts(samples):
    return {s.labels["state"]: s.value for s in samples if s.name == "hubroute_jobs" and s.value}


def request_counts(samples):
    counted = (s for s in samples if s.name == "hubroute_requests_total")
    return {(s.labels["method"], s.labels["route"], s.labels["status"]): s.value for s in counted}


@pytest.mark.both_databases
def test_readiness_names_the_part_that_is_down_and_no_more(start):
    client = start(broker_url=f"redis://:hunter2@127.0.0.1:{free_port()}")
    assert client.get("/healthz").json() == {"status": "ok"}
    assert client.get("/healthz?check=database").json() == {"status": "ok"}
    reply = client.get("/healthz?check=database&check=broker")
    assert (reply.status_code, reply.json()["detail"]) == (503, "The broker cannot be reached.")
    assert client.get("/healthz?check=datbase").status_code == 422


def test_a_server_with_no_broker_is_ready_without_one(start):
    assert start().get("/healthz?check=database&check=broker").is_success


@pytest.mark.both_databases
def test_every_server_counts_all_the_jobs_that_a_key_may_see(start, context, network_document):
    for network in ("north", "north", "south"):
        networks.put_network(context, OPERATOR, network, problem_from_json(network_document))
        plan_requests.request_plan(context, OPERATOR, network, dt.date(2027, 1, 15))
    job_queue.claim_next(context)
    for client in (start(), start()):
        assert job_counts(scrape(client, context)) == {"queued": 2, "running": 1}
    limited = scrape(client, context, networks=["south"])
    assert (job_counts(limited), request_counts(limited)) == ({"queued": 1}, {})
    assert client.get("/metrics").status_code == 401


def test_requests_are_counted_under_labels_that_callers_cannot_multiply(start, context):
    client = start()
    for name in "abc":
        client.get(f"/api/v1/networks/{name}")
        client.request(f"BREW{name.upper()}", f"/nowhere/{name}")
    assert request_counts(scrape(client, context)) == {
        ("GET", "get_network", "401"): 3,
        ("other", "other", "404"): 3,
    }


def test_every_reply_has_an_id_even_a_500(start, context):
    client = start()
    client.app.add_api_route("/fault", lambda: 1 / 0, name="fault")
    reply = client.get("/fault", headers={"X-Request-ID": "erp-17"})
    assert (reply.status_code, reply.headers["X-Request-ID"]) == (500, "erp-17")
    assert request_counts(scrape(client, context)) == {("GET", "fault", "500"): 1}
    unusable = {"X-Request-ID": "two words"}
    made = {client.get("/healthz", headers=unusable).headers["X-Request-ID"] for _ in range(2)}
    assert len(made - {"two words"}) == 2
