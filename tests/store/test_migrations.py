"""What the samples do not hold, and a migration must still carry over."""

import sqlite3
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import text

from hubroute.app import create_app
from hubroute.config import ServiceSettings
from hubroute.domain.errors import InputError
from hubroute.server.core.database import Database
from tests.store import sample

NO_ROADS = "There are no road distances. OSRM is down. Try again, or "
# As 0.1.0 worded them.
PLAN_ERRORS = {
    "no_roads": NO_ROADS + 'plan on estimated distances: over REST, add "distances": "estimated".',
    "worker_lost": "The process that was solving this plan froze or died on every attempt (3).",
    "internal": "hubroute failed while solving. The server's log names it job 1.",
    "refused": "The day is too large for mip.",
}
ANALYSIS_ERROR = NO_ROADS + "work on estimated distances: over REST, post to its /on-estimates."


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_failures_stored_by_0_1_0_gain_codes_and_read_as_before(kind, new_database, tmp_path):
    url, notes = sample.restore("0.1.0", kind, new_database, tmp_path)
    fail = text("UPDATE jobs SET state = 'failed', error = :error WHERE id = :job")
    with closing(Database(url)) as database, database.writing() as db:
        solved = "SELECT id, job_id FROM plans WHERE network_id = 'line' AND job_id IS NOT NULL"
        plans = dict(zip(PLAN_ERRORS, db.execute(text(solved)).all(), strict=False))
        for code, plan in plans.items():
            db.execute(fail, {"error": PLAN_ERRORS[code], "job": plan.job_id})
        compare = db.execute(text("SELECT id FROM jobs WHERE kind = 'compare'")).scalar_one()
        db.execute(fail, {"error": ANALYSIS_ERROR, "job": compare})

    app = create_app(ServiceSettings(database_url=url, solves_at_once=0))
    client = TestClient(app, headers={"Authorization": f"Bearer {notes['key']}"})
    line = "/api/v1/networks/line"
    with closing(app.state.context.database):
        replies = [client.get(f"{line}/plans/{plan.id}").json() for plan in plans.values()]
        assert {reply["error_code"]: reply["error"] for reply in replies} == PLAN_ERRORS
        address = f"{line}/analyses/{notes['comparison']}"
        reply = client.get(address).json()
        assert (reply["error_code"], reply["error"]) == ("no_roads", ANALYSIS_ERROR)
        assert client.post(f"{address}/on-estimates").status_code == 202


def test_an_upgrade_leaves_sqlites_foreign_keys_on(new_database, tmp_path):
    url, _ = sample.restore("0.1.0", "sqlite", new_database, tmp_path)
    with closing(Database(url)) as database:
        database.upgrade()
        with database.reading() as db:
            assert db.exec_driver_sql("PRAGMA foreign_keys").scalar_one() == 1


def test_an_upgrade_that_would_leave_a_broken_reference_changes_nothing(new_database, tmp_path):
    url, _ = sample.restore("0.1.0", "sqlite", new_database, tmp_path)
    with closing(sqlite3.connect(tmp_path / "saved")) as db:
        db.execute("DELETE FROM jobs WHERE kind = 'plan'")
        db.commit()
        before = list(db.iterdump())
        with closing(Database(url)) as database, pytest.raises(InputError, match="row of jobs"):
            database.upgrade()
        assert list(db.iterdump()) == before
