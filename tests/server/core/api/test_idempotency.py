import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest

from hubroute.server.core.service import idempotency
from hubroute.server.core.store import receipts

pytestmark = pytest.mark.both_databases

N = "/api/v1/networks/north"
DAY = "2027-01-15"


def post(client, tonnes, key=None, sites=("R1",)):
    rows = [{"site": site, "date": DAY, "delivery": tonnes} for site in sites]
    return client.post(f"{N}/forecasts", json=rows, headers={"Idempotency-Key": key} if key else {})


def revisions(client):
    items = client.get(f"{N}/forecasts/revisions?date={DAY}").json()["items"]
    return [item["tonnes"] for item in items]


def together(count, call):
    start = Barrier(count)

    def wait_then_call(number):
        start.wait()
        return call(number)

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(wait_then_call, range(count)))


def test_every_post_takes_an_idempotency_key(app):
    for path, operations in app.openapi()["paths"].items():
        if "post" in operations and not path.endswith("/preview"):  # which store nothing
            assert "Idempotency-Key" in [p["name"] for p in operations["post"]["parameters"]], path


def test_a_late_retry_gets_the_first_answer_and_undoes_nothing(client, network_document):
    first = post(client, 5, "a")
    post(client, 6, "b")
    again = post(client, 5, "a")
    assert (again.json(), again.headers["Idempotent-Replayed"]) == (first.json(), "true")
    assert "Idempotent-Replayed" not in first.headers
    network_document["retailers"].pop(0)
    client.put(N, json=network_document).raise_for_status()
    assert post(client, 5, "a").json() == first.json()
    assert revisions(client) == [6, 5]


def test_a_key_is_refused_with_another_request(client):
    post(client, 5, "a")
    plan = client.post(f"{N}/plans", json={"date": DAY}, headers={"Idempotency-Key": "a"})
    for reply in (post(client, 6, "a"), plan):
        assert (reply.status_code, reply.json()["errors"][0]["field"]) == (422, "Idempotency-Key")
    assert (revisions(client), client.get(f"{N}/plans").json()["items"]) == ([5], [])


def test_each_caller_has_keys_of_its_own(client, client_for):
    post(client, 5, "a")
    assert post(client_for("planner"), 6, "a").is_success
    assert revisions(client) == [6, 5]


def test_a_refused_request_does_not_use_up_its_key(client):
    assert [post(client, tonnes, "a").status_code for tonnes in (-1, 1)] == [422, 200]


def test_an_upload_is_known_again_by_its_file(client):
    sent = {"files": {"file": ("f.csv", f"site,date,delivery\nR1,{DAY},3\n")}}
    for _ in range(2):
        reply = client.post(f"{N}/forecasts", headers={"Idempotency-Key": "a"}, **sent)
        assert reply.json() == {"stored": 1}
    assert revisions(client) == [3]


def test_the_work_is_undone_if_its_answer_cannot_be_kept(client, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(receipts, "add", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            post(client, 5, "a")
    assert revisions(client) == []
    assert post(client, 5, "a").is_success


def test_old_keys_are_forgotten(client, monkeypatch):
    monkeypatch.setattr(idempotency, "TIDY_EVERY", 1)
    assert [post(client, tonnes, "a").status_code for tonnes in (5, 6)] == [200, 422]
    monkeypatch.setattr(idempotency, "KEPT", dt.timedelta(0))
    assert post(client, 6, "a").is_success


def test_concurrent_retries_store_one_figure(client):
    replies = together(12, lambda _: post(client, 5, "a"))
    assert {reply.text for reply in replies} == {'{"stored":1}'}
    assert sum("Idempotent-Replayed" not in reply.headers for reply in replies) == 1
    assert revisions(client) == [5]


def test_concurrent_retries_queue_one_plan_and_notify_once_it_is_committed(app, client):
    notified = []

    def notify(job_id):
        notified.append(len(client.get(f"{N}/plans").json()["items"]))

    app.state.context = replace(app.state.context, notify_workers=notify)
    sent = {"json": {"date": DAY}, "headers": {"Idempotency-Key": "a"}}
    replies = together(8, lambda _: client.post(f"{N}/plans", **sent))
    [plan] = client.get(f"{N}/plans").json()["items"]
    answers = {(reply.status_code, reply.headers["Location"]) for reply in replies}
    assert (answers, notified) == ({(202, f"{N}/plans/{plan['id']}")}, [1])


def test_concurrent_posts_leave_one_current_figure_and_lose_none(client):
    sites = ["R1", "R2", "007"]
    replies = together(16, lambda n: post(client, n, sites=sites[:: 1 if n % 2 else -1]))
    assert {reply.status_code for reply in replies} == {200}
    history = revisions(client)
    assert sorted(history) == sorted([*range(16)] * 3)
    current = client.get(f"{N}/forecasts?date={DAY}").json()["items"]
    assert [item["delivery"] for item in current] == [history[0]] * 3


def test_of_concurrent_changes_to_one_version_one_is_saved(client, network_document):
    tag = {"If-Match": client.get(N).headers["ETag"]}
    replies = together(
        8, lambda n: client.put(N, json=network_document | {"name": f"{n}"}, headers=tag)
    )
    assert sorted(reply.status_code for reply in replies) == [200] + [412] * 7
    assert client.get(N).json() == next(reply for reply in replies if reply.is_success).json()
