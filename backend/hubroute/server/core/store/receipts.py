"""The answers to requests that may be sent again."""

import datetime as dt
from typing import NamedTuple

from sqlalchemy import bindparam, select, text

from hubroute.server.core.database import Connection
from hubroute.server.core.schema import UtcDateTime, now
from hubroute.server.core.tables import receipts

# Written out, because SQLAlchemy compiles an ON CONFLICT afresh each time that it is run.
_ADD = text(
    "INSERT INTO receipts (caller_id, key, fingerprint, answer, created_at) "
    "VALUES (:caller, :sent_key, :fingerprint, :text, :at) ON CONFLICT DO NOTHING RETURNING 1"
).bindparams(bindparam("at", type_=UtcDateTime))
_WHICH = (receipts.c.caller_id == bindparam("caller"), receipts.c.key == bindparam("sent_key"))
_FIND = select(receipts.c.fingerprint, receipts.c.answer).where(*_WHICH)


class Receipt(NamedTuple):
    fingerprint: str
    answer: str


def add(db: Connection, caller_id: str, key: str, fingerprint: str, answer: str) -> bool:
    """False if the key is taken. While another transaction is taking it, this waits to see."""
    values = {"caller": caller_id, "sent_key": key, "fingerprint": fingerprint, "at": now()}
    return db.execute(_ADD, values | {"text": answer}).first() is not None


def find(db: Connection, caller_id: str, key: str) -> Receipt | None:
    row = db.execute(_FIND, {"caller": caller_id, "sent_key": key}).first()
    return Receipt(*row) if row else None


def forget(db: Connection, before: dt.datetime) -> None:
    db.execute(receipts.delete().where(receipts.c.created_at < before))
