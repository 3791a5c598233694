"""Planning by itself at a daily cut-off: the setting, and the sweep that acts on it."""

import datetime as dt
import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from zoneinfo import ZoneInfo

from hubroute.analysis import service_text
from hubroute.domain.cutoff import WEEKDAYS, Due, Schedule
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.margin import margin_faults
from hubroute.domain.ranking import service
from hubroute.domain.units import clock_text
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context, one_transaction
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.errors import Outdated, ServiceError, TooMany
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit
from hubroute.server.demand.service.day_warnings import left_out_text
from hubroute.server.networks.service.networks import find_network, load_network
from hubroute.server.planning.service import (
    cautions,
    margins,
    plan_requests,
    plans,
    positions,
    publishing,
)
from hubroute.server.planning.service.cutoff_start import Start, find_start, is_rationed
from hubroute.server.planning.service.lineage import DayPlans, load_day_plans
from hubroute.server.planning.service.plan_names import plan_names
from hubroute.server.planning.service.plans import PlanSummary
from hubroute.server.planning.store import cutoffs as stored
from hubroute.server.planning.store.cutoffs import Cutoff, Outcome, Run, StoredCutoff

__all__ = ["Cutoff", "CutoffStatus", "Outcome", "Run", "get_cutoff", "set_cutoff", "sweep"]

MOST_DAYS_AHEAD = 14
SHOWN_DUE, SHOWN_RUNS = 3, 14
LOOK_BACK = dt.timedelta(days=31)  # after a longer outage, older misses are not listed
UNSET = Cutoff(False, Schedule(), "auto", plan_requests.DEFAULT_TIME_LIMIT_S, publish=False)
CLOCK = Caller("daily cut-off", "daily cut-off", "planner")

log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class CutoffStatus:
    cutoff: Cutoff
    timezone: str
    upcoming: tuple[Due, ...]
    overdue: bool  # the first of them has passed, and no worker has acted on it
    runs: tuple[Run, ...]  # newest first


@dataclass(frozen=True, slots=True)
class Intent:
    """What the next cut-off for a day would do with its planners' work."""

    at: dt.datetime
    start: Start
    fewest_changes: bool


class _Taken(Exception):
    """Another process got there first."""


def get_cutoff(context: Context, caller: Caller, network_id: str) -> CutoffStatus:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return _status(db, network_id)


def intent(
    context: Context, caller: Caller, network_id: str, date: dt.date, day: DayPlans
) -> Intent | None:
    """None unless a cut-off is still to plan this day, and has locks or edits to keep."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        seen = stored.find(db, network_id)
        if seen is None or not seen.cutoff.enabled or seen.paused:
            return None
        soon = islice(_upcoming(seen, now()), LOOK_BACK.days + MOST_DAYS_AHEAD)
        due = next((due for due in soon if due.date == date), None)
        if due is None or (start := find_start(db, day)) is None:
            return None
    return Intent(due.at, start, start.needs_fewest_changes(seen.cutoff.method))


def set_cutoff(context: Context, caller: Caller, network_id: str, cutoff: Cutoff) -> CutoffStatus:
    """A new schedule counts from now, so a time that has passed today does not run today."""
    require(caller, Action.PLAN, network_id)
    if cutoff.publish:
        require(caller, Action.PUBLISH, network_id)
    if faults := list(_faults(cutoff)):
        raise InputError(*faults)
    with context.database.writing() as db:
        network = find_network(db, network_id)
        was = stored.find(db, network_id, lock=True)
        if was is None or was.cutoff != cutoff:
            since = now()
            if was:
                same = was.cutoff.enabled and was.cutoff.schedule == cutoff.schedule
                since = was.handled_until if same else max(since, was.handled_until)
            stored.put(db, network_id, cutoff, since)
            audit.record(db, caller, _described(cutoff, network.timezone), network_id)
        return _status(db, network_id)


def sweep(context: Context) -> None:
    """Start the plans that are due, and see finished ones through. Any process may call it."""
    moment = now()
    with context.database.reading() as db:
        cutoffs, runs = stored.enabled(db), stored.unsettled(db)
    for run in runs:
        with _isolating_errors(run.network_id):
            _follow(context, run)
    for seen in cutoffs:
        with _isolating_errors(seen.network_id):
            while (due := next(_upcoming(seen, moment))).at <= moment:
                _start(context, seen, due, moment)
                seen = replace(seen, handled_until=due.at)


@contextmanager
def _isolating_errors(network_id: str) -> Iterator[None]:
    """One network's trouble must hold up neither the others nor the queue."""
    try:
        yield
    except (_Taken, TooMany):  # a full queue drains, so the next sweep tries again
        pass
    except DatabaseUnavailable:
        raise
    except Exception:
        log.exception("The cut-off of %r failed, and will be tried again.", network_id)


