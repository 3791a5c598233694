"""Through a real PgBouncer, in transaction mode."""

import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest

from hubroute.config import ServiceSettings
from hubroute.server.accounts.store import keys as stored_keys
from hubroute.server.accounts.store import sessions as stored_sessions
from hubroute.server.core.context import attach_context
from hubroute.server.core.database import Database
from hubroute.server.core.service.backup import back_up, restore
from tests.server.core.database.steps import READY, day, planner_of, posted
from tests.store import sample, sample_checks
from tests.workers.solves import N, ask, wait_for_plan


@pytest.fixture
def database_url(reach):
    return reach("pooled", empty=True)


def test_requests_and_jobs_share_three_sessions(server, network_document):
    client = planner_of(server, network_document)

    def post_plainly(number):
        rows = [{"site": "R1", "date": day(number), "delivery": number + 1}]
        return client.post(f"{N}/forecasts", json=rows).status_code

    # The driver prepares a statement on its sixth run with no rollback between, so reads come last.
    server.runs_jobs = False
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(post_plainly, range(100))) == {200}
        found = pool.map(lambda number: posted(client, number), range(100))
        assert list(found) == [[number + 1] for number in range(100)]
    server.runs_jobs = True
    plan = wait_for_plan(client, url := ask(client, 0.1))
    assert client.post(f"{url}/publish").json()["published"]
    age = dt.datetime.now(dt.UTC) - dt.datetime.fromisoformat(plan["created_at"])
    assert abs(age) < dt.timedelta(hours=1)  # the server's own zone is seven hours away
    assert client.get(READY).is_success


def test_an_old_backup_is_restored_upgraded_and_saved_again(database_url, tmp_path):
    script = (sample.RELEASED / "0.1.0.sql").read_text(encoding="utf-8")
    notes = sample.load(script, tmp_path / "old")
    pooled = ServiceSettings(database_url=database_url)
    restored = restore(pooled, tmp_path / "old")
    assert back_up(pooled, tmp_path / "new") >= restored > 0
    with closing((context := attach_context(pooled)).database):
        sample_checks.assert_all_is_there(context, notes)


@pytest.mark.parametrize("way", ["direct", "pooled"])
def test_each_transaction_has_our_settings_and_leaves_none_to_others(reach, way):
    show = "SHOW idle_in_transaction_session_timeout"
    with closing(Database(url := reach(way))) as database:
        with database.reading() as a, database.reading() as b, database.writing() as c:
            assert {db.exec_driver_sql(show).scalar() for db in (a, b, c)} == {"1min"}
        for _ in range(20):
            with database.writing() as db:
                db.exec_driver_sql("SELECT 1")
        with psycopg.connect(url, autocommit=True, prepare_threshold=None) as other:
            left = "SELECT current_setting(%s), (SELECT count(*) FROM pg_prepared_statements)"
            assert {other.execute(left, show.split()[1:]).fetchone() for _ in range(6)} == {
                ("0", 0)
            }


def test_a_failed_query_never_signs_anybody_out(planner, client, monkeypatch):
    def fail(db, *_):
        db.exec_driver_sql("SELECT pg_terminate_backend(pg_backend_pid())")

    monkeypatch.setattr(stored_keys, "by_digests", fail)
    monkeypatch.setattr(stored_sessions, "find", fail)
    assert client.get("/api/v1/networks/north").status_code == 503
    assert planner.get("/networks", follow_redirects=False).status_code == 503
