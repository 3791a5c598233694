"""What sites have lately posted, to judge a new figure by."""

import datetime as dt
from collections.abc import Collection
from functools import cache

from sqlalchemy import Date, Executable, Text, bindparam, func, select

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.forecasts import SITES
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
    days, sites = (before - first).days, list(among or ())
    query = _means(
        db.dialect.name, days, None if among is None else len(sites) == 1, firm is not None
    )
    values = period_values(network_id, first, days)
    values |= {f"day{day}": first + dt.timedelta(day) for day in range(days)}
    values |= {"sites": sites, "site": min(sites, default=None), "firm": firm}
    return {(site, figure): float(kg) for site, figure, kg in db.execute(query, values)}


# A posted figure may run this, and building it takes longer than running it.
@cache
def _means(dialect: str, days: int, of_one_site: bool | None, of_firm: bool) -> Executable:
    """None is of every site. With a parameter for each value, no run has to rewrite its text."""
    sites = (
        None if of_one_site is None else [bindparam("site", type_=Text)] if of_one_site else SITES
    )
    dates = [bindparam(f"day{day}", type_=Date) for day in range(days)]
    sent = daily_kg(dialect, sites=sites, dates=dates, of_firm=of_firm)
    key = (sent.c.site, sent.c.figure)
    return select(*key, func.avg(sent.c.kg)).where(sent.c.kg > 0).group_by(*key)
