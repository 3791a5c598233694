"""Fixtures for the service. All of them reach the database through `database_url`."""

import contextlib
import itertools
import json
import shutil
from pathlib import Path
from unittest import mock

import pytest

from tests.backing import Postgres
from tests.receivers import Receiver
from tests.servers import Server, ThreadedServer

DATA = Path(__file__).parent / "data"
SHORT_ANNEAL_ITERATIONS = 3000
DATABASES = {"both_databases": ["sqlite", "postgres"], "postgres_only": ["postgres"]}


def pytest_generate_tests(metafunc):
    """A test's own marker comes before its module's."""
    marks = (mark.name for mark in metafunc.definition.iter_markers() if mark.name in DATABASES)
    if (name := next(marks, None)) and "database_url" in metafunc.fixturenames:
        metafunc.parametrize("database_url", DATABASES[name], indirect=True)


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    """A file that has the tables. Copying it is quicker than migrating."""
    from hubroute.server.core.database import Database

    file = tmp_path_factory.mktemp("template") / "hubroute.sqlite3"
    with contextlib.closing(Database.in_file(file)) as database:
        database.upgrade()
    return file


@pytest.fixture
def new_database(request, tmp_path):
    """`new_database("postgres")` gives the URL of a database with no rows, or no tables either."""
    numbers = itertools.count()
    with contextlib.ExitStack() as afterwards:

        def create(kind, *, empty=False):
            if kind == "sqlite":
                file = tmp_path / f"hubroute-{next(numbers)}.sqlite3"
                if not empty:
                    shutil.copy(request.getfixturevalue("sqlite_template"), file)
                return f"sqlite:///{file}"
            server = request.getfixturevalue("postgres")
            url = server.create_database(empty=empty)
            afterwards.callback(server.drop_database, url)
            return url

        yield create


@pytest.fixture
def database_url(request, new_database):
    """A new database: SQLite, unless the test is marked `both_databases` or `postgres_only`."""
    return new_database(getattr(request, "param", "sqlite"))


@pytest.fixture
def counted_budgets(monkeypatch):
    """Anneals of under a second run for a number of iterations instead, in this process.

    One pause on a busy machine could use up so short a time limit, and leave the first plan.
    """
    from hubroute.solvers import anneal

    def budget(seconds=None, iterations=None, real=anneal.Budget):
        short = seconds is not None and seconds < 1
        return real(iterations=SHORT_ANNEAL_ITERATIONS) if short else real(seconds, iterations)

    monkeypatch.setattr(anneal, "Budget", budget)


@pytest.fixture
def settings(database_url, counted_budgets, monkeypatch):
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


@pytest.fixture(scope="session")
def routes(tmp_path_factory):
    """Every test's application shares these, since FastAPI takes half a second to prepare them.

    They hold no state: each finds its context through the request's application.
    """
    from hubroute.app import create_app
    from hubroute.config import ServiceSettings

    url = f"sqlite:///{tmp_path_factory.mktemp('routes') / 'hubroute.sqlite3'}"
    app = create_app(ServiceSettings(database_url=url, solves_at_once=0))
    app.state.context.database.close()
    return app.routes


class CompiledSql(dict):
    """SQLAlchemy's keys begin with an engine's own dialect. Here its name stands in for it."""

    def get(self, key):
        return super().get((key[0].name, *key[1:]))

    def __setitem__(self, key, compiled):
        super().__setitem__((key[0].name, *key[1:]), compiled)


@pytest.fixture(scope="session")
def compiled_sql():
    """Every test's application shares this, so a query is compiled once, as in a server."""
    return CompiledSql()


@pytest.fixture
def one_event_loop(monkeypatch):
    """A test's clients share a loop and its threads, as a server's do.

    Else each request starts its own. What the application keeps for a loop also keeps that loop
    alive, and every later request would look through all their tasks.
    """
    from anyio.from_thread import start_blocking_portal
    from starlette.testclient import TestClient

    with start_blocking_portal() as portal:
        monkeypatch.setattr(TestClient, "portal", portal)
        yield


@pytest.fixture
def new_app(settings, routes, compiled_sql, one_event_loop):
    """`new_app(tile_url=...)` gives another application on the test's database."""
    from hubroute.app import create_app

    with contextlib.ExitStack() as afterwards:

        def create(**changes):
            with mock.patch("fastapi.APIRouter.include_router"):
                app = create_app(settings.model_copy(update=changes))
            database = app.state.context.database
            afterwards.callback(database.close)
            database._backend.engine.update_execution_options(compiled_cache=compiled_sql)
            app.routes[:] = routes
            return app

        yield create


@pytest.fixture
def app(new_app):
    return new_app()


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


@pytest.fixture
def server(app):
    """Ask for it before `page`, so that it outlasts the page's last request."""
    server = ThreadedServer(app)
    yield server
    server.stop()


@pytest.fixture
def receiver():
    """Of webhooks."""
    with contextlib.closing(Receiver()) as receiver:
        yield receiver
