"""Posted figures: every revision, and the current one of each."""

import datetime as dt
import json
from collections.abc import Collection, Mapping
from itertools import islice
from typing import NamedTuple

from sqlalchemy import func, select, text, tuple_

from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.demand.tables import current_forecasts as latest
from hubroute.server.demand.tables import forecast_batches as batches
from hubroute.server.demand.tables import forecast_revisions as revisions

ROWS_PER_INSERT = 10_000


class PostedFigure(NamedTuple):
    site: str
    figure: str
    kg: int
    batch_id: int
    sender: str
    received_at: dt.datetime


class Revision(NamedTuple):
    batch_id: int
    site: str
    figure: str
    kg: int | None  # None withdrew the figure
    sender: str
    received_at: dt.datetime


# What `append` does in three steps on SQLite. On Postgres each statement, and each row of an
# executemany, is a message to another process; this is one, whatever the size of the batch.
_APPEND_ON_POSTGRES = text("""
    WITH batch AS (
        INSERT INTO forecast_batches (network_id, sender, received_at)
        VALUES (:network_id, :sender, :received_at) RETURNING id
    ), posted AS (
        INSERT INTO forecast_revisions (network_id, date, site, figure, kg, batch_id)
        SELECT :network_id, date, site, figure, kg, batch.id
        FROM batch, json_to_recordset(CAST(:rows AS json))
            AS sent (date date, site text, figure text, kg bigint)
        RETURNING network_id, date, site, figure, kg, batch_id
    )
    INSERT INTO current_forecasts AS latest (network_id, date, site, figure, kg, batch_id)
    SELECT * FROM posted ORDER BY date, site, figure
    ON CONFLICT (network_id, date, site, figure)
    DO UPDATE SET kg = excluded.kg, batch_id = excluded.batch_id
    WHERE latest.batch_id < excluded.batch_id
""")


def append(
    db: Connection,
    network_id: str,
    sender: str,
    figures_kg: Mapping[tuple[dt.date, str, str], int | None],
) -> None:
    """Store one batch of figures, each keyed by date, site and name.

    Rows are locked in one order, so that two batches cannot deadlock. The later batch wins even
    if it commits first, which is why a withdrawn figure keeps its row.
    """
    in_order = sorted(figures_kg.items())  # which is also the quickest way to fill an index
    if db.dialect.name == "postgresql":
        sent = [
            {"date": date.isoformat(), "site": site, "figure": figure, "kg": kg}
            for (date, site, figure), kg in in_order
        ]
        batch = {"network_id": network_id, "sender": sender, "received_at": now()}
        db.execute(_APPEND_ON_POSTGRES, {**batch, "rows": json.dumps(sent, ensure_ascii=False)})
        return
    new = batches.insert().values(network_id=network_id, sender=sender)
    batch_id = db.execute(new.returning(batches.c.id)).scalar_one()
    shared = {"batch_id": batch_id, "network_id": network_id}
    rows = (
        {**shared, "date": date, "site": site, "figure": figure, "kg": kg}
        for (date, site, figure), kg in in_order
    )
    while chunk := list(islice(rows, ROWS_PER_INSERT)):
        db.execute(revisions.insert(), chunk)
    names = latest.c.keys()
    posted = select(*(revisions.c[name] for name in names)).filter_by(batch_id=batch_id)
    posted = posted.order_by(revisions.c.date, revisions.c.site, revisions.c.figure)
    merge = upsert(db, latest).from_select(names, posted)
    db.execute(
        merge.on_conflict_do_update(
            index_elements=list(latest.primary_key),
            set_={"kg": merge.excluded.kg, "batch_id": merge.excluded.batch_id},
            where=latest.c.batch_id < merge.excluded.batch_id,
        )
    )


def current(
    db: Connection,
    network_id: str,
    date: dt.date,
    after_site: str | None = None,
    limit: int | None = None,
    among: Collection[str] | None = None,
) -> list[PostedFigure]:
    """The day's figures that have not been withdrawn, by site."""
    query = (
        select(latest.c.site, latest.c.figure, latest.c.kg, latest.c.batch_id)
        .add_columns(batches.c.sender, batches.c.received_at)
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == network_id, latest.c.date == date, latest.c.kg.is_not(None))
        .order_by(latest.c.site, latest.c.figure)
        .limit(limit)
    )
    if after_site is not None:
        query = query.where(latest.c.site > after_site)
    if among is not None:
        query = query.where(latest.c.site.in_(among))
    return [PostedFigure(*row) for row in db.execute(query)]


def day_stamp(db: Connection, network_id: str, date: dt.date) -> int:
    """It grows with every change to the day's figures, in whatever order posts commit."""
    query = select(func.sum(latest.c.batch_id)).filter_by(network_id=network_id, date=date)
    return int(db.execute(query).scalar() or 0)


def history(
    db: Connection,
    network_id: str,
    date: dt.date,
    among: Collection[str] | None,
    before: tuple[int, str, str] | None,
    limit: int,
) -> list[Revision]:
    """Every figure that was posted for the day, the last received first."""
    place = (revisions.c.batch_id, revisions.c.site, revisions.c.figure)
    query = (
        select(*place, revisions.c.kg, batches.c.sender, batches.c.received_at)
        .join_from(revisions, batches)
        .where(revisions.c.network_id == network_id, revisions.c.date == date)
        .order_by(*(column.desc() for column in place))
        .limit(limit)
    )
    if among is not None:
        query = query.where(revisions.c.site.in_(among))
    if before is not None:
        query = query.where(tuple_(*place) < before)
    return [Revision(*row) for row in db.execute(query)]