def _with_claim(
    context: Context, claim: Callable[[Connection], bool]
) -> AbstractContextManager[Context]:
    """A context whose writes commit together with the claim, or not at all."""

    def begin(db: Connection) -> None:
        if not claim(db):
            raise _Taken

    return one_transaction(context, begin)


def _start(context: Context, seen: StoredCutoff, due: Due, moment: dt.datetime) -> None:
    network_id, cutoff = seen.network_id, seen.cutoff
    with context.database.reading() as db:
        day_start_min = load_network(db, network_id).problem.settings.day_start_min
        day = load_day_plans(db, network_id, due.date)
        start = find_start(db, day)
        rationed = start is None and is_rationed(db, day)
    fewest_changes = start is not None and start.needs_fewest_changes(cutoff.method)
    run = Run(network_id, due.at, due.date, moment, "planning", None, None)
    if not due.worth_running(moment, ZoneInfo(seen.timezone), day_start_min):
        run = replace(run, outcome="missed", message="It could not run until that day had begun.")
    else:
        with context.database.writing() as db:
            positions.follow_on(db, network_id, due.date, CLOCK.signature)
        try:
            with _with_claim(context, lambda db: stored.claim(db, seen, due)) as once:
                summary = plan_requests.request_plan(
                    once,
                    CLOCK,
                    network_id,
                    due.date,
                    method=cutoff.method,
                    time_limit_s=cutoff.time_limit_s,
                    parent_id=start.plan.id if start else None,
                    fewest_changes=fewest_changes,
                    # Making room for another margin would move the planner's stops.
                    margin_percent=None if fewest_changes else cutoff.margin_percent,
                    rationing=rationed or None,
                    release_broken_locks=True,
                )
                with once.database.writing() as db:
                    stored.add_run(db, replace(run, plan_id=summary.id))
            return
        except TooMany:
            raise
        except (InputError, ServiceError) as refusal:
            run = replace(run, outcome="failed", message=str(refusal))
    with context.database.writing() as db:
        if not stored.claim(db, seen, due):
            raise _Taken
        stored.add_run(db, run)
        audit.record(db, CLOCK, f"Made no plan for {due.date}. {run.message}", network_id)


def _follow(context: Context, run: Run) -> None:
    with context.database.reading() as db:
        summary = plans.find_plan(db, run.network_id, run.plan_id or "")
        setting = stored.find(db, run.network_id)
        rival = margins.plan_that_may_serve_more(db, summary)
    if any(plan and plan.state in ("queued", "running") for plan in (summary, rival)):
        return
    outcome: Outcome = "planned"
    publishes = setting and setting.cutoff.enabled and setting.cutoff.publish and not setting.paused
    error = plans.error_with_advice(summary)
    notes = [error]
    with context.database.reading() as db:
        made, other = (
            plans.stored_plan(db, plan.id) if plan and plan.state == "done" else None
            for plan in (summary, rival)
        )
    if rival and made and other and service(other) > service(made):
        lost, _ = service_text.gap_text(made.totals, other.totals, "unserved_kg")
        notes.append(f"The margin was dropped, since it left {lost} unserved.")
        summary, made, run = rival, other, replace(run, plan_id=rival.id)
    if made and (left := service_text.unserved_text(made.totals)):
        notes.append(f"It leaves {left} unserved.")
    notes.append(left_out_text(made.warnings) if made else None)
    notes += _kept(context, summary)
    if summary.state == "failed" or summary.state == "cancelled":
        outcome = summary.state
    elif publishes and (objection := _objection(context, summary)):
        notes.append(objection)
    elif publishes:
        try:
            with _with_claim(
                context, lambda db: stored.settle(db, run, "published", _joined(notes))
            ) as once:
                publishing.publish_plan(
                    once, CLOCK, run.network_id, summary.id, if_published={None}
                )
            return
        except Outdated:
            notes.append("The day had a published plan already, which stays.")
        except ServiceError as refusal:
            notes.append(str(refusal))
    with context.database.writing() as db:
        if stored.settle(db, run, outcome, _joined(notes)) and outcome == "failed":
            audit.record(db, CLOCK, f"Made no plan for {run.date}. {error}", run.network_id)


