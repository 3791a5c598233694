"""Putting a message in the outbox, as a step of the use case that it tells of."""

import datetime as dt
import json
import secrets
from collections.abc import Mapping
from typing import Literal

from hubroute.server.core.database import Connection
from hubroute.server.core.schema import now
from hubroute.server.webhooks.store import deliveries, webhooks

EventType = Literal["plan.finished", "plan.published", "day.closed"]
EVENT_TYPES: dict[EventType, str] = {
    "plan.finished": "A search has ended with a plan, which is still a draft.",
    "plan.published": "A plan has become its day's own.",
    "day.closed": "A day has been closed, and its undelivered orders have moved on.",
}


def announce(db: Connection, kind: EventType, network_id: str, date: dt.date, plan_id: str) -> None:
    """Call it in the transaction that makes the change, so that both happen or neither."""
    data = {"network": network_id, "date": date.isoformat(), "plan": plan_id}
    for webhook in webhooks.of_network(db, network_id, hold=True):
        if kind in webhook.events:
            queue(db, webhook.id, kind, data)


def queue(db: Connection, webhook_id: str, kind: str, data: Mapping[str, str | None]) -> str:
    """Returns the message's id."""
    moment, message_id = now(), f"msg_{secrets.token_hex(12)}"
    timestamp = moment.isoformat(timespec="microseconds").replace("+00:00", "Z")
    body = json.dumps({"type": kind, "timestamp": timestamp, "data": data})
    deliveries.add(db, message_id, webhook_id, kind, body, moment)
    return message_id
