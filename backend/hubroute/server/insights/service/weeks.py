"""Asking for a week, following it, and reading its result."""

import datetime as dt
import hashlib
import json
import threading
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import PlanWarning
from hubroute.domain.roads import on_estimates
from hubroute.domain.week.period import MOST_DAYS, Week
from hubroute.domain.week.plan import WeekPlan
from hubroute.formats.problem import check_splits
from hubroute.formats.week_plan import week_plan_from_json
from hubroute.formats.week_terms import terms_to_json, week_from_terms
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict, NotFound
from hubroute.server.core.paging import Page
from hubroute.server.core.service import audit, jobs
from hubroute.server.demand.service.day_warnings import left_out_text
from hubroute.server.insights.service.week_inputs import WeekInputs, load_week
from hubroute.server.insights.store import weeks as stored
from hubroute.server.insights.store.weeks import WeekSummary
from hubroute.server.networks.service.documents import pack_problem
from hubroute.server.networks.service.networks import find_network
from hubroute.server.planning.service import problems
from hubroute.server.planning.service.plan_requests import check_options
from hubroute.server.planning.service.roads import ESTIMATED_INSTEAD

__all__ = ["WeekSummary"]

DEFAULT_TIME_LIMIT_S = 60.0
METHODS = ("auto", "mip", "sa")
CARBON_SHARE = 0.15  # of the time limit, and on top of it, for what a carbon price would do
NETWORK, COMMITMENTS = "the network", "what is published, or has left"


def request_week(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date,
    last: dt.date,
    *,
    method: str = "auto",
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    seed: int = 0,
    estimated: bool = False,
) -> WeekSummary:
    """Queue a plan for these days as they stand now. Later changes do not reach it."""
    require(caller, Action.PLAN, network_id)
    _check_request(first, last, method)
    check_options(method, time_limit_s, seed)
    with context.database.reading() as db:
        inputs = load_week(db, network_id, first, last)
    week, days = inputs.week, inputs.days.values()
    if week.days_begun == len(week.dates):
        raise Conflict("Every one of these days is published, so there is nothing to plan.")
    for day in days:
        check_splits(day.problem)
    is_estimated = estimated and week.problem.needs_roads
    snapshot = problems.Snapshot(
        inputs.network.version,
        sorted({batch for day in days for batch in day.forecast_batches}),
        pack_problem(on_estimates(week.problem) if is_estimated else week.problem),
        [*([ESTIMATED_INSTEAD] if is_estimated else []), *_left_out(inputs)],
    )
    terms, digests = json.dumps(terms_to_json(week), allow_nan=False), digests_of(inputs)
    options = {"method": method, "time_limit_s": time_limit_s, "seed": seed}
    expected_s = time_limit_s * (1 + CARBON_SHARE)
    with context.database.writing() as db:
        jobs.check_queue(db, network_id)
        problem_id = problems.save(db, network_id, snapshot)
        payload = {"problem_id": problem_id, "options": options}
        by = caller.signature
        job_id = jobs.enqueue(db, network_id, "week", payload, by, expected_s=expected_s)
        place = {"network_id": network_id, "first": first, "last": last}
        week_id = stored.add(
            db, terms, **place, job_id=job_id, problem_id=problem_id, digests=digests
        )
        audit.record(db, caller, f"Asked for week {week_id}, {first} to {last}.", network_id)
        summary = find_week(db, network_id, week_id)
    context.notify_workers(job_id)
    return summary


def list_weeks(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    after: str | None = None,
    limit: int = 100,
) -> Page[WeekSummary]:
    """Newest first. With `date`, those that have that day."""
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        if after is not None and stored.find(db, network_id, after) is None:
            raise InputError(Fault(f"after: there is no week {after!r}.", field="after"))
        span = (date or dt.date.min, date or dt.date.max)
        found = stored.summaries(db, network_id, span, after, limit + 1)
    return Page(tuple(found[:limit]), found[limit - 1].id if found[limit:] else None)


def get_week(context: Context, caller: Caller, network_id: str, week_id: str) -> WeekSummary:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        return find_week(db, network_id, week_id)


def week_result(context: Context, caller: Caller, done: WeekSummary) -> dict[str, Any]:
    """As `hubroute week --json` prints it."""
    require(caller, Action.READ_PLANS, done.network_id)
    with context.database.reading() as db:
        return dict(json.loads(stored.result(db, done.id)))


