import http.client
import io
import json
import zipfile

import pytest

from hubroute.domain.errors import InputError
from hubroute.server.core.errors import TooMany
from hubroute.server.core.limits import BURST_S, Limits, RequestRate, limits
from tests.server.core.api.test_idempotency import together

N = "/api/v1/networks/north"
DAY = "2027-01-15"
ROW = {"site": "R1", "date": DAY, "delivery": 1}


@pytest.fixture
def set_limit(monkeypatch):
    def set_limit(name, value):
        monkeypatch.setenv(f"HUBROUTE_MAX_{name}", str(value))
        limits.cache_clear()

    yield set_limit
    limits.cache_clear()


def refused(reply, status, naming):
    return reply.status_code == status and naming in reply.json()["detail"]


def test_the_defaults_leave_room_for_the_largest_real_use():
    two_matrices_mb = 2 * 2000**2 * len(json.dumps([123.45678901234567, ""])[1:-3]) / 1e6
    assert Limits().body_mb > two_matrices_mb
    assert Limits().forecasts_mb > 2 * 100_000 * len(json.dumps(ROW | {"pickup": 1.125})) / 1e6
    assert Limits().forecast_rows >= 200_000
    assert Limits().requests_per_s >= 400


def test_a_large_body_is_refused_by_name(client, client_for, network_document, set_limit):
    set_limit("BODY_MB", 0.1)
    set_limit("FORECASTS_MB", 0.01)
    padded = json.dumps(network_document) + " " * 50_000
    assert client.put(N, content=padded).is_success
    assert refused(client.put(N, content=padded * 2), 413, "0.1 MB (HUBROUTE_MAX_BODY_MB)")
    for sent in ({"content": padded}, {"files": {"file": ("f.csv", padded)}}):
        assert refused(client.post(f"{N}/forecasts", **sent), 413, "HUBROUTE_MAX_FORECASTS_MB")
    assert client_for(None).put(N, content=padded * 2).status_code == 401


def test_a_real_server_refuses_a_chunked_body_and_one_that_is_only_announced(start_server):
    server = start_server(env={"HUBROUTE_MAX_BODY_MB": "1", "HUBROUTE_SOLVES_AT_ONCE": "0"})
    key = server.create_key("planner")
    # Neither body is ever finished, so the answer cannot have waited for its end.
    chunks = (b"10000\r\n" + b" " * 0x10000 + b"\r\n") * 17
    for header, sent in (("Transfer-Encoding: chunked", chunks), ("Content-Length: 9999999", b"")):
        connection = http.client.HTTPConnection(server.url.removeprefix("http://"), timeout=60)
        connection.putrequest("PUT", N)
        connection.putheader("Authorization", f"Bearer {key}")
        connection.putheader(*header.split(": "))
        connection.endheaders(sent)
        reply = connection.getresponse()
        assert (reply.status, b"HUBROUTE_MAX_BODY_MB" in reply.read()) == (413, True)
        connection.close()


def test_too_many_rows_are_refused(client, set_limit):
    set_limit("FORECAST_ROWS", 3)
    assert client.post(f"{N}/forecasts", json=[ROW] * 3).is_success
    assert refused(client.post(f"{N}/forecasts", json=[ROW] * 4), 413, "FORECAST_ROWS")

    def upload(rows, blanks=0):
        table = "site,date,delivery\n" + f"R1,{DAY},1\n" * rows + ",,\n" * blanks
        return client.post(f"{N}/forecasts", files={"file": ("f.csv", table)})

    assert upload(3, blanks=2000).is_success
    assert all(refused(upload(rows), 413, "FORECAST_ROWS") for rows in (4, 2000))


def test_nesting_sites_time_and_a_packed_workbook_have_limits(client, network_document):
    assert refused(client.put(N, content="[" * 100_000), 422, "64 levels")
    crowded = network_document | {"retailers": [{}] * 100_000}
    assert refused(client.put(N, json=crowded), 422, "limit is 100,000")
    assert refused(client.post(f"{N}/plans", json={"date": DAY, "time_limit": 1e6}), 422, "21,600")
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/workbook.xml", "w") as part,
    ):
        for _ in range(201):
            part.write(bytes(1_000_000))
    reply = client.post(f"{N}/forecasts", files={"file": ("f.xlsx", packed.getvalue())})
    assert refused(reply, 422, "200 MB")


@pytest.mark.both_databases
def test_a_full_queue_holds_up_its_own_network_alone(client, network_document, set_limit):
    set_limit("QUEUED_JOBS", 2)
    replies = together(6, lambda _: client.post(f"{N}/plans", json={"date": DAY}))
    replies.sort(key=lambda reply: reply.status_code)
    assert [reply.status_code for reply in replies] == [202] * 2 + [429] * 4
    assert refused(replies[-1], 429, "HUBROUTE_MAX_QUEUED_JOBS")
    client.put("/api/v1/networks/south", json=network_document)
    assert client.post("/api/v1/networks/south/plans", json={"date": DAY}).is_success
    client.post(f"{replies[0].headers['Location']}/cancel")
    assert client.post(f"{N}/plans", json={"date": DAY}).is_success


def test_one_keys_flood_holds_up_no_other(app, client, client_for, set_limit):
    set_limit("REQUESTS_PER_S", 1)
    app.state.request_rate = RequestRate(lambda: 0.0)
    *passed, last = (client.get(N) for _ in range(BURST_S + 1))
    assert all(reply.is_success for reply in passed)
    assert refused(last, 429, "REQUESTS_PER_S")
    assert last.headers["Retry-After"] == "1"
    assert client_for("viewer").get(N).is_success


def test_a_steady_rate_within_the_limit_is_never_refused():
    now_s = 0.0
    rate = RequestRate(lambda: now_s)
    for _ in range(20_000):
        now_s += 1 / 999
        rate.count("key")
    with pytest.raises(TooMany):
        for _ in range(20_000):
            now_s += 1 / 2000
            rate.count("key")


def test_a_mistyped_limit_is_named(set_limit):
    set_limit("BODY_MB", "lots")
    with pytest.raises(InputError, match="HUBROUTE_MAX_BODY_MB"):
        limits()
