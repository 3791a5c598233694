"""What sites said that they would take, in forecasts and orders, to set against what they took."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import (
    JSON,
    BindParameter,
    Subquery,
    Text,
    and_,
    bindparam,
    cast,
    func,
    literal,
    select,
    type_coerce,
    union,
    union_all,
)

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.forecasts import DATES, NONE, within
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.tables import current_forecasts as latest
from hubroute.server.demand.tables import current_orders as orders
from hubroute.server.demand.tables import forecast_batches, order_batches, order_revisions
from hubroute.server.demand.tables import forecast_revisions as revisions


def stamp(db: Connection, network_id: str) -> int:
    """It grows with every post of forecasts or orders, in whatever order posts commit."""
    counts = (
        select(func.count()).select_from(batches).filter_by(network_id=network_id)
        for batches in (forecast_batches, order_batches)
    )
    return sum(db.execute(count).scalar_one() for count in counts)


def posted_in(
    db: Connection, network_id: str, date: dt.date, batch_ids: Collection[int]
) -> set[tuple[str, str | None, str | None, str, int | None]]:
    """The site, firm, product, figure and kg of all that these posts said."""
    query = select(*revisions.c["batch_id", "site", "firm", "product", "figure", "kg"])
    rows, wanted = db.execute(query.filter_by(network_id=network_id, date=date)), set(batch_ids)
    return {
        (site, firm or None, product or None, figure, kg)
        for batch_id, site, firm, product, figure, kg in rows
        if batch_id in wanted
    }


def forecast_kg(
    db: Connection,
    network_id: str,
    goods: Sequence[tuple[str, str | None]],
    first: dt.date,
    days: int,
) -> NDArray[np.float64]:
    """What a site last asked for of a product, or in all for None: kg by figure, goods and day.

    NaN is nothing.
    """
    kg = np.full((len(FIGURES), len(goods), days), np.nan)
    row_of = {each: row for row, each in enumerate(goods)}
    sent = select(daily_kg(db.dialect.name, by_product=True))
    for start in range(0, days, 7):  # a week at a time, to hold few rows
        week = period_values(network_id, first + dt.timedelta(start), min(7, days - start))
        sums: dict[tuple[int, int, int], float] = defaultdict(float)
        for date, site, figure, product, sent_kg in db.execute(sent, week):
            for each in {(site, None), (site, product or None)}:
                if each in row_of and figure in FIGURES:
                    sums[FIGURES.index(figure), row_of[each], (date - first).days] += float(sent_kg)
        for at, sum_kg in sums.items():
            kg[at] = round(sum_kg)
    # What closing moved on is no longer among its day's orders, though history counts it there.
    moved = select(*order_revisions.c["moved_from", "site", "product"]).where(
        order_revisions.c.network_id == network_id,
        order_revisions.c.moved_from.between(first, first + dt.timedelta(days - 1)),
        order_revisions.c.late_since == order_revisions.c.moved_from,
    )
    # An order that waits is among neither day's figures, though history counts it on its own date.
    waited = [
        select(day, *orders.c["site", "product"]).where(
            orders.c.network_id == network_id,
            orders.c.ordered_for.is_not(None),
            day.between(first, first + dt.timedelta(days - 1)),
        )
        for day in orders.c["ordered_for", "date"]
    ]
    for date, site, product in db.execute(union_all(moved, *waited)):
        for each in {(site, None), (site, product)} & row_of.keys():
            kg[:, row_of[each], (date - first).days] = np.nan
    return kg


def period_values(network_id: str, first: dt.date, days: int) -> dict[str, object]:
    dates = [first + dt.timedelta(day) for day in range(days)]
    return {"id": network_id, "dates": dates, "first": first, "last": max(dates, default=None)}


def daily_kg(
    dialect: str,
    *,
    sites: BindParameter[str] | Sequence[BindParameter[str]] | None = None,
    dates: BindParameter[dt.date] | Sequence[BindParameter[dt.date]] = DATES,
    of_firm: bool = False,
    by_product: bool = False,
) -> Subquery:
    """`kg` by `date`, `site` and `figure`: orders, and the forecasts that they did not replace.

    Its parameters are those of `period_values`, any given here, and `firm` if it keeps to one.
    """
    firm = bindparam("firm", type_=Text) if of_firm else None
    of_forecasts, of_orders = (
        [table.c.network_id == bindparam("id"), *within(table, sites, firm)]
        for table in (latest, orders)
    )
    # Unlike a range, a list of dates lets the key find a few sites. The orders' has no site.
    of_forecasts.append(latest.c.date.in_(dates))
    of_orders.append(orders.c.date.between(bindparam("first"), bindparam("last")))
    of_orders += [orders.c.fields.is_not(None), orders.c.late_since.is_(None)]
    of_orders.append(orders.c.ordered_for.is_(None))
    day = ("date", "site")
    replaced = union(  # as `forecasts.is_replaced` has it
        select(*orders.c[day], orders.c.firm).where(*of_orders),
        select(*orders.c[day], literal(NONE)).where(*of_orders),
    ).subquery()
    same = and_(*(replaced.c[name] == latest.c[name] for name in (*day, "firm")))
    # SQLite reads JSON as text, and would cast it to a number.
    fields = (cast if dialect == "postgresql" else type_coerce)(orders.c.fields, JSON)
    product = func.coalesce(orders.c.product, NONE)
    sent = union_all(
        select(*latest.c[day], latest.c.figure, latest.c.product, latest.c.kg)
        .outerjoin(replaced, same)
        .where(*of_forecasts, latest.c.kg.is_not(None), replaced.c.site.is_(None)),
        *(
            select(*orders.c[day], literal(name), product, 1000 * func.coalesce(tonnes, 0)).where(
                *of_orders
            )
            for name in FIGURES
            for tonnes in [fields[name].as_float()]
        ),
    ).subquery()
    key = [*sent.c["date", "site", "figure"], *([sent.c.product] if by_product else [])]
    return select(*key, func.sum(sent.c.kg).label("kg")).group_by(*key).subquery()
