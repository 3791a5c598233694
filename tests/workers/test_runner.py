"""The runner, inside a real server."""

import contextlib
import datetime as dt
import json
import os
import signal
import socket
import subprocess
from dataclasses import replace

import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service import networks
from hubroute.server.planning.service import plan_requests, plans
from hubroute.workers import runner
from hubroute.workers.process import SolveProcess
from tests.backing import free_port
from tests.servers import HUBROUTE, environment, gone, needs_proc, wait_for
from tests.workers.solves import N, ask, stop_early, wait_for_search


@pytest.fixture
def key(context):
    return keys.create_key(context, OPERATOR, "planner")


@pytest.mark.slow
def test_a_cancel_frees_the_runner_and_a_stop_keeps_the_best_plan(
    start_server, key, large_document
):
    client = start_server(env={"HUBROUTE_SOLVES_AT_ONCE": "1"}).client(key)
    client.put(N, json=large_document).raise_for_status()
    first, second = ask(client), ask(client)
    wait_for_search(client, first)
    assert client.get(second).json()["state"] == "queued"
    assert client.post(f"{first}/cancel").json()["state"] == "cancelled"
    stop_early(client, second)
    assert client.get(first).json()["plan"] is None


@needs_proc
@pytest.mark.slow
def test_a_job_outlives_its_process_a_killed_server_and_ctrl_c(start_server, key, large_document):
    env = {"HUBROUTE_JOB_LEASE_S": "3", "HUBROUTE_JOB_ATTEMPTS": "10"}
    server = start_server(env=env)
    client = server.client(key)
    client.put(N, json=large_document).raise_for_status()
    url = ask(client)
    wait_for_search(client, url)
    for pid in server.children():
        os.kill(pid, signal.SIGKILL)
    wait_for(lambda: server.log.count("Job started") >= 2, "a second attempt")

    orphans = server.children()
    server.kill()
    wait_for(lambda: all(map(gone, orphans)), "the solve to die with its server")
    server = start_server(env=env)
    server.wait_for_log("Job started")

    solvers = server.children()
    assert server.stop() == 0
    assert all(map(gone, solvers))
    assert "handed back" in server.log
    assert "Traceback" not in server.log

    client = start_server().client(key)
    stop_early(client, url)
    assert len(client.get(f"{N}/plans").json()["items"]) == 1


@needs_proc
@pytest.mark.slow
def test_a_frozen_solve_is_ended_and_its_job_runs_again(start_server, key, large_document):
    server = start_server(env={"HUBROUTE_JOB_FROZEN_S": "4", "HUBROUTE_JOB_ATTEMPTS": "10"})
    client = server.client(key)
    client.put(N, json=large_document).raise_for_status()
    wait_for_search(client, url := ask(client))
    frozen = server.children()
    try:
        for pid in frozen:
            os.kill(pid, signal.SIGSTOP)
        wait_for(lambda: "has frozen" in server.log and any(map(gone, frozen)), "it to be ended")
    finally:
        for pid in frozen:
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)
    stop_early(client, url)


def test_a_solve_that_runs_far_past_its_time_limit_fails_with_a_reason(
    context, network_document, monkeypatch
):
    monkeypatch.setattr(runner, "OVERRUN_S", 0)
    monkeypatch.setattr(SolveProcess, "run", lambda *_: None)  # it lives, and never finishes
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    asked = plan_requests.request_plan(
        context, OPERATOR, "north", dt.date(2027, 1, 15), time_limit_s=0.1
    )
    settings = context.settings.model_copy(update={"solves_at_once": 1})
    with contextlib.closing(runner.Runner(replace(context, settings=settings))) as running:
        running.work()
    summary = plans.plan_summary(context, OPERATOR, "north", asked.id)
    assert summary.state == "failed"
    assert "froze or died on every attempt (3)" in summary.error


def test_a_server_with_no_admin_says_how_to_make_one(start_server, context):
    hint, env = "accounts create NAME --role admin", {"HUBROUTE_SOLVES_AT_ONCE": "0"}
    assert hint in start_server(env=env).log
    keys.create_key(context, OPERATOR, "admin")
    assert hint not in start_server(env=env).log


def refusal(url, *arguments, **env):
    done = subprocess.run(
        [HUBROUTE, *arguments], env=environment(url, **env), capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "Traceback" not in done.stderr
    return done.stderr


def test_a_port_in_use_is_named(database_url):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} on 127.0.0.1 is in use" in refusal(
            database_url, "serve", "--port", str(port)
        )


def test_a_bad_database_url_or_role_is_named(database_url):
    assert "HUBROUTE_DATABASE_URL" in refusal("nonsense", "serve", "--port", "0")
    assert 'no role "boss"' in refusal(database_url, "keys", "create", "--role", "boss")


def test_a_worker_says_which_setting_it_lacks(database_url):
    assert "HUBROUTE_BROKER_URL" in refusal(database_url, "worker")
    env = {
        "HUBROUTE_BROKER_URL": f"redis://127.0.0.1:{free_port()}",
        "HUBROUTE_SOLVES_AT_ONCE": "0",
    }
    assert "HUBROUTE_SOLVES_AT_ONCE" in refusal(database_url, "worker", **env)


def test_a_new_key_can_be_printed_as_json(database_url):
    command = [HUBROUTE, "keys", "create", "--role", "viewer"]
    plain, quoted = (
        subprocess.check_output([*command, *flags], env=environment(database_url), text=True)
        for flags in ([], ["--json"])
    )
    assert len(json.loads(quoted)) == len(plain.strip())
