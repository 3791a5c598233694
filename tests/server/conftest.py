import re

import pytest
from fastapi.testclient import TestClient

from hubroute.formats.problem import problem_from_json
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks


@pytest.fixture
def key_for(app):
    return lambda role, **limits: keys.create_key(app.state.context, OPERATOR, role, **limits)


@pytest.fixture
def client_for(app, key_for):
    def client_for(role, networks=(), sites=(), firm=None):
        key = role and key_for(role, networks=networks, sites=sites, firm=firm)
        return TestClient(app, headers={"Authorization": f"Bearer {key}"} if key else {})

    return client_for


@pytest.fixture
def client(client_for, network_document):
    """A planner, who has put the network `north`."""
    client = client_for("planner")
    client.put("/api/v1/networks/north", json=network_document).raise_for_status()
    return client


@pytest.fixture
def work(app):
    """Run every queued job, in this process."""

    def work():
        while claim := job_queue.claim_next(app.state.context):
            run_job(app.state.context, claim)

    return work


class Browser(TestClient):
    """Keeps cookies, and sends forms as the pages do."""

    def submit(self, url, files=None, **fields):
        csrf = re.search(r'name="csrf" value="(.*?)"', self.get("/networks").text)[1]
        return self.post(url, data={"csrf": csrf, **fields}, files=files)


@pytest.fixture
def stranger(app):
    return Browser(app)


@pytest.fixture
def sign_in(app):
    def sign_in(role, **limits):
        browser = Browser(app)
        key = keys.create_key(app.state.context, OPERATOR, role, **limits)
        browser.post("/signin", data={"key": key}).raise_for_status()
        return browser

    return sign_in


@pytest.fixture
def put_network(app):
    return lambda network_id, document: networks.put_network(
        app.state.context, OPERATOR, network_id, problem_from_json(document)
    )


@pytest.fixture
def planner(sign_in, put_network, network_document):
    put_network("north", network_document)
    return sign_in("planner")
