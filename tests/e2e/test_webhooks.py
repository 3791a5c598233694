import contextlib
import datetime as dt
import signal

import pytest
from playwright.sync_api import expect

from hubroute.server.webhooks.service import sending
from hubroute.server.webhooks.tables import webhook_deliveries
from hubroute.workers.webhooks import WebhookSender
from tests.backing import Redis
from tests.servers import Worker, wait_for
from tests.store import sample

N = "/api/v1/networks/north"
LEASE = dt.timedelta(seconds=sending.LEASE_S)


@pytest.fixture
def app(new_app):
    return new_app(webhook_allowed_hosts="127.0.0.1", queue_poll_s=0.05)


def test_an_admin_adds_tests_resends_and_rotates_a_webhook(
    server, page, receiver, network_document
):
    key = server.create_key("admin")
    server.client(key).put(N, json=network_document).raise_for_status()
    page.on("dialog", lambda question: question.accept())

    def press(name):
        page.get_by_role("button", name=name).first.click()

    page.goto(f"{server.url}/signin#key={key}")
    page.get_by_role("link", name="Admin").click()
    page.get_by_role("link", name="Webhooks").click()
    press("New webhook")
    page.get_by_label("Send to").fill(f"{receiver.url}?<b>{{{{6*7}}}}")
    press("Add the webhook")
    secret = page.locator("#secret").input_value()
    expect(page.locator("h2.address")).to_contain_text("?<b>{{6*7}}")
    receiver.answers.append(503)
    press("Send a test")
    expect(page.locator("#messages")).to_contain_text("Sending")
    with contextlib.closing(WebhookSender(server.context)) as sender:
        sender.start()
        expect(page.locator("#messages")).to_contain_text("It answered 503.")
        press("Resend")
        expect(page.locator("#messages")).to_contain_text("Delivered")
    assert receiver.received[1].verified(secret)["type"] == "webhook.test"

    press("New secret")
    press("Make a new secret")
    expect(page.locator("#secret")).not_to_have_value(secret)
    page.wait_for_url(lambda url: not url.endswith("/rotate"))
    page.reload()
    expect(page.locator("#secret")).to_have_count(0)
    expect(page.locator("main")).to_contain_text("The old secret signs too")
    press("Remove")
    expect(page.locator("main")).to_contain_text("No webhooks yet")


@pytest.mark.slow
@pytest.mark.postgres_only
def test_a_message_outlives_the_server_that_stored_it_and_the_worker_that_took_it(
    app, start_server, receiver, database_url, tmp_path, network_document
):
    context = app.state.context
    env = {"HUBROUTE_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1", "HUBROUTE_QUEUE_POLL_S": "0.1"}
    idle = env | {"HUBROUTE_SOLVES_AT_ONCE": "0"}
    first = start_server(env=idle | {"HUBROUTE_QUEUE_POLL_S": "3600"})
    api = first.client(first.create_key("admin"))
    api.put(N, json=network_document).raise_for_status()
    hook = api.post(
        f"{N}/webhooks", json={"url": receiver.url, "events": ["plan.published"]}
    ).json()
    plan_id = sample.ask(context, "north")
    sample.work(context)
    api.post(f"{N}/plans/{plan_id}/publish").raise_for_status()
    first.kill()
    assert receiver.received == []

    receiver.answers.append(receiver.hang)
    redis = Redis()
    try:
        worker = Worker(tmp_path, database_url, env | {"HUBROUTE_BROKER_URL": redis.url})
        try:
            wait_for(lambda: receiver.received, "the worker's attempt")
        finally:
            worker.stop(signal.SIGKILL)
    finally:
        redis.remove()
    with context.database.writing() as db:  # as if the lease had run out
        due_at = db.execute(webhook_deliveries.select()).one().due_at
        db.execute(webhook_deliveries.update().values(due_at=due_at - LEASE))
    start_server(env=idle)
    wait_for(lambda: receiver.received[1:], "the next attempt", timeout_s=60)
    lost, arrived = receiver.received
    assert arrived.verified(hook["secret"])["data"]["plan"] == plan_id
    assert arrived.headers["webhook-id"] == lost.headers["webhook-id"]
