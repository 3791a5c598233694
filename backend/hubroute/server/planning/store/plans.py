"""Plans.

A plan's row is reserved when it is asked for, so that it has an id at once, and its document is
written once, when its job ends.
"""

import datetime as dt
import secrets
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Row, select

from hubroute.domain.plan import Plan
from hubroute.server.core import blobs
from hubroute.server.core.database import Connection
from hubroute.server.core.job_status import ErrorCode, JobProgress, State
from hubroute.server.core.tables import jobs
from hubroute.server.planning.store.drafts import LISTED, DraftState
from hubroute.server.planning.tables import drafts, plans, problems, published_plans


@dataclass(frozen=True, slots=True)
class PlanSummary:
    id: str
    network_id: str
    date: dt.date
    state: State
    published: bool
    error: str | None
    error_code: ErrorCode | None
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
    solve_number: int | None  # among the day's, once some of those have been pruned
    # The headline figures, once it is done.
    total_cost: float | None
    currency: str | None
    distance_km: float | None
    co2_kg: float | None
    trucks: int | None
    unserved_kg: int | None


_SUMMARIES = select(
    *(column for column in plans.c if column.name not in ("number", "label", "document")),
    problems.c.network_version,
    problems.c.forecast_batches,
    jobs.c.state,
    jobs.c.error,
    jobs.c.error_code,
    jobs.c.payload,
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


def reserve(
    db: Connection,
    network_id: str,
    date: dt.date,
    problem_id: int,
    by: str,
    *,
    job_id: str | None,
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
            label="",
            parent_id=parent_id,
            created_by=by,
        )
    )
    return plan_id


def fill(db: Connection, plan_id: str, plan: Plan, text: str) -> None:
    """Write a reserved plan. A second write raises: a plan never changes."""
    statement = plans.update().where(plans.c.id == plan_id, plans.c.document.is_(None))
    statement = statement.values(
        document=blobs.save_text(db, text),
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
    stored = db.execute(select(plans.c.document).filter_by(id=plan_id)).scalar_one()
    return blobs.read_text(db, stored)


def _summary(row: Row[*tuple[Any, ...]]) -> PlanSummary:
    tidied: dict[str, Any] = {
        "state": row.state or "done",  # a plan made by hand has no job
        "published": bool(row.published),
        "stop_requested": bool(row.stop_requested),
        "forecast_batches": tuple(row.forecast_batches),
        "progress": JobProgress.from_stored(row.progress) if row.progress else None,
    }
    fields = row._asdict()
    tidied["options"] = (fields.pop("payload") or {}).get("options", {})
    tidied["draft_state"] = DraftState.from_stored(
        fields.pop("handwork"), fields.pop("origin_id"), fields.pop("step")
    )
    return PlanSummary(**(fields | tidied))
