import datetime as dt
import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from standardwebhooks import WebhookVerificationError

from hubroute.server.planning.service import publishing
from hubroute.server.webhooks.service import sending, webhooks
from hubroute.workers.webhooks import WebhookSender
from tests.servers import wait_for

N, DATE, HOUR_S = "/api/v1/networks/north", "2027-01-15", 3600


@pytest.fixture
def hook(admin, receiver):
    reply = admin.post(f"{N}/webhooks", json={"url": receiver.url})
    assert reply.status_code == 201, reply.text
    return reply.json() | {"at": reply.headers["Location"]}


@pytest.fixture
def plan(client, work):
    def plan():
        made = client.post(f"{N}/plans", json={"date": DATE, "method": "sa", "time_limit": 0.1})
        work()
        return made.json()["id"]

    return plan


def deliveries(admin, hook):
    return admin.get(f"{hook['at']}/deliveries").json()["items"]


@pytest.mark.both_databases
def test_finishing_and_publishing_are_told_once_and_signed(client, hook, receiver, plan, send):
    plan_id = plan()
    for _ in range(2):
        client.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
    send()
    finished, published = (each.verified(hook["secret"]) for each in receiver.received)
    assert (finished["type"], published["type"]) == ("plan.finished", "plan.published")
    assert (
        finished["data"] == published["data"] == {"network": "north", "date": DATE, "plan": plan_id}
    )
    assert dt.datetime.fromisoformat(published["timestamp"]).utcoffset() == dt.timedelta(0)
    send(later_s=100 * HOUR_S)
    assert len(receiver.received) == 2


def test_a_webhook_gets_only_its_own_events_and_network(
    admin, client, receiver, plan, send, network_document
):
    client.put("/api/v1/networks/south", json=network_document)
    admin.post("/api/v1/networks/south/webhooks", json={"url": f"{receiver.url}/south"})
    asked = {"url": f"{receiver.url}/ไทย?a=b%20c#part", "events": ["plan.published"]}
    made = admin.post(f"{N}/webhooks", json=asked).json()
    client.post(f"{N}/plans/{plan()}/publish")
    send()
    assert [each.path for each in receiver.received] == [
        "/hook/%E0%B9%84%E0%B8%97%E0%B8%A2?a=b%20c"
    ]
    elsewhere = f"/api/v1/networks/south/webhooks/{made['id']}"
    assert admin.get(elsewhere).status_code == 404
    assert admin.delete(elsewhere).json() == {"removed": 0}


@pytest.mark.both_databases
def test_a_publication_that_is_rolled_back_tells_nobody(admin, client, hook, plan, monkeypatch):
    def fail(*_):
        raise RuntimeError

    plan_id = plan()
    monkeypatch.setattr(publishing, "plan_detail", fail)
    with pytest.raises(RuntimeError):
        client.post(f"{N}/plans/{plan_id}/publish")
    assert [each["message"]["type"] for each in deliveries(admin, hook)] == ["plan.finished"]


@pytest.mark.both_databases
def test_a_message_is_retried_for_three_days_and_can_then_be_resent(admin, hook, receiver, send):
    receiver.answers += [500] * 13
    message = admin.post(f"{hook['at']}/test").json()["id"]
    send()
    send(later_s=2)
    assert len(receiver.received) == 1
    send(later_s=4)
    assert len(receiver.received) == 2
    for hours in range(1, 90):
        send(later_s=HOUR_S)
        if hours == 70:
            assert deliveries(admin, hook)[0]["state"] == "pending"
    [given_up] = deliveries(admin, hook)
    assert (given_up["state"], given_up["attempts"], given_up["status"]) == ("failed", 13, 500)
    assert admin.get(hook["at"]).json()["failed"] == 1
    assert admin.post(f"{hook['at']}/resend").json() == {"resent": 1}
    send()
    assert deliveries(admin, hook)[0]["state"] == "delivered"
    assert {each.headers["webhook-id"] for each in receiver.received} == {message}
    assert len({each.body for each in receiver.received}) == 1

    admin.post(f"{hook['at']}/test")
    send(later_s=31 * 24 * HOUR_S)
    assert message not in [each["id"] for each in deliveries(admin, hook)]
    assert admin.post(f"{hook['at']}/resend", params={"message": message}).status_code == 404


@pytest.mark.both_databases
def test_a_first_retry_waits_for_no_queue(admin, hook, receiver, send):
    receiver.answers += [500]
    first, *rest = (admin.post(f"{hook['at']}/test").json()["id"] for _ in range(3))
    send()
    send(later_s=10)
    assert [each.headers["webhook-id"] for each in receiver.received] == [first, first, *rest]


def test_a_busy_receiver_is_given_the_time_that_it_asks_for(admin, hook, receiver, send):
    receiver.answers += [(429, {"Retry-After": "900"})] * 2
    admin.post(f"{hook['at']}/test")
    counts = []
    for later_s in (0, 6, 880, 30):
        send(later_s)
        counts.append(len(receiver.received))
    assert counts == [1, 2, 2, 3]


