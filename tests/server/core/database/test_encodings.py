"""A Postgres database that is not UTF-8."""

import subprocess
from contextlib import closing

import pytest

from hubroute.config import ServiceSettings
from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import open_context
from hubroute.server.core.database import Database, migrate
from hubroute.server.core.service.backup import back_up, restore
from tests.servers import HUBROUTE, environment


@pytest.fixture
def create(postgres, request):
    def create(encoding):
        url = postgres.create_database(empty=True, encoding=encoding)
        request.addfinalizer(lambda: postgres.drop_database(url))
        return ServiceSettings(database_url=url)

    return create


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_a_new_one_is_refused_by_every_way_in(create, encoding, sqlite_template, tmp_path):
    settings = create(encoding)
    for way_in in (
        lambda: open_context(settings),  # serve, worker, keys and accounts
        lambda: back_up(settings, tmp_path / "saved"),
        lambda: restore(settings, sqlite_template),
    ):
        with pytest.raises(InputError, match=f"encoding {encoding}, but .* UTF-8.*createdb"):
            way_in()


def test_a_command_gives_one_line(create):
    env = environment(create("SQL_ASCII").database_url)
    done = subprocess.run([HUBROUTE, "keys", "list"], env=env, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    assert (done.returncode, "needs UTF-8" in line) == (2, True)


def test_one_that_0_1_0_used_opens_with_a_warning_and_can_be_moved(
    create, new_database, tmp_path, caplog
):
    settings = create("LATIN1")
    with closing(Database(settings.database_url)) as old, old.migrating() as db:
        migrate(db, "0007", "old")
    with closing((context := open_context(settings)).database):
        assert "has the encoding LATIN1" in caplog.text
        key = keys.create_key(context, OPERATOR, "viewer", name="Zürich")
        with pytest.raises(InputError, match="cannot hold one of these characters"):
            keys.create_key(context, OPERATOR, "viewer", name="ลำปาง")
    back_up(settings, tmp_path / "saved")
    moved = ServiceSettings(database_url=new_database("postgres", empty=True))
    restore(moved, tmp_path / "saved")
    with closing((context := open_context(moved)).database):
        assert keys.authenticate(context, key).name == "Zürich"
