"""Posted orders: every revision, and the current one of each."""

import datetime as dt
import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

from pydantic_core import to_json as to_json_bytes
from sqlalchemy import (
    ARRAY,
    ColumnElement,
    Row,
    Select,
    Table,
    Text,
    any_,
    bindparam,
    func,
    or_,
    select,
    text,
    tuple_,
    union_all,
)

from hubroute.domain.orders import Order
from hubroute.formats.mapping import from_json, to_json
from hubroute.formats.schema.orders import OrderDocument
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.paging import batched
from hubroute.server.demand.tables import current_orders as latest
from hubroute.server.demand.tables import order_batches as batches
from hubroute.server.demand.tables import order_revisions as revisions

ROWS_PER_STATEMENT = 10_000
FEW_NAMES = 100
NO_FIRM = ""  # a key cannot hold null, and no firm's id is empty

OrderName = tuple[str | None, str]  # its firm and its id


class PostedOrder(NamedTuple):
    order: Order
    date: dt.date
    revision: int
    batch_id: int
    sender: str
    received_at: dt.datetime
    number: str  # the sender's, which several orders may share
    late_since: dt.date | None = None  # its first day, if a closing has moved it on
    ordered_for: dt.date | None = None  # the sender's date, if a week has made it wait

    @property
    def first_date(self) -> dt.date:
        return self.ordered_for or self.date

    @property
    def is_added(self) -> bool:
        """It was due on an earlier day, so it adds to its site's figures and replaces none."""
        return bool(self.late_since or self.ordered_for)


class Revision(NamedTuple):
    batch_id: int
    firm: str | None
    id: str
    revision: int
    date: dt.date
    site: str
    order: Order | None  # None cancelled it
    moved_from: dt.date | None
    sender: str
    received_at: dt.datetime


class Held(NamedTuple):
    """What is stored under an order's name: enough to tell what a post would change."""

    number: str
    revision: int
    date: dt.date
    site: str
    fields: str | None  # as `fields_of` gives them; None if it was cancelled
    sender: str
    product: str | None
    late_since: dt.date | None
    ordered_for: dt.date | None


class Change(NamedTuple):
    firm: str | None
    order_id: str
    number: str
    revision: int
    date: dt.date
    site: str
    product: str | None
    fields: str | None
    moved_from: dt.date | None = None
    late_since: dt.date | None = None
    ordered_for: dt.date | None = None


class Scope(NamedTuple):
    """The orders that a caller may know of. None is no limit."""

    sites: Collection[str] | None = None
    firm: str | None = None


EVERYTHING = Scope()

# On Postgres each row of an executemany is a message to another process, and this is one.
_INSERT_ON_POSTGRES = text("""
    INSERT INTO order_revisions (
        batch_id, network_id, firm, order_id, number, revision, date, site, product, fields,
        moved_from, late_since, ordered_for
    )
    SELECT :batch_id, :network_id, sent.* FROM json_to_recordset(CAST(:rows AS json)) AS sent (
        firm text, order_id text, number text, revision integer, date date, site text,
        product text, fields text, moved_from date, late_since date, ordered_for date
    )
""")
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def fields_of(order: Order) -> str:
    """Equal for equal orders, in whatever order their units were named."""
    fields = to_json(OrderDocument, order)
    for name in fields.keys() & ("delivery_units", "pickup_units"):
        fields[name] = dict(sorted(fields[name].items()))
    return _encode(fields)


