"""An API, a Celery worker, Postgres and Redis, each of which is killed in turn."""

import contextlib
import datetime as dt
import itertools
import json
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import pytest
from sqlalchemy import func, select

from hubroute.server.core import tables as core_tables
from hubroute.server.core.database import Database
from hubroute.server.planning import tables as planning_tables
from tests.backing import Postgres, Redis
from tests.check_plan import check
from tests.servers import Server, Worker, gone, needs_proc, wait_for
from tests.workers.solves import N, ask, stop_early, wait_for_plan, wait_for_search

pytestmark = pytest.mark.slow

LEASE_S = 4
DOCUMENT = json.loads((Path(__file__).parents[1] / "data/thailand/region-400.json").read_text())
READY = "/healthz?check=database&check=broker"


class Stack:
    """The tests share it, and `revive` starts whatever the last one left dead."""

    def __init__(self, folder, postgres, redis):
        self.folder, self.postgres, self.redis = folder, postgres, redis
        self.url = postgres.create_database(empty=True)
        self.database = Database(self.url)
        self.env = {
            "HUBROUTE_BROKER_URL": redis.url,
            "HUBROUTE_JOB_LEASE_S": str(LEASE_S),
            "HUBROUTE_QUEUE_POLL_S": "0.5",
            "HUBROUTE_SOLVES_AT_ONCE": "1",
            "HUBROUTE_LOG_FORMAT": "json",
        }
        self.api = self.worker = self.key = None
        self.programs = []
        self.days = (str(dt.date(2030, 1, 1) + dt.timedelta(n)) for n in itertools.count())

    def revive(self):
        self.postgres.start()
        self.redis.start()
        with ThreadPoolExecutor() as pool:  # the first time, both migrate the database at once
            for started in [pool.submit(self.start_api), pool.submit(self.start_worker)]:
                started.result()
        probe = self.api.client()
        wait_for(lambda: probe.get(READY).is_success, "readiness")
        self.connect()

    def start_api(self):
        if self.api is None or self.api.process.poll() is not None:
            self.api = Server(self.folder, self.url, env=self.env)
            self.programs.append(self.api)

    def connect(self):
        self.key = self.key or self.api.create_key("planner")
        self.client = self.api.client(self.key)
        self.client.put(N, json=DOCUMENT).raise_for_status()

    def start_worker(self, **env):
        if self.worker is None or self.worker.process.poll() is not None:
            self.worker = Worker(self.folder, self.url, self.env | env)
            self.programs.append(self.worker)

    def job(self, url):
        query = select(core_tables.jobs).join(
            planning_tables.plans, planning_tables.plans.c.job_id == core_tables.jobs.c.id
        )
        with self.database.reading() as db:
            return db.execute(
                query.where(planning_tables.plans.c.id == url.rpartition("/")[2])
            ).one()

    def assert_each_job_made_one_plan(self):
        made = select(func.count(planning_tables.plans.c.document))
        made = made.where(planning_tables.plans.c.job_id == core_tables.jobs.c.id).scalar_subquery()
        with self.database.reading() as db:
            assert set(db.execute(select(core_tables.jobs.c.state, made))) == {("done", 1)}


@pytest.fixture(scope="module")
def shared_stack(tmp_path_factory):
    with contextlib.ExitStack() as afterwards:
        afterwards.callback((postgres := Postgres()).remove)
        afterwards.callback((redis := Redis()).remove)
        stack = Stack(tmp_path_factory.mktemp("stack"), postgres, redis)
        yield stack
        stack.database.close()
        for program in stack.programs:
            program.stop(signal.SIGKILL)


@pytest.fixture
def stack(shared_stack):
    stack = shared_stack
    stack.revive()
    yield stack
    logs = "".join(program.log for program in stack.programs)
    print(logs[-20_000:])  # shown if the test failed
    for secret in (stack.key, stack.postgres.password, stack.redis.password):
        assert secret not in logs


class Posters:
    """Hub systems that post without pause, each figure for a day of its own."""

    site = DOCUMENT["retailers"][0]["id"]

    def __init__(self, stack):
        self._stack, self._ending, self._lock = stack, threading.Event(), threading.Lock()
        self.acknowledged, self.statuses = [], set()

    def __enter__(self):
        self._pool = ThreadPoolExecutor()
        self._posting = [self._pool.submit(self._post) for _ in range(3)]
        wait_for(lambda: len(self.acknowledged) >= 10, "some posts")
        return self

    def __exit__(self, *_):
        self._ending.set()
        self._pool.shutdown()
        for posting in self._posting:
            posting.result()

    def _post(self):
        client = self._stack.api.client(self._stack.key)
        while not self._ending.is_set():
            with self._lock:
                row = {"site": self.site, "date": next(self._stack.days), "delivery": 1.5}
            status = None
            with contextlib.suppress(httpx.TransportError):
                status = client.post(f"{N}/forecasts", json=[row]).status_code
            self.statuses.add(status)
            if status == 200:
                self.acknowledged.append(row["date"])
            else:
                self._ending.wait(0.2)

    def assert_nothing_was_lost(self):
        for date in self.acknowledged:
            items = self._stack.client.get(f"{N}/forecasts", params={"date": date}).json()["items"]
            assert [(item["site"], item["delivery"]) for item in items] == [(self.site, 1.5)]


