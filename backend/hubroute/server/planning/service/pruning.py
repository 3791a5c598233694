"""Deleting old drafts, for whoever runs commands on the server."""

import datetime as dt
from collections.abc import Sequence

from hubroute.server.core.access import OPERATOR
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.planning.service.margins import plan_without_margin
from hubroute.server.planning.service.plan_names import solve_numbers
from hubroute.server.planning.service.plans import find_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import problems, pruning, publishing
from hubroute.server.planning.store.pruning import DayPlan


def prune_drafts(context: Context, before: dt.datetime, *, dry_run: bool) -> tuple[int, int]:
    """Returns how many drafts went, and from how many days. Each day is one write."""
    with context.database.reading() as db:
        found = {day: len(_sort_out(db, *day)[1]) for day in pruning.old_days(db, before)}
    if not dry_run:
        for day in [day for day, count in found.items() if count]:
            with context.database.writing() as db:
                found[day] = _prune_day(db, *day)
        with context.database.writing() as db:
            problems.delete_unused_legs(db)
    return sum(found.values()), sum(map(bool, found.values()))


def _prune_day(db: Connection, network_id: str, date: dt.date) -> int:
    lock_network(db, network_id)  # so that none of them is being published
    plans, unwanted = _sort_out(db, network_id, date)
    solves = [(plan.id, plan.solve_number) for plan in plans if not plan.edit_step]
    for plan_id, number in solve_numbers(solves).items():
        pruning.number_solve(db, plan_id, number)
    pruning.delete(db, unwanted)
    audit.record(db, OPERATOR, f"Pruned the drafts for {date} ({len(unwanted):,}).", network_id)
    return len(unwanted)


def _sort_out(
    db: Connection, network_id: str, date: dt.date
) -> tuple[Sequence[DayPlan], list[DayPlan]]:
    """All of the day's plans, and those that can go."""
    plans = pruning.day_plans(db, network_id, date)
    kept = pruning.plans_in_use(db, [plan.id for plan in plans])
    kept |= {plan.id for plan in plans if plan.state in ("queued", "running")}
    # Some networks never publish, and only download the day's last plan.
    finished = (plan.id for plan in reversed(plans) if plan.state == "done" and plan.listed)
    if driven := publishing.published_id(db, network_id, date) or next(finished, None):
        kept.add(driven)
        if len(kept) < len(plans):
            kept.update(_compared_with(db, network_id, driven))
    for plan in reversed(plans):
        if plan.id in kept and plan.parent_id:
            kept.add(plan.parent_id)
    return plans, [plan for plan in plans if plan.id not in kept]


def _compared_with(db: Connection, network_id: str, plan_id: str) -> list[str]:
    """The plan without a margin, by which this one's Risk tab prices its own."""
    held = find_plan(db, network_id, plan_id)
    if not held.draft_state.margin_percent:
        return []
    problem = load_problem(db, held.problem_id)
    other = plan_without_margin(
        db, network_id, held.date, problem, held.draft_state, held.problem_id
    )
    return [other.id] if other else []