def append(db: Connection, network_id: str, sender: str, changes: Sequence[Change]) -> None:
    """Store one batch. The caller holds the network's lock, and read `held` under it."""
    new = batches.insert().values(network_id=network_id, sender=sender)
    batch_id = db.execute(new.returning(batches.c.id)).scalar_one()
    shared = {"batch_id": batch_id, "network_id": network_id}
    for chunk in batched(changes, ROWS_PER_STATEMENT):
        rows = [{**change._asdict(), "firm": change.firm or NO_FIRM} for change in chunk]
        if db.dialect.name == "postgresql":
            db.execute(_INSERT_ON_POSTGRES, {**shared, "rows": to_json_bytes(rows).decode()})
        else:
            db.execute(revisions.insert(), [shared | row for row in rows])
    names = latest.c.keys()
    posted = select(*(revisions.c[name] for name in names)).filter_by(batch_id=batch_id)
    merge = upsert(db, latest).from_select(names, posted)
    replaced = {c.name: merge.excluded[c.name] for c in latest.c if not c.primary_key}
    db.execute(merge.on_conflict_do_update(index_elements=list(latest.primary_key), set_=replaced))


def held(db: Connection, network_id: str, names: Iterable[OrderName]) -> dict[OrderName, Held]:
    """Every order ever posted whose id or number is one of these names."""
    by_firm = defaultdict(set)
    for firm, name in names:
        by_firm[firm].add(name)
    query = (
        select(latest.c.order_id, latest.c.number, latest.c.revision, latest.c.date)
        .add_columns(latest.c.site, latest.c.fields, batches.c.sender)
        .add_columns(latest.c.product, latest.c.late_since, latest.c.ordered_for)
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == network_id)
    )
    by_id = query.where(_is_named(db, latest.c.order_id))
    by_number = query.where(_is_named(db, latest.c.number), latest.c.number != latest.c.order_id)
    if db.dialect.name == "postgresql" and sum(map(len, by_firm.values())) > FEW_NAMES:
        # The plan that Postgres keeps for a prepared statement compares each row with each name.
        db.exec_driver_sql("SET LOCAL plan_cache_mode = force_custom_plan")
    found: dict[OrderName, Held] = {}
    for firm, own in by_firm.items():
        for some, lookup in product(batched(sorted(own), ROWS_PER_STATEMENT), (by_id, by_number)):
            rows = db.execute(
                lookup.where(latest.c.firm == (firm or NO_FIRM)), {"names": list(some)}
            )
            found |= {(firm, row[0]): Held(*row[1:]) for row in rows}
    return found


def _is_named(db: Connection, column: ColumnElement[str]) -> ColumnElement[bool]:
    """Among the parameter `names`. Postgres takes one array far faster than thousands of values."""
    if db.dialect.name == "postgresql":
        return column == any_(bindparam("names", type_=ARRAY(Text)))
    return column.in_(bindparam("names"))


def current(
    db: Connection, network_id: str, date: dt.date, scope: Scope = EVERYTHING
) -> list[PostedOrder]:
    """The day's orders that have not been cancelled, by site, firm and id."""
    return _by_site(db.execute(_current(network_id, scope).where(latest.c.date == date)))


def put_off(db: Connection, network_id: str, date: dt.date) -> list[PostedOrder]:
    """Those that were ordered for this day, and that a week has put on a later one."""
    query = _current(network_id, EVERYTHING).where(latest.c.ordered_for == date)
    return _by_site(db.execute(query))


def _by_site(rows: Iterable[Row[Any]]) -> list[PostedOrder]:
    # Sorted here, so that a day is the same problem under any database's collation.
    return [_posted(row) for row in sorted(rows, key=lambda r: (r.site, r.firm, r.order_id))]


def page(
    db: Connection,
    network_id: str,
    date: dt.date,
    scope: Scope,
    after: OrderName | None,
    limit: int,
) -> list[PostedOrder]:
    """Some of the day's orders, by firm and id."""
    place = (latest.c.firm, latest.c.order_id)
    query = _current(network_id, scope).where(latest.c.date == date).order_by(*place).limit(limit)
    if after is not None:
        query = query.where(tuple_(*place) > (after[0] or NO_FIRM, after[1]))
    return [_posted(row) for row in db.execute(query)]