def test_a_plan_can_be_followed_from_its_request_to_its_worker(stack):
    asked = {"date": "2027-01-15", "time_limit": 0.2}
    sent = stack.client.post(f"{N}/plans", json=asked, headers={"X-Request-ID": "erp-17"})
    url = sent.headers["Location"]
    plan = wait_for_plan(stack.client, url)["plan"]
    assert check(stack.client.get(f"{url}/export?format=problem").json(), plan)[0] == []

    queued, request = (e for e in stack.api.entries if e.get("request_id") == "erp-17")
    assert (request["path"], request["status"]) == (f"{N}/plans", 202)
    assert queued["job_id"] == stack.job(url).id
    said = {e["message"] for e in stack.worker.entries if e.get("job_id") == queued["job_id"]}
    assert "Job started." in said


@needs_proc
def test_a_job_outlives_a_killed_worker(stack):
    wait_for_search(stack.client, url := ask(stack.client))
    orphans = stack.worker.children()
    stack.worker.kill()
    wait_for(lambda: all(map(gone, orphans)), "the solve to die with its worker")
    stack.start_worker()
    stop_early(stack.client, url)
    assert stack.job(url).attempts == 2
    stack.assert_each_job_made_one_plan()


def test_a_killed_api_loses_no_acknowledged_forecast_and_no_job(stack):
    url = ask(stack.client)
    with Posters(stack) as posters:
        stack.api.kill()
    assert posters.statuses <= {200, None}
    stack.start_api()
    stack.connect()
    posters.assert_nothing_was_lost()
    stop_early(stack.client, url)
    stack.assert_each_job_made_one_plan()


def test_a_postgres_crash_gives_503_and_costs_no_forecast_and_no_attempt(stack):
    wait_for_search(stack.client, url := ask(stack.client))
    with Posters(stack) as posters:
        stack.postgres.stop()
        threading.Event().wait(LEASE_S + 1)  # so that the last heartbeat is stale
        assert "The database cannot" in stack.client.get(READY).json()["detail"]
        assert stack.client.get("/healthz").is_success
        stack.postgres.start()
        before = len(posters.acknowledged)
        wait_for(lambda: len(posters.acknowledged) > before, "posts to work again")
    assert posters.statuses == {200, 503}
    posters.assert_nothing_was_lost()
    stop_early(stack.client, url)
    assert stack.job(url).attempts == 1
    stack.assert_each_job_made_one_plan()


def test_a_job_whose_notification_was_emptied_from_redis_still_runs(stack):
    assert stack.worker.stop(signal.SIGTERM) == 0
    url = ask(stack.client, 0.2)
    wait_for(lambda: stack.redis.command("LLEN", "hubroute"), "the notification")
    stack.redis.command("FLUSHALL")
    stack.start_worker()
    wait_for_plan(stack.client, url)
    stack.assert_each_job_made_one_plan()


def test_plans_are_accepted_and_made_while_redis_is_silent(stack):
    stack.redis.process.send_signal(signal.SIGSTOP)
    try:
        url = ask(stack.client, 0.2)
        wait_for(lambda: stack.client.get(READY).status_code == 503, "readiness to fail")
        assert stack.client.get(READY).json()["detail"] == "The broker cannot be reached."
        assert stack.client.get("/healthz?check=database").is_success
        wait_for_plan(stack.client, url)
    finally:
        stack.redis.process.send_signal(signal.SIGCONT)


@needs_proc
def test_notifications_alone_carry_jobs_across_a_restart_of_redis_and_sigterm_hands_back(stack):
    stack.worker.kill()
    stack.start_worker(HUBROUTE_QUEUE_POLL_S="3600")
    stack.redis.stop()
    url = ask(stack.client)
    wait_for(lambda: stack.client.get(READY).status_code == 503, "readiness to fail")
    assert stack.job(url).state == "queued"
    stack.redis.start()
    wait_for_search(stack.client, url)

    solvers = stack.worker.children()
    assert stack.worker.stop(signal.SIGTERM) == 0
    assert all(map(gone, solvers))
    assert (stack.job(url).state, stack.job(url).attempts) == ("queued", 0)
    stack.start_worker()
    stop_early(stack.client, url)
    stack.assert_each_job_made_one_plan()
