"""Orders with a last date and a late cost."""

import pytest

N = "/api/v1/networks/north"
DAY, LAST = "2027-01-15", "2027-01-18"
ORDER = {"id": "1", "site": "R1", "date": DAY, "delivery": 1}
WAITING = ORDER | {"last_date": LAST, "late_cost": 2.5}


@pytest.fixture
def client(client_for, grocer):
    return client_for("planner")


def listed(client):
    items = client.get(f"{N}/orders", params={"date": DAY}).json()["items"]
    return [(item["revision"], item["last_date"], item["late_cost"]) for item in items]


def test_a_last_date_is_stored_and_revised_like_any_field(client):
    for sent, stored in [
        (WAITING, (1, LAST, 2.5)),
        (WAITING, (1, LAST, 2.5)),
        (ORDER, (2, None, 0)),
    ]:
        assert client.post(f"{N}/orders", json=[sent]).is_success
        assert listed(client) == [stored]
