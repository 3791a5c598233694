"""What users stored with a release reads over REST as it did then."""

import json
from contextlib import closing

import pytest
from fastapi.testclient import TestClient

from hubroute.app import create_app
from hubroute.config import ServiceSettings
from tests.release import replies
from tests.release.surface import RELEASES
from tests.store import sample


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
@pytest.mark.parametrize(
    "file", sorted(RELEASES.glob("*/replies.jsonl")), ids=lambda file: file.parent.name
)
def test_every_stored_plan_edit_and_report_reads_as_it_did(file, kind, new_database, tmp_path):
    url, notes = sample.restore(file.parent.name, kind, new_database, tmp_path)
    app = create_app(ServiceSettings(database_url=url, osrm_url=None, solves_at_once=0))
    client = TestClient(app, headers={"Authorization": f"Bearer {notes['key']}"})
    with closing(app.state.context.database):
        released = dict(map(json.loads, file.read_text(encoding="utf-8").splitlines()))
        current = {address: replies.read(client, address) for address in released}
    assert list(replies.differences(released, current)) == []


def test_a_new_field_is_no_difference_but_a_lost_or_changed_one_is():
    released = {"routes": [{"id": "1", "load": 19}]}
    assert not list(replies.differences(released, {"routes": [{"id": "1", "load": 19, "x": 0}]}))
    assert list(replies.differences(released, {"routes": [{"load": 19.0}]})) == [
        " > routes > 0 > id is gone",
        " > routes > 0 > load was 19, and is 19.0",
    ]
