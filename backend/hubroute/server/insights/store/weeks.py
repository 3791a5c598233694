"""Weeks: what each was asked, its result, and whether it is booked."""

import datetime as dt
import secrets
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Row, select

from hubroute.server.core import blobs
from hubroute.server.core.database import Connection
from hubroute.server.core.job_status import ErrorCode, JobProgress, State
from hubroute.server.core.schema import now
from hubroute.server.core.tables import jobs
from hubroute.server.insights.tables import week_drafts, weeks
from hubroute.server.planning.tables import problems


@dataclass(frozen=True, slots=True)
class WeekSummary:
    id: str
    network_id: str
    first: dt.date
    last: dt.date
    state: State
    error: str | None
    error_code: ErrorCode | None
    stop_requested: bool
    progress: JobProgress | None
    created_by: str
    created_at: dt.datetime
    # What it was made from.
    job_id: str
    options: dict[str, Any]  # method, time_limit_s and seed
    problem_id: int
    network_version: int
    digests: Mapping[str, str]
    # Once it is done.
    total_cost: float | None
    currency: str | None
    booked_by: str | None
    booked_at: dt.datetime | None
    replaced_by: str | None

    @property
    def active(self) -> bool:
        return self.state in ("queued", "running")

    @property
    def is_booked(self) -> bool:
        return self.booked_at is not None and self.replaced_by is None


_SUMMARIES = select(
    *(column for column in weeks.c if column.name not in ("number", "terms", "result")),
    *jobs.c["state", "error", "error_code", "stop_requested", "progress", "payload"],
    *jobs.c["created_by", "created_at"],
    problems.c.network_version,
).select_from(
    weeks.join(jobs, jobs.c.id == weeks.c.job_id).join(
        problems, problems.c.id == weeks.c.problem_id
    )
)


def add(db: Connection, terms: str, **values: object) -> str:
    week_id = secrets.token_hex(8)
    db.execute(weeks.insert().values(id=week_id, terms=blobs.save_text(db, terms), **values))
    return week_id


def fill(db: Connection, week_id: str, result: str, total_cost: float, currency: str) -> None:
    values = {"result": blobs.save_text(db, result), "total_cost": total_cost, "currency": currency}
    db.execute(weeks.update().filter_by(id=week_id).values(values))


def find(db: Connection, network_id: str, week_id: str) -> WeekSummary | None:
    query = _SUMMARIES.where(weeks.c.network_id == network_id, weeks.c.id == week_id)
    row = db.execute(query).first()
    return _summary(row) if row else None


def of_job(db: Connection, job_id: str) -> WeekSummary:
    return _summary(db.execute(_SUMMARIES.where(weeks.c.job_id == job_id)).one())


def summaries(
    db: Connection, network_id: str, span: tuple[dt.date, dt.date], after: str | None, limit: int
) -> list[WeekSummary]:
    """Those with a day in the span, newest first."""
    query = _SUMMARIES.where(weeks.c.network_id == network_id)
    query = query.where(weeks.c.last >= span[0], weeks.c.first <= span[1])
    if after is not None:
        last = select(weeks.c.number).filter_by(id=after).correlate(None).scalar_subquery()
        query = query.where(weeks.c.number < last)
    return list(map(_summary, db.execute(query.order_by(weeks.c.number.desc()).limit(limit))))


def terms(db: Connection, week_id: str) -> str:
    stored = db.execute(select(weeks.c.terms).filter_by(id=week_id)).scalar_one()
    return blobs.read_text(db, stored)


def result(db: Connection, week_id: str) -> str:
    stored = db.execute(select(weeks.c.result).filter_by(id=week_id)).scalar_one()
    return blobs.read_text(db, stored)


def drafts(db: Connection, week_id: str) -> dict[dt.date, str]:
    query = select(*week_drafts.c["date", "plan_id"]).filter_by(week_id=week_id)
    return dict(db.execute(query.order_by(week_drafts.c.date)).all())


def booked_beside(db: Connection, week: WeekSummary) -> list[WeekSummary]:
    """The others that are booked for any of its days."""
    query = _SUMMARIES.where(weeks.c.network_id == week.network_id, weeks.c.id != week.id)
    query = query.where(weeks.c.last >= week.first, weeks.c.first <= week.last)
    query = query.where(weeks.c.booked_at.is_not(None), weeks.c.replaced_by.is_(None))
    return list(map(_summary, db.execute(query)))


def replace(db: Connection, week_ids: Collection[str], by_week: str) -> None:
    db.execute(weeks.update().where(weeks.c.id.in_(week_ids)).values(replaced_by=by_week))


def book(db: Connection, week_id: str, plan_ids: Mapping[dt.date, str], by: str) -> None:
    unbook(db, week_id)
    db.execute(weeks.update().filter_by(id=week_id).values(booked_by=by, booked_at=now()))
    if rows := [{"week_id": week_id, "date": d, "plan_id": p} for d, p in plan_ids.items()]:
        db.execute(week_drafts.insert(), rows)


def unbook(db: Connection, week_id: str) -> None:
    nothing = dict.fromkeys(("booked_by", "booked_at", "replaced_by"))
    db.execute(weeks.update().filter_by(id=week_id).values(nothing))
    db.execute(week_drafts.delete().filter_by(week_id=week_id))


def never_booked(db: Connection, before: dt.datetime) -> list[WeekSummary]:
    """Of every network: those that were over, and had been asked for, by then."""
    query = _SUMMARIES.where(weeks.c.booked_at.is_(None), weeks.c.last < before.date())
    found = map(_summary, db.execute(query.where(jobs.c.created_at < before)))
    return [week for week in found if not week.active]


def delete(db: Connection, week: WeekSummary) -> bool:
    """False if it has been booked meanwhile."""
    if gone := db.execute(weeks.delete().filter_by(id=week.id, booked_at=None)).rowcount:
        db.execute(jobs.delete().filter_by(id=week.job_id))
    return bool(gone)


def _summary(row: Row[*tuple[Any, ...]]) -> WeekSummary:
    fields: dict[str, Any] = row._asdict()
    fields["options"] = fields.pop("payload")["options"]
    fields["progress"] = JobProgress.from_stored(row.progress) if row.progress else None
    return WeekSummary(**fields)
