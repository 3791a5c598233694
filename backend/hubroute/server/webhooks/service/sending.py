"""Sending what is due, at least once. Any number of processes may do it together."""

import datetime as dt
import logging
import random

from standardwebhooks import Webhook as Signer

from hubroute.server.core.context import Context
from hubroute.server.core.schema import now
from hubroute.server.webhooks.service import transport
from hubroute.server.webhooks.store import deliveries, webhooks
from hubroute.server.webhooks.store.deliveries import Delivery, State
from hubroute.server.webhooks.store.webhooks import Webhook

_MINUTE, _HOUR = 60, 3600
# After each failure. They add up to three days, so that an outage may last a weekend.
RETRIES_S = (
    5,
    30,
    *(n * _MINUTE for n in (2, 10, 30)),
    *(n * _HOUR for n in (1, 2, 4, 8, 12, 20, 24)),
)
JITTER = 0.1
# A message whose sender died is due again after this.
LEASE_S = transport.DEADLINE_S + 5
KEPT = dt.timedelta(days=30)

log = logging.getLogger(__name__)


def webhooks_due(context: Context) -> list[str]:
    with context.database.reading() as db:
        return deliveries.webhooks_due(db, now())


def send_next(context: Context, webhook_id: str) -> bool:
    """Try one of its messages. False if none was due, or if the receiver did not take it."""
    with context.database.writing() as db:
        moment = now()
        delivery = deliveries.claim(db, webhook_id, moment, moment + dt.timedelta(seconds=LEASE_S))
        webhook = webhooks.find(db, webhook_id)
    if not (delivery and webhook):
        return False
    headers, allowed = _headers(webhook, delivery, moment), context.settings.webhook_hosts
    outcome = transport.post(webhook.url, headers, delivery.body.encode(), allowed)
    state, due_at = _next(delivery, outcome)
    with context.database.writing() as db:
        deliveries.settle(db, delivery, state, moment, due_at, outcome.status, outcome.error)
        deliveries.forget(db, webhook_id, moment - KEPT)
    if outcome.error:  # the URL is left out, since its path may be a secret
        fate = "is given up" if state == "failed" else "will be tried again"
        log.warning("Message %s to webhook %s %s. %s", delivery.id, webhook_id, fate, outcome.error)
    return state == "delivered"


def _headers(webhook: Webhook, delivery: Delivery, moment: dt.datetime) -> dict[str, str]:
    signers = map(Signer, webhook.secrets_at(moment))
    return {
        "Content-Type": "application/json",
        "User-Agent": "hubroute",
        "webhook-id": delivery.id,
        "webhook-timestamp": str(int(moment.timestamp())),
        "webhook-signature": " ".join(s.sign(delivery.id, moment, delivery.body) for s in signers),
    }


def _next(delivery: Delivery, outcome: transport.Outcome) -> tuple[State, dt.datetime | None]:
    if outcome.error is None:
        return "delivered", None
    if delivery.attempts >= len(RETRIES_S):
        return "failed", None
    wait_s = RETRIES_S[delivery.attempts] * (1 + JITTER * random.random())
    if delivery.attempts:  # the first retry is always soon
        wait_s = max(wait_s, min(outcome.retry_after_s, RETRIES_S[-1]))
    return "pending", now() + dt.timedelta(seconds=wait_s)
