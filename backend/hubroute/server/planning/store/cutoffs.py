"""Each network's daily cut-off, and what came of each time that it fell due."""

import datetime as dt
from dataclasses import asdict, dataclass
from typing import Any, Literal

from sqlalchemy import Row, select

from hubroute.domain.cutoff import Due, Schedule
from hubroute.server.core.database import Connection, upsert
from hubroute.server.networks.tables import networks
from hubroute.server.planning.tables import cutoff_runs as runs
from hubroute.server.planning.tables import cutoffs

Outcome = Literal["planning", "planned", "published", "failed", "cancelled", "missed"]


@dataclass(frozen=True, slots=True)
class Cutoff:
    enabled: bool
    schedule: Schedule
    method: str
    time_limit_s: float
    publish: bool
    margin_percent: float = 0.0


@dataclass(frozen=True, slots=True)
class StoredCutoff:
    network_id: str
    timezone: str
    cutoff: Cutoff
    handled_until: dt.datetime
    paused: bool  # while its network is archived
    resumed_at: dt.datetime | None


@dataclass(frozen=True, slots=True)
class Run:
    network_id: str
    due_at: dt.datetime
    date: dt.date
    ran_at: dt.datetime
    outcome: Outcome
    plan_id: str | None
    message: str | None


_CUTOFFS = select(
    cutoffs, networks.c.timezone, networks.c.archived_at, networks.c.unarchived_at
).join_from(cutoffs, networks)


def find(db: Connection, network_id: str, *, lock: bool = False) -> StoredCutoff | None:
    query = _CUTOFFS.where(cutoffs.c.network_id == network_id)
    row = db.execute(query.with_for_update(of=cutoffs) if lock else query).first()
    return _stored(row) if row else None


def enabled(db: Connection) -> list[StoredCutoff]:
    query = _CUTOFFS.where(cutoffs.c.enabled, networks.c.archived_at.is_(None))
    return [_stored(row) for row in db.execute(query)]


def put(db: Connection, network_id: str, cutoff: Cutoff, handled_until: dt.datetime) -> None:
    values = {
        "enabled": cutoff.enabled,
        "time_min": cutoff.schedule.time_min,
        "weekdays": sorted(cutoff.schedule.weekdays),
        "days_ahead": cutoff.schedule.days_ahead,
        "method": cutoff.method,
        "time_limit_s": cutoff.time_limit_s,
        "publish": cutoff.publish,
        "margin_percent": cutoff.margin_percent,
        "handled_until": handled_until,
    }
    change = upsert(db, cutoffs).values(network_id=network_id, **values)
    db.execute(change.on_conflict_do_update(index_elements=["network_id"], set_=values))


def claim(db: Connection, seen: StoredCutoff, due: Due) -> bool:
    """True for one alone of all who saw this cut-off fall due, and for none if it was reset."""
    change = cutoffs.update().filter_by(
        network_id=seen.network_id, handled_until=seen.handled_until, enabled=True
    )
    return db.execute(change.values(handled_until=due.at)).rowcount == 1


def add_run(db: Connection, run: Run) -> None:
    db.execute(runs.insert().values(asdict(run)))


def settle(db: Connection, run: Run, outcome: Outcome, message: str | None) -> bool:
    """True for one alone of all who saw its plan end."""
    change = runs.update().filter_by(
        network_id=run.network_id, due_at=run.due_at, outcome="planning"
    )
    change = change.values(outcome=outcome, message=message, plan_id=run.plan_id)
    return db.execute(change).rowcount == 1


def unsettled(db: Connection) -> list[Run]:
    return [Run(**row._mapping) for row in db.execute(select(runs).filter_by(outcome="planning"))]


def last_runs(db: Connection, network_id: str, limit: int) -> list[Run]:
    query = select(runs).filter_by(network_id=network_id).order_by(runs.c.due_at.desc())
    return [Run(**row._mapping) for row in db.execute(query.limit(limit))]


def _stored(row: Row[*tuple[Any, ...]]) -> StoredCutoff:
    schedule = Schedule(row.time_min, frozenset(row.weekdays), row.days_ahead)
    cutoff = Cutoff(
        row.enabled, schedule, row.method, row.time_limit_s, row.publish, row.margin_percent
    )
    paused = row.archived_at is not None
    return StoredCutoff(
        row.network_id, row.timezone, cutoff, row.handled_until, paused, row.unarchived_at
    )
