import pytest


@pytest.fixture
def plan_day(request, client, work):
    """Plans the test module's `DATE` over the API, and gives the finished plan's reply."""

    def plan_day(**more):
        asked = {"date": request.module.DATE, "method": "sa", "time_limit": 0.1, **more}
        reply = client.post("/api/v1/networks/north/plans", json=asked)
        assert reply.status_code == 202, reply.text
        work()
        return client.get(reply.headers["Location"]).json()

    return plan_day
