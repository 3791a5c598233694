"""The outbox: a row for each message and webhook, with how its last attempt went."""

import datetime as dt
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Literal

from sqlalchemy import func, select

from hubroute.server.core.database import Connection
from hubroute.server.webhooks.tables import webhook_deliveries as deliveries

State = Literal["pending", "delivered", "failed"]


@dataclass(frozen=True, slots=True)
class Delivery:
    number: int
    id: str
    webhook_id: str
    type: str
    body: str
    created_at: dt.datetime
    state: State
    attempts: int
    due_at: dt.datetime | None
    tried_at: dt.datetime | None
    status: int | None
    error: str | None


def add(
    db: Connection, delivery_id: str, webhook_id: str, kind: str, body: str, at: dt.datetime
) -> None:
    message = {"id": delivery_id, "webhook_id": webhook_id, "type": kind, "body": body}
    waiting = {"state": "pending", "attempts": 0, "created_at": at, "due_at": at}
    db.execute(deliveries.insert().values(**message, **waiting))


def find(db: Connection, webhook_id: str, delivery_id: str) -> Delivery | None:
    row = db.execute(select(deliveries).filter_by(webhook_id=webhook_id, id=delivery_id)).first()
    return Delivery(*row) if row else None


def newest(db: Connection, webhook_id: str, after: int | None, limit: int) -> list[Delivery]:
    query = select(deliveries).filter_by(webhook_id=webhook_id)
    query = query if after is None else query.where(deliveries.c.number < after)
    rows = db.execute(query.order_by(deliveries.c.number.desc()).limit(limit))
    return [Delivery(*row) for row in rows]


def counts(db: Connection, only: str | None = None) -> defaultdict[str, Counter[State]]:
    """By webhook: of all, or of `only` that one."""
    group = deliveries.c.webhook_id, deliveries.c.state
    query = select(*group, func.count()).group_by(*group)
    query = query if only is None else query.where(deliveries.c.webhook_id == only)
    found = defaultdict[str, Counter[State]](Counter)
    for webhook_id, state, count in db.execute(query):
        found[webhook_id][state] = count
    return found


def webhooks_due(db: Connection, moment: dt.datetime) -> list[str]:
    """The one that has waited longest comes first."""
    query = select(deliveries.c.webhook_id).where(deliveries.c.due_at <= moment)
    query = query.group_by(deliveries.c.webhook_id).order_by(func.min(deliveries.c.due_at))
    return list(db.execute(query).scalars())


def claim(
    db: Connection, webhook_id: str, moment: dt.datetime, until: dt.datetime
) -> Delivery | None:
    """Take a first retry, or else what is due longest. If no result is stored, it is due again."""
    is_due = (deliveries.c.webhook_id == webhook_id) & (deliveries.c.due_at <= moment)
    first = select(deliveries.c.number).where(is_due)
    first = first.order_by(deliveries.c.attempts != 1, *deliveries.c["due_at", "number"])
    first = first.limit(1).correlate(None)
    take = deliveries.update().where(is_due, deliveries.c.number == first.scalar_subquery())
    row = db.execute(take.values(due_at=until).returning(deliveries)).first()
    return Delivery(**row._mapping) if row else None


def settle(
    db: Connection,
    claimed: Delivery,
    state: State,
    tried_at: dt.datetime,
    due_at: dt.datetime | None,
    status: int | None,
    error: str | None,
) -> None:
    """Nothing changes if it has been claimed or sent again since."""
    change = deliveries.update().filter_by(number=claimed.number, due_at=claimed.due_at)
    result = {"tried_at": tried_at, "status": status, "error": error}
    db.execute(change.values(state=state, attempts=claimed.attempts + 1, due_at=due_at, **result))


def send_again(db: Connection, webhook_id: str, delivery_id: str | None, at: dt.datetime) -> int:
    """That one, or every one that was given up. Returns how many."""
    which = {"state": "failed"} if delivery_id is None else {"id": delivery_id}
    change = deliveries.update().filter_by(webhook_id=webhook_id, **which)
    return db.execute(change.values(state="pending", attempts=0, due_at=at)).rowcount


def forget(db: Connection, webhook_id: str, before: dt.datetime) -> None:
    """Those that are settled, and were last tried before this."""
    old = deliveries.c.due_at.is_(None), deliveries.c.tried_at < before
    db.execute(deliveries.delete().filter_by(webhook_id=webhook_id).where(*old))
