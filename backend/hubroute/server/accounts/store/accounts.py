"""People's accounts."""

import datetime as dt
from dataclasses import asdict, dataclass, field, fields

from sqlalchemy import select

from hubroute.server.accounts.tables import accounts, installation_secrets
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now


@dataclass(frozen=True, slots=True)
class Account:
    name: str
    role: str
    networks: list[str] | None
    sites: list[str] | None
    firm: str | None
    created_by: str
    created_at: dt.datetime = field(default_factory=now)
    disabled_at: dt.datetime | None = None

    @property
    def id(self) -> str:
        return self.name


_ACCOUNTS = select(*(accounts.c[each.name] for each in fields(Account)))


def add(db: Connection, account: Account, password_hash: str) -> bool:
    """False if the name is taken."""
    new = upsert(db, accounts).values(password_hash=password_hash, **asdict(account))
    return db.execute(new.on_conflict_do_nothing().returning(accounts.c.name)).first() is not None


def by_name(db: Connection, name: str) -> Account | None:
    row = db.execute(_ACCOUNTS.where(accounts.c.name == name)).first()
    return Account(*row) if row else None


def every(db: Connection) -> list[Account]:
    order = (accounts.c.disabled_at.is_not(None), accounts.c.name)
    return [Account(*row) for row in db.execute(_ACCOUNTS.order_by(*order))]


def password_hash(db: Connection, name: str, *, lock: bool = False) -> str | None:
    """None for an account that is disabled, or is not there."""
    query = select(accounts.c.password_hash).filter_by(name=name, disabled_at=None)
    return db.execute(query.with_for_update() if lock else query).scalar_one_or_none()


def change(db: Connection, name: str, **values: object) -> None:
    db.execute(accounts.update().filter_by(name=name).values(values))


def lock_access(db: Connection) -> None:
    """Hold up other changes of access until this write ends, by locking a row kept for that."""
    row = upsert(db, installation_secrets).values(name="access lock", value="")
    db.execute(row.on_conflict_do_update(index_elements=["name"], set_={"value": ""}))
