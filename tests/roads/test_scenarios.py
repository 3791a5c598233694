"""A hub that a scenario adds to a network on roads."""

import numpy as np
import pytest

from tests.roads.servers import at

N = "/api/v1/networks/town"


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_new_hub_gets_the_legs_that_it_would_have_in_the_network(client_for, town_day, work):
    client, new = client_for("planner"), {"id": "N", **at(4, 1)}

    def solved(changes):
        client.put(N, json=town_day).raise_for_status()
        asked = {"date": "2027-01-15", "name": "x", "method": "sa", "time_limit": 0.05}
        made = client.post(f"{N}/scenarios", json=asked | {"changes": changes}).json()
        work()
        assert "estimated" not in str(client.get(f"{N}/scenarios/{made['id']}").json()["notes"])
        url = f"{N}/analyses/{made['id']}/plans/scenario/export?format=problem"
        return np.array(
            [client.get(url).json()[name] for name in ("distances_km", "durations_min")]
        )

    added = solved([{"op": "add_hub", **new}])
    town_day["hubs"].append(new)
    assert added == pytest.approx(solved([]))