@pytest.mark.both_databases
def test_both_secrets_sign_until_the_overlap_ends(admin, hook, receiver, send):
    def signed_by(*secrets):
        admin.post(f"{hook['at']}/test")
        send()
        for secret in secrets:
            try:
                yield bool(receiver.received[-1].verified(secret))
            except WebhookVerificationError:
                yield False

    def rotate(**query):
        return admin.post(f"{hook['at']}/rotate", params=query).json()["secret"]

    first, second = hook["secret"], rotate()
    assert list(signed_by(first, second)) == [True, True]
    third = rotate(overlap_hours=0)
    assert list(signed_by(first, second, third)) == [False, False, True]
    fourth = rotate(overlap_hours=0.01)
    send(later_s=40)
    assert list(signed_by(third, fourth)) == [False, True]
    told = admin.get(f"{N}/webhooks").text + admin.get(hook["at"]).text
    assert not any(secret in told for secret in (first, second, third, fourth))


@pytest.mark.both_databases
def test_senders_that_run_together_send_each_message_once(app, admin, hook, receiver):
    ids = [admin.post(f"{hook['at']}/test").json()["id"] for _ in range(20)]

    def drain(_):
        while sending.webhooks_due(app.state.context):
            sending.send_next(app.state.context, hook["id"])

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(drain, range(4)))
    assert sorted(each.headers["webhook-id"] for each in receiver.received) == sorted(ids)
    first = admin.get(f"{hook['at']}/deliveries", params={"limit": 15}).json()
    listed = first["items"] + admin.get(first["next"]).json()["items"]
    assert [each["id"] for each in listed] == ids[::-1]


@pytest.mark.both_databases
def test_a_removed_webhook_is_sent_nothing_more(admin, hook, receiver, send):
    admin.post(f"{hook['at']}/test")
    assert [admin.delete(hook["at"]).json()["removed"] for _ in range(2)] == [1, 0]
    send()
    assert receiver.received == []


def test_an_archived_networks_webhook_can_still_be_rotated_and_removed(admin, hook):
    admin.post(f"{N}/archive").raise_for_status()
    assert admin.post(f"{hook['at']}/rotate").json()["secret"] != hook["secret"]
    assert admin.delete(hook["at"]).json() == {"removed": 1}


def test_a_receiver_that_hangs_holds_up_no_other(new_app, admin, hook, receiver):
    release = threading.Event()
    receiver.answers.append(lambda handler: release.wait(60))
    other = admin.post(f"{N}/webhooks", json={"url": f"{receiver.url}/other"}).json()
    sender = WebhookSender(
        new_app(webhook_allowed_hosts="127.0.0.1", queue_poll_s=0.05).state.context
    )
    sender.start()
    try:
        admin.post(f"{hook['at']}/test")
        wait_for(lambda: receiver.received, "the first message")
        admin.post(f"{N}/webhooks/{other['id']}/test")
        wait_for(lambda: receiver.received[1:], "the second message")
        assert deliveries(admin, hook)[0]["attempts"] == 0
    finally:
        release.set()
        sender.close()


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        ({}, "url"),
        ({"url": 7}, "url"),
        ({"url": "erp.example/hook"}, "must begin with https://"),
        ({"url": "ftp://erp.example/"}, "must begin with https://"),
        ({"url": "https://me:pw@erp.example/"}, "no name or password"),
        ({"url": "https://erp.example:99999/"}, "cannot be read"),
        ({"url": "https://erp..example/"}, "cannot be read"),
        ({"url": "https://[erp/"}, "cannot be read"),
        ({"url": "https://erp.example/a\r\nHost: b"}, "control character"),
        ({"url": "https://erp.example/\0"}, "not a usable character"),
        ({"url": "https://erp.example/" + 2000 * "a"}, "at most 2,000"),
        ({"url": "https://erp.example/", "events": []}, "at least one"),
        ({"url": "https://erp.example/", "events": ["plan.done"]}, "plan.done"),
        ({"url": "https://erp.example/", "secret": "mine"}, "secret"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(admin, sent, words):
    reply = admin.post(f"{N}/webhooks", content=json.dumps(sent))
    assert (reply.status_code, admin.get(f"{N}/webhooks").json()["items"]) == (422, [])
    assert words in reply.json()["detail"]


def test_a_network_has_only_so_many_webhooks(admin, hook, monkeypatch):
    monkeypatch.setattr(webhooks, "MOST_WEBHOOKS", 1)
    assert admin.post(f"{N}/webhooks", json={"url": hook["url"]}).status_code == 409


def test_a_published_plan_that_is_still_the_days_answers_304(client, client_for, plan):
    def get(tag, reader=client):
        return reader.get(f"{N}/days/{DATE}/plan", headers={"If-None-Match": tag})

    assert get("*").status_code == 404
    tag = client.post(f"{N}/plans/{plan()}/publish").headers["ETag"]
    for reply in (get(tag), get(f'"other", W/{tag}'), get(tag, client_for("site", sites=["R1"]))):
        assert (reply.status_code, reply.content, reply.headers["ETag"]) == (304, b"", tag)
    assert get(tag, client_for("viewer", networks=["south"])).status_code == 403
    newer = plan()
    client.post(f"{N}/plans/{newer}/publish")
    assert get(tag).json()["id"] == newer
