"""The daily cut-off of an archived network."""

import pytest

from hubroute.server.core.access import OPERATOR
from hubroute.server.networks.service import archiving
from hubroute.server.networks.store import networks as stored_networks
from hubroute.server.planning.service import cutoffs
from tests.server.planning.service.test_cutoffs import clock, made, north, runs, work  # noqa: F401


@pytest.mark.both_databases
def test_it_pauses_and_then_counts_from_when_the_network_came_back(context, clock, monkeypatch):  # noqa: F811
    clock("15 16:01")
    cutoffs.sweep(context)
    work(context)
    archiving.archive(context, OPERATOR, "north")
    clock("18 16:30")
    cutoffs.sweep(context)
    assert [run.outcome for run in runs(context)] == ["planned"]  # and not published
    assert cutoffs.get_cutoff(context, OPERATOR, "north").upcoming == ()

    monkeypatch.setattr(stored_networks, "now", cutoffs.now)
    archiving.unarchive(context, OPERATOR, "north")
    cutoffs.sweep(context)
    assert (len(runs(context)), len(made(context))) == (1, 1)
    clock("19 16:01")
    cutoffs.sweep(context)
    assert [run.outcome for run in runs(context)] == ["planning", "planned"]
