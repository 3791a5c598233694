import pytest

from hubroute.operation import health
from hubroute.server.core.database import postgres as postgres_module
from hubroute.server.core.database import sqlite, watchdog
from tests.backing import PgBouncer


@pytest.fixture
def short_waits(monkeypatch):
    for module, name, seconds in [
        (sqlite, "CHECK_WAIT_S", 0.2),
        (watchdog, "ASK_AFTER_S", 0.2),
        (watchdog, "ASK_EVERY_S", 0.1),
        (watchdog, "ANSWER_S", 1.0),
        (watchdog, "SILENCE_S", 1.5),
        (postgres_module, "THAW_WAIT_S", 0.1),
        (health, "FRESH_S", 0),
        (health, "TIMEOUT_S", 2.0),
    ]:
        monkeypatch.setattr(module, name, seconds)
    monkeypatch.setitem(
        postgres_module.OPTIONS, "connect_timeout", "2"
    )  # the least that libpq takes


@pytest.fixture
def pgbouncer(postgres):
    pooler = PgBouncer(postgres, sessions=3)
    yield pooler
    pooler.remove()


@pytest.fixture
def reach(request, new_database):
    """The URL of a new Postgres database, "direct" or "pooled"."""

    def reach(way, **options):
        url = new_database("postgres", **options)
        return request.getfixturevalue("pgbouncer").url_for(url) if way == "pooled" else url

    return reach
