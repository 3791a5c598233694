from tests.check_plan import check

N = "/api/v1/networks/north"


def ask(client, method, **more):
    return client.post(f"{N}/plans", json={"date": "2027-01-15", "method": method, **more})


def refusals(reply):
    assert reply.status_code == 422
    assert {error["field"] for error in reply.json()["errors"]} == {"method"}
    return [error["message"] for error in reply.json()["errors"]]


def test_a_method_of_the_papers_plans_a_day_but_not_around_a_lock(client, work):
    url = ask(client, "paper-rls").headers["Location"]
    work()
    plan = client.get(url).json()["plan"]
    assert plan["method"] == "paper-rls"
    assert check(client.get(f"{url}/export?format=problem").json(), plan)[0] == []

    draft = client.post(f"{url}/edits", json={"edits": [{"op": "lock", "route": "1"}]}).json()
    assert refusals(ask(client, "paper-rls", parent=draft["id"])) == [
        "paper-rls does not model locked routes. Use auto, mip or sa."
    ]
    assert ask(client, "paper-rls", parent=draft["id"], fewest_changes=True).status_code == 202


def test_what_a_method_cannot_model_is_refused_before_anything_is_queued(client, network_document):
    settings = {"network": "balanced", "carbon_price": 50}
    client.put(N, json=network_document | {"settings": settings})
    network, carbon = refusals(ask(client, "paper-rls"))
    assert "paper-rls does not model a balanced network" in network
    assert "a price on CO2" in carbon
    assert client.get(f"{N}/plans").json()["items"] == []


def test_the_days_own_figures_decide_a_refusal(client):
    client.post(f"{N}/forecasts", json=[{"site": "R1", "date": "2027-01-15", "delivery": 41}])
    (message,) = refusals(ask(client, "paper-mip"))
    assert "no truck can carry that of R1" in message
    assert ask(client, "paper-mip", date="2027-01-16").status_code == 202
