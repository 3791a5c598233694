"""The published plans of a period, and the ledger kept for each."""

import json

from sqlalchemy import func, select

from hubroute.domain.reporting.ledger import Factor, Figures, Ledger, SiteShare
from hubroute.domain.reporting.report import Period, Published
from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import ledgers, publications, published_plans

# Raise it when a ledger's fields or rounding change: a row in another layout is then made again.
LAYOUT = 3


def published(db: Connection, network_id: str, period: Period) -> tuple[Published, ...]:
    day = published_plans.c
    version = select(func.count()).where(
        publications.c.network_id == day.network_id, publications.c.date == day.date
    )
    query = select(day.date, day.plan_id, version.scalar_subquery())
    query = query.where(day.network_id == network_id, day.date.between(*period))
    return tuple(Published(*row) for row in db.execute(query.order_by(day.date)))


def find(db: Connection, plan_id: str) -> Ledger | None:
    query = select(ledgers.c.document).filter_by(plan_id=plan_id, layout=LAYOUT)
    if (text := db.execute(query).scalar_one_or_none()) is None:
        return None
    currency, distances, factors, total, *sites = json.loads(text)
    hubs, retailers = (
        tuple(SiteShare(site, name, Figures._make(figures)) for site, name, figures in rows)
        for rows in sites
    )
    used = tuple(map(Factor._make, factors))
    return Ledger(currency, distances, used, Figures._make(total), hubs, retailers)


def keep(db: Connection, plan_id: str, ledger: Ledger) -> None:
    heading = [ledger.currency, ledger.distances, ledger.factors, ledger.total]
    text = json.dumps([*heading, ledger.hubs, ledger.retailers], separators=(",", ":"))
    values = {"layout": LAYOUT, "document": text}
    statement = upsert(db, ledgers).values(plan_id=plan_id, **values)
    db.execute(statement.on_conflict_do_update(index_elements=["plan_id"], set_=values))
