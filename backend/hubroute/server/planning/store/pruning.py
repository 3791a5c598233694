"""Finding and deleting the drafts that nothing rests on."""

import datetime as dt
from collections.abc import Collection
from typing import Any, NamedTuple

from sqlalchemy import Column, Table, func, select

from hubroute.server.core.database import Connection
from hubroute.server.core.job_status import State
from hubroute.server.core.paging import batched
from hubroute.server.core.tables import jobs
from hubroute.server.planning.store import problems as stored_problems
from hubroute.server.planning.tables import drafts, ledgers, plans, problem_roads, problems

IDS_AT_ONCE = 500


class DayPlan(NamedTuple):
    id: str
    parent_id: str | None
    problem_id: int
    job_id: str | None
    state: State
    edit_step: int
    listed: bool
    solve_number: int | None


def old_days(db: Connection, before: dt.datetime) -> list[tuple[str, dt.date]]:
    """Each network and date that was over by then, and has had no new plan since."""
    day = plans.c["network_id", "date"]
    query = select(*day).where(plans.c.date < before.date()).group_by(*day).order_by(*day)
    rows = db.execute(query.having(func.max(plans.c.created_at) < before))
    return [(row.network_id, row.date) for row in rows]


def day_plans(db: Connection, network_id: str, date: dt.date) -> list[DayPlan]:
    """Oldest first."""
    query = select(
        *plans.c["id", "parent_id", "problem_id", "job_id"],
        func.coalesce(jobs.c.state, "done"),
        func.coalesce(drafts.c.step, 0),
        func.coalesce(drafts.c.listed, True),
        plans.c.solve_number,
    ).select_from(
        plans.outerjoin(jobs, jobs.c.id == plans.c.job_id).outerjoin(
            drafts, drafts.c.plan_id == plans.c.id
        )
    )
    query = query.where(plans.c.network_id == network_id, plans.c.date == date)
    return [DayPlan._make(row) for row in db.execute(query.order_by(plans.c.number))]


def plans_in_use(db: Connection, plan_ids: Collection[str]) -> set[str]:
    """Those that anything but a plan points at, such as a publication or the next day's start."""
    return _referred_to(db, plans.c.id, plan_ids, but_for=(plans, drafts, ledgers))


def number_solve(db: Connection, plan_id: str, number: int) -> None:
    db.execute(plans.update().filter_by(id=plan_id).values(solve_number=number))


def delete(db: Connection, oldest_first: list[DayPlan]) -> None:
    """With their jobs, and the problems that nothing else solved."""
    for plan in reversed(oldest_first):  # a plan before its parent
        db.execute(drafts.delete().filter_by(plan_id=plan.id))
        db.execute(plans.delete().filter_by(id=plan.id))
        db.execute(jobs.delete().filter_by(id=plan.job_id))
    solved = {plan.problem_id for plan in oldest_first}
    unused = solved - _referred_to(db, problems.c.id, solved, but_for=(problem_roads,))
    for batch in batched(unused, IDS_AT_ONCE):
        stored_problems.delete(db, batch)


def _referred_to(
    db: Connection, key: Column[Any], values: Collection[Any], but_for: Collection[Table]
) -> set[Any]:
    """Goes by foreign keys, so that it knows of the higher features' tables too."""
    columns = [
        foreign.parent
        for table in key.table.metadata.sorted_tables
        for foreign in table.foreign_keys
        if foreign.column is key and table not in but_for
    ]
    return {
        value
        for column in columns
        for batch in batched(values, IDS_AT_ONCE)
        for value in db.scalars(select(column).where(column.in_(batch)))
    }
