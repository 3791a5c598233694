"""Booking a week: its days become drafts, its orders go to their days, and its transfers count."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import replace

from hubroute.domain.dates import dates_between
from hubroute.domain.overnight import Stand
from hubroute.domain.stock.ledger import DayMovements
from hubroute.domain.week.drafts import day_draft, morning_stands
from hubroute.domain.week.period import MOST_DAYS, Week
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
from hubroute.server.demand.service.late_orders import NextDays
from hubroute.server.insights.service.week_inputs import (
    Commitments,
    WeekInputs,
    load_commitments,
    load_week,
)
from hubroute.server.insights.service.week_standing import OVERTAKEN, booking_refusal, changes_since
from hubroute.server.insights.service.weeks import (
    COMMITMENTS,
    WeekSummary,
    digest,
    find_week,
    planned_week,
)
from hubroute.server.insights.store import weeks as stored
from hubroute.server.networks.service.networks import Network, load_network
from hubroute.server.planning.service import week_days
from hubroute.server.planning.service.positions import hand_over
from hubroute.server.planning.service.problems import as_saved
from hubroute.server.planning.service.publishing import find_published_id
from hubroute.server.planning.service.roads import ESTIMATED_INSTEAD
from hubroute.server.planning.service.week_days import PackedDraft


def book_week(
    context: Context, caller: Caller, network_id: str, week_id: str, *, even_if_stale: bool = False
) -> WeekSummary:
    """On its days it takes the place of any other booking. Booking twice is harmless.

    With `even_if_stale`, the drafts keep the figures that it was planned on, and show as stale.
    """
    require(caller, Action.PLAN, network_id)
    with context.database.reading() as db:
        summary = find_week(db, network_id, week_id)
        if summary.is_booked:
            return summary
        week, plan = planned_week(db, summary)
        now = load_week(db, network_id, summary.first, summary.last)
        saved, snapshot = as_saved(db, summary.problem_id)
    if refusal := booking_refusal(summary, plan, now):
        raise Conflict(refusal)
    if (changes := changes_since(summary, now)) and not even_if_stale:
        advice = "Plan it again, or book it all the same with even_if_stale."
        raise Conflict(
            f"Since this week was planned, there are changes to {joined(changes)}. {advice}"
        )
    stands, drafts = dict(morning_stands(week, plan)), {}
    for day in (day for day in plan.days if not week.days[day.date].published):
        own, carries = now.days[day.date], now.network.problem.settings.carry_over
        shut = own.shut_hubs & week.days[day.date].outage.hubs if day.plan.routes else own.shut_hubs
        if ESTIMATED_INSTEAD in snapshot.warnings:
            own = replace(own, warnings=(ESTIMATED_INSTEAD, *own.warnings))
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
            week_days.replace_empty_runs(
                db, network_id, fixed.first_night, week.last, plan.empty_runs
            )
            plan_ids = dict(_add_drafts(db, caller, summary, now, plan, stands, drafts))
            stored.book(db, week_id, plan_ids, caller.signature)
            stored.replace(db, _outlived(db, summary, now.network), week_id)
            done = [
                counted(len(plan_ids), "draft"),
                *_book(db, caller, summary, week, plan, now.network.today),
            ]
            audit.record(db, caller, f"Booked week {week_id}: {joined(done)}.", network_id)
        return find_week(db, network_id, week_id)


def withdraw_week(context: Context, caller: Caller, network_id: str, week_id: str) -> WeekSummary:
    """Undo a booking, but for published days and transfers that are settled. The drafts stay."""
    require(caller, Action.PLAN, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        if (week := find_week(db, network_id, week_id)).is_booked:
            network = load_network(db, network_id)
            fixed = load_commitments(db, network, week.first, week.last)
            to_come = dates_between(max(week.first, network.today), week.last)
            open_days = [date for date in to_come if date not in fixed.published]
            _release(db, week, fixed)
            waiting_orders.take_back(db, network_id, caller.signature, open_days)
            week_days.forget_stands(db, network_id, [d for d in open_days if d > week.first])
            drafts = stored.drafts(db, week_id).values()
            week_days.forget_stands(db, network_id, _days_after(db, week), after_plans=drafts)
            for date in open_days:
                if plan_id := fixed.published.get(date - dt.timedelta(1)):
                    hand_over(db, network_id, plan_id, date, caller.signature)
            stored.unbook(db, week_id)
            stored.replace(db, _outlived(db, week, network), week_id)
            audit.record(db, caller, f"Withdrew the booking of week {week_id}.", network_id)
        return find_week(db, network_id, week_id)


def _outlived(db: Connection, week: WeekSummary, network: Network) -> list[str]:
    """The other booked weeks that have no day still to come but among this one's."""
    found = []
    for other in stored.booked_beside(db, week):
        own = (
            d for d in dates_between(other.first, other.last) if not week.first <= d <= week.last
        )
        if all(d < network.today or find_published_id(db, network.id, d) for d in own):
            found.append(other.id)
    return found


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
        else:  # so that a count on it is carried on
            stock.put_movements(db, summary.network_id, date, DayMovements({}, True, expected=True))
    for date in _days_after(db, summary) if before else ():
        hand_over(db, summary.network_id, before or "", date, by)


def _days_after(db: Connection, week: WeekSummary) -> list[dt.date]:
    """Up to the next working day, on any of which the next week may begin."""
    working_day = NextDays(db, week.network_id, week.last, ()).working_day or week.last
    return dates_between(week.last, working_day)[1:MOST_DAYS]


def _book(
    db: Connection,
    caller: Caller,
    summary: WeekSummary,
    week: Week,
    plan: WeekPlan,
    today: dt.date,
) -> list[str]:
    """The transfers and the orders' days. Returns what it did, in words."""
    network_id, loads = summary.network_id, consignments(week, plan.transfers)
    transfers.book(db, network_id, summary.id, loads, caller.signature)
    dates = {
        (order.firm, order.id or ""): day.date
        for day in plan.days
        for order in day.problem.orders
        if order.key in week.order_dates and day.date >= today
    }
    moved = waiting_orders.put_on_days(db, network_id, caller.signature, dates)
    return [counted(len(loads), "transfer"), f"{counted(moved, 'order')} put on another day"]
