"""Fixtures for the service. All of them reach the database through `database_url`."""

import contextlib
import itertools
import json
from pathlib import Path

import pytest

from tests.backing import Postgres
from tests.servers import Server

DATA = Path(__file__).parent / "data"


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture
def new_database(request, tmp_path):
    """`new_database("postgres")` gives the URL of a database that holds no rows."""
    numbers = itertools.count()
    with contextlib.ExitStack() as afterwards:

        def create(kind, *, empty=False):
            if kind == "sqlite":
                return f"sqlite:///{tmp_path / f'hubroute-{next(numbers)}.sqlite3'}"
            server = request.getfixturevalue("postgres")
            url = server.create_database(empty=empty)
            afterwards.callback(server.drop_database, url)
            return url

        yield create


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request, new_database):
    """A new database, of each kind that the service supports."""
    return new_database(request.param)


@pytest.fixture
def settings(database_url, monkeypatch):
    """With no runner: jobs stay queued until a test runs them."""
    from argon2 import PasswordHasher

    from hubroute.config import ServiceSettings
    from hubroute.server.accounts.service import passwords

    # Still Argon2id, but cheap. Servers that tests start use the real costs.
    cheap = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
    monkeypatch.setattr(passwords, "_hasher", cheap)
    passwords._decoy.cache_clear()
    return ServiceSettings(database_url=database_url, solves_at_once=0)


@pytest.fixture
def context(settings):
    from hubroute.server.core.context import open_context

    context = open_context(settings)
    yield context
    context.database.close()


@pytest.fixture
def network_document():
    """Two hubs and three retailers, with standing figures that one truck can serve."""
    return {
        "name": "Lanna",
        "settings": {"timezone": "Asia/Bangkok"},
        "hubs": [
            {"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 1},
            {"id": "H2", "lat": 18.29, "lon": 99.49, "stock": 50},
        ],
        "retailers": [
            {"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 4},
            {"id": "R2", "lat": 18.46, "lon": 99.14, "delivery": 12, "pickup": 6},
            {"id": "007", "lat": 18.33, "lon": 99.35},
        ],
        "trucks": [{"id": "T", "capacity": 40, "count": 2}],
    }


@pytest.fixture
def large_document():
    """A day that no search finishes before its time limit."""
    return json.loads((DATA / "thailand" / "region-400.json").read_text())


@pytest.fixture
def start_server(tmp_path, database_url):
    """`start_server("--demo", env={...})` gives a running `Server`, stopped after the test."""
    started = []

    def start(*flags, **options):
        started.append(Server(tmp_path, database_url, *flags, **options))
        return started[-1]

    yield start
    for server in started:
        server.stop()
