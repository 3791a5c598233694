"""A real OSRM, and a network on its roads."""

import pytest

from tests.roads.servers import OsrmRouted, Relay, at


@pytest.fixture(scope="session")
def osrm():
    server = OsrmRouted()
    yield server
    server.remove()


@pytest.fixture
def relay(osrm, monkeypatch, tmp_path):
    """Named by the environment, with an empty cache folder and no waits between attempts."""
    from hubroute.server.networks.service import roads

    relay = Relay(osrm)
    monkeypatch.setenv("HUBROUTE_OSRM_URL", relay.url)
    monkeypatch.setattr("hubroute.roads.cache.user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.setattr("hubroute.roads.osrm.RETRY_WAITS_S", (0, 0))
    monkeypatch.setattr(roads, "LINES_IN_A_REQUEST_S", 60)  # a busy machine is not a dead server
    roads._failing.clear()
    yield relay
    relay.close()


@pytest.fixture
def town_day():
    """A and B lie on the one-way street, between crossings. C has no order."""
    return {
        "name": "Town",
        "settings": {"distances": "osrm"},
        "hubs": [{"id": "H", **at(10, 10)}],
        "retailers": [
            {"id": "A", **at(2.5, 0), "delivery": 3},
            {"id": "B", **at(6.5, 0), "delivery": 3},
            {"id": "C", **at(15, 15)},
            {"id": "D", **at(3, 17), "delivery": 3, "pickup": 1},
        ],
        "trucks": [{"id": "T", "capacity": 10, "count": 2}],
    }


@pytest.fixture
def town_planner(client_for, town_day):
    """Its application reaches OSRM if `relay` was set up first, as `usefixtures` ensures."""
    client = client_for("planner")
    client.put("/api/v1/networks/town", json=town_day).raise_for_status()
    return client
