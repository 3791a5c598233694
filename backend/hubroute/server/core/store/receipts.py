"""The answers to requests that may be sent again."""

import datetime as dt
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

from sqlalchemy import bindparam, select, text

from hubroute.server.core.database import Connection, Database
from hubroute.server.tables import UtcDateTime, now, receipts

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


class OneWrite(Database):
    """The same database, but its first write stays open, and later ones join it.

    It ends with `stack`. So a receipt commits with the work of any use case, which need not know,
    and no lock is held while a request is still being read and checked.
    """

    def __init__(
        self,
        database: Database,
        stack: ExitStack,
        on_begin: Callable[[Connection], None] = lambda db: None,
    ) -> None:
        vars(self).update(vars(database))
        self._stack, self._on_begin = stack, on_begin
        self._open: Connection | None = None

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with super().reading() if self._open is None else self.writing() as db:
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        if self._open is None:
            self._open = self._stack.enter_context(super().writing())
            self._on_begin(self._open)
        yield self._open
