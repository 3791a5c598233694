"""Postgres is frozen, not down: its processes are stopped, and its kernel still answers."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing

import pytest
from sqlalchemy import Engine, event, func, select

from hubroute.config import ServiceSettings
from hubroute.domain.errors import InputError
from hubroute.server.accounts.tables import installation_secrets as table
from hubroute.server.core.database import CommitUnknown, Database, DatabaseUnavailable
from hubroute.server.core.service.backup import restore
from tests.backing import PgBouncer, stopped
from tests.server.core.database.steps import READY, planner_of, post, posted, refusal
from tests.servers import needs_proc, wait_for
from tests.workers.solves import N, ask, stop_early, wait_for_search

pytestmark = [needs_proc, pytest.mark.usefixtures("short_waits")]

PATIENCE_S = 30


both_ways = pytest.mark.parametrize("database_url", ["direct", "pooled"], indirect=True)


@pytest.fixture
def database_url(request, reach):
    return reach(request.param)


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        yield database


def names(database):
    with database.reading() as db:
        return db.scalars(select(table.c.name)).all()


@both_ways
def test_every_request_is_refused_and_all_goes_on_after_the_thaw(
    server, postgres, network_document
):
    server.runs_jobs = False
    client = planner_of(server, network_document)
    client.post("/signin", data={"key": server.create_key("planner")})
    with ThreadPoolExecutor(90) as pool:
        assert all(pool.map(lambda _: client.get(N).is_success, range(5)))  # which fills the pool
        with postgres.frozen():
            posts = [pool.submit(post, client, number) for number in range(30)]
            pages = [pool.submit(client.get, "/networks") for _ in range(55)]
            ready = pool.submit(client.get, READY)
            assert refusal(ready.result(PATIENCE_S)) == "The database cannot be reached."
            for each in posts:
                assert "cannot be reached" in refusal(each.result(PATIENCE_S))
            assert {each.result(PATIENCE_S).status_code for each in pages} == {503}
            assert "cannot be reached" in refusal(client.get(N))
            assert client.get("/healthz").is_success
    wait_for(lambda: client.get(READY).is_success, "the thaw", PATIENCE_S)
    assert post(client, 0).is_success
    assert (posted(client, 0), posted(client, 1)) == ([1, 1], [])


@pytest.mark.parametrize("database_url", ["pooled"], indirect=True)
def test_a_solve_goes_on_through_a_freeze(server, postgres, large_document, caplog):
    client = planner_of(server, large_document)
    wait_for_search(client, url := ask(client))
    with postgres.frozen():
        wait_for(lambda: "missing heartbeats" in caplog.text, "a heartbeat to fail", PATIENCE_S)
    wait_for(lambda: client.get(READY).is_success, "the thaw", PATIENCE_S)
    stop_early(client, url)


@both_ways
def test_a_command_does_not_hang(database, postgres):
    with postgres.frozen(), pytest.raises(InputError, match="cannot be reached"):
        database.upgrade()


@both_ways
def test_a_slow_statement_is_not_cut_off(database):
    with database.writing() as db:
        db.execute(select(func.pg_sleep(2.5)))
        db.execute(table.insert().values(name="slow", value=""))
    assert names(database) == ["slow"]


@both_ways
def test_one_frozen_session_fails_its_own_write_alone(database):
    rows = [{"name": str(number), "value": ""} for number in range(3)]
    with pytest.raises(DatabaseUnavailable) as failure, database.writing() as db:
        db.execute(table.insert().values(name="first", value=""))
        with stopped(db.scalar(select(func.pg_backend_pid()))):
            db.execute(table.insert(), rows)
    assert type(failure.value) is DatabaseUnavailable
    assert names(database) == []


@both_ways
def test_a_commit_with_no_answer_is_not_called_undone(database, postgres):
    with pytest.raises(CommitUnknown) as failure, ExitStack() as thaw, database.writing() as db:
        db.execute(table.insert().values(name="sent", value=""))
        thaw.enter_context(stopped(db.scalar(select(func.pg_backend_pid()))))
    assert "may or may not be stored" in failure.value.cause
    wait_for(lambda: names(database) == ["sent"], "the commit to be carried out", PATIENCE_S)


@pytest.mark.parametrize("database_url", ["direct"], indirect=True)
def test_a_restore_whose_commit_has_no_answer_does_not_say_that_nothing_was_stored(
    database_url, sqlite_template
):
    with ExitStack() as thaw, pytest.raises(InputError, match="may or may not") as failure:

        def freeze(connection):
            if connection.dialect.name == "postgresql":
                thaw.enter_context(stopped(connection.connection.driver_connection.pid))

        event.listen(Engine, "commit", freeze)
        thaw.callback(event.remove, Engine, "commit", freeze)
        restore(ServiceSettings(database_url=database_url), sqlite_template)
    assert "nothing was stored" not in str(failure.value)


def test_an_upgrade_may_hold_a_poolers_only_session_for_long(postgres, new_database, request):
    request.addfinalizer((pooler := PgBouncer(postgres, sessions=1)).remove)
    with closing(Database(pooler.url_for(new_database("postgres")))) as database:
        with database.migrating() as db:
            db.execute(select(func.pg_sleep(2)))
            db.execute(table.insert().values(name="slow", value=""))
        wait_for(lambda: not database._backend._frozen, "the watchdog's turn", PATIENCE_S)
        assert names(database) == ["slow"]
