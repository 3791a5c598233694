import sqlite3
import subprocess
from contextlib import closing
from importlib.metadata import version

import pytest
from sqlalchemy import select

from hubroute.config import ServiceSettings
from hubroute.domain.errors import InputError
from hubroute.server.accounts.service import keys
from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import attach_context, open_context
from hubroute.server.core.database import Database, migrate
from hubroute.server.core.service.backup import back_up, restore
from hubroute.server.core.store import backup
from hubroute.server.tables import metadata
from tests.servers import HUBROUTE, environment
from tests.store import sample, sample_checks

pytestmark = pytest.mark.both_databases

KINDS = ["sqlite", "postgres"]


def every_row(context):
    """With which cells are NULL, since JSON's null reads the same."""
    with context.database.reading() as db:
        return {
            name: sorted(map(repr, db.execute(select(table, *(c.is_(None) for c in table.c)))))
            for name, table in metadata.tables.items()
        }


@pytest.fixture
def notes(context, settings, tmp_path):
    """Fills the database with this release's sample."""
    script = (sample.RELEASED / f"{version('hubroute')}.sql").read_text(encoding="utf-8")
    notes = sample.load(script, tmp_path / "sample")
    restore(settings, tmp_path / "sample")
    return notes


@pytest.mark.parametrize("kind", KINDS)
def test_a_backup_restores_whole_into_either_database(
    context, settings, notes, new_database, kind, tmp_path
):
    file = tmp_path / "saved 100%?.backup"
    saved = back_up(settings, file)
    assert file.stat().st_mode & 0o077 == 0
    untouched = file.read_bytes()
    elsewhere = ServiceSettings(database_url=new_database(kind, empty=True))
    assert restore(elsewhere, file) == saved == sum(map(len, every_row(context).values()))
    assert file.read_bytes() == untouched
    assert [path.name for path in tmp_path.glob("*.backup*")] == [file.name]
    with closing((restored := attach_context(elsewhere)).database):
        assert every_row(restored) == every_row(context)
        sample_checks.assert_all_is_there(restored, notes)
        sample_checks.assert_work_goes_on(restored)


@pytest.mark.usefixtures("notes")
def test_a_backup_holds_one_moment_while_posts_go_on(context, settings, tmp_path, monkeypatch):
    before, copy_rows = every_row(context), backup._copy_rows

    def copy_rows_after_a_post(*arguments):
        sample.post(context, 1)
        return copy_rows(*arguments)

    monkeypatch.setattr(backup, "_copy_rows", copy_rows_after_a_post)
    back_up(settings, tmp_path / "saved")
    saved = attach_context(ServiceSettings(database_url=f"sqlite:///{tmp_path}/saved"))
    assert every_row(saved) == before != every_row(context)


def test_a_backup_leaves_an_older_schema_alone_and_a_restore_upgrades_it(new_database, tmp_path):
    old = ServiceSettings(database_url=new_database("postgres", empty=True))
    with closing(Database(old.database_url)) as database:
        with database.writing() as db:
            migrate(db, "0001", "")
        back_up(old, tmp_path / "saved")
        with database.reading() as db:
            assert db.exec_driver_sql("SELECT * FROM alembic_version").all() == [("0001",)]
    new = ServiceSettings(database_url=new_database("postgres"))
    restore(new, tmp_path / "saved")
    with closing((context := attach_context(new)).database):
        assert set(every_row(context)) == set(metadata.tables)


def test_nothing_is_overwritten(context, settings, tmp_path):
    keys.create_key(context, OPERATOR, "admin")
    back_up(settings, tmp_path / "saved")
    with pytest.raises(InputError, match="exists already"):
        back_up(settings, tmp_path / "saved")
    keys.create_key(context, OPERATOR, "viewer")
    before = every_row(context)
    with pytest.raises(InputError, match="holds data already"):
        restore(settings, tmp_path / "saved")
    assert every_row(context) == before


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda file: file.unlink(), "No such file"),
        (lambda file: file.write_bytes(b""), "not a hubroute database"),
        (lambda file: file.write_text("Some notes. " * 99), "not a database"),
        (lambda file: file.write_bytes(file.read_bytes()[:-5000]), "malformed"),
        (lambda file: run_sql(file, "DROP TABLE publications"), "nothing was stored"),
        (lambda file: run_sql(file, "UPDATE alembic_version SET version_num = 'x'"), "newer"),
    ],
)
def test_a_damaged_backup_is_refused_and_stores_nothing(context, settings, tmp_path, damage, words):
    source = ServiceSettings(database_url=f"sqlite:///{tmp_path}/source")
    keys.create_key(open_context(source), OPERATOR, "admin")
    back_up(source, tmp_path / "saved")
    damage(tmp_path / "saved")
    with pytest.raises(InputError, match=words):
        restore(settings, tmp_path / "saved")
    assert not any(every_row(context).values())


def test_backing_up_a_database_that_is_not_there_writes_no_file(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        back_up(ServiceSettings(database_url=f"sqlite:///{tmp_path}/typo"), tmp_path / "saved")
    assert list(tmp_path.iterdir()) == []


def test_the_commands_move_a_database_from_sqlite_to_postgres(new_database, tmp_path):
    old, new = (ServiceSettings(database_url=new_database(kind)) for kind in KINDS)
    key = keys.create_key(open_context(old), OPERATOR, "viewer")
    for command, settings in (("backup", old), ("restore", new)):
        env = environment(settings.database_url)
        subprocess.run([HUBROUTE, command, "saved"], env=env, cwd=tmp_path, check=True)
    with closing((context := attach_context(new)).database):
        assert keys.authenticate(context, key).role == "viewer"


def run_sql(file, script):
    with closing(sqlite3.connect(file)) as db:
        db.executescript(script)
