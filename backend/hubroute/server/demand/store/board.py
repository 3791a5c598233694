"""What sites have lately posted, to judge a new figure by."""

import datetime as dt
from collections.abc import Collection

from sqlalchemy import func, select

from hubroute.server.core.database import Connection
from hubroute.server.demand.tables import current_forecasts as latest


def mean_kg(
    db: Connection, network_id: str, first: dt.date, before: dt.date, among: Collection[str] | None
) -> dict[tuple[str, str], float]:
    """By site and figure. Zeros are left out: they are mostly closed days."""
    days = [first + dt.timedelta(day) for day in range((before - first).days)]
    query = (
        select(latest.c.site, latest.c.figure, func.avg(latest.c.kg))
        .where(latest.c.network_id == network_id, latest.c.kg > 0)
        .where(latest.c.date.in_(days))  # unlike a range, lets the key find a few sites
        .group_by(latest.c.site, latest.c.figure)
    )
    if among is not None:
        query = query.where(latest.c.site.in_(among))
    return {(site, figure): float(kg) for site, figure, kg in db.execute(query)}
