"""What sites have lately posted, to judge a new figure by."""

import datetime as dt
from collections.abc import Collection

from sqlalchemy import func, select

from hubroute.server.core.database import Connection
from hubroute.server.demand.store.past_forecasts import daily_kg


def mean_kg(
    db: Connection,
    network_id: str,
    first: dt.date,
    before: dt.date,
    among: Collection[str] | None,
    firm: str | None,
) -> dict[tuple[str, str], float]:
    """By site and figure. Zeros are left out: they are mostly closed days."""
    days = [first + dt.timedelta(day) for day in range((before - first).days)]
    sent = daily_kg(db, network_id, days, among, firm)
    key = (sent.c.site, sent.c.figure)
    query = select(*key, func.avg(sent.c.kg)).where(sent.c.kg > 0).group_by(*key)
    return {(site, figure): float(kg) for site, figure, kg in db.execute(query)}
