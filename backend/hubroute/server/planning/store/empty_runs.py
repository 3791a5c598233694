"""Trucks that a booked week sends empty to another hub overnight."""

import datetime as dt
from collections.abc import Sequence

from sqlalchemy import select

from hubroute.domain.week.plan import EmptyRun
from hubroute.server.core.database import Connection
from hubroute.server.planning.tables import empty_runs as runs


def between(db: Connection, network_id: str, first: dt.date, last: dt.date) -> list[EmptyRun]:
    query = select(*runs.c[EmptyRun._fields]).filter_by(network_id=network_id)
    return sorted(map(EmptyRun._make, db.execute(query.where(runs.c.date.between(first, last)))))


def replace(
    db: Connection, network_id: str, first: dt.date, last: dt.date, new: Sequence[EmptyRun]
) -> None:
    old = runs.delete().filter_by(network_id=network_id)
    db.execute(old.where(runs.c.date.between(first, last)))
    if new:
        db.execute(runs.insert(), [{"network_id": network_id, **run._asdict()} for run in new])
