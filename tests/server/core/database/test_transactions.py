import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import exc, func, select

from hubroute.domain.errors import InputError
from hubroute.server.accounts.tables import installation_secrets as table
from hubroute.server.core.database import Database, DatabaseUnavailable
from tests.servers import environment

pytestmark = pytest.mark.both_databases


def test_the_migrations_make_the_tables_that_the_code_expects(context, database_url):
    command = [sys.executable, "-m", "alembic", "check"]
    root = Path(__file__).parents[4]
    done = subprocess.run(command, env=environment(database_url), cwd=root, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_processes_that_start_together_all_upgrade_a_new_database(new_database, kind):
    database_url = new_database(kind, empty=True)
    code = "import sys, hubroute.server.core.database as d; d.Database(sys.argv[1]).upgrade()"
    started = [subprocess.Popen([sys.executable, "-c", code, database_url]) for _ in range(3)]
    assert [process.wait() for process in started] == [0, 0, 0]


def test_a_write_that_fails_leaves_nothing(context):
    with pytest.raises(ZeroDivisionError), context.database.writing() as db:
        db.execute(table.insert().values(name="a", value="b"))
        raise ZeroDivisionError
    with context.database.reading() as db:
        assert db.execute(select(table)).all() == []


def test_a_reader_keeps_its_view_and_holds_up_no_writer(context):
    count = select(func.count()).select_from(table)
    with context.database.reading() as reader:
        assert reader.scalar(count) == 0
        with context.database.writing() as writer:
            writer.execute(table.insert().values(name="a", value="b"))
        assert reader.scalar(count) == 0


def test_sqlite_writers_that_read_first_wait_for_each_other(tmp_path):
    databases = [Database(f"sqlite:///{tmp_path}/db") for _ in range(4)]
    databases[0].upgrade()

    def add_rows(database):
        for _ in range(10):
            with database.writing() as db:
                count = db.scalar(select(func.count()).select_from(table))
                db.execute(table.insert().values(name=str(count), value=""))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add_rows, databases))
    with databases[0].reading() as db:
        assert set(db.scalars(select(table.c.name))) == {str(n) for n in range(40)}


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("hubroute.db", "not a database URL"),
        ("postgresql://me:hunter2@db:port/x", "not a database URL"),
        ("postgresql://me:x@hunter2@db/x", "%40"),
        ("mysql://me:hunter2@db/x", "mysql is not supported"),
        ("sqlite://", "must name a file"),
        ("sqlite:///{folder}", "cannot be opened"),
        ("sqlite:///{folder}/notes.txt", "not a database"),
        ("sqlite:///{folder}/notes.txt/db", "cannot be opened"),
    ],
)
def test_a_bad_url_is_refused_with_its_cause_and_no_password(tmp_path, url, words):
    (tmp_path / "notes.txt").write_text("Some notes, and certainly not a database. " * 10)
    with pytest.raises(InputError, match=words) as refusal:
        Database(url.format(folder=tmp_path)).upgrade()
    assert "hunter2" not in str(refusal.value)


def test_a_database_from_a_later_release_is_refused(tmp_path):
    Database(f"sqlite:///{tmp_path}/db").upgrade()
    with sqlite3.connect(tmp_path / "db") as db:
        db.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(InputError, match="newer hubroute"):
        Database(f"sqlite:///{tmp_path}/db").upgrade()


def test_postgres_refusing_a_password_is_named_without_it(postgres):
    with pytest.raises(InputError, match="password authentication failed") as refusal:
        Database(postgres.url("postgres").replace(postgres.password, "hunter2")).upgrade()
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    "fault",
    [
        "SELECT pg_terminate_backend(pg_backend_pid())",
        "SET TRANSACTION READ ONLY",  # as after a failover
        "SET idle_in_transaction_session_timeout = 1",
    ],
)
def test_a_postgres_that_drops_a_write_is_unavailable_and_then_works(new_database, fault):
    with closing(Database(new_database("postgres"))) as database:
        with pytest.raises(DatabaseUnavailable), database.writing() as db:
            db.exec_driver_sql(fault)
            for name in range(100):
                time.sleep(0.05)
                db.execute(table.insert().values(name=str(name), value=""))
        with database.writing() as db:
            assert db.execute(select(table)).all() == []


def test_a_connection_that_postgres_closed_in_the_pool_fails_no_request(new_database, monkeypatch):
    monkeypatch.setattr("hubroute.server.core.database.postgres.PING_AFTER_S", 3600)
    url = new_database("postgres")
    with closing(Database(url)) as database, closing(Database(url)) as other:
        with database.reading() as db:
            pid = db.scalar(select(func.pg_backend_pid()))
        with other.reading() as db:
            assert db.scalar(select(func.pg_terminate_backend(pid, 60_000)))
        with database.writing() as db:
            assert db.scalar(select(func.pg_backend_pid())) != pid


def test_an_error_does_not_repeat_what_was_being_stored(context):
    with pytest.raises(exc.IntegrityError) as failure, context.database.writing() as db:
        db.execute(table.insert(), [{"name": "a", "value": "hunter2"}] * 2)
    assert "hunter2" not in str(failure.value)
