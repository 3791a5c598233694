"""Transfers of stock that are booked between hubs."""

import datetime as dt
from collections.abc import Collection, Iterable
from dataclasses import asdict
from typing import Any, NamedTuple

from sqlalchemy import Row, Select, and_, select

from hubroute.domain.lanes import Lane
from hubroute.domain.stock.consignments import Consignment
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import batched
from hubroute.server.core.schema import now
from hubroute.server.demand.tables import stock_movements as moves
from hubroute.server.demand.tables import stock_transfers as transfers

IDS_AT_ONCE = 500
_FIELDS = transfers.c[Consignment._fields]


class BookedTransfer(NamedTuple):
    id: int
    consignment: Consignment
    week_id: str
    has_left: bool  # someone said so, or its day is closed or past
    booked_by: str
    booked_at: dt.datetime
    currency: str
    is_closed: bool  # the day on which it leaves


def add(
    db: Connection,
    network_id: str,
    week_id: str,
    new: Iterable[Consignment],
    currency: str,
    by: str,
) -> None:
    shared = {"network_id": network_id, "week_id": week_id, "booked_by": by, "booked_at": now()}
    if rows := [shared | _values(consignment) | {"currency": currency} for consignment in new]:
        db.execute(transfers.insert(), rows)


def remove(db: Connection, network_id: str, ids: Collection[int]) -> None:
    own = transfers.delete().filter_by(network_id=network_id)
    for batch in batched(ids, IDS_AT_ONCE):
        db.execute(own.where(transfers.c.id.in_(batch)))


def mark_left(db: Connection, transfer_id: int, as_it_left: Consignment) -> None:
    change = transfers.update().filter_by(id=transfer_id)
    db.execute(change.values(marked_left_at=now(), **_values(as_it_left)))


def find(
    db: Connection, network_id: str, today: dt.date, transfer_id: int
) -> BookedTransfer | None:
    row = db.execute(_with_day(network_id).where(transfers.c.id == transfer_id)).first()
    return _booked(row, today) if row else None


def between(
    db: Connection,
    network_id: str,
    today: dt.date,
    first: dt.date,
    last: dt.date,
    hubs: Collection[str] | None = None,
    after: int = 0,
    limit: int | None = None,
) -> list[BookedTransfer]:
    """Those that leave, arrive or are on their way on these days, in the order booked."""
    query = _during(_with_day(network_id), first, last).where(transfers.c.id > after).limit(limit)
    if hubs is not None:
        query = query.where(transfers.c.origin.in_(hubs) | transfers.c.destination.in_(hubs))
    return [_booked(row, today) for row in db.execute(query)]


def consignments_between(
    db: Connection, network_id: str, first: dt.date, last: dt.date
) -> list[Consignment]:
    query = select(*_FIELDS).filter_by(network_id=network_id)
    return [_consignment(row) for row in db.execute(_during(query, first, last))]


def _during(query: Select[Any], first: dt.date, last: dt.date) -> Select[Any]:
    during = query.where(transfers.c.arrives >= first, transfers.c.date <= last)
    return during.order_by(transfers.c.id)


def _with_day(network_id: str) -> Select[Any]:
    its_day = and_(moves.c.network_id == transfers.c.network_id, moves.c.date == transfers.c.date)
    query = select(transfers, moves.c.closed).outerjoin(moves, its_day)
    return query.where(transfers.c.network_id == network_id)


def _values(consignment: Consignment) -> dict[str, Any]:
    terms = asdict(consignment.terms) | {"weekdays": sorted(consignment.terms.weekdays)}
    return consignment._asdict() | {"terms": terms}


def _consignment(row: Row[Any]) -> Consignment:
    stored = Consignment(*(getattr(row, name) for name in Consignment._fields))
    return stored._replace(
        goods_kg=tuple((product, kg) for product, kg in row.goods_kg),
        terms=Lane(**row.terms | {"weekdays": frozenset(row.terms["weekdays"])}),
    )


def _booked(row: Row[Any], today: dt.date) -> BookedTransfer:
    is_closed = bool(row.closed)
    has_left = row.marked_left_at is not None or is_closed or row.date < today
    booking = row.booked_by, row.booked_at, row.currency
    return BookedTransfer(row.id, _consignment(row), row.week_id, has_left, *booking, is_closed)
