"""Posted figures: every revision, and the current one of each."""

import datetime as dt
import json
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from sqlalchemy import (
    BindParameter,
    ColumnElement,
    Executable,
    Table,
    bindparam,
    func,
    select,
    text,
    tuple_,
)

from hubroute.formats.figures import ForecastRow
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.demand.tables import current_forecasts as latest
from hubroute.server.demand.tables import forecast_batches as batches
from hubroute.server.demand.tables import forecast_revisions as revisions

ROWS_PER_INSERT = 10_000
NONE = ""  # for a firm or a product: a key cannot hold null, and no id is empty
_FEW = 500  # sites or dates are named in a query
DATES: BindParameter[dt.date] = bindparam("dates", expanding=True)
SITES: BindParameter[str] = bindparam("sites", expanding=True)
_KEY = ("date", "site", "figure", "firm", "product")


class PostedFigure(NamedTuple):
    site: str
    figure: str
    kg: int
    batch_id: int
    sender: str
    received_at: dt.datetime
    firm: str | None = None
    product: str | None = None


class Revision(NamedTuple):
    batch_id: int
    site: str
    figure: str
    kg: int | None  # None withdrew the figure
    sender: str
    received_at: dt.datetime
    firm: str | None = None
    product: str | None = None


class Overwritten(NamedTuple):
    """A forecast that took the place of another sender's."""

    site: str
    date: dt.date
    figure: str
    firm: str | None
    product: str | None
    kg: int | None  # None withdrew it
    sender: str
    earlier_kg: int
    earlier_sender: str


# What `append` does in three steps on SQLite. On Postgres each statement, and each row of an
# executemany, is a message to another process; this is one, whatever the size of the batch.
_APPENDING = """
    WITH batch AS (
        INSERT INTO forecast_batches (network_id, sender, received_at)
        VALUES (:network_id, :sender, :received_at) RETURNING id
    ), posted AS (
        INSERT INTO forecast_revisions (network_id, date, site, figure, firm, product, kg, batch_id)
        SELECT :network_id, date, site, figure, firm, product, kg, batch.id
        FROM batch, json_to_recordset(CAST(:rows AS json))
            AS sent (date date, site text, figure text, firm text, product text, kg bigint)
        RETURNING network_id, date, site, figure, firm, product, kg, batch_id
    ), merged AS (
        INSERT INTO current_forecasts AS latest
            (network_id, date, site, figure, firm, product, kg, batch_id)
        SELECT * FROM posted ORDER BY date, site, figure, firm, product
        ON CONFLICT (network_id, date, site, figure, firm, product)
        DO UPDATE SET kg = excluded.kg, batch_id = excluded.batch_id
        WHERE latest.batch_id < excluded.batch_id
    )
"""
_APPEND_ON_POSTGRES = text(f"{_APPENDING} SELECT 1")
# With `_of_others` in the same message. A query sees the tables as they were before its own WITH.
# The LIMIT keeps it to one look-up by key for each figure, whatever the tables' statistics say.
_REPLACE_ON_POSTGRES = text(f"""{_APPENDING}
    SELECT site, date, NULLIF(firm, ''), NULLIF(product, ''), figure, earlier.kg, earlier.sender
    FROM posted, LATERAL (
        SELECT held.kg, (SELECT sender FROM forecast_batches WHERE id = held.batch_id)
        FROM current_forecasts AS held
        WHERE (network_id, date, site, figure, firm, product) =
            (:network_id, posted.date, posted.site, posted.figure, posted.firm, posted.product)
        LIMIT 1
    ) AS earlier
    WHERE earlier.kg IS NOT NULL AND earlier.sender != :sender
""")


def is_replaced(firm: str | None, ordering_firms: Collection[str | None]) -> bool:
    """A site's orders for a day replace its forecasts from the same firm, or from no firm."""
    return firm in ordering_firms or (firm is None and bool(ordering_firms))