def cancelled(db: Connection, network_id: str, date: dt.date, scope: Scope) -> list[Revision]:
    """The revisions that cancelled orders of this day, of those that were not posted again."""
    query = (
        select(latest.c.batch_id, latest.c.firm, latest.c.order_id, latest.c.revision)
        .add_columns(latest.c.site, batches.c.sender, batches.c.received_at)
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == network_id, latest.c.date == date, latest.c.fields.is_(None))
        .where(*_within(latest, scope))
        .order_by(latest.c.batch_id.desc(), latest.c.firm, latest.c.order_id)
    )
    return [
        Revision(batch_id, firm or None, order_id, revision, date, site, None, None, sender, at)
        for batch_id, firm, order_id, revision, site, sender, at in db.execute(query)
    ]


def find(db: Connection, network_id: str, name: OrderName, scope: Scope) -> PostedOrder | None:
    named = (latest.c.firm == (name[0] or NO_FIRM), latest.c.order_id == name[1])
    row = db.execute(_current(network_id, scope).where(*named)).first()
    return _posted(row) if row else None


def count(db: Connection, network_id: str, date: dt.date) -> int:
    query = select(func.count()).select_from(latest).filter_by(network_id=network_id, date=date)
    return db.execute(query.where(latest.c.fields.is_not(None))).scalar_one()


def numbers(
    db: Connection, network_id: str, date: dt.date, scope: Scope
) -> list[tuple[str | None, str, str]]:
    """The firm, number and site of each of the day's orders, and of those put off from it."""
    query = (
        select(latest.c.firm, latest.c.number, latest.c.site)
        .where(latest.c.network_id == network_id, latest.c.fields.is_not(None))
        .where(*_within(latest, scope))
    )
    both = union_all(query.filter_by(date=date), query.filter_by(ordered_for=date))
    return [(firm or None, number, site) for firm, number, site in db.execute(both)]


def firms(db: Connection, network_id: str) -> list[str]:
    """All that were ever named in an order."""
    query = select(latest.c.firm).filter_by(network_id=network_id).distinct()
    return [firm for firm in db.execute(query).scalars() if firm != NO_FIRM]


def any_posted(db: Connection, network_id: str, scope: Scope = EVERYTHING) -> bool:
    query = select(1).where(latest.c.network_id == network_id, *_within(latest, scope))
    return db.execute(query.limit(1)).first() is not None


def day_stamp(db: Connection, network_id: str, date: dt.date) -> tuple[object, ...]:
    """It differs whenever the day's orders do.

    An order that is new, changed or cancelled raises the last batch. If none is, the day can only
    have lost orders to other dates, which lowers the count.
    """
    query = select(func.count(), func.max(latest.c.batch_id)).select_from(latest)
    query = query.filter_by(network_id=network_id)
    both = union_all(query.filter_by(date=date), query.filter_by(ordered_for=date))
    return tuple(figure for row in db.execute(both) for figure in row)


def history(
    db: Connection,
    network_id: str,
    scope: Scope,
    *,
    date: dt.date | None,
    order_id: str | None,
    before: tuple[int, str | None, str] | None,
    limit: int,
    by_number: bool = False,
) -> list[Revision]:
    """The last received first. A day's include those that moved an order away from it.

    With `by_number`, `order_id` also stands for each product's order that was sent under it.
    """
    column = revisions.c
    place = (column.batch_id, column.firm, column.order_id)
    query = (
        select(*place, column.revision, column.date, column.site, column.fields, column.moved_from)
        .add_columns(batches.c.sender, batches.c.received_at)
        .join_from(revisions, batches)
        .where(column.network_id == network_id, *_within(revisions, scope))
        .order_by(*(part.desc() for part in place))
        .limit(limit)
    )
    if date is not None:
        query = query.where(or_(column.date == date, column.moved_from == date))
    if order_id is not None:
        ids = {order_id}
        if by_number:  # looked up first, since revisions have an index by id alone
            shares = select(latest.c.order_id).filter_by(network_id=network_id, number=order_id)
            ids.update(db.execute(shares).scalars())
        is_named = or_(column.order_id == order_id, column.number == order_id)
        query = query.where(column.order_id.in_(ids), is_named)
    if before is not None:
        query = query.where(tuple_(*place) < (before[0], before[1] or NO_FIRM, before[2]))
    return [
        Revision(
            batch_id, firm or None, name, number, day, site, fields and order_of(fields), *rest
        )
        for batch_id, firm, name, number, day, site, fields, *rest in db.execute(query)
    ]


