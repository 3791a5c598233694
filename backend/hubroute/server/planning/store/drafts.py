"""What planners add to plans: edits, locks, and what each was made without.

Every edit is a plan of its own. So that a day's list stays short, it shows only the step that each
line of edits has reached, and any step that was ever published.
"""

import datetime as dt
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from sqlalchemy import func, or_, select

from hubroute.domain.outage import Outage
from hubroute.domain.plan import Violation
from hubroute.server.core.database import Connection
from hubroute.server.planning.store import outages
from hubroute.server.planning.tables import drafts, plans, publications

# For a query of plans that is joined to drafts.
LISTED = or_(
    drafts.c.listed.is_not(False),
    select(publications.c.id)
    .where(
        publications.c.network_id == plans.c.network_id,
        publications.c.date == plans.c.date,
        publications.c.plan_id == plans.c.id,
    )
    .exists(),
)


class OutageChange(NamedTuple):
    before: Outage
    after: Outage


class Descent(NamedTuple):
    parent_id: str | None
    created_at: dt.datetime
    created_by: str
    by_hand: bool  # an edit, or a frontier's plan that someone picked


@dataclass(frozen=True, slots=True)
class DraftState:
    locked: frozenset[str] = frozenset()
    outage: Outage = field(default_factory=Outage)  # what was out for the day when it was made
    # The rest is set only on a plan that an edit made.
    note: str | None = None
    violations: tuple[Violation, ...] = ()
    origin_id: str | None = None  # the solver's plan that the edits began from
    step: int = 0  # counts the edits made from that origin
    margin_percent: float = 0.0  # on any plan; edits and planning again keep it
    # Of `outage`, what the routes used before it was taken out elsewhere. That breaks no rule.
    excused: Outage = field(default_factory=Outage)
    outage_change: OutageChange | None = None  # what the edit did to the day's outage

    @classmethod
    def from_stored(
        cls, stored: dict[str, Any] | None, origin_id: str | None, step: int | None
    ) -> "DraftState":
        if stored is None:
            return cls()
        change = stored.get("outage_change")
        return cls(
            frozenset(stored["locked"]),
            outages.from_stored(stored),
            stored["note"],
            tuple(Violation(**violation) for violation in stored["breaches"]),
            origin_id,
            step or 0,
            stored.get("margin_percent", 0.0),
            outages.from_stored(stored["excused"]) if "excused" in stored else Outage(),
            OutageChange(*map(outages.from_stored, change)) if change else None,
        )


def add(db: Connection, plan_id: str, draft_state: DraftState) -> None:
    stored = {
        "locked": sorted(draft_state.locked),
        **outages.to_stored(draft_state.outage),
        "margin_percent": draft_state.margin_percent,
        "note": draft_state.note,
        "breaches": [asdict(violation) for violation in draft_state.violations],
    }
    if draft_state.excused:
        stored["excused"] = outages.to_stored(draft_state.excused)
    if draft_state.outage_change:
        stored["outage_change"] = list(map(outages.to_stored, draft_state.outage_change))
    values = {
        "origin_id": draft_state.origin_id,
        "step": draft_state.step,
        "handwork": stored,
        "listed": True,
    }
    db.execute(drafts.insert().values(plan_id=plan_id, **values))


def next_step(db: Connection, origin_id: str) -> int:
    last = select(func.max(drafts.c.step)).filter_by(origin_id=origin_id)
    return 1 + (db.execute(last).scalar_one() or 0)


def move_on(db: Connection, left: str, reached: str) -> None:
    """List one step in place of another. A solver's plan is always listed."""
    for plan_id in sorted((left, reached)):  # in one order, so that two who move cannot deadlock
        edit = drafts.update().where(drafts.c.plan_id == plan_id, drafts.c.step > 0)
        db.execute(edit.values(listed=plan_id == reached))


def latest_edit(db: Connection, origin_id: str, parent_id: str) -> str | None:
    query = select(plans.c.id).join(drafts, drafts.c.plan_id == plans.c.id)
    query = query.where(drafts.c.origin_id == origin_id, plans.c.parent_id == parent_id)
    return db.execute(query.order_by(plans.c.number.desc()).limit(1)).scalar_one_or_none()


def descents(db: Connection, network_id: str, date: dt.date) -> dict[str, Descent]:
    """Where each of the day's plans came from, by its id."""
    columns = plans.c["id", "parent_id", "created_at", "created_by"]
    query = select(*columns, plans.c.job_id.is_(None))
    rows = db.execute(query.filter_by(network_id=network_id, date=date))
    return {plan_id: Descent(*rest) for plan_id, *rest in rows}
