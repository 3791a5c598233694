"""A day's events, in the order received. A row is never changed, but may be withdrawn."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select

from hubroute.domain.orders import OrderKey
from hubroute.domain.running.events import Event
from hubroute.domain.vehicles import VehicleId
from hubroute.formats.events import report_from_json, report_to_json
from hubroute.server.core.database import Connection
from hubroute.server.core.schema import now
from hubroute.server.planning.tables import events


class StoredEvent(NamedTuple):
    id: int
    event: Event
    sender: str
    received_at: dt.datetime
    withdrawn_by: str | None
    withdrawn_at: dt.datetime | None


def add(db: Connection, network_id: str, date: dt.date, new: Sequence[Event], sender: str) -> None:
    shared = {"network_id": network_id, "date": date, "sender": sender, "received_at": now()}
    rows = [
        shared
        | {
            "plan_id": event.plan_id,
            "report": report_to_json(event.report),
            "truck": event.vehicle.truck,
            "vehicle_number": event.vehicle.number,
            "visits": [[*key, part] for key, part in event.visits],
        }
        for event in new
    ]
    if rows:
        db.execute(events.insert(), rows)


def of_day(db: Connection, network_id: str, date: dt.date) -> list[StoredEvent]:
    query = select(events).filter_by(network_id=network_id, date=date).order_by(events.c.id)
    return [
        StoredEvent(
            row.id,
            Event(
                report_from_json(row.report),
                row.plan_id,
                VehicleId(row.truck, row.vehicle_number),
                tuple((OrderKey(*key), part) for *key, part in row.visits),
            ),
            *(row.sender, row.received_at, row.withdrawn_by, row.withdrawn_at),
        )
        for row in db.execute(query)
    ]


def not_withdrawn(db: Connection, network_id: str, date: dt.date) -> list[Event]:
    return [each.event for each in of_day(db, network_id, date) if not each.withdrawn_at]


def withdraw(db: Connection, event_id: int, by: str) -> None:
    db.execute(events.update().filter_by(id=event_id).values(withdrawn_by=by, withdrawn_at=now()))
