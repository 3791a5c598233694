"""What sites said that they would take, in forecasts and orders, to set against what they took."""

import datetime as dt
from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import (
    JSON,
    Subquery,
    and_,
    cast,
    func,
    literal,
    select,
    type_coerce,
    union,
    union_all,
)

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.forecasts import NONE, within
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.tables import current_forecasts as latest
from hubroute.server.demand.tables import current_orders as orders
from hubroute.server.demand.tables import forecast_batches, order_batches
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
) -> set[tuple[str, str, int | None]]:
    """The site, figure and kg of all that these posts said of the retailers' own figures."""
    query = select(revisions.c.batch_id, revisions.c.site, revisions.c.figure, revisions.c.kg)
    query = query.filter_by(network_id=network_id, date=date, firm=NONE, product=NONE)
    rows, wanted = db.execute(query), set(batch_ids)
    return {(site, figure, kg) for batch_id, site, figure, kg in rows if batch_id in wanted}


def forecast_kg(
    db: Connection, network_id: str, sites: Sequence[str], first: dt.date, days: int
) -> NDArray[np.float64]:
    """What each site last asked for in all, in kg by figure, site and day. NaN is nothing."""
    kg = np.full((len(FIGURES), len(sites), days), np.nan)
    row_of = {site: row for row, site in enumerate(sites)}
    for start in range(0, days, 7):  # a week at a time, to hold few rows
        dates = [first + dt.timedelta(day) for day in range(start, min(start + 7, days))]
        for date, site, figure, sent_kg in db.execute(select(daily_kg(db, network_id, dates))):
            if site in row_of and figure in FIGURES:
                kg[FIGURES.index(figure), row_of[site], (date - first).days] = round(sent_kg)
    return kg


def daily_kg(
    db: Connection,
    network_id: str,
    dates: Sequence[dt.date],
    among: Collection[str] | None = None,
    firm: str | None = None,
) -> Subquery:
    """`kg` by `date`, `site` and `figure`: orders, and the forecasts that they did not replace."""
    of_forecasts, of_orders = (
        # Unlike a range, a list of dates lets the key find a few sites.
        [table.c.network_id == network_id, table.c.date.in_(dates), *within(table, among, firm)]
        for table in (latest, orders)
    )
    of_orders.append(orders.c.fields.is_not(None))
    day = ("date", "site")
    replaced = union(  # as `forecasts.is_replaced` has it
        select(*orders.c[day], orders.c.firm).where(*of_orders),
        select(*orders.c[day], literal(NONE)).where(*of_orders),
    ).subquery()
    same = and_(*(replaced.c[name] == latest.c[name] for name in (*day, "firm")))
    # SQLite reads JSON as text, and would cast it to a number.
    fields = (cast if db.dialect.name == "postgresql" else type_coerce)(orders.c.fields, JSON)
    sent = union_all(
        select(*latest.c[day], latest.c.figure, latest.c.kg)
        .outerjoin(replaced, same)
        .where(*of_forecasts, latest.c.kg.is_not(None), replaced.c.site.is_(None)),
        *(
            select(*orders.c[day], literal(name), 1000 * func.coalesce(tonnes, 0)).where(*of_orders)
            for name in FIGURES
            for tonnes in [fields[name].as_float()]
        ),
    ).subquery()
    key = sent.c["date", "site", "figure"]
    return select(*key, func.sum(sent.c.kg).label("kg")).group_by(*key).subquery()
