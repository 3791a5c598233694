"""API keys by their hash, and the installation's secrets."""

import datetime as dt
from collections.abc import Collection
from dataclasses import asdict, dataclass, field, fields

from sqlalchemy import bindparam, select

from hubroute.server.accounts.tables import api_keys, installation_secrets
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now


@dataclass(frozen=True, slots=True)
class KeyRecord:
    id: str
    name: str
    role: str
    networks: list[str] | None
    sites: list[str] | None
    firm: str | None
    created_by: str
    created_at: dt.datetime = field(default_factory=now)
    revoked_at: dt.datetime | None = None


_KEYS = select(*(api_keys.c[each.name] for each in fields(KeyRecord)))
_BY_DIGESTS = _KEYS.add_columns(api_keys.c.digest).where(
    api_keys.c.digest.in_(bindparam("digests", expanding=True))
)


def add(db: Connection, key: KeyRecord, digest: str) -> None:
    db.execute(api_keys.insert().values(digest=digest, **asdict(key)))


def by_digests(db: Connection, digests: Collection[str]) -> dict[str, KeyRecord]:
    # Every request starts here, and one statement needs no BEGIN and ROLLBACK sent round it.
    if not db.in_transaction():
        db.execution_options(isolation_level="AUTOCOMMIT")
    rows = db.execute(_BY_DIGESTS, {"digests": list(digests)})
    return {row.digest: KeyRecord(*row[:-1]) for row in rows}


def by_id(db: Connection, key_id: str) -> KeyRecord | None:
    row = db.execute(_KEYS.where(api_keys.c.id == key_id)).first()
    return KeyRecord(*row) if row else None


def every(db: Connection) -> list[KeyRecord]:
    """Live keys first, and of those the newest."""
    order = (api_keys.c.revoked_at.is_not(None), api_keys.c.created_at.desc())
    return [KeyRecord(*row) for row in db.execute(_KEYS.order_by(*order))]


def revoke(db: Connection, key_id: str) -> None:
    db.execute(api_keys.update().filter_by(id=key_id).values(revoked_at=now()))


def secret(db: Connection, name: str, if_new: str) -> str:
    first = upsert(db, installation_secrets).values(name=name, value=if_new)
    db.execute(first.on_conflict_do_nothing())
    return find_secret(db, name) or if_new


def find_secret(db: Connection, name: str) -> str | None:
    return db.execute(select(installation_secrets.c.value).filter_by(name=name)).scalar()
