"""Job rows: the only record of queued work.

Each change of state is one conditional UPDATE, so it is atomic on any database. A claim carries a
token, and a worker whose token no longer matches can change nothing.
"""

import datetime as dt
import secrets
from collections.abc import Collection
from dataclasses import asdict, dataclass
from typing import Any, get_args

from sqlalchemy import ColumnElement, and_, func, select

from hubroute.server.core.database import Connection
from hubroute.server.core.job_status import ErrorCode, JobProgress, State
from hubroute.server.core.schema import UtcDateTime
from hubroute.server.core.tables import jobs

_ACTIVE = jobs.c.state.in_(("queued", "running"))


@dataclass(frozen=True, slots=True)
class Claim:
    job_id: str
    token: str


@dataclass(frozen=True, slots=True)
class Job:
    kind: str
    payload: dict[str, Any]
    expected_s: float | None
    stop_requested: bool
    network_id: str


@dataclass(frozen=True, slots=True)
class QueueFigures:
    counts: dict[State, int]
    retried: int
    oldest_queued_s: float
    oldest_heartbeat_s: float


def add(
    db: Connection,
    network_id: str,
    kind: str,
    payload: dict[str, Any],
    expected_s: float | None,
    by: str,
) -> str:
    job_id = secrets.token_hex(8)
    db.execute(
        jobs.insert().values(
            id=job_id,
            network_id=network_id,
            kind=kind,
            payload=payload,
            expected_s=expected_s,
            created_by=by,
            created_at=_clock(db),
        )
    )
    return job_id


def any_queued(db: Connection) -> bool:
    return db.execute(select(jobs.c.id).filter_by(state="queued").limit(1)).first() is not None


def count_queued(db: Connection, network_id: str) -> int:
    queued = select(func.count()).select_from(jobs).filter_by(state="queued", network_id=network_id)
    return db.execute(queued).scalar_one()


def next_queued(db: Connection) -> str | None:
    """Fair among networks: fewest running jobs first, then the one that was served longest ago."""
    other = jobs.alias()
    same = other.c.network_id == jobs.c.network_id
    running = select(func.count()).where(same, other.c.state == "running").scalar_subquery()
    served = select(func.max(other.c.started_at)).where(same).scalar_subquery()
    query = select(jobs.c.id).where(jobs.c.state == "queued").limit(1)
    order = (running, served.asc().nulls_first(), jobs.c.created_at)
    return db.execute(query.order_by(*order)).scalar_one_or_none()


def claim(db: Connection, job_id: str) -> Claim | None:
    """Take a queued job. Of any number who try, one succeeds."""
    token, now = secrets.token_hex(16), _clock(db)
    taken = _change(
        db,
        and_(jobs.c.id == job_id, jobs.c.state == "queued"),
        state="running",
        token=token,
        attempts=jobs.c.attempts + 1,
        started_at=now,
        heartbeat_at=now,
        progress=asdict(JobProgress()),
    )
    return Claim(job_id, token) if taken else None


def held(db: Connection, claim: Claim) -> Job | None:
    """The job, unless it has ended, was cancelled or was given to another worker."""
    query = select(jobs.c.kind, jobs.c.payload, jobs.c.expected_s, jobs.c.stop_requested)
    row = db.execute(query.add_columns(jobs.c.network_id).where(_held(claim))).first()
    return Job(*row) if row else None


def heartbeat(db: Connection, claim: Claim, progress: JobProgress) -> None:
    _change(db, _held(claim), heartbeat_at=_clock(db), progress=asdict(progress))


def renew(db: Connection, claim: Claim) -> None:
    _change(db, _held(claim), heartbeat_at=_clock(db))


def finish(db: Connection, claim: Claim, progress: JobProgress) -> bool:
    values = {"state": "done", "progress": asdict(progress)}
    return _change(db, _held(claim), finished_at=_clock(db), **values)


def fail(db: Connection, claim: Claim, code: ErrorCode, message: str) -> bool:
    values = {"state": "failed", "error_code": code, "error": message}
    return _change(db, _held(claim), finished_at=_clock(db), **values)


def requeue(db: Connection, claim: Claim, *, refund_attempt: bool = False) -> bool:
    attempts = jobs.c.attempts - int(refund_attempt)
    return _change(db, _held(claim), state="queued", token=None, progress=None, attempts=attempts)


def attempts(db: Connection, job_id: str) -> int:
    """0 if the job has gone, with its analysis."""
    return int(db.execute(select(jobs.c.attempts).filter_by(id=job_id)).scalar() or 0)


def abandoned(db: Connection, lease_s: float, *, lock: bool) -> list[Claim]:
    """Running jobs with no recent heartbeat. Locked, they can get none until the write ends."""
    since = _clock(db) - dt.timedelta(seconds=lease_s)
    stale = jobs.c.heartbeat_at < since
    if db.dialect.name == "postgresql":  # nobody could send one while the database was down
        stale &= func.pg_postmaster_start_time(type_=UtcDateTime) < since
    query = select(jobs.c.id, jobs.c.token).where(jobs.c.state == "running", stale)
    if lock:
        query = query.with_for_update(skip_locked=True)
    return [Claim(*row) for row in db.execute(query)]


def cancel(db: Connection, job_id: str) -> bool:
    """Takes effect at once: a worker that is still solving has lost its claim."""
    which = and_(jobs.c.id == job_id, _ACTIVE)
    return _change(db, which, state="cancelled", finished_at=_clock(db))


def request_stop(db: Connection, job_id: str) -> bool:
    which = and_(jobs.c.id == job_id, _ACTIVE, ~jobs.c.stop_requested)
    return _change(db, which, stop_requested=True)


def state(db: Connection, job_id: str) -> State | None:
    return db.execute(select(jobs.c.state).filter_by(id=job_id)).scalar_one_or_none()


def figures(db: Connection, network_ids: Collection[str] | None) -> QueueFigures:
    query = select(
        jobs.c.state,
        func.count().label("jobs"),
        func.count().filter(jobs.c.attempts > 1).label("retried"),
        func.min(jobs.c.created_at).label("created_at"),
        func.min(jobs.c.heartbeat_at).label("heartbeat_at"),
    ).group_by(jobs.c.state)
    if network_ids is not None:
        query = query.where(jobs.c.network_id.in_(network_ids))
    rows = {row.state: row for row in db.execute(query)}
    now = _clock(db)
    return QueueFigures(
        {state: rows[state].jobs if state in rows else 0 for state in get_args(State)},
        sum(row.retried for row in rows.values()),
        (now - rows["queued"].created_at).total_seconds() if "queued" in rows else 0.0,
        (now - rows["running"].heartbeat_at).total_seconds() if "running" in rows else 0.0,
    )


def _held(claim: Claim) -> ColumnElement[bool]:
    return and_(jobs.c.id == claim.job_id, jobs.c.token == claim.token, jobs.c.state == "running")


def _change(db: Connection, where: ColumnElement[bool], **values: object) -> bool:
    return db.execute(jobs.update().where(where).values(values)).rowcount == 1


def _clock(db: Connection) -> dt.datetime:
    """The database's time, so that workers on machines whose clocks differ agree on a lease."""
    if db.dialect.name == "sqlite":
        return dt.datetime.now(dt.UTC)
    return db.execute(select(func.clock_timestamp(type_=UtcDateTime))).scalar_one()
