"""Another process holds SQLite's write lock."""

import contextlib
import datetime as dt
import sqlite3
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from sqlalchemy import select

from hubroute.formats.problem import problem_from_json
from hubroute.server.accounts.service import keys
from hubroute.server.core import tables
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.database import DatabaseLocked, sqlite
from hubroute.server.core.service import job_queue
from hubroute.server.jobs import run_job
from hubroute.server.networks.service import networks
from hubroute.server.planning import tables as planning_tables
from hubroute.server.planning.service import plan_requests, plans
from hubroute.workers import runner
from tests.server.conftest import Browser
from tests.server.core.database.steps import READY, planner_of, post, posted, refusal
from tests.server.walk import Walker, every_route
from tests.servers import wait_for
from tests.workers.solves import DAY, N, ask

pytestmark = pytest.mark.usefixtures("short_waits")

LOCKED = "The database is locked by another process."


@pytest.fixture
def locked(database_url):
    @contextlib.contextmanager
    def locked():
        with contextlib.closing(sqlite3.connect(database_url.removeprefix("sqlite:///"))) as other:
            other.execute("BEGIN IMMEDIATE")
            yield

    return locked


@pytest.fixture
def claimed(context, network_document):
    """A plan's id, and the claim on its job."""
    networks.put_network(context, OPERATOR, "north", problem_from_json(network_document))
    date = dt.date.fromisoformat(DAY)
    asked = plan_requests.request_plan(
        context, OPERATOR, "north", date, method="sa", time_limit_s=0.1
    )
    return asked.id, job_queue.claim_next(context)


@pytest.mark.parametrize("lock_ends", [False, True])
def test_reads_go_on_while_60_posts_wait(server, network_document, locked, monkeypatch, lock_ends):
    monkeypatch.setattr("hubroute.server.core.api.concurrency.LONGEST_WAIT_S", 0.1)
    monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 600)
    client, writing, arrived = planner_of(server, network_document), sqlite.Sqlite.writing, []
    monkeypatch.setattr(sqlite.Sqlite, "writing", lambda *a: arrived.append(1) or writing(*a))
    with ThreadPoolExecutor(60) as pool, contextlib.ExitStack() as lock:
        lock.enter_context(locked())
        posts = [pool.submit(post, client, number) for number in range(60)]
        wait_for(lambda: len(arrived) >= 60, "every post to wait for the lock", 30)
        assert client.get(N).json()["name"] == "Lanna"
        assert refusal(client.get(READY)) == LOCKED
        assert not any(each.done() for each in posts)
        if lock_ends:
            lock.close()
            assert {each.result().status_code for each in posts} == {200}
        else:
            monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 0.1)
            assert {refusal(each.result()) for each in posts} == {f"{LOCKED} Try again."}
    assert client.get(READY).is_success
    for number in range(60):
        assert posted(client, number) == ([number + 1] * 2 if lock_ends else [])
    assert post(client, 0).headers.get("Idempotent-Replayed") == ("true" if lock_ends else None)


def test_no_page_or_read_waits_for_the_lock(app, new_app, client, work, locked, monkeypatch):
    url = ask(client, 0.1)
    work()
    client.post(f"{url}/publish").raise_for_status()
    context = app.state.context
    with context.database.writing() as db:  # a report then makes it again, and would store it
        db.execute(planning_tables.ledgers.delete())
    with locked():
        assert Browser(app).get("/").url.path == "/signin"  # though nobody has ever signed in
    key = keys.create_key(context, OPERATOR, "admin")
    walker = Walker(app, key, plan_id=url.rpartition("/")[2], **{"from": DAY, "to": DAY})
    app.state.cookies = new_app().state.cookies  # as after a restart
    writing, waits_s = sqlite.Sqlite.writing, []
    monkeypatch.setattr(sqlite.Sqlite, "writing", lambda s, w: waits_s.append(w) or writing(s, 0))
    reads = [r for r in every_route(app) if r.method == "GET" and r.path != "/openapi.json"]
    with locked():
        statuses = {str(route): walker.call(route).status_code for route in reads}
    assert {route for route, status in statuses.items() if status >= 500} == set()
    assert waits_s and None not in waits_s


def test_a_form_is_told_of_the_lock(planner, locked, monkeypatch):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 0.1)
    with locked():
        reply = planner.submit("/signout")
    assert (reply.status_code, reply.headers["Retry-After"]) == (503, "5")
    assert LOCKED in reply.text


def test_a_write_outwaits_a_long_one_of_its_own_process(context, monkeypatch):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 0.05)
    with ThreadPoolExecutor() as pool, context.database.writing():
        later = pool.submit(keys.create_key, context, OPERATOR, "viewer")
        context.database.check()
        time.sleep(0.3)
        assert not later.done()
    assert keys.authenticate(context, later.result()).role == "viewer"


def test_a_long_write_of_its_own_process_costs_a_solve_no_attempt(context, claimed):
    settings = context.settings.model_copy(update={"job_lease_s": 0.2})
    sweeper = runner.Runner(replace(context, settings=settings))
    time.sleep(0.25)
    sweeper._sweep()
    time.sleep(0.1)
    with ThreadPoolExecutor() as pool, context.database.writing():
        pool.submit(sweeper._sweep).result()
    sweeper._sweep()  # it comes before the first heartbeat after that write
    assert job_queue.is_held(context, claimed[1])


def test_a_frozen_solve_is_noticed_during_a_lock(context, claimed, locked, monkeypatch, caplog):
    class FreezesLater:
        alive, looks = True, iter([0, 0, 1e6])
        silent_s = property(lambda self: next(self.looks))

    monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 600)
    watch = threading.Thread(
        target=runner.Runner(context)._watch, args=[FreezesLater(), claimed[1]]
    )
    with locked():
        watch.start()
        watch.join(30)
        assert "has frozen" in caplog.text


def test_a_solve_outlasts_a_lock_that_is_longer_than_its_lease(
    context, claimed, locked, monkeypatch, caplog
):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_S", 0.3)
    plan_id, claim = claimed
    settings = context.settings.model_copy(update={"job_lease_s": 1.0})
    sweeper = runner.Runner(replace(context, settings=settings))
    with ThreadPoolExecutor() as pool:
        with locked():
            time.sleep(1.1)
            with pytest.raises(DatabaseLocked):
                sweeper._sweep()
        sweeper._sweep()  # it comes before the first heartbeat after the lock
        assert job_queue.is_held(context, claim)
        with locked():
            solving = pool.submit(run_job, context, claim)
            wait_for(lambda: "missing heartbeats" in caplog.text, "the solve to meet the lock")
            time.sleep(0.5)
        solving.result()
    assert plans.get_plan(context, OPERATOR, "north", plan_id).plan.routes
    with context.database.reading() as db:
        assert db.execute(select(tables.jobs.c.state, tables.jobs.c.attempts)).one() == ("done", 1)
