"""The trucks and hubs that planners have taken out for a day."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from sqlalchemy import select

from hubroute.domain.outage import Outage
from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import day_outages


def find(db: Connection, network_id: str, date: dt.date) -> Outage:
    query = select(day_outages.c.outage).filter_by(network_id=network_id, date=date)
    stored = db.execute(query).scalar_one_or_none()
    return from_stored(stored) if stored else Outage()


def put(db: Connection, network_id: str, date: dt.date, outage: Outage) -> None:
    values = {"outage": to_stored(outage)}
    change = upsert(db, day_outages).values(network_id=network_id, date=date, **values)
    db.execute(change.on_conflict_do_update(index_elements=["network_id", "date"], set_=values))


def to_stored(outage: Outage) -> dict[str, Any]:
    return {"trucks_out": dict(outage.trucks), "hubs_out": sorted(outage.hubs)}


def from_stored(stored: Mapping[str, Any]) -> Outage:
    return Outage(stored["trucks_out"], frozenset(stored["hubs_out"]))
