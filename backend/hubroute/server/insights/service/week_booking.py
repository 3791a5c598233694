"""Booking a week: its days become drafts, its orders go to their days, and its transfers count."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from hubroute.domain.overnight import Stand
from hubroute.domain.week.drafts import day_draft, morning_stands
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import WeekPlan
from hubroute.domain.week.stock import consignments
from hubroute.domain.words import counted, joined
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import Conflict
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit
from hubroute.server.demand.service import stock, transfers, waiting_orders
from hubroute.server.insights.service.week_inputs import (
    Commitments,
    WeekInputs,
    dates_between,
    load_commitments,
    load_week,
)
from hubroute.server.insights.service.weeks import (
    COMMITMENTS,
    WeekSummary,
    digest,
    digests_of,
    find_week,
    planned_week,
)
from hubroute.server.insights.store import weeks as stored
from hubroute.server.networks.service.networks import load_network
from hubroute.server.planning.service import week_days
from hubroute.server.planning.service.cautions import review
from hubroute.server.planning.service.plans import PlanSummary, find_plan
from hubroute.server.planning.service.positions import hand_over
from hubroute.server.planning.service.problems import as_saved
from hubroute.server.planning.service.publishing import find_published_id
from hubroute.server.planning.service.week_days import PackedDraft

NOT_CARRIED = (
    "This network's stock does not carry over, so its days would not count what the week moves. "
    "Change “Each day's stock” in the settings: over REST, settings.carry_over."
)
OVERTAKEN = (
    "Since this week was planned, a day of it has been published or has ended, or a transfer has "
    "left. Plan it again."
)


@dataclass(frozen=True, slots=True)
class DayStanding:
    draft: PlanSummary | None  # that booking made
    published: PlanSummary | None
    is_stale: bool  # the draft, while nothing is published


@dataclass(frozen=True, slots=True)
class Standing:
    """How a finished week stands now."""

    days: Mapping[dt.date, DayStanding]
    changes: tuple[str, ...]  # in words: the parts of its inputs that differ. None once booked
    refusal: str | None  # why it cannot be booked

    @property
    def is_overtaken(self) -> bool:
        return COMMITMENTS in self.changes

    @property
    def is_stale(self) -> bool:
        return bool(self.changes) or any(day.is_stale for day in self.days.values())


def week_standing(context: Context, caller: Caller, done: WeekSummary) -> Standing:
    require(caller, Action.READ_PLANS, done.network_id)
    network_id, changes, refusal = done.network_id, tuple[str, ...](), None
    with context.database.reading() as db:
        drafts, plans = stored.drafts(db, done.id), {}
        for date in dates_between(done.first, done.last):
            ids = (drafts.get(date), find_published_id(db, network_id, date))
            plans[date] = [find_plan(db, network_id, each) if each else None for each in ids]
        if not done.is_booked:
            now = load_week(db, network_id, done.first, done.last)
            changes, refusal = _changes(done, now), _refusal(done, now)

    def is_stale(draft: PlanSummary | None) -> bool:
        found = review(context, caller, draft) if draft and done.is_booked else None
        return bool(found and (found.changes or found.out_but_used))

    days = {
        date: DayStanding(draft, published, not published and is_stale(draft))
        for date, (draft, published) in plans.items()
    }
    return Standing(days, changes, refusal)


def book_week(
    context: Context, caller: Caller, network_id: str, week_id: str, *, even_if_stale: bool = False
) -> WeekSummary:
    """It takes the place of whatever week was booked for its days. Booking twice is harmless.

    With `even_if_stale`, the drafts keep the figures that it was planned on, and show as stale.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        summary = find_week(db, network_id, week_id)
        if summary.is_booked:
            return summary
        week, plan = planned_week(db, summary)
        now = load_week(db, network_id, summary.first, summary.last)
        saved, _ = as_saved(db, summary.problem_id)
    if refusal := _refusal(summary, now):
        raise Conflict(refusal)
    if (changes := _changes(summary, now)) and not even_if_stale:
        advice = "Plan it again, or book it all the same with even_if_stale."
        raise Conflict(
            f"Since this week was planned, there are changes to {joined(changes)}. {advice}"
        )
    stands, drafts = dict(morning_stands(week, plan)), {}
    for day in (day for day in plan.days if not week.days[day.date].published):
        own, carries = now.days[day.date], now.network.problem.settings.carry_over
        shut = (
            own.shut_hubs
            if not day.plan.routes
            else own.shut_hubs & week.days[day.date].outage.hubs
        )
        draft = day_draft(week, day, stands[day.date], shut, carries)
        legs = {name: getattr(saved, name) for name in ("distances_km", "durations_min", "roads")}
        drafts[day.date] = week_days.packed(own, draft, replace(draft.problem, **legs))
    with context.database.writing() as db:
        lock_network(db, network_id)
        if not find_week(db, network_id, week_id).is_booked:
            fixed = load_commitments(db, now.network, summary.first, summary.last)
            if digest(fixed.key) != summary.digests[COMMITMENTS]:
                raise Conflict(OVERTAKEN)
            _release(db, summary, fixed)
            plan_ids = dict(_add_drafts(db, caller, summary, now, plan, stands, drafts))
            stored.book(db, summary, plan_ids, caller.signature)
            done = [counted(len(plan_ids), "draft"), *_book(db, caller, summary, week, plan, fixed)]
            audit.record(db, caller, f"Booked week {week_id}: {joined(done)}.", network_id)
        return find_week(db, network_id, week_id)