def append(db: Connection, network_id: str, sender: str, posts: Iterable[ForecastRow]) -> None:
    """Store one batch of figures.

    Rows are locked in one order, so that two batches cannot deadlock. The later batch wins even
    if it commits first, which is why a withdrawn figure keeps its row.
    """
    if db.dialect.name == "postgresql":
        db.execute(_APPEND_ON_POSTGRES, _batch_values(network_id, sender, posts))
        return
    new = batches.insert().values(network_id=network_id, sender=sender)
    batch_id = db.execute(new.returning(batches.c.id)).scalar_one()
    shared = {"batch_id": batch_id, "network_id": network_id}
    rows = (
        dict(shared, date=date, site=site, figure=figure, firm=firm, product=product, kg=kg)
        for (date, site, figure, firm, product), kg in _in_order(posts)
    )
    while chunk := list(islice(rows, ROWS_PER_INSERT)):
        db.execute(revisions.insert(), chunk)
    names = latest.c.keys()
    posted = select(*(revisions.c[name] for name in names)).filter_by(batch_id=batch_id)
    posted = posted.order_by(*revisions.c[_KEY])
    merge = upsert(db, latest).from_select(names, posted)
    db.execute(
        merge.on_conflict_do_update(
            index_elements=list(latest.primary_key),
            set_={"kg": merge.excluded.kg, "batch_id": merge.excluded.batch_id},
            where=latest.c.batch_id < merge.excluded.batch_id,
        )
    )


def append_over_others(
    db: Connection, network_id: str, sender: str, posts: Sequence[ForecastRow]
) -> list[Overwritten]:
    """`of_others` and then `append`, for a few rows."""
    if db.dialect.name == "postgresql":
        found = db.execute(_REPLACE_ON_POSTGRES, _batch_values(network_id, sender, posts))
        return _overwritten_by(posts, sender, found)
    replaced = of_others(db, network_id, sender, posts)
    append(db, network_id, sender, posts)
    return replaced


def _in_order(
    posts: Iterable[ForecastRow],
) -> list[tuple[tuple[dt.date, str, str, str, str], int | None]]:
    """By key, which is also the quickest way to fill an index."""
    figures_kg = {
        (row.date, row.site, str(name), row.firm or NONE, row.product or NONE): kg
        for row in posts
        for name, kg in row.figures_kg.items()
    }
    return sorted(figures_kg.items())


def _batch_values(network_id: str, sender: str, posts: Iterable[ForecastRow]) -> dict[str, object]:
    sent = [
        {"date": str(day), "site": site, "figure": name, "firm": firm, "product": of, "kg": kg}
        for (day, site, name, firm, of), kg in _in_order(posts)
    ]
    rows = json.dumps(sent, ensure_ascii=False)
    return {"network_id": network_id, "sender": sender, "received_at": now(), "rows": rows}


def current(
    db: Connection,
    network_id: str,
    date: dt.date,
    after: tuple[str, str | None, str | None] | None = None,
    limit: int | None = None,
    among: Collection[str] | None = None,
    firm: str | None = None,
) -> list[PostedFigure]:
    """The day's figures that have not been withdrawn, by site, firm and product."""
    place = latest.c["site", "firm", "product"]
    query = (
        select(latest.c.site, latest.c.figure, latest.c.kg, latest.c.batch_id)
        .add_columns(batches.c.sender, batches.c.received_at, *_goods(latest))
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == network_id, latest.c.date == date, latest.c.kg.is_not(None))
        .where(*within(latest, among, firm))
        .order_by(*place, latest.c.figure)
        .limit(limit)
    )
    if after is not None:
        query = query.where(tuple_(*place) > tuple(part or NONE for part in after))
    return [PostedFigure(*row) for row in db.execute(query)]


