"""Analyses: jobs that answer a question about a day with any number of labelled plans."""

import datetime as dt
import secrets
from collections.abc import Collection
from dataclasses import asdict, dataclass, replace
from typing import Any

from sqlalchemy import Row, Select, exists, or_, select

from hubroute.domain.plan import Plan, PriorityTotal, Status, Totals
from hubroute.server.core import blobs
from hubroute.server.core.database import Connection
from hubroute.server.core.job_status import ErrorCode, JobProgress, State
from hubroute.server.core.schema import now
from hubroute.server.core.tables import jobs
from hubroute.server.insights.tables import analyses, analysis_plans
from hubroute.server.planning.tables import problems

GRACE = dt.timedelta(hours=1)  # for a worker to notice that its job was cancelled


@dataclass(frozen=True, slots=True)
class Headline:
    """One plan of an analysis, without its routes."""

    label: str
    status: Status
    lower_bound: float | None
    currency: str
    totals: Totals


@dataclass(frozen=True, slots=True)
class Analysis:
    id: str
    network_id: str
    date: dt.date
    kind: str
    name: str | None
    question: dict[str, Any]
    state: State
    error: str | None
    error_code: ErrorCode | None
    stop_requested: bool
    progress: JobProgress | None
    created_by: str
    created_at: dt.datetime
    # What it was made from.
    job_id: str
    options: dict[str, Any]  # method, time_limit_s, seed and most_solves
    problem_id: int
    network_version: int
    # Empty until it is done.
    findings: dict[str, Any]
    plans: dict[str, Headline]  # by label, in the order that its kind gave

    @property
    def active(self) -> bool:
        return self.state in ("queued", "running")


_ANALYSES = select(
    *(column for column in analyses.c if column.name != "number"),
    *jobs.c["kind", "state", "error", "error_code", "stop_requested", "progress", "payload"],
    *jobs.c["created_by", "created_at"],
    problems.c.network_version,
).select_from(
    analyses.join(jobs, jobs.c.id == analyses.c.job_id).join(
        problems, problems.c.id == analyses.c.problem_id
    )
)


def add(
    db: Connection,
    network_id: str,
    date: dt.date,
    job_id: str,
    problem_id: int,
    name: str | None,
    question: dict[str, Any],
) -> str:
    analysis_id = secrets.token_hex(8)
    values = {"network_id": network_id, "date": date, "name": name, "question": question}
    db.execute(
        analyses.insert().values(id=analysis_id, job_id=job_id, problem_id=problem_id, **values)
    )
    return analysis_id


def find(db: Connection, network_id: str, analysis_id: str) -> Analysis | None:
    query = _ANALYSES.where(analyses.c.network_id == network_id, analyses.c.id == analysis_id)
    return next(iter(_read(db, query)), None)


def of_job(db: Connection, job_id: str) -> Analysis | None:
    return next(iter(_read(db, _ANALYSES.where(analyses.c.job_id == job_id))), None)


def newest(
    db: Connection,
    network_id: str,
    kind: str | None,
    date: dt.date | None,
    before: int | None,
    limit: int,
) -> list[Analysis]:
    query = _ANALYSES.where(analyses.c.network_id == network_id)
    if kind is not None:
        query = query.where(jobs.c.kind == kind)
    if date is not None:
        query = query.where(analyses.c.date == date)
    if before is not None:
        query = query.where(analyses.c.number < before)
    return _read(db, query.order_by(analyses.c.number.desc()).limit(limit))


def number_of(db: Connection, analysis_id: str) -> int:
    return int(db.execute(select(analyses.c.number).filter_by(id=analysis_id)).scalar_one())


def set_findings(db: Connection, analysis_id: str, findings: dict[str, Any]) -> None:
    db.execute(analyses.update().filter_by(id=analysis_id).values(findings=findings))


def add_plan(
    db: Connection,
    analysis_id: str,
    position: int,
    label: str,
    plan: Plan,
    document: str,
    problem: str | None,
) -> None:
    headline = asdict(Headline(label, plan.status, plan.lower_bound, plan.currency, plan.totals))
    values = {
        "position": position,
        "headline": headline,
        "problem": problem and blobs.save_text(db, problem),
        "document": blobs.save_text(db, document),
    }
    db.execute(analysis_plans.insert().values(analysis_id=analysis_id, label=label, **values))


def plan_documents(db: Connection, analysis_id: str, label: str) -> tuple[str | None, str] | None:
    """The problem's, where it is not the job's own, and the plan's."""
    query = select(analysis_plans.c.problem, analysis_plans.c.document)
    if (row := db.execute(query.filter_by(analysis_id=analysis_id, label=label)).first()) is None:
        return None
    return row.problem and blobs.read_text(db, row.problem), blobs.read_text(db, row.document)


def delete(db: Connection, analysis_id: str) -> None:
    db.execute(analysis_plans.delete().filter_by(analysis_id=analysis_id))
    db.execute(analyses.delete().filter_by(id=analysis_id))


def delete_orphaned_jobs(db: Connection, network_id: str, kinds: Collection[str]) -> set[int]:
    """The jobs of deleted analyses. Returns their problems that no other analysis's job uses.

    A job that was cancelled while it ran waits for a later call. Its worker may yet store road
    distances under the problem's id, which SQLite would give to the next problem.
    """
    let_go = or_(
        jobs.c.state != "cancelled", jobs.c.started_at.is_(None), jobs.c.finished_at < now() - GRACE
    )
    ours = (jobs.c.network_id == network_id, jobs.c.kind.in_(list(kinds)))
    orphans = jobs.delete().where(*ours, ~exists().where(analyses.c.job_id == jobs.c.id), let_go)
    problem_id = jobs.c.payload["problem_id"].as_integer()
    released = set(db.execute(orphans.returning(problem_id)).scalars())
    return released - set(db.execute(select(problem_id).where(*ours)).scalars())


def _read(db: Connection, query: Select[*tuple[Any, ...]]) -> list[Analysis]:
    rows = db.execute(query).all()
    plans: dict[str, dict[str, Headline]] = {row.id: {} for row in rows}
    if done := [row.id for row in rows if row.state == "done"]:
        headlines = select(analysis_plans.c.analysis_id, analysis_plans.c.headline)
        headlines = headlines.where(analysis_plans.c.analysis_id.in_(done))
        for owner, stored in db.execute(headlines.order_by(analysis_plans.c.position)):
            headline = Headline(**(stored | {"totals": _totals(stored["totals"])}))
            plans[owner][headline.label] = headline
    return [_analysis(row, plans[row.id]) for row in rows]


def _totals(stored: dict[str, Any]) -> Totals:
    levels = tuple(PriorityTotal(**level) for level in stored.get("priorities", ()))
    return replace(Totals(**stored), priorities=levels)


def _analysis(row: Row[*tuple[Any, ...]], plans: dict[str, Headline]) -> Analysis:
    tidied: dict[str, Any] = {
        "progress": JobProgress.from_stored(row.progress) if row.progress else None,
        "findings": row.findings or {},
    }
    fields = row._asdict()
    tidied["options"] = fields.pop("payload")["options"]
    return Analysis(**(fields | tidied), plans=plans)
