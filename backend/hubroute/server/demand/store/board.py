"""What sites have lately posted, to judge a new figure by."""

import datetime as dt
from collections.abc import Collection
from functools import cache

from sqlalchemy import Executable, func, select

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.past_forecasts import daily_kg, period_values


def mean_kg(
    db: Connection,
    network_id: str,
    first: dt.date,
    before: dt.date,
    among: Collection[str] | None,
    firm: str | None,
) -> dict[tuple[str, str], float]:
    """By site and figure. Zeros are left out: they are mostly closed days."""
    query = _means(db.dialect.name, among is not None, firm is not None)
    values = period_values(network_id, first, (before - first).days)
    values |= {"sites": list(among or ()), "firm": firm}
    return {(site, figure): float(kg) for site, figure, kg in db.execute(query, values)}


# A posted figure may run this, and building it takes longer than running it.
@cache
def _means(dialect: str, of_sites: bool, of_firm: bool) -> Executable:
    sent = daily_kg(dialect, of_sites=of_sites, of_firm=of_firm)
    key = (sent.c.site, sent.c.figure)
    return select(*key, func.avg(sent.c.kg)).where(sent.c.kg > 0).group_by(*key)
