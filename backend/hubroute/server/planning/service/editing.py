"""Changing a plan by hand. A plan never changes: an edit makes a child that shares its problem."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from hubroute.domain.editing.differences import (
    Differences,
    Effect,
    Headline,
    differences,
    effect,
    plan_effect,
)
from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan, with_shares
from hubroute.domain.editing.edits import Edit, HubOut, MoveTrip, TrucksOut, apply_edits
from hubroute.domain.editing.selection import WHOLE_STOP, Narrowing, select
from hubroute.domain.editing.suggestions import suggest
from hubroute.domain.editing.trip_suggestions import suggest_for_trip
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.margin import margin_cut_to, noting_margin
from hubroute.domain.orders import Visit
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan, Violation
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import rounded_rank
from hubroute.domain.reasons import with_day_warnings
from hubroute.domain.truck_names import with_truck_names
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict
from hubroute.server.core.service import audit
from hubroute.server.planning.service import outages
from hubroute.server.planning.service.days import load_day
from hubroute.server.planning.service.plans import PlanDetail, PlanSummary, find_plan, finished_plan
from hubroute.server.planning.service.problems import input_warnings, load_problem
from hubroute.server.planning.store import drafts
from hubroute.server.planning.store import plans as stored
from hubroute.server.planning.store.drafts import OutageChange

BY_HAND = "The solver's plan was changed by hand."


@dataclass(frozen=True, slots=True)
class Outcome:
    """What some edits do to a plan."""

    edits: tuple[Edit, ...]
    note: str
    draft: Draft
    plan: Plan
    effect: Effect
    violations: tuple[Violation, ...]
    receiver: str | None  # a route that gained a stop, or else a trip that was moved
    problem: Problem
    outage_change: OutageChange  # what they do to the day


class _OpenDraft:
    """A finished plan, opened for editing with what is out for the day now.

    Edits may put nothing to use that is out. What the routes used before it was taken out in
    another draft is excused: that is a caution on the plan, and no fault of the next edit.
    """

    def __init__(self, db: Connection, network_id: str, plan_id: str) -> None:
        self.summary, self.plan = finished_plan(db, network_id, plan_id)
        self.problem: Problem = load_problem(db, self.summary.problem_id)
        day = load_day(db, network_id, self.summary.date)
        self.outage, self.closed = day.outage_on(self.problem), day.closed.within(self.problem)
        self.taken_out = day.taken_out_on(self.problem)
        state = self.summary.draft_state
        held_to = state.outage - state.excused
        used = self.outage.used_by(self.problem, self.plan)
        binding = self.outage - (used - held_to.used_by(self.problem, self.plan))
        if len(binding.hubs) == len(self.problem.hubs):  # a plan with no routes, and no hub left
            binding = Outage(binding.trucks)
        tours = tours_from_plan(self.plan, self.problem, numbered=True)
        self.draft = Draft(tours, state.locked, binding)

    def _outage_change(self, edits: Sequence[Edit]) -> OutageChange:
        draft = Draft({}, outage=self.taken_out)
        return OutageChange(
            self.taken_out, apply_edits(self.problem, draft, _of_outage(edits))[0].outage
        )

    def outcome(self, edits: Sequence[Edit]) -> Outcome:
        draft, note = apply_edits(self.problem, self.draft, edits)
        change_to_day = self._outage_change(edits)
        plan, violations = evaluate_draft(self.problem, draft, earlier=self.plan)
        plan = noting_margin(
            plan, self.summary.draft_state.margin_percent, margin_cut_to(self.plan)
        )
        change = plan_effect(self.plan, plan)
        had = {name: set(tour.visits) for name, tour in self.draft.tours.items()}
        gainers = (n for n, tour in draft.tours.items() if set(tour.visits) - had.get(n, set()))
        moved = (e.route for e in edits if isinstance(e, MoveTrip) and e.route in draft.tours)
        return Outcome(
            tuple(edits),
            note,
            draft,
            plan,
            change,
            violations,
            next(gainers, None) or next(moved, None),
            self.problem,
            change_to_day,
        )


def _of_outage(edits: Sequence[Edit]) -> list[Edit]:
    return [edit for edit in edits if isinstance(edit, TrucksOut | HubOut)]


def preview_edits(
    context: Context, caller: Caller, network_id: str, plan_id: str, edits: Sequence[Edit]
) -> Outcome:
    """What `edit_plan` would do. Nothing is stored."""
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        opened = _OpenDraft(db, network_id, plan_id)
    return opened.outcome(edits)


def suggest_edits(
    context: Context,
    caller: Caller,
    network_id: str,
    plan_id: str,
    stop: str,
    source: str | None,
    which: Narrowing = WHOLE_STOP,
) -> tuple[list[Visit], list[Outcome]]:
    """What is meant, and likely places for it: the best by rule 8 first, and rule breakers last."""
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        opened = _OpenDraft(db, network_id, plan_id)
    problem, draft = opened.problem, opened.draft
    meant = select(with_shares(problem, draft.outage), draft.tours, stop, source, which).visits
    outcomes = _best_first(opened, suggest(problem, draft, stop, source, which))
    return [problem.visits[visit] for visit in meant], outcomes


def suggest_trip_moves(
    context: Context, caller: Caller, network_id: str, plan_id: str, route: str
) -> list[Outcome]:
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        opened = _OpenDraft(db, network_id, plan_id)
    return _best_first(opened, suggest_for_trip(opened.problem, opened.draft, route))


def _best_first(opened: _OpenDraft, edits: Iterable[Edit]) -> list[Outcome]:
    outcomes = [opened.outcome([edit]) for edit in edits]
    return sorted(outcomes, key=lambda o: (len(o.violations), rounded_rank(o.plan, decimals=2)))


def edit_plan(
    context: Context,
    caller: Caller,
    network_id: str,
    plan_id: str,
    edits: Sequence[Edit],
    *,
    allow_broken: bool = False,
) -> tuple[PlanDetail, Outcome]:
    """Make all the edits as one step. If they change nothing, the plan itself is returned.

    With `allow_broken`, a result that breaks rules is kept as a draft, for later edits to repair.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        opened = _OpenDraft(db, network_id, plan_id)
        warnings = input_warnings(db, opened.summary.problem_id)
    parent, outcome = opened.summary, opened.outcome(edits)
    change, draft = outcome.outage_change, outcome.draft
    same_outage = change.before == change.after and draft.outage == parent.draft_state.outage
    same_draft = draft == opened.draft and list(draft.tours) == list(opened.draft.tours)
    if same_draft and (same_outage or not _of_outage(edits)):
        return PlanDetail(parent, plan_to_json(opened.plan)), outcome
    if outcome.violations and not allow_broken:
        raise InputError(
            *(Fault(f"Rule {b.rule}: {b.message}", field="edits") for b in outcome.violations)
        )
    # The status stays as `evaluate_draft` left it, and with no bound: no proof covers an edit.
    plan = replace(
        with_day_warnings(outcome.plan, warnings),
        method=opened.plan.method,
        method_reason=BY_HAND,
        solve_seconds=opened.plan.solve_seconds,
    )
    document = plan_to_json(plan)
    text = json.dumps(document, allow_nan=False)
    with context.database.writing() as db:
        out = change.after | opened.closed
        if change.before != change.after:
            change = outages.record(db, parent, opened.problem, change)
        child_id = stored.reserve(
            db,
            network_id,
            parent.date,
            parent.problem_id,
            caller.signature,
            job_id=None,
            parent_id=plan_id,
        )
        stored.fill(db, child_id, plan, text)
        origin_id = parent.draft_state.origin_id or plan_id
        draft_state = drafts.DraftState(
            draft.locked,
            out,
            outcome.note,
            outcome.violations,
            origin_id,
            drafts.next_step(db, origin_id),
            parent.draft_state.margin_percent,
            excused=out - draft.outage,
            outage_change=change,
        )
        drafts.add(db, child_id, draft_state)
        drafts.move_on(db, plan_id, child_id)
        note = with_truck_names(outcome.note, opened.problem)
        message = f"Made plan {child_id} from {plan_id}, for {parent.date}. {note}"
        audit.record(db, caller, message, network_id)
        return PlanDetail(find_plan(db, network_id, child_id), document), outcome


