from tests.check_plan import check

N = "/api/v1/networks/north"


def planned(client, work, method):
    url = client.post(f"{N}/plans", json={"date": "2027-01-15", "method": method})
    work()
    return url.headers["Location"], client.get(url.headers["Location"]).json()


def test_a_method_of_the_papers_plans_a_day_or_says_what_it_cannot_model(
    client, work, network_document
):
    url, reply = planned(client, work, "paper-rls")
    assert reply["plan"]["method"] == "paper-rls"
    assert check(client.get(f"{url}/export?format=problem").json(), reply["plan"])[0] == []

    client.put(N, json=network_document | {"settings": {"network": "balanced"}})
    _, reply = planned(client, work, "paper-rls")
    assert reply["state"] == "failed"
    assert "paper-rls does not model a balanced network" in reply["error"]
