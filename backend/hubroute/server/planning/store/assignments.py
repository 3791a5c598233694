"""The registrations and drivers of a day's vehicles, and the named trucks that are out."""

import datetime as dt

from sqlalchemy import select

from hubroute.domain.assignments import Assignment, DayNames
from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import day_assignments


def find(db: Connection, network_id: str, date: dt.date) -> DayNames:
    query = select(day_assignments).filter_by(network_id=network_id, date=date)
    if (row := db.execute(query).first()) is None:
        return DayNames()
    vehicles = {vehicle: Assignment(**own) for vehicle, own in row.vehicles.items()}
    return DayNames(vehicles, dict(row.trucks_out))


def put(db: Connection, network_id: str, date: dt.date, names: DayNames) -> None:
    values = {
        "vehicles": {vehicle: own._asdict() for vehicle, own in names.vehicles.items()},
        "trucks_out": list(names.out.items()),  # a list keeps the order in which they went
    }
    change = upsert(db, day_assignments).values(network_id=network_id, date=date, **values)
    db.execute(change.on_conflict_do_update(index_elements=["network_id", "date"], set_=values))
