"""What users stored keeps opening."""

from contextlib import closing
from importlib.metadata import version

import pytest

from hubroute.config import ServiceSettings
from hubroute.server.core.context import open_context
from tests.store import sample, sample_checks


def test_this_release_has_a_saved_database():
    assert (sample.RELEASED / f"{version('hubroute')}.sql").exists(), sample.__doc__


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
@pytest.mark.parametrize("saved", sorted(sample.RELEASED.glob("*.sql")), ids=lambda file: file.stem)
def test_a_database_saved_by_each_release_opens(saved, kind, new_database, tmp_path):
    url, notes = sample.restore(saved.stem, kind, new_database, tmp_path)
    assert_it_opens(url, notes)


def assert_it_opens(url, notes):
    context = open_context(ServiceSettings(database_url=url, osrm_url=None))
    with closing(context.database):
        sample_checks.assert_all_is_there(context, notes)
        sample_checks.assert_work_goes_on(context)
