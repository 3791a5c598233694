"""Browsers that have signed in, and attempts to."""

import datetime as dt
from typing import NamedTuple

from sqlalchemy import case, select

from hubroute.server.accounts.tables import sessions
from hubroute.server.accounts.tables import sign_in_attempts as tries
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now


class Session(NamedTuple):
    account: str | None
    key_id: str | None


def add(db: Connection, digest: str, session: Session, lasts: dt.timedelta) -> None:
    db.execute(
        sessions.insert().values(digest=digest, expires_at=now() + lasts, **session._asdict())
    )


def find(db: Connection, digest: str) -> Session | None:
    query = select(sessions.c.account, sessions.c.key_id).filter_by(digest=digest)
    row = db.execute(query.where(sessions.c.expires_at > now())).first()
    return Session(*row) if row else None


def end(db: Connection, digest: str) -> None:
    db.execute(sessions.delete().filter_by(digest=digest))


def end_all(db: Connection, account: str) -> None:
    db.execute(sessions.delete().filter_by(account=account))


def count_attempt(db: Connection, subject: str, window: dt.timedelta) -> tuple[int, dt.datetime]:
    """The attempts in the subject's window, this one included, and when that window ends."""
    at = now()
    new = upsert(db, tries).values(subject=subject, attempts=1, expires_at=at + window)
    over = tries.c.expires_at <= at
    again = {
        "attempts": case((over, 1), else_=tries.c.attempts + 1),
        "expires_at": case((over, new.excluded.expires_at), else_=tries.c.expires_at),
    }
    counted = new.on_conflict_do_update(index_elements=["subject"], set_=again)
    attempts, expires_at = db.execute(counted.returning(tries.c.attempts, tries.c.expires_at)).one()
    return attempts, expires_at


def refund_attempt(db: Connection, subject: str) -> None:
    db.execute(tries.update().filter_by(subject=subject).values(attempts=tries.c.attempts - 1))


def forget_attempts(db: Connection, subject_prefix: str) -> None:
    db.execute(tries.delete().where(tries.c.subject.startswith(subject_prefix)))


def forget_expired(db: Connection) -> None:
    # Rows that others hold are left for next time: waiting for them could deadlock.
    for table, key in ((sessions, sessions.c.digest), (tries, tries.c.subject)):
        old = select(key).where(table.c.expires_at <= now()).with_for_update(skip_locked=True)
        db.execute(table.delete().where(key.in_(old)))
