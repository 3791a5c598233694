"""Planning by itself at a daily cut-off: the setting, and the sweep that acts on it."""

import datetime as dt
import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from zoneinfo import ZoneInfo

from hubroute.domain.cutoff import WEEKDAYS, Due, Schedule
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.margin import margin_faults
from hubroute.domain.units import clock_text, tonnes_text
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context, one_transaction
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.errors import Outdated, ServiceError, TooMany
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit
from hubroute.server.networks.service.networks import find_network, load_network
from hubroute.server.planning.service import margins, plan_requests, plans, publishing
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


class _Taken(Exception):
    """Another process got there first."""


def get_cutoff(context: Context, caller: Caller, network_id: str) -> CutoffStatus:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return _status(db, network_id)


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
    run = Run(network_id, due.at, due.date, moment, "planning", None, None)
    if not due.worth_running(moment, ZoneInfo(seen.timezone), day_start_min):
        run = replace(run, outcome="missed", message="It could not run until that day had begun.")
    else:
        try:
            with _with_claim(context, lambda db: stored.claim(db, seen, due)) as once:
                summary = plan_requests.request_plan(
                    once,
                    CLOCK,
                    network_id,
                    due.date,
                    method=cutoff.method,
                    time_limit_s=cutoff.time_limit_s,
                    margin_percent=cutoff.margin_percent,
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
    error = plans.error_with_advice(summary)
    notes = [error]
    if rival and (lost_kg := (summary.unserved_kg or 0) - (rival.unserved_kg or 0)) > 0:
        notes.append(f"The margin was dropped, since it left {tonnes_text(lost_kg)} more unserved.")
        summary, run = rival, replace(run, plan_id=rival.id)
    if summary.unserved_kg:
        notes.append(f"It leaves {tonnes_text(summary.unserved_kg)} unserved.")
    if summary.state == "failed" or summary.state == "cancelled":
        outcome = summary.state
    elif setting and setting.cutoff.enabled and setting.cutoff.publish:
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


def _joined(notes: list[str | None]) -> str | None:
    return " ".join(filter(None, notes)) or None


def _upcoming(seen: StoredCutoff, moment: dt.datetime) -> Iterator[Due]:
    since = max(seen.handled_until, moment - LOOK_BACK)
    return seen.cutoff.schedule.after(since, ZoneInfo(seen.timezone))


def _status(db: Connection, network_id: str) -> CutoffStatus:
    timezone, moment = find_network(db, network_id).timezone, now()
    seen = stored.find(db, network_id)
    cutoff = seen.cutoff if seen else UNSET
    due = tuple(islice(_upcoming(seen, moment), SHOWN_DUE)) if seen and cutoff.enabled else ()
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
