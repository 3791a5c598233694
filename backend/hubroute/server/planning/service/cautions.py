"""What to know before relying on a plan: changed inputs, unserved orders, and what is out."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.editing.draft import lock_violations
from hubroute.domain.editing.staleness import InputChange
from hubroute.domain.plan import Violation
from hubroute.domain.units import tonnes_text
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plans import finished_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.service.roads import as_asked, lockable
from hubroute.server.planning.store import drafts
from hubroute.server.planning.store.plans import PlanSummary


@dataclass(frozen=True, slots=True)
class Caution:
    code: Literal["stale", "partial", "out_for_the_day"]
    message: str


@dataclass(frozen=True, slots=True)
class Review:
    changes: tuple[InputChange, ...]  # a plan is stale if there are any
    cautions: tuple[Caution, ...]
    broken_locks: tuple[Violation, ...]  # what stands in the way of planning again from it

    @property
    def fingerprint(self) -> str:
        """Tells whether the cautions that someone accepted are still all there is to know."""
        return hashlib.sha256(repr((self.changes, self.cautions)).encode()).hexdigest()[:16]


def review(
    context: Context, caller: Caller, summary: PlanSummary, day: DayInputs | None = None
) -> Review:
    """`day` saves reading the day's inputs again."""
    require(caller, Action.READ_PLANS, summary.network_id)
    with context.database.reading() as db:
        day = day or load_day(db, summary.network_id, summary.date)
        now = day.problem
        planned = load_problem(db, summary.problem_id)
        outage = drafts.day_outage(db, summary.network_id, summary.date)
        draft_state, locks = summary.draft_state, []
        if draft_state.locked and summary.state == "done":
            plan = finished_plan(db, summary.network_id, summary.id)[1]
            locks = lock_violations(
                lockable(db, now, summary),
                plan,
                draft_state.locked,
                (outage | day.outage | draft_state.outage).within(now),
            )
        planned = as_asked(db, planned, summary.problem_id)
    changes, cautions = day.changes_since(planned), []
    if changes:
        count = "One input has" if len(changes) == 1 else f"{len(changes):,} inputs have"
        cautions.append(Caution("stale", f"{count} changed since this plan was made."))
    if summary.unserved_kg:
        cautions.append(
            Caution("partial", f"It leaves {tonnes_text(summary.unserved_kg)} unserved.")
        )
    own = draft_state.outage
    if shut := sorted(day.outage.hubs - own.hubs):
        message = f"This plan does not take out what is marked as shut: hub {', hub '.join(shut)}."
        cautions.append(Caution("out_for_the_day", message))
    missed = [f"hub {hub}" for hub in sorted(outage.hubs - own.hubs - day.outage.hubs)]
    missed += [f"truck {t}" for t, count in outage.trucks.items() if count > own.trucks.get(t, 0)]
    if missed:
        message = f"The day's newest plan takes out {', '.join(missed)}; this one does not."
        cautions.append(Caution("out_for_the_day", message))
    return Review(changes, tuple(cautions), tuple(locks))
