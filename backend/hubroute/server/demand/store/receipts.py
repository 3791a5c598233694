"""Goods that reach the hubs."""

import datetime as dt
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import select

from hubroute.domain.stock.receipts import Receipt
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import batched
from hubroute.server.core.schema import now
from hubroute.server.demand.tables import stock_receipts as receipts

NAMES_AT_ONCE = 500
_FIELDS = receipts.c[Receipt._fields]


class StoredReceipt(NamedTuple):
    id: int
    receipt: Receipt
    sender: str
    received_at: dt.datetime


def add(db: Connection, network_id: str, new: Sequence[Receipt], sender: str) -> None:
    shared = {"network_id": network_id, "sender": sender, "received_at": now()}
    if new:
        db.execute(receipts.insert(), [shared | receipt._asdict() for receipt in new])


def remove(db: Connection, ids: Collection[int]) -> None:
    for batch in batched(ids, NAMES_AT_ONCE):
        db.execute(receipts.delete().where(receipts.c.id.in_(batch)))


def find(db: Connection, network_id: str, receipt_id: int) -> Receipt | None:
    row = db.execute(select(*_FIELDS).filter_by(network_id=network_id, id=receipt_id)).first()
    return Receipt(*row) if row else None


def referenced(db: Connection, network_id: str, references: Collection[str]) -> dict[int, Receipt]:
    query = select(receipts.c.id, *_FIELDS).filter_by(network_id=network_id)
    return {
        receipt_id: Receipt(*fields)
        for batch in batched(references, NAMES_AT_ONCE)
        for receipt_id, *fields in db.execute(query.where(receipts.c.reference.in_(batch)))
    }


def between(
    db: Connection,
    network_id: str,
    first: dt.date,
    last: dt.date,
    hubs: Collection[str] | None,
    after: int = 0,
    limit: int | None = None,
) -> list[StoredReceipt]:
    """In the order received."""
    query = select(*receipts.c["id", "sender", "received_at"], *_FIELDS)
    query = query.filter_by(network_id=network_id).order_by(receipts.c.id).limit(limit)
    query = query.where(receipts.c.date.between(first, last), receipts.c.id > after)
    rows = db.execute(query if hubs is None else query.where(receipts.c.hub.in_(hubs)))
    return [StoredReceipt(key, Receipt(*fields), sender, at) for key, sender, at, *fields in rows]
