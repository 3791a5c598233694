import datetime as dt

import pytest

from hubroute.server.networks.store import networks as stored_networks
from tests.server.insights.weeks.network import Network
from tests.solvers.conftest import in_process_models  # noqa: F401


@pytest.fixture
def set_today(monkeypatch):
    def set_today(date):
        monkeypatch.setattr(stored_networks.NetworkSummary, "today", dt.date.fromisoformat(date))

    set_today("2027-01-08")
    return set_today


@pytest.fixture
def network_of(client_for, work, set_today, in_process_models):  # noqa: F811
    return lambda week, **options: Network(client_for("planner"), work, week, **options)
