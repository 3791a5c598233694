"""What a hub's stock follows from: receipts, counts, transfers and each day's movements."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping

from sqlalchemy import func, select

from hubroute.domain.stock.ledger import DayMovements, Kg, Movement, Stock, StockRecords
from hubroute.domain.underway import NO_PRODUCT
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.demand.store.transfers import consignments_between
from hubroute.server.demand.tables import IS_STOCK, current_forecasts
from hubroute.server.demand.tables import stock_movements as moves
from hubroute.server.demand.tables import stock_receipts as receipts
from hubroute.server.demand.tables import stock_transfers as transfers

_counts = current_forecasts.c


def put_movements(db: Connection, network_id: str, date: dt.date, day: DayMovements) -> None:
    """Expected ones never replace a published day's. Once a day closes, none before it will run."""
    values = day._asdict() | {
        "hubs": {hub: _as_json(movement) for hub, movement in day.hubs.items()},
        "carried": day.carried or day.expected,  # only a published day starts the sum again
        "booked_at": now(),
    }
    change = upsert(db, moves).values(network_id=network_id, date=date, **values)
    if_held = moves.c.expected if day.expected else None
    key = ["network_id", "date"]
    db.execute(change.on_conflict_do_update(index_elements=key, set_=values, where=if_held))
    if day.closed:
        remove_expected(db, network_id, dt.date.min, date)


def _as_json(movement: Movement) -> dict[str, dict[str, int] | None]:
    return {name: None if kg is None else dict(kg) for name, kg in movement._asdict().items()}


def remove_expected(db: Connection, network_id: str, first: dt.date, last: dt.date) -> None:
    expected = moves.delete().filter_by(network_id=network_id, expected=True)
    db.execute(expected.where(moves.c.date.between(first, last)))


def closed_among(db: Connection, network_id: str, dates: Collection[dt.date]) -> set[dt.date]:
    if not dates:
        return set()
    query = select(moves.c.date).filter_by(network_id=network_id, closed=True)
    return set(db.scalars(query.where(moves.c.date.between(min(dates), max(dates))))) & set(dates)


def records(
    db: Connection, network_id: str, standing: Mapping[str, Stock], first: dt.date, last: dt.date
) -> StockRecords:
    """All that the days from `first` to `last` rest on."""
    restart = select(func.max(moves.c.date)).filter_by(network_id=network_id, carried=False)
    span = (db.scalar(restart.where(moves.c.date < first)) or dt.date.min, last)
    moved = select(moves).filter_by(network_id=network_id).where(moves.c.date.between(*span))
    movements = {
        row.date: DayMovements(
            {hub: Movement(**fields) for hub, fields in row.hubs.items()},
            row.carried,
            row.closed,
            row.expected,
        )
        for row in db.execute(moved)
    }
    received = select(*receipts.c["date", "hub", "product", "kg"]).filter_by(network_id=network_id)
    counted = select(*_counts["date", "site", "product", "kg"]).filter_by(network_id=network_id)
    counted = counted.where(IS_STOCK, _counts.date.between(*span), _counts.kg.is_not(None))
    sums: list[Mapping[tuple[dt.date, str], Kg]] = []
    for query in (received.where(receipts.c.date.between(*span)), counted):
        by_day: dict[tuple[dt.date, str], Counter[str]] = defaultdict(Counter)
        # Sorted here, so that a day is the same problem under any database's collation.
        for date, hub, product, kg in sorted(db.execute(query), key=lambda row: row[2] or ""):
            by_day[date, hub][product or NO_PRODUCT] += kg
        sums.append(dict(by_day))
    receipts_kg, counts_kg = sums
    booked = consignments_between(db, network_id, *span)
    return StockRecords(standing, movements, receipts_kg, counts_kg, booked)


def stamp(db: Connection, network_id: str, date: dt.date) -> tuple[object, ...]:
    """It differs whenever anything that this day's stock is carried from does."""
    queries = (
        select(func.count(), func.max(moves.c.booked_at)).where(moves.c.date < date),
        select(func.count(), func.max(receipts.c.id)).where(receipts.c.date <= date),
        select(func.count(), func.sum(_counts.batch_id)).where(IS_STOCK, _counts.date < date),
        select(func.count(), func.max(transfers.c.id), func.max(transfers.c.marked_left_at)).where(
            transfers.c.date < date
        ),
    )
    tables = (moves, receipts, current_forecasts, transfers)
    return tuple(
        tuple(db.execute(query.where(table.c.network_id == network_id)).one())
        for query, table in zip(queries, tables, strict=True)
    )
