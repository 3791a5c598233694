"""The days that have been closed, with what became of their orders."""

import datetime as dt
import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import func, select

from hubroute.domain.running.results import OrderResult
from hubroute.server.core.database import Connection
from hubroute.server.core.schema import now
from hubroute.server.planning.tables import day_closings as closings
from hubroute.server.planning.tables import published_plans


class Closing(NamedTuple):
    id: int  # a day that is reopened and closed again gets another
    date: dt.date
    plan_id: str
    closed_by: str
    closed_at: dt.datetime


_IN_FORCE = select(*closings.c[Closing._fields]).where(closings.c.reopened_at.is_(None))


def find(db: Connection, network_id: str, date: dt.date) -> Closing | None:
    return next(iter(between(db, network_id, date, date)), None)


def between(db: Connection, network_id: str, first: dt.date, last: dt.date) -> list[Closing]:
    query = _IN_FORCE.where(closings.c.network_id == network_id)
    query = query.where(closings.c.date.between(first, last)).order_by(closings.c.date)
    return [Closing(*row) for row in db.execute(query)]


def add(
    db: Connection,
    network_id: str,
    date: dt.date,
    plan_id: str,
    by: str,
    results: Sequence[OrderResult],
    recorded: Sequence[Any],
) -> None:
    text = json.dumps(
        [OrderResult._fields, *results], separators=(",", ":"), default=dt.date.isoformat
    )
    row = {"network_id": network_id, "date": date, "plan_id": plan_id, "results": text}
    db.execute(closings.insert().values(**row, recorded=recorded, closed_by=by, closed_at=now()))


def last_reopened(db: Connection, network_id: str, date: dt.date) -> int | None:
    query = select(func.max(closings.c.id)).filter_by(network_id=network_id, date=date)
    closing_id: int | None = db.scalar(query.where(closings.c.reopened_at.is_not(None)))
    return closing_id


def recorded(db: Connection, closing_id: int) -> list[Any]:
    rows = db.execute(select(closings.c.recorded).filter_by(id=closing_id)).scalar_one()
    return list(map(tuple, rows or ()))


def reopen(db: Connection, closing_id: int) -> None:
    db.execute(closings.update().filter_by(id=closing_id).values(reopened_at=now()))


def never_closed(db: Connection, network_id: str, first: dt.date, last: dt.date) -> list[dt.date]:
    """The published days among these that have not been closed, not even for a while."""
    day = published_plans.c
    once = select(1).where(closings.c.network_id == day.network_id, closings.c.date == day.date)
    query = select(day.date).where(day.network_id == network_id, day.date.between(first, last))
    return list(db.scalars(query.where(~once.exists()).order_by(day.date)))


def results(db: Connection, closing_id: int) -> list[OrderResult]:
    text = db.execute(select(closings.c.results).filter_by(id=closing_id)).scalar_one()
    names, *rows = json.loads(text)
    return [_result(dict(zip(names, row, strict=True))) for row in rows]


def _result(fields: dict[str, Any]) -> OrderResult:
    stored: Any = OrderResult(**fields)
    result: OrderResult = stored._replace(
        by_hub=tuple(map(tuple, stored.by_hub)),
        late_since=stored.late_since and dt.date.fromisoformat(stored.late_since),
        moved_to=stored.moved_to and dt.date.fromisoformat(stored.moved_to),
    )
    return result
