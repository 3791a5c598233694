"""What planners add to plans: edits, locks and what is out for the day.

Every edit is a plan of its own. So that a day's list stays short, it shows only the step that each
line of edits has reached, and any step that was ever published.
"""

import datetime as dt
from dataclasses import asdict, dataclass, field
from typing import Any

from sqlalchemy import func, or_, select

from hubroute.domain.outage import Outage
from hubroute.domain.plan import Violation
from hubroute.server.core.database import Connection
from hubroute.server.core.tables import jobs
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


@dataclass(frozen=True, slots=True)
class DraftState:
    locked: frozenset[str] = frozenset()
    outage: Outage = field(default_factory=Outage)
    # The rest is set only on a plan that an edit made.
    note: str | None = None
    violations: tuple[Violation, ...] = ()
    origin_id: str | None = None  # the solver's plan that the edits began from
    step: int = 0  # counts the edits made from that origin
    margin_percent: float = 0.0  # on any plan; edits and planning again keep it

    @classmethod
    def from_stored(
        cls, stored: dict[str, Any] | None, origin_id: str | None, step: int | None
    ) -> "DraftState":
        if stored is None:
            return cls()
        return cls(
            frozenset(stored["locked"]),
            Outage(stored["trucks_out"], frozenset(stored["hubs_out"])),
            stored["note"],
            tuple(Violation(**violation) for violation in stored["breaches"]),
            origin_id,
            step or 0,
            stored.get("margin_percent", 0.0),
        )


def add(db: Connection, plan_id: str, draft_state: DraftState) -> None:
    stored = {
        "locked": sorted(draft_state.locked),
        "trucks_out": dict(draft_state.outage.trucks),
        "hubs_out": sorted(draft_state.outage.hubs),
        "margin_percent": draft_state.margin_percent,
        "note": draft_state.note,
        "breaches": [asdict(violation) for violation in draft_state.violations],
    }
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


def day_outage(db: Connection, network_id: str, date: dt.date) -> Outage:
    """What is out in the day's newest plan."""
    query = (
        select(drafts.c.handwork)
        .select_from(
            plans.outerjoin(drafts, drafts.c.plan_id == plans.c.id).outerjoin(
                jobs, jobs.c.id == plans.c.job_id
            )
        )
        .where(plans.c.network_id == network_id, plans.c.date == date)
        .where(
            drafts.c.listed.is_not(False),
            func.coalesce(jobs.c.state, "done").not_in(("cancelled", "failed")),
        )
    )
    stored = db.execute(query.order_by(plans.c.number.desc()).limit(1)).scalar_one_or_none()
    return DraftState.from_stored(stored, None, None).outage
