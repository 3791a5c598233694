"""Plans, the problems that they solved, and which plan is published.

A plan's row is reserved when it is asked for, so that it has an id at once, and its document is
written once, when its job ends. A job may own several rows, told apart by their label.
"""

import datetime as dt
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Row, func, select

from hubroute.domain.plan import Plan
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.store.jobs import JobProgress, State
from hubroute.server.networks.store import roads
from hubroute.server.planning.store.drafts import LISTED, DraftState
from hubroute.server.tables import drafts, jobs, networks, plans, problems, published_plans
from hubroute.server.tables import publications as history


@dataclass(frozen=True, slots=True)
class PlanSummary:
    id: str
    network_id: str
    date: dt.date
    state: State
    published: bool
    error: str | None
    parent_id: str | None
    created_by: str
    created_at: dt.datetime
    # What it was made from.
    problem_id: int
    network_version: int
    forecast_batches: tuple[int, ...]
    job_id: str | None
    options: dict[str, Any]  # method, time_limit_s and seed, as asked for
    stop_requested: bool
    progress: JobProgress | None
    draft_state: DraftState
    # The headline figures, once it is done.
    total_cost: float | None
    currency: str | None
    distance_km: float | None
    co2_kg: float | None
    trucks: int | None
    unserved_kg: int | None


@dataclass(frozen=True, slots=True)
class Publication:
    plan_id: str
    published_by: str
    published_at: dt.datetime


_SUMMARIES = select(
    *(column for column in plans.c if column.name not in ("number", "label", "document")),
    problems.c.network_version,
    problems.c.forecast_batches,
    jobs.c.state,
    jobs.c.error,
    jobs.c.options,
    jobs.c.stop_requested,
    jobs.c.progress,
    drafts.c.handwork,
    drafts.c.origin_id,
    drafts.c.step,
    published_plans.c.plan_id.is_not(None).label("published"),
).select_from(
    plans.join(problems, problems.c.id == plans.c.problem_id)
    .outerjoin(jobs, jobs.c.id == plans.c.job_id)
    .outerjoin(drafts, drafts.c.plan_id == plans.c.id)
    .outerjoin(published_plans, published_plans.c.plan_id == plans.c.id)
)


def add_problem(
    db: Connection,
    network_id: str,
    network_version: int,
    forecast_batches: Sequence[int],
    text: str,
    warnings: list[dict[str, Any]],
) -> int:
    statement = problems.insert().values(
        network_id=network_id,
        network_version=network_version,
        forecast_batches=list(forecast_batches),
        document=text,
        warnings=warnings,
    )
    return int(db.execute(statement.returning(problems.c.id)).scalar_one())


def problem_document(db: Connection, problem_id: int) -> str:
    text = db.execute(select(problems.c.document).filter_by(id=problem_id)).scalar_one()
    return roads.completed(db, problem_id, text)


def problem_as_added(db: Connection, problem_id: int) -> dict[str, Any]:
    """What `add_problem` was given, so without any road distances that came later."""
    names = ("network_version", "forecast_batches", "warnings")
    query = select(*problems.c[names], problems.c.document.label("text")).filter_by(id=problem_id)
    return dict(db.execute(query).one()._mapping)


def problem_warnings(db: Connection, problem_id: int) -> list[dict[str, Any]]:
    return list(db.execute(select(problems.c.warnings).filter_by(id=problem_id)).scalar_one())


def reserve(
    db: Connection,
    network_id: str,
    date: dt.date,
    problem_id: int,
    by: str,
    *,
    job_id: str | None,
    label: str = "",
    parent_id: str | None = None,
) -> str:
    plan_id = secrets.token_hex(8)
    db.execute(
        plans.insert().values(
            id=plan_id,
            network_id=network_id,
            date=date,
            problem_id=problem_id,
            job_id=job_id,
            label=label,
            parent_id=parent_id,
            created_by=by,
        )
    )
    return plan_id


def queued_jobs(db: Connection, network_id: str) -> int:
    """The network stays locked until the write ends, so two who count cannot both add one."""
    db.execute(select(networks.c.id).filter_by(id=network_id).with_for_update(key_share=True))
    queued = select(func.count()).select_from(jobs).filter_by(state="queued", network_id=network_id)
    return db.execute(queued).scalar_one()


