"""The time at which each network's days close by themselves."""

import datetime as dt
from typing import NamedTuple

from sqlalchemy import select

from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.execution.tables import closing_times as times
from hubroute.server.networks.tables import networks


class ClosingTime(NamedTuple):
    network_id: str
    timezone: str
    time_min: int
    since: dt.datetime  # when it was set, or its network was last brought back


def find(db: Connection, network_id: str) -> int | None:
    time_min: int | None = db.scalar(select(times.c.time_min).filter_by(network_id=network_id))
    return time_min


def put(db: Connection, network_id: str, time_min: int | None) -> None:
    if time_min is None:
        db.execute(times.delete().filter_by(network_id=network_id))
        return
    values = {"time_min": time_min, "set_at": now()}
    change = upsert(db, times).values(network_id=network_id, **values)
    db.execute(change.on_conflict_do_update(index_elements=["network_id"], set_=values))


def in_use(db: Connection) -> list[ClosingTime]:
    """Of the networks that are not archived."""
    query = select(times, *networks.c["timezone", "unarchived_at"]).join_from(times, networks)
    return [
        ClosingTime(
            r.network_id, r.timezone, r.time_min, max(r.set_at, r.unarchived_at or r.set_at)
        )
        for r in db.execute(query.where(networks.c.archived_at.is_(None)))
    ]