def earlier_dates(db: Connection, network_id: str, date: dt.date) -> dict[dt.date, set[OrderName]]:
    """This day's orders that were once on other days, by those days."""
    same = (revisions.c[name] == latest.c[name] for name in ("network_id", "firm", "order_id"))
    query = select(*revisions.c["moved_from", "firm", "order_id"]).where(
        *same,
        latest.c.network_id == network_id,
        latest.c.date == date,
        latest.c.revision > 1,
        revisions.c.moved_from != date,
    )
    found = defaultdict(set)
    for day, firm, order_id in db.execute(query):
        found[day].add((firm or None, order_id))
    return found


def ever_on(db: Connection, network_id: str, date: dt.date) -> dict[OrderName, Change]:
    """The last revision on this day of each order that has had one."""
    query = select(*revisions.c[Change._fields]).filter_by(network_id=network_id, date=date)
    found = map(Change._make, db.execute(query.order_by(revisions.c.batch_id)))
    return {(it.firm or None, it.order_id): it._replace(firm=it.firm or None) for it in found}


def moved_on(db: Connection, network_id: str, date: dt.date) -> dict[OrderName, int]:
    """The last revision by which each late order left this day."""
    query = select(*revisions.c["firm", "order_id", "revision"]).order_by(revisions.c.batch_id)
    query = query.filter_by(network_id=network_id, moved_from=date)
    rows = db.execute(query.where(revisions.c.late_since.is_not(None)))
    return {(firm or None, order_id): revision for firm, order_id, revision in rows}


def late_by_day(
    db: Connection, network_id: str, first: dt.date, last: dt.date
) -> dict[dt.date, int]:
    """How many orders closings have moved to each day, of those that are still there."""
    query = select(latest.c.date, func.count()).filter_by(network_id=network_id)
    query = query.where(latest.c.date.between(first, last), latest.c.late_since.is_not(None))
    query = query.where(latest.c.fields.is_not(None))
    return dict(db.execute(query.group_by(latest.c.date).order_by(latest.c.date)).all())


def _current(network_id: str, scope: Scope) -> Select[Any]:
    return (
        select(latest.c.fields, latest.c.date, latest.c.revision, latest.c.batch_id)
        .add_columns(batches.c.sender, batches.c.received_at)
        .add_columns(latest.c.number, latest.c.site, latest.c.firm, latest.c.order_id)
        .add_columns(latest.c.late_since, latest.c.ordered_for)
        .join_from(latest, batches, batches.c.id == latest.c.batch_id)
        .where(latest.c.network_id == network_id, latest.c.fields.is_not(None))
        .where(*_within(latest, scope))
    )


def _within(table: Table, scope: Scope) -> list[ColumnElement[bool]]:
    limits: list[ColumnElement[bool]] = []
    if scope.sites is not None:
        limits.append(table.c.site.in_(scope.sites))
    if scope.firm is not None:
        limits.append(table.c.firm == scope.firm)
    return limits


def _posted(row: Row[Any]) -> PostedOrder:
    sent = (row.batch_id, row.sender, row.received_at)
    moved = (row.late_since, row.ordered_for)
    return PostedOrder(order_of(row.fields), row.date, row.revision, *sent, row.number, *moved)


def order_of(fields: str) -> Order:
    order: Order = from_json(OrderDocument, json.loads(fields))
    return order