def reserved_by(db: Connection, job_id: str) -> dict[str, str]:
    """A job's plan ids, by label."""
    rows = db.execute(select(plans.c.label, plans.c.id).filter_by(job_id=job_id))
    return {row.label: row.id for row in rows}


def fill(db: Connection, plan_id: str, plan: Plan, text: str) -> None:
    """Write a reserved plan. A second write raises: a plan never changes."""
    statement = plans.update().where(plans.c.id == plan_id, plans.c.document.is_(None))
    statement = statement.values(
        document=text,
        total_cost=plan.totals.total_cost,
        currency=plan.currency,
        distance_km=plan.totals.distance_km,
        co2_kg=plan.totals.co2_kg,
        trucks=plan.totals.trucks,
        unserved_kg=plan.totals.unserved_kg,
    )
    db.execute(statement.returning(plans.c.id)).one()


def summary(db: Connection, network_id: str, plan_id: str) -> PlanSummary | None:
    query = _SUMMARIES.where(plans.c.network_id == network_id, plans.c.id == plan_id)
    row = db.execute(query).first()
    return _summary(row) if row else None


def made_by(db: Connection, job_id: str) -> PlanSummary:
    """The plan of a job that makes only one."""
    return _summary(db.execute(_SUMMARIES.where(plans.c.job_id == job_id)).one())


def summaries(
    db: Connection,
    network_id: str,
    date: dt.date | None,
    after: str | None,
    limit: int,
    *,
    published_only: bool = False,
) -> list[PlanSummary]:
    query = _SUMMARIES.where(plans.c.network_id == network_id, LISTED)
    if published_only:
        query = query.where(published_plans.c.plan_id.is_not(None))
    if date is not None:
        query = query.where(plans.c.date == date)
    if after is not None:
        last = db.execute(select(plans.c.number).filter_by(id=after)).scalar_one()
        query = query.where(plans.c.number < last)
    return [_summary(r) for r in db.execute(query.order_by(plans.c.number.desc()).limit(limit))]


def document(db: Connection, plan_id: str) -> str:
    return str(db.execute(select(plans.c.document).filter_by(id=plan_id)).scalar_one())


def publish(db: Connection, network_id: str, date: dt.date, plan_id: str, by: str) -> bool:
    """Move the day's pointer, and record it if it did move. Returns whether it did."""
    values = {"network_id": network_id, "date": date, "plan_id": plan_id}
    move = upsert(db, published_plans).values(values)
    move = move.on_conflict_do_update(
        index_elements=["network_id", "date"],
        set_={"plan_id": plan_id},
        where=published_plans.c.plan_id != plan_id,
    )
    if moved := db.execute(move.returning(published_plans.c.plan_id)).first():
        db.execute(history.insert().values(**values, published_by=by))
    return moved is not None


def lock_publishing(db: Connection, network_id: str) -> None:
    """Until the write ends. The day's own row will not do: at first there is none."""
    db.execute(select(networks.c.id).filter_by(id=network_id).with_for_update(key_share=True))


def published_id(db: Connection, network_id: str, date: dt.date) -> str | None:
    query = select(published_plans.c.plan_id).filter_by(network_id=network_id, date=date)
    return db.execute(query).scalar_one_or_none()


def publications(db: Connection, network_id: str, date: dt.date) -> list[Publication]:
    query = select(history.c.plan_id, history.c.published_by, history.c.published_at)
    query = query.filter_by(network_id=network_id, date=date).order_by(history.c.id.desc())
    return [Publication(*row) for row in db.execute(query)]


def _summary(row: Row[*tuple[Any, ...]]) -> PlanSummary:
    tidied: dict[str, Any] = {
        "state": row.state or "done",  # a plan made by hand has no job
        "published": bool(row.published),
        "options": row.options or {},
        "stop_requested": bool(row.stop_requested),
        "forecast_batches": tuple(row.forecast_batches),
        "progress": JobProgress.from_stored(row.progress) if row.progress else None,
    }
    fields = row._asdict()
    tidied["draft_state"] = DraftState.from_stored(
        row.handwork, fields.pop("origin_id"), fields.pop("step")
    )
    return PlanSummary(**(fields | tidied))
