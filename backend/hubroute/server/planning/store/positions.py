"""Where a day's trucks start, when that is not where the network says."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Row, select

from hubroute.domain.overnight import Stand
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.planning.tables import fleet_positions as positions
from hubroute.server.planning.tables import plans, published_plans


@dataclass(frozen=True, slots=True)
class Position:
    date: dt.date
    stands: tuple[Stand, ...]
    plan_id: str  # the plan that left the trucks there
    plan_date: dt.date
    published_id: str | None  # the plan that is published for `plan_date` now
    set_by: str
    set_at: dt.datetime

    @property
    def superseded(self) -> bool:
        return self.published_id not in (None, self.plan_id)


_POSITIONS = select(
    *(column for column in positions.c if column.name != "network_id"),
    plans.c.date.label("plan_date"),
    published_plans.c.plan_id.label("published_id"),
).select_from(
    positions.join(plans, plans.c.id == positions.c.plan_id).outerjoin(
        published_plans,
        (published_plans.c.network_id == plans.c.network_id)
        & (published_plans.c.date == plans.c.date),
    )
)


def find(db: Connection, network_id: str, date: dt.date) -> Position | None:
    query = _POSITIONS.where(positions.c.network_id == network_id, positions.c.date == date)
    row = db.execute(query).first()
    return _position(row) if row else None


def following(db: Connection, network_id: str, plan_date: dt.date) -> tuple[Position, ...]:
    """Those that come from any plan for this day."""
    query = _POSITIONS.where(positions.c.network_id == network_id, plans.c.date == plan_date)
    return tuple(map(_position, db.execute(query.order_by(positions.c.date))))


def put(
    db: Connection, network_id: str, date: dt.date, plan_id: str, stands: tuple[Stand, ...], by: str
) -> bool:
    """Returns whether anything changed."""
    if (was := find(db, network_id, date)) and (was.plan_id, was.stands) == (plan_id, stands):
        return False
    stored = [stand._asdict() for stand in stands]
    values = {"plan_id": plan_id, "stands": stored, "set_by": by, "set_at": now()}
    change = upsert(db, positions).values(network_id=network_id, date=date, **values)
    db.execute(change.on_conflict_do_update(index_elements=["network_id", "date"], set_=values))
    return True


def remove(db: Connection, network_id: str, date: dt.date) -> bool:
    return db.execute(positions.delete().filter_by(network_id=network_id, date=date)).rowcount > 0


def _position(row: Row[*tuple[Any, ...]]) -> Position:
    stands = tuple(Stand(**stand) for stand in row.stands)
    fields: dict[str, Any] = row._asdict() | {"stands": stands}
    return Position(**fields)
