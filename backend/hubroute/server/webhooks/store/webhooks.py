"""The addresses that a network's events go to, and their secrets."""

import datetime as dt
from dataclasses import dataclass, field

from sqlalchemy import select

from hubroute.server.core.database import Connection
from hubroute.server.webhooks.tables import webhooks


@dataclass(frozen=True, slots=True)
class Webhook:
    id: str
    network_id: str
    url: str
    events: list[str]
    secret: str = field(repr=False)
    old_secret: str | None = field(repr=False)
    old_secret_until: dt.datetime | None
    created_by: str
    created_at: dt.datetime

    def secrets_at(self, moment: dt.datetime) -> list[str]:
        old, until = self.old_secret, self.old_secret_until
        return [self.secret, old] if old and until and moment < until else [self.secret]


def add(
    db: Connection,
    webhook_id: str,
    network_id: str,
    url: str,
    events: list[str],
    secret: str,
    by: str,
) -> None:
    values = {"url": url, "events": events, "secret": secret, "created_by": by}
    db.execute(webhooks.insert().values(id=webhook_id, network_id=network_id, **values))


def find(db: Connection, webhook_id: str, *, hold: bool = False) -> Webhook | None:
    """With `hold`, it cannot be removed until the write ends."""
    query = select(webhooks).filter_by(id=webhook_id)
    row = db.execute(query.with_for_update(read=True, key_share=True) if hold else query).first()
    return Webhook(*row) if row else None


def of_network(db: Connection, network_id: str | None, *, hold: bool = False) -> list[Webhook]:
    """Oldest first. None is every network."""
    query = select(webhooks).order_by(webhooks.c.created_at, webhooks.c.id)
    query = query if network_id is None else query.filter_by(network_id=network_id)
    rows = db.execute(query.with_for_update(read=True, key_share=True) if hold else query)
    return [Webhook(*row) for row in rows]


def rotate(db: Connection, webhook_id: str, secret: str, old_until: dt.datetime | None) -> None:
    old = webhooks.c.secret if old_until else None
    change = webhooks.update().values(secret=secret, old_secret=old, old_secret_until=old_until)
    db.execute(change.filter_by(id=webhook_id))


def remove(db: Connection, webhook_id: str) -> None:
    db.execute(webhooks.delete().filter_by(id=webhook_id))