def overwritten(db: Connection, network_id: str, date: dt.date) -> list[Overwritten]:
    """Where the last revision by anyone but the present sender gave a figure."""
    before = batches.alias()
    same = (revisions.c[name] == latest.c[name] for name in ("network_id", *_KEY))
    query = (
        select(*latest.c["site", "date", "figure"], *_goods(latest), latest.c.kg, batches.c.sender)
        .add_columns(revisions.c.kg, before.c.sender)
        .where(revisions.c.network_id == network_id, revisions.c.date == date, *same)
        .where(revisions.c.batch_id < latest.c.batch_id, before.c.sender != batches.c.sender)
        .where(batches.c.id == latest.c.batch_id, before.c.id == revisions.c.batch_id)
        .order_by(revisions.c.batch_id)
    )
    last = {row[:5]: Overwritten(*row) for row in db.execute(query)}
    return [each for each in last.values() if each.earlier_kg is not None]


def of_others(
    db: Connection, network_id: str, sender: str, posts: Sequence[ForecastRow]
) -> list[Overwritten]:
    """Other senders' figures that these rows would take the place of."""
    dates, sites = sorted({row.date for row in posts}), list({row.site for row in posts})
    query = _of_others(len(dates) <= _FEW, len(sites) <= _FEW)
    values = {"id": network_id, "sender": sender, "dates": dates, "sites": sites}
    found = db.execute(query, values | {"first": min(dates, default=None)})
    return _overwritten_by(posts, sender, found)


def _overwritten_by(
    posts: Sequence[ForecastRow], sender: str, found: Iterable[Any]
) -> list[Overwritten]:
    held = {row[:5]: row[5:] for row in found}
    return [
        Overwritten(row.site, row.date, name, row.firm, row.product, kg, sender, *earlier)
        for row in (posts if held else ())
        for name, kg in row.figures_kg.items()
        if (earlier := held.pop((row.site, row.date, row.firm, row.product, name), None))
    ]


# Every posted figure runs this, and building a query takes longer than running it.
@cache
def _of_others(few_dates: bool, few_sites: bool) -> Executable:
    return (
        select(*latest.c["site", "date"], *_goods(latest), *latest.c["figure", "kg"])
        .add_columns(batches.c.sender)
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == bindparam("id"), latest.c.kg.is_not(None))
        .where(batches.c.sender != bindparam("sender"))
        .where(latest.c.date.in_(DATES) if few_dates else latest.c.date >= bindparam("first"))
        .where(*within(latest, SITES if few_sites else None, None))
    )


def within(
    table: Table,
    among: Collection[str] | BindParameter[str] | Sequence[BindParameter[str]] | None,
    firm: str | BindParameter[str] | None,
) -> list[ColumnElement[bool]]:
    """Keeps to these sites and this firm. None is no limit."""
    limits: list[ColumnElement[bool]] = [] if among is None else [table.c.site.in_(among)]
    return limits if firm is None else [*limits, table.c.firm == firm]


def _goods(table: Table) -> list[ColumnElement[str]]:
    return [func.nullif(table.c[name], NONE) for name in ("firm", "product")]


def day_stamp(db: Connection, network_id: str, date: dt.date) -> int:
    """It grows with every change to the day's figures, in whatever order posts commit."""
    query = select(func.sum(latest.c.batch_id)).filter_by(network_id=network_id, date=date)
    return int(db.execute(query).scalar() or 0)


def history(
    db: Connection,
    network_id: str,
    date: dt.date,
    among: Collection[str] | None,
    before: tuple[int, str, str, str, str] | None,
    limit: int,
    firm: str | None = None,
) -> list[Revision]:
    """Every figure that was posted for the day, the last received first."""
    place = revisions.c["batch_id", "site", "figure", "firm", "product"]
    query = (
        select(*revisions.c["batch_id", "site", "figure", "kg"], batches.c.sender)
        .add_columns(batches.c.received_at, *_goods(revisions))
        .join_from(revisions, batches)
        .where(revisions.c.network_id == network_id, revisions.c.date == date)
        .where(*within(revisions, among, firm))
        .order_by(*(column.desc() for column in place))
        .limit(limit)
    )
    if before is not None:
        query = query.where(tuple_(*place) < before)
    return [Revision(*row) for row in db.execute(query)]
