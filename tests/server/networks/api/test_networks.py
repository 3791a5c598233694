from urllib.parse import quote

import pytest

N = "/api/v1/networks/north"


def test_what_is_read_can_be_put_back(client):
    document = client.get(N).json()
    assert [shop["id"] for shop in document["retailers"]] == ["R1", "R2", "007"]
    assert client.put(N, json=document).json() == document


def test_a_refused_network_names_the_fault_and_changes_nothing(client, network_document):
    before = client.get(N).json()
    network_document["hubs"][0]["stok"] = 1
    reply = client.put(N, json=network_document)
    assert reply.status_code == 422
    assert "stok" in reply.json()["errors"][0]["message"]
    assert client.get(N).json() == before


@pytest.mark.both_databases
def test_the_list_is_paged(client, network_document):
    for name in ("east", "west"):
        client.put(f"/api/v1/networks/{name}", json=network_document)
    first = client.get("/api/v1/networks?limit=2").json()
    last = client.get(first["next"]).json()
    assert [item["id"] for item in first["items"] + last["items"]] == ["east", "north", "west"]
    assert last["next"] is None


@pytest.mark.both_databases
def test_an_id_in_any_script_survives_links_and_file_names(client, network_document):
    url = "/api/v1/networks/" + quote('เหนือ "1" #?')
    client.put(url, json=network_document).raise_for_status()
    for _ in range(2):
        plan_url = client.post(f"{url}/plans", json={"date": "2027-01-15"}).headers["Location"]
    assert len(client.get(client.get(f"{url}/plans?limit=1").json()["next"]).json()["items"]) == 1
    file = client.get(f"{plan_url}/export?format=problem")
    assert file.headers["Content-Disposition"] == 'attachment; filename="1-2027-01-15-problem.json"'


@pytest.mark.both_databases
def test_an_unusable_id_is_refused(client, network_document):
    for name in ("x" * 101, "a%09b", "%20", "a%2Fb", "north%2fcutoff"):
        refused = client.put(f"/api/v1/networks/{name}", json=network_document)
        assert (refused.status_code, refused.json()["errors"][0]["field"]) == (422, "id")


@pytest.mark.both_databases
def test_a_change_to_an_old_version_is_refused(client, network_document):
    def put(name, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return client.put(N, json=network_document | {"name": name}, headers=headers)

    first = client.get(N).headers["ETag"]
    assert client.get(N, headers={"If-None-Match": first}).status_code == 304
    second = put("B", If_Match=first).headers["ETag"]
    assert client.get(N, headers={"If-None-Match": first}).status_code == 200
    for condition in ({"If_Match": first}, {"If_Match": "nonsense"}, {"If_None_Match": "*"}):
        assert put("C", **condition).json()["status"] == 412
    assert client.get(N).json()["name"] == "B"
    for tags in (f"W/{second}", f"{first}, {second}", "*"):
        assert put("B", If_Match=tags).headers["ETag"] == second


@pytest.mark.both_databases
def test_a_condition_can_tell_creating_from_replacing(client, network_document):
    url = "/api/v1/networks/new"
    assert client.put(url, json=network_document, headers={"If-Match": "*"}).status_code == 412
    assert client.get(url).status_code == 404
    assert client.put(url, json=network_document, headers={"If-None-Match": "*"}).is_success
