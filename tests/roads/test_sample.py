"""Saving the sample needs OSRM, so its test is here."""

from hubroute.solvers import exact
from tests.solvers.conftest import InProcessModel
from tests.store import sample
from tests.store.test_released import assert_it_opens


def test_a_sample_saved_now_has_a_row_in_every_table_and_opens(osrm, tmp_path, monkeypatch):
    monkeypatch.setattr(exact, "ModelProcess", InProcessModel)  # it proves some twenty days
    notes = sample.load(sample.dump(tmp_path, osrm.url), tmp_path / "saved")
    assert_it_opens(f"sqlite:///{tmp_path}/saved", notes)
