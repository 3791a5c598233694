"""Which plan is published for each day, and which were before it."""

import datetime as dt
from dataclasses import dataclass

from sqlalchemy import select

from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import publications as history
from hubroute.server.planning.tables import published_plans


@dataclass(frozen=True, slots=True)
class Publication:
    plan_id: str
    published_by: str
    published_at: dt.datetime


def publish(db: Connection, network_id: str, date: dt.date, plan_id: str, by: str) -> bool:
    """Move the day's pointer, and record it if it did move. Returns whether it did."""
    values = {"network_id": network_id, "date": date, "plan_id": plan_id}
    move = upsert(db, published_plans).values(values)
    move = move.on_conflict_do_update(
        index_elements=["network_id", "date"],
        set_={"plan_id": plan_id},
        where=published_plans.c.plan_id != plan_id,
    )
    if moved := db.execute(move.returning(published_plans.c.plan_id)).first():
        db.execute(history.insert().values(**values, published_by=by))
    return moved is not None


def published_id(db: Connection, network_id: str, date: dt.date) -> str | None:
    query = select(published_plans.c.plan_id).filter_by(network_id=network_id, date=date)
    return db.execute(query).scalar_one_or_none()


def publications(db: Connection, network_id: str, date: dt.date) -> list[Publication]:
    query = select(history.c.plan_id, history.c.published_by, history.c.published_at)
    query = query.filter_by(network_id=network_id, date=date).order_by(history.c.id.desc())
    return [Publication(*row) for row in db.execute(query)]
