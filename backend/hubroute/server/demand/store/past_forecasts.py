"""What sites said that they would take, to set against what they took."""

import datetime as dt
from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import func, select

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.tables import current_forecasts as latest
from hubroute.server.demand.tables import forecast_batches as batches
from hubroute.server.demand.tables import forecast_revisions as revisions


def stamp(db: Connection, network_id: str) -> int:
    """It grows with every post, in whatever order posts commit."""
    return db.execute(
        select(func.count()).select_from(batches).filter_by(network_id=network_id)
    ).scalar_one()


def posted_in(
    db: Connection, network_id: str, date: dt.date, batch_ids: Collection[int]
) -> set[tuple[str, str, int | None]]:
    """The site, figure and kg of all that these posts said of the day."""
    query = select(revisions.c.batch_id, revisions.c.site, revisions.c.figure, revisions.c.kg)
    rows, wanted = db.execute(query.filter_by(network_id=network_id, date=date)), set(batch_ids)
    return {(site, figure, kg) for batch_id, site, figure, kg in rows if batch_id in wanted}


def forecast_kg(
    db: Connection, network_id: str, sites: Sequence[str], first: dt.date, days: int
) -> NDArray[np.float64]:
    """The last forecast of each figure, in kg by figure, site and day. NaN is none."""
    kg = np.full((len(FIGURES), len(sites), days), np.nan)
    row_of = {site: row for row, site in enumerate(sites)}
    query = select(latest.c.figure, latest.c.site, latest.c.kg).filter_by(network_id=network_id)
    query = query.where(latest.c.kg.is_not(None), latest.c.figure.in_(FIGURES))
    for day in range(days):
        for figure, site, sent_kg in db.execute(query.filter_by(date=first + dt.timedelta(day))):
            if site in row_of:
                kg[FIGURES.index(figure), row_of[site], day] = sent_kg
    return kg
