"""Drivers' links: one row for each vehicle and day, which outlasts its tokens."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select

from hubroute.domain.vehicles import VehicleId
from hubroute.server.core.database import Connection
from hubroute.server.execution.tables import driver_links


class Link(NamedTuple):
    id: str
    network_id: str
    date: dt.date
    vehicle: VehicleId
    token: str | None  # None once it is revoked
    expires_at: dt.datetime


def add(db: Connection, links: Sequence[Link]) -> None:
    rows = [link._asdict() for link in links]
    for row in rows:
        row["truck"], row["vehicle_number"] = row.pop("vehicle")
    db.execute(driver_links.insert(), rows)


def update(db: Connection, link: Link) -> None:
    change = driver_links.update().filter_by(id=link.id)
    db.execute(change.values(token=link.token, expires_at=link.expires_at))


def of_day(db: Connection, network_id: str, date: dt.date) -> dict[VehicleId, Link]:
    return {link.vehicle: link for link in _links(db, network_id=network_id, date=date)}


def by_token(db: Connection, token: str) -> Link | None:
    return next(iter(_links(db, token=token)), None)


def _links(db: Connection, **wanted: object) -> list[Link]:
    return [
        Link(
            *(row.id, row.network_id, row.date),
            VehicleId(row.truck, row.vehicle_number),
            *(row.token, row.expires_at),
        )
        for row in db.execute(select(driver_links).filter_by(**wanted))
    ]