def _kept(context: Context, made: PlanSummary) -> list[str]:
    if made.parent_id is None or made.state != "done":
        return []
    with context.database.reading() as db:
        parent = plans.find_plan(db, made.network_id, made.parent_id)
        name = plan_names(load_day_plans(db, made.network_id, made.date).listed)(parent)
    how = "with the fewest changes" if made.options.get("fewest_changes") else "around its locks"
    notes = [f"It went on from plan {name}, {how}."]
    if lost := sorted(parent.draft_state.locked - made.draft_state.locked):
        notes.append(f"It unlocked what no longer fitted: route {', route '.join(lost)}.")
    return notes


def _objection(context: Context, made: PlanSummary) -> str | None:
    """Why publishing would undo what a planner decided while this plan was being made."""
    with context.database.reading() as db:
        start = find_start(db, load_day_plans(db, made.network_id, made.date))
    by_planner = start and start.plan.created_by != CLOCK.signature
    if start and by_planner and start.plan.created_at > made.created_at:
        return "It was not published, since a planner locked or changed routes meanwhile."
    if cautions.review(context, CLOCK, made).out_but_used:
        return "It was not published, since it uses a truck or hub that was taken out meanwhile."
    return None


def _joined(notes: list[str | None]) -> str | None:
    return " ".join(filter(None, notes)) or None


def _upcoming(seen: StoredCutoff, moment: dt.datetime) -> Iterator[Due]:
    since = max(seen.handled_until, seen.resumed_at or seen.handled_until, moment - LOOK_BACK)
    return seen.cutoff.schedule.after(since, ZoneInfo(seen.timezone))


def _status(db: Connection, network_id: str) -> CutoffStatus:
    timezone, moment = find_network(db, network_id).timezone, now()
    seen = stored.find(db, network_id)
    cutoff = seen.cutoff if seen else UNSET
    active = cutoff.enabled and not (seen and seen.paused)
    due = tuple(islice(_upcoming(seen, moment), SHOWN_DUE)) if seen and active else ()
    overdue = bool(due) and due[0].at < moment - dt.timedelta(minutes=1)
    runs = tuple(stored.last_runs(db, network_id, SHOWN_RUNS))
    return CutoffStatus(cutoff, timezone, due, overdue, runs)


def _faults(cutoff: Cutoff) -> Iterator[Fault]:
    schedule = cutoff.schedule
    yield from margin_faults(cutoff.margin_percent)
    if not 0 <= schedule.time_min < 24 * 60:
        yield Fault("The time must be from 00:00 to 23:59.", field="time")
    if not schedule.weekdays or not schedule.weekdays <= set(range(7)):
        yield Fault("Choose at least one weekday.", field="weekdays")
    if not 0 <= schedule.days_ahead <= MOST_DAYS_AHEAD:
        yield Fault(f"The days ahead must be from 0 to {MOST_DAYS_AHEAD}.", field="days_ahead")
    if cutoff.method not in plan_requests.METHODS:
        message = (
            f"The method must be one of {', '.join(plan_requests.METHODS)}, not {cutoff.method!r}."
        )
        yield Fault(message, field="method")
    if not 0 < cutoff.time_limit_s <= plan_requests.LONGEST_TIME_LIMIT_S:
        longest = f"{plan_requests.LONGEST_TIME_LIMIT_S:,.0f} seconds"
        yield Fault(f"The time limit must be above 0 and at most {longest}.", field="time_limit")


def _described(cutoff: Cutoff, timezone: str) -> str:
    if not cutoff.enabled:
        return "Set the daily cut-off to off."
    schedule = cutoff.schedule
    days = ", ".join(WEEKDAYS[day].capitalize() for day in sorted(schedule.weekdays))
    margin = f"margin: {cutoff.margin_percent:g}%; " if cutoff.margin_percent else ""
    return (
        f"Set the daily cut-off to {clock_text(schedule.time_min)} {timezone} on {days} "
        f"(days ahead: {schedule.days_ahead}; method: {cutoff.method}; {margin}"
        f"time limit: {cutoff.time_limit_s:g} s; publishes: {'yes' if cutoff.publish else 'no'})."
    )
