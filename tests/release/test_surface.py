"""A program that was written against a release keeps working."""

import hashlib
from contextlib import closing

import pytest

from hubroute.app import create_app
from hubroute.config import ServiceSettings
from tests.release import surface

ROOT = surface.RELEASES.parent.parent
ROUTE = "POST /plans"


@pytest.fixture(scope="module")
def current(tmp_path_factory):
    url = f"sqlite:///{tmp_path_factory.mktemp('surface') / 'database'}"
    app = create_app(ServiceSettings(database_url=url, solves_at_once=0))
    with closing(app.state.context.database):
        return surface.facts(app)


def saved(name):
    files = sorted(surface.RELEASES.glob(f"*/{name}"))
    return pytest.mark.parametrize("file", files, ids=lambda file: file.parent.name)


@saved("surface.txt")
def test_nothing_that_was_released_has_gone(file, current):
    assert surface.broken(file.read_text(encoding="utf-8").splitlines(), current) == []


@saved("frozen.sha256")
def test_released_migrations_and_databases_are_as_they_were(file):
    for line in file.read_text().splitlines():
        digest, name = line.split()
        content = (ROOT / name).read_bytes().replace(b"\r\n", b"\n")
        assert hashlib.sha256(content).hexdigest() == digest, name


def test_a_removed_field_or_a_new_required_one_is_a_break():
    released = [ROUTE, f"{ROUTE} > seed", f"{ROUTE} > date", f"{ROUTE} > date is required"]
    assert surface.broken(released, [ROUTE, f"{ROUTE} > date"]) == [f"{ROUTE} > seed"]
    added = [f"{ROUTE} > firm", f"{ROUTE} > firm is required"]
    assert surface.broken(released, released + added) == added[1:]
    optional = [f"{ROUTE} > order", f"{ROUTE} > order > id", f"{ROUTE} > order > id is required"]
    assert surface.broken(released, released + optional) == []
