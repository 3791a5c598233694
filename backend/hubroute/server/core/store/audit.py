"""The log of changes. Rows are only added."""

import datetime as dt
from typing import NamedTuple

from sqlalchemy import or_, select

from hubroute.server.core.database import Connection
from hubroute.server.core.tables import audit_log as log


class Entry(NamedTuple):
    id: int
    at: dt.datetime
    actor: str
    network_id: str | None
    message: str


def add(db: Connection, actor: str, network_id: str | None, message: str) -> None:
    db.execute(log.insert().values(actor=actor, network_id=network_id, message=message))


def newest(db: Connection, containing: str, before: int | None, limit: int) -> list[Entry]:
    query = select(log).order_by(log.c.id.desc()).limit(limit)
    if containing:
        texts = (log.c.actor, log.c.network_id, log.c.message)
        query = query.where(or_(*(text.icontains(containing, autoescape=True) for text in texts)))
    if before is not None:
        query = query.where(log.c.id < before)
    return [Entry(*row) for row in db.execute(query)]
