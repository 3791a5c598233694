"""The published plans of a period, and the ledger kept for each."""

import json
from typing import Any

from sqlalchemy import func, select

from hubroute.domain.amounts import NO_UNITS, Amounts
from hubroute.domain.reporting.ledger import (
    Factor,
    Figures,
    FirmShare,
    Ledger,
    OrderShare,
    SiteShare,
)
from hubroute.domain.reporting.report import Period, Published
from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import ledgers, publications, published_plans

# Raise it when a ledger's fields or rounding change: a row in another layout is then made again.
LAYOUT = 6


def published(db: Connection, network_id: str, period: Period) -> tuple[Published, ...]:
    day = published_plans.c
    version = select(func.count()).where(
        publications.c.network_id == day.network_id, publications.c.date == day.date
    )
    query = select(day.date, day.plan_id, version.scalar_subquery())
    query = query.where(day.network_id == network_id, day.date.between(*period))
    return tuple(Published(*row) for row in db.execute(query.order_by(day.date)))


def find(db: Connection, plan_id: str, *, with_orders: bool = False) -> Ledger | None:
    """The orders are most of it, and only a statement needs them, so they have a line apart."""
    query = select(ledgers.c.document).filter_by(plan_id=plan_id, layout=LAYOUT)
    if (text := db.execute(query).scalar_one_or_none()) is None:
        return None
    sums, _, orders = text.partition("\n")
    currency, distances, factors, total, firms, features, *sites = json.loads(sums)
    hubs, retailers = (
        tuple(SiteShare(site, name, Figures._make(figures)) for site, name, figures in rows)
        for rows in sites
    )
    return Ledger(
        *(currency, distances, tuple(map(Factor._make, factors)), Figures._make(total)),
        *(hubs, retailers),
        tuple(FirmShare(firm, site, Figures._make(figures)) for firm, site, figures in firms),
        tuple(features),
        tuple(map(_order, json.loads(orders))) if with_orders else (),
    )


def _order(row: list[Any]) -> OrderShare:
    figures, *labels = row[:-3]
    units = (Amounts(amounts) if amounts else NO_UNITS for amounts in row[-3:])
    return OrderShare._make([Figures._make(figures), *labels, *units])


def keep(db: Connection, plan_id: str, ledger: Ledger) -> None:
    heading = [ledger.currency, ledger.distances, ledger.factors, ledger.total]
    sums = [*heading, ledger.firms, ledger.features, ledger.hubs, ledger.retailers]
    lines = (
        json.dumps(each, separators=(",", ":"), default=dict) for each in (sums, ledger.orders)
    )
    values = {"layout": LAYOUT, "document": "\n".join(lines)}
    statement = upsert(db, ledgers).values(plan_id=plan_id, **values)
    db.execute(statement.on_conflict_do_update(index_elements=["plan_id"], set_=values))