def withdraw_week(context: Context, caller: Caller, network_id: str, week_id: str) -> WeekSummary:
    """Undo a booking, but for published days and transfers that are settled. The drafts stay."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        if (week := find_week(db, network_id, week_id)).is_booked:
            fixed = load_commitments(db, load_network(db, network_id), week.first, week.last)
            open_days = [
                d for d in dates_between(week.first, week.last) if d not in fixed.published
            ]
            _release(db, week, fixed)
            waiting_orders.take_back(db, network_id, caller.signature, open_days)
            week_days.forget_stands(db, network_id, [d for d in open_days if d > week.first])
            for date in open_days:
                if plan_id := fixed.published.get(date - dt.timedelta(1)):
                    hand_over(db, network_id, plan_id, date, caller.signature)
            stored.unbook(db, week_id)
            audit.record(db, caller, f"Withdrew the booking of week {week_id}.", network_id)
        return find_week(db, network_id, week_id)


def _changes(summary: WeekSummary, now: WeekInputs) -> tuple[str, ...]:
    return tuple(part for part, own in digests_of(now).items() if summary.digests.get(part) != own)


def _refusal(summary: WeekSummary, now: WeekInputs) -> str | None:
    if digest(now.commitments.key) != summary.digests[COMMITMENTS]:
        return OVERTAKEN
    has_limits = any(hub.total_stock_kg is not None for hub in now.week.problem.hubs)
    return NOT_CARRIED if has_limits and not now.network.problem.settings.carry_over else None


def _release(db: Connection, week: WeekSummary, fixed: Commitments) -> None:
    """What an earlier booking holds on these days."""
    transfers.remove(db, week.network_id, [booked.id for booked in fixed.unsettled])
    stock.remove_expected(db, week.network_id, week.first, week.last)
    week_days.replace_empty_runs(db, week.network_id, fixed.first_night, week.last, ())


def _add_drafts(
    db: Connection,
    caller: Caller,
    summary: WeekSummary,
    now: WeekInputs,
    plan: WeekPlan,
    stands: Mapping[dt.date, tuple[Stand, ...]],
    drafts: Mapping[dt.date, PackedDraft],
) -> Iterator[tuple[dt.date, str]]:
    """A day with no order gets one only if later days need a plan to start their trucks from."""
    position = now.days[summary.first].position
    before, by = position.plan_id if position else None, caller.signature
    for date, day in now.days.items():
        if date not in drafts:
            before = now.commitments.published[date]
            continue
        if date > summary.first:
            week_days.set_stands(db, day, stands[date], before, by)
        runs_tonight = any(run.date == date for run in plan.empty_runs)
        if drafts[date].draft.problem.all_orders or (runs_tonight and not before):
            which = (summary.network_id, drafts[date], summary.problem_id)
            yield date, (before := week_days.add_week_draft(db, *which, by))


def _book(
    db: Connection,
    caller: Caller,
    summary: WeekSummary,
    week: Week,
    plan: WeekPlan,
    fixed: Commitments,
) -> list[str]:
    """The transfers, the empty runs and the orders' days. Returns what it did, in words."""
    network_id, loads = summary.network_id, consignments(week, plan.transfers)
    transfers.book(db, network_id, summary.id, loads, caller.signature)
    week_days.replace_empty_runs(db, network_id, fixed.first_night, week.last, plan.empty_runs)
    dates = {
        (order.firm, order.id or ""): day.date
        for day in plan.days
        for order in day.problem.orders
        if order.key in week.order_dates
    }
    moved = waiting_orders.put_on_days(db, network_id, caller.signature, dates)
    return [counted(len(loads), "transfer"), f"{counted(moved, 'order')} put on another day"]
