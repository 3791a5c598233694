"""Schemathesis, on every route of the description."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

CHECKS = (
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
)
# Left to itself it would seldom name anything that exists, and see little but 404.
SETTINGS = """
[dictionaries.networks]
values = ["north"]
[dictionaries.plans]
values = ["{plan_id}"]
[dictionaries.days]
values = ["2027-01-15"]
[parameters]
"path.network_id" = {{ dictionary = "networks", probability = 0.8 }}
"path.plan_id" = {{ dictionary = "plans", probability = 0.8 }}
"date" = {{ dictionary = "days", probability = 0.7 }}
# Archiving north would leave every later write nothing but a refusal.
[[operations]]
include-path = "/api/v1/networks/{{network_id}}/archive"
parameters = {{ "path.network_id" = "spare" }}
# The server would look up the generated hosts, and send to them.
[[operations]]
include-name = "POST /api/v1/networks/{{network_id}}/webhooks"
enabled = false
"""


def test_the_descriptions_examples_work_in_order(app, client_for):
    client, paths = client_for("planner"), app.openapi()["paths"]
    for method, part in (("put", ""), ("post", "/forecasts"), ("post", "/plans")):
        content = paths[f"/api/v1/networks/{{network_id}}{part}"][method]["requestBody"]["content"]
        example = content["application/json"]["example"]
        assert client.request(method, f"/api/v1/networks/north{part}", json=example).is_success


# It is slow, and of the two databases Postgres is the stricter.
@pytest.mark.postgres_only
@pytest.mark.slow
def test_no_generated_request_gets_a_500_or_an_undescribed_reply(
    client, work, key_for, start_server, tmp_path, network_document
):
    client.put("/api/v1/networks/spare", json=network_document).raise_for_status()
    asked = {"date": "2027-01-15", "time_limit": 0.1, "method": "sa"}
    reply = client.post("/api/v1/networks/north/plans", json=asked)
    work()
    client.post(f"{reply.headers['Location']}/publish").raise_for_status()
    server = start_server(env={"HUBROUTE_SOLVES_AT_ONCE": "0"})
    (tmp_path / "schemathesis.toml").write_text(SETTINGS.format(plan_id=reply.json()["id"]))
    command = [
        *(Path(sys.executable).with_name("schemathesis"), "run", f"{server.url}/openapi.json"),
        *("--header", f"Authorization: Bearer {key_for('admin')}", "--checks", ",".join(CHECKS)),
        *("--phases", "examples,fuzzing", "--max-examples", "15", "--seed", "1"),
        *("--generation-database", "none", "--suppress-health-check", "all", "--no-color"),
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(re.search(r"(\d+) generated", done.stdout)[1]) > 200
    archived = client.get("/api/v1/networks", params={"archived": True}).json()["items"]
    assert [network["id"] for network in archived] == ["spare"]