def open_week(context: Context, caller: Caller, summary: WeekSummary) -> tuple[Week, WeekPlan]:
    require(caller, Action.READ_PLANS, summary.network_id)
    with context.database.reading() as db:
        return planned_week(db, summary)


def cancel_week(context: Context, caller: Caller, network_id: str, week_id: str) -> WeekSummary:
    """Give up one that is queued or running. Cancelling twice is harmless."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        if jobs.cancel(db, find_week(db, network_id, week_id).job_id, "week"):
            audit.record(db, caller, f"Cancelled week {week_id}.", network_id)
        return find_week(db, network_id, week_id)


def stop_week(context: Context, caller: Caller, network_id: str, week_id: str) -> WeekSummary:
    """End the search early and keep its best plan."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        if jobs.stop(db, find_week(db, network_id, week_id).job_id, "week"):
            audit.record(db, caller, f"Stopped week {week_id}.", network_id)
        return find_week(db, network_id, week_id)


def prune_weeks(context: Context, before: dt.datetime, *, dry_run: bool) -> int:
    """Delete old ones that were never booked, for whoever runs commands on the server."""
    with context.database.reading() as db:
        found = stored.never_booked(db, before)
    for week in () if dry_run else found:
        with context.database.writing() as db:
            if stored.delete(db, week):
                problems.delete_unless_planned(db, week.network_id, [week.problem_id])
    return len(found)


def find_week(db: Connection, network_id: str, week_id: str) -> WeekSummary:
    """For use cases that have checked access already, as are those below."""
    if summary := stored.find(db, network_id, week_id):
        return summary
    find_network(db, network_id)
    raise NotFound(f"The network {network_id!r} has no week {week_id!r}.")


def asked_week(db: Connection, summary: WeekSummary) -> Week:
    problem = problems.load_problem(db, summary.problem_id)
    return week_from_terms(problem, json.loads(stored.terms(db, summary.id)))


# A result never changes, and its page, its map and its workbook each ask for it.
@cached(LRUCache(2), key=lambda db, summary: (summary.id, summary.state), lock=threading.Lock())
def planned_week(db: Connection, summary: WeekSummary) -> tuple[Week, WeekPlan]:
    if summary.state != "done":
        raise Conflict(f"Week {summary.id} is {summary.state}, so it has no plan.")
    week = asked_week(db, summary)
    return week, week_plan_from_json(json.loads(stored.result(db, summary.id)), week)


def digests_of(inputs: WeekInputs) -> dict[str, str]:
    """Under the words for each part."""
    problem, terms = inputs.week.problem, terms_to_json(inputs.week)
    hubs = tuple(replace(hub, stock_kg=None, stocks_kg=None) for hub in problem.hubs)
    days = terms["days"].values()
    parts = {
        NETWORK: pack_problem(replace(problem, hubs=hubs, orders=())).column_text,
        "orders or forecasts": (problem.orders, terms["order_dates"], [d["orders"] for d in days]),
        "stock or receipts": (problem.hubs, terms["receipts"], [day["counts"] for day in days]),
        "where the trucks are": terms["stands"],
        "what is shut or out": [(d["trucks_out"], d["hubs_out"], d["shut"]) for d in days],
        COMMITMENTS: inputs.commitments.key,
    }
    return {name: digest(part) for name, part in parts.items()}


def digest(part: object) -> str:
    return hashlib.sha256(repr(part).encode()).hexdigest()[:16]


def _left_out(inputs: WeekInputs) -> Iterator[PlanWarning]:
    """Orders that are no part of the week, and so are not among its unserved ones."""
    for date, day in inputs.days.items():
        if date not in inputs.commitments.published:
            lost = (each for each in day.warnings if left_out_text([each]))
            yield from (replace(each, message=f"{date}: {each.message}") for each in lost)
            for order in (each.order for site in day.sites if site.shut for each in site.late):
                if order.key not in inputs.week.order_dates:
                    message = f"{date}: {order.site} is shut, so {order.name} is left out. Move it."
                    yield PlanWarning("closed_day", message, order.site)


def _check_request(first: dt.date, last: dt.date, method: str) -> None:
    if not 1 <= (days := (last - first).days + 1) <= MOST_DAYS:
        wrong = "ends before it begins" if days < 1 else f"has {days:,} days"
        raise InputError(Fault(f"The week {wrong}, but must have 1 to {MOST_DAYS}.", field="last"))
    if method not in METHODS:
        message = f"method must be one of {', '.join(METHODS)}, not {method!r}."
        raise InputError(Fault(message, field="method"))