def undo(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanSummary:
    """Go back to the plan that this one was edited from. What is published stays so.

    Whatever the edit took out for the day is put back, and the other way round.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        summary = find_plan(db, network_id, plan_id)
        if not summary.draft_state.step or summary.parent_id is None:
            raise Conflict("This plan is as the solver made it, so there is no edit to undo.")
        outages.undo(db, summary, find_plan(db, network_id, summary.parent_id))
        return _go(db, caller, summary, summary.parent_id)


def redo(context: Context, caller: Caller, network_id: str, plan_id: str) -> PlanSummary:
    """Go on to the latest edit of this plan."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        summary = find_plan(db, network_id, plan_id)
        if (child_id := _latest_edit(db, summary)) is None:
            raise Conflict("No edit was made of this plan, so there is none to redo.")
        outages.redo(db, find_plan(db, network_id, child_id), summary)
        return _go(db, caller, summary, child_id)


def can_redo(context: Context, caller: Caller, summary: PlanSummary) -> bool:
    require(caller, Action.READ_PLANS, summary.network_id)
    with context.database.reading() as db:
        return _latest_edit(db, summary) is not None


def effect_on_parent(context: Context, caller: Caller, summary: PlanSummary) -> Effect | None:
    """From the figures that lists keep, so that no document is read."""
    require(caller, Action.READ_PLANS, summary.network_id)
    if summary.parent_id is None or summary.state != "done":
        return None
    with context.database.reading() as db:
        parent = find_plan(db, summary.network_id, summary.parent_id)
    return effect_between(parent, summary)


def effect_between(before: PlanSummary, after: PlanSummary) -> Effect:
    return effect(_headline(before), _headline(after))


def _headline(plan: PlanSummary) -> Headline:
    return Headline(*(getattr(plan, name) for name in Headline._fields))


def compare_plans(
    context: Context, caller: Caller, network_id: str, plan_id: str, other_id: str | None = None
) -> tuple[PlanSummary, Differences]:
    """The other plan, by default this one's parent, and how this one differs from it."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        summary, plan = finished_plan(db, network_id, plan_id)
        if (other_id := other_id or summary.parent_id) is None:
            message = "This plan was made from no other. Name one to compare it with."
            raise InputError(Fault(message, field="from"))
        other, before = finished_plan(db, network_id, other_id)
    return other, differences(before, plan)


def _latest_edit(db: Connection, summary: PlanSummary) -> str | None:
    return drafts.latest_edit(db, summary.draft_state.origin_id or summary.id, summary.id)


def _go(db: Connection, caller: Caller, left: PlanSummary, plan_id: str) -> PlanSummary:
    drafts.move_on(db, left.id, plan_id)
    way = "back" if plan_id == left.parent_id else "on"
    message = f"Went {way} from plan {left.id} to {plan_id}, for {left.date}."
    audit.record(db, caller, message, left.network_id)
    return find_plan(db, left.network_id, plan_id)
