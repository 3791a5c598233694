"""How a finished week stands now: what has changed, and what has become of its days."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass

from hubroute.domain.week.plan import WeekPlan
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.transfers import BookedTransfer
from hubroute.server.insights.service.week_inputs import WeekInputs, load_week
from hubroute.server.insights.service.weeks import (
    COMMITMENTS,
    NETWORK,
    WeekSummary,
    digest,
    digests_of,
    planned_week,
)
from hubroute.server.insights.store import weeks as stored
from hubroute.server.planning.service.cautions import review
from hubroute.server.planning.service.lineage import load_day_plans
from hubroute.server.planning.service.plans import PlanSummary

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
    draft_id: str | None  # that booking made
    newest: PlanSummary | None  # that draft, or a plan that was finished since
    published: PlanSummary | None
    is_stale: bool


@dataclass(frozen=True, slots=True)
class Standing:
    days: Mapping[dt.date, DayStanding]
    transfers: Mapping[tuple[str, dt.date], BookedTransfer]  # by lane and day
    # In words, the parts of its inputs that differ. Once it is booked, its days tell of the rest.
    changes: tuple[str, ...]
    refusal: str | None  # why it cannot be booked

    @property
    def needs_carry_over(self) -> bool:
        return self.refusal == NOT_CARRIED

    @property
    def is_stale(self) -> bool:
        return bool(self.changes) or any(day.is_stale for day in self.days.values())


def week_standing(context: Context, caller: Caller, done: WeekSummary) -> Standing:
    require(caller, Action.READ_PLANS, done.network_id)
    with context.database.reading() as db:
        now, drafts = (
            load_week(db, done.network_id, done.first, done.last),
            stored.drafts(db, done.id),
        )
        _, plan = planned_week(db, done)
        plans = {date: _newest_and_published(db, done, date) for date in now.days}

    def is_stale(date: dt.date, newest: PlanSummary | None) -> bool:
        loads = (it.consignment for it in now.commitments.unsettled if it.consignment.date == date)
        if not all(now.week.can_leave(load.terms, date) for load in loads):
            return True
        if newest is None:
            return bool(now.days[date].problem.all_orders)
        found = review(context, caller, newest)
        is_short = any(caution.code == "transfers" for caution in found.cautions)
        return bool(found.changes or found.out_but_used or is_short)

    days = {
        date: DayStanding(drafts.get(date), newest, published, is_open and is_stale(date, newest))
        for date, (newest, published) in plans.items()
        for is_open in [done.is_booked and not published]
    }
    booked = (*now.commitments.settled, *now.commitments.unsettled)
    transfers = {(it.consignment.lane, it.consignment.date): it for it in booked}
    if done.is_booked:
        has_open_day = len(now.commitments.published) < len(days)
        changes = (part for part in changes_since(done, now) if part == NETWORK and has_open_day)
        return Standing(days, transfers, tuple(changes), None)
    return Standing(days, transfers, changes_since(done, now), booking_refusal(done, plan, now))


def changes_since(summary: WeekSummary, now: WeekInputs) -> tuple[str, ...]:
    return tuple(part for part, own in digests_of(now).items() if summary.digests.get(part) != own)


def booking_refusal(summary: WeekSummary, plan: WeekPlan, now: WeekInputs) -> str | None:
    if digest(now.commitments.key) != summary.digests[COMMITMENTS]:
        return OVERTAKEN
    busy = [day.date for day in plan.days if day.plan.routes]
    busy += (each.date for each in plan.transfers)
    busy += (each.date for each in plan.empty_runs)
    if busy and min(busy) < now.network.today:
        return f"It has work for {min(busy)}, which has passed. Plan it again from today."
    has_limits = any(hub.total_stock_kg is not None for hub in now.week.problem.hubs)
    return NOT_CARRIED if has_limits and not now.network.problem.settings.carry_over else None


def _newest_and_published(
    db: Connection, week: WeekSummary, date: dt.date
) -> tuple[PlanSummary | None, PlanSummary | None]:
    day = load_day_plans(db, week.network_id, date)
    since = (it for it in day.listed if it.state == "done" and it.created_at >= week.created_at)
    return next(since, None), day.published
