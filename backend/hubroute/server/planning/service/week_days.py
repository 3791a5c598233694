"""The steps by which a week reads and sets its days, for use cases that have checked access."""

import datetime as dt
import json
from collections.abc import Collection
from typing import NamedTuple

from hubroute.domain.outage import Outage
from hubroute.domain.overnight import Stand, place
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import with_day_warnings
from hubroute.domain.running.events import Solved
from hubroute.domain.week.drafts import DayDraft
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.stock import put_movements
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.days import DayInputs
from hubroute.server.planning.service.plans import add_draft
from hubroute.server.planning.service.stock_movements import day_movements
from hubroute.server.planning.store import outages, positions
from hubroute.server.planning.store import problems as stored_problems
from hubroute.server.planning.store.empty_runs import between as empty_runs_between
from hubroute.server.planning.store.empty_runs import replace as replace_empty_runs

__all__ = ["empty_runs_between", "replace_empty_runs"]


class PackedDraft(NamedTuple):
    """Make it before the write, since packing takes time."""

    date: dt.date
    draft: DayDraft
    snapshot: problems.Snapshot
    text: str
    trucks_out: Outage | None  # the day's, under the ids that the draft gives its trucks


def packed(day: DayInputs, draft: DayDraft, without_roads: Problem) -> PackedDraft:
    draft = draft._replace(plan=with_day_warnings(draft.plan, day.warnings))
    document = pack_problem(without_roads)
    snapshot = problems.Snapshot(day.network.version, day.forecast_batches, document, day.warnings)
    now, planned = day.taken_out_on(draft.problem).trucks, draft.outage.trucks
    kinds = [
        sorted(day.truck_types.of(name) for name, count in own.items() for _ in range(count))
        for own in (now, planned)
    ]
    moved = Outage(planned, day.taken_out.hubs) if now != planned and kinds[0] == kinds[1] else None
    text = json.dumps(plan_to_json(draft.plan), allow_nan=False)
    return PackedDraft(day.date, draft, snapshot, text, moved)


def add_week_draft(
    db: Connection, network_id: str, day: PackedDraft, roads_of: int, by: str
) -> str:
    """It has the road distances of the problem `roads_of`. Later days count on what it ships."""
    problem, plan, outage = day.draft
    problem_id = problems.save(db, network_id, day.snapshot)
    stored_problems.share_roads(db, roads_of, problem_id)
    plan_id = add_draft(db, network_id, day.date, problem_id, plan, day.text, outage, by)
    moved = day_movements(db, network_id, Solved(plan_id, problem, plan))
    put_movements(db, network_id, day.date, moved._replace(expected=True))
    if day.trucks_out:
        outages.put(db, network_id, day.date, day.trucks_out)
    return plan_id


def set_stands(
    db: Connection, day: DayInputs, stands: tuple[Stand, ...], after_plan: str | None, by: str
) -> None:
    network = day.network
    if after_plan and place(network.problem, stands).trucks != network.problem.trucks:
        positions.put(db, network.id, day.date, after_plan, stands, by)
    else:
        positions.remove(db, network.id, day.date)


def forget_stands(
    db: Connection,
    network_id: str,
    dates: Collection[dt.date],
    after_plans: Collection[str] | None = None,
) -> None:
    """With `after_plans`, only those that follow one of them."""
    for date in dates:
        held = positions.find(db, network_id, date)
        if held and (after_plans is None or held.plan_id in after_plans):
            positions.remove(db, network_id, date)
