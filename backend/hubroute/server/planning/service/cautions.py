"""What to know before relying on a plan: changed inputs, unserved orders, and what is out."""

import datetime as dt
import hashlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.editing.draft import lock_violations
from hubroute.domain.editing.staleness import InputChange
from hubroute.domain.outage import Outage
from hubroute.domain.placed_trucks import plan_on
from hubroute.domain.plan import Violation
from hubroute.domain.problem import Problem
from hubroute.domain.units import tonnes_text
from hubroute.domain.week.supply import Pool, pool_for
from hubroute.domain.words import counted
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.day_warnings import left_out_text
from hubroute.server.demand.service.late_orders import late_by_day
from hubroute.server.demand.service.orders import earlier_dates
from hubroute.server.demand.service.transfers import booked_between
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.day_names import name_alerts
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plans import stored_plan
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.service.roads import as_asked, lockable
from hubroute.server.planning.service.running import Running, conflict_text, load_account, running
from hubroute.server.planning.store.plans import PlanSummary
from hubroute.server.planning.store.publishing import published_id

Code = Literal[
    "stale",
    "partial",
    "out_for_the_day",
    "on_another_day",
    "names",
    "under_way",
    "late_orders",
    "transfers",
]
DAYS_SEARCHED = 14  # for late orders that were moved to a day with no plan


@dataclass(frozen=True, slots=True)
class Caution:
    code: Code
    message: str
    harmless: bool = False  # the plan can be driven as it is, so a page does not ask


@dataclass(frozen=True, slots=True)
class Review:
    changes: tuple[InputChange, ...]  # a plan is stale if there are any
    cautions: tuple[Caution, ...]
    broken_locks: tuple[Violation, ...]  # what stands in the way of planning again from it
    outage: Outage  # what is out for the day now, under this plan's ids
    out_but_used: Outage
    running: Running | None  # once the day has events
    is_closed: bool = False

    @property
    def questions(self) -> tuple[Caution, ...]:
        return tuple(caution for caution in self.cautions if not caution.harmless)

    @property
    def fingerprint(self) -> str:
        """Tells whether the cautions that someone accepted are still all there is to know."""
        return hashlib.sha256(repr((self.changes, self.questions)).encode()).hexdigest()[:16]


def review(
    context: Context, caller: Caller, summary: PlanSummary, day: DayInputs | None = None
) -> Review:
    """`day` saves reading the day's inputs again."""
    require(caller, Action.READ_PLANS, summary.network_id)
    with context.database.reading() as db:
        if closings.find(db, summary.network_id, summary.date):
            return Review((), (), (), Outage(), Outage(), None, is_closed=True)
        day = day or load_day(db, summary.network_id, summary.date)
        planned = load_problem(db, summary.problem_id)
        now = day.with_rationing(planned.settings.rationing).problem
        outage, used, locks = day.outage_on(planned), Outage(), []
        locked = summary.draft_state.locked
        if summary.state == "done" and (outage or locked):
            plan = stored_plan(db, summary.id)
            used = outage.used_by(planned, plan)
            if locked and not planned.underway:
                plan = plan_on(now, plan, locked, day.outage, day.truck_types)
                locks = lock_violations(lockable(db, now, summary), plan, locked, day.outage)
        weightless = _weightless_unserved(db, summary, planned)
        twice = list(_on_other_days(db, summary)) if planned.orders else []
        stranded = list(_stranded(db, summary))
        stranded += _short_transfers(db, summary, day)
        misnamed = name_alerts(db, summary)
        account = load_account(db, summary.network_id, summary.date)
        is_done = summary.state == "done"
        undone = (
            conflict_text(account, stored_plan(db, summary.id)) if account and is_done else None
        )
        notice = None
        if summary.state == "done" and left_out_text(day.warnings):
            notice = left_out_text(stored_plan(db, summary.id).warnings)
        planned = as_asked(db, planned, summary.problem_id)
    changes, cautions = day.changes_since(planned), []
    if undone:
        cautions.append(Caution("under_way", undone))
    if changes:
        count = "One input has" if len(changes) == 1 else f"{len(changes):,} inputs have"
        cautions.append(Caution("stale", f"{count} changed since this plan was made."))
    if left := [*([tonnes_text(summary.unserved_kg)] if summary.unserved_kg else ()), *weightless]:
        cautions.append(Caution("partial", f"It leaves {' and '.join(left)} unserved."))
    if notice:
        cautions.append(Caution("partial", notice))
    cautions += twice + stranded
    if used:
        message = f"It uses what is out for the day: {_listed(used, planned)}."
        cautions.append(Caution("out_for_the_day", message))
    else:
        cautions += _made_before(outage - summary.draft_state.outage, day.closed)
    if misnamed:
        cautions.append(Caution("names", f"{misnamed} Assign others, under Dispatch."))
    so_far = running(account, summary.date, day.network.timezone) if account else None
    return Review(changes, tuple(cautions), tuple(locks), outage, used, so_far)


def _stranded(db: Connection, summary: PlanSummary) -> Iterator[Caution]:
    """A day with no plan is never closed, so its late orders would wait there for good."""
    last = summary.date.toordinal() - 1
    span = (dt.date.fromordinal(max(1, day)) for day in (last - DAYS_SEARCHED, last))
    for date, count in late_by_day(db, summary.network_id, *span).items():
        if not published_id(db, summary.network_id, date):
            waiting = f"{counted(count, 'late order')} went to {date}, which has no published plan."
            advice = "If no truck drives then, mark it as shut, and close the day before it again."
            yield Caution("late_orders", f"{waiting} {advice}")


def _short_transfers(db: Connection, summary: PlanSummary, day: DayInputs) -> Iterator[Caution]:
    """A day's solver knows nothing of the transfers that leave after its routes."""
    if summary.state != "done" or not day.problem.settings.carry_over:
        return
    hubs, sent_kg = {hub.id: hub for hub in day.problem.hubs}, Counter[Pool]()
    for load in (it.consignment for it in booked_between(db, day.network, day.date, day.date)):
        if load.date == day.date and load.origin in hubs:
            for product, kg in load.goods_kg:
                sent_kg[pool_for(hubs[load.origin], product)] += kg
    left = {hub.id: hub for hub in stored_plan(db, summary.id).hubs} if sent_kg else {}
    for (name, product), kg in sent_kg.items():
        if name in left and (left_kg := left[name].stock_after_kg) is not None:
            if product:
                left_kg = sum(p.stock_after_kg for p in left[name].products if p.product == product)
            if left_kg < kg:
                goods = f"{tonnes_text(kg - left_kg)}{f' of {product}' if product else ''}"
                short = (
                    f"It leaves {hubs[name].name or name} {goods} short for tonight's transfers."
                )
                yield Caution("transfers", f"{short} Plan the week again, or send less.")


def _on_other_days(db: Connection, summary: PlanSummary) -> Iterator[Caution]:
    """An order that was moved to this day stays in the plan that its old day had published."""

    def served(plan_id: str) -> set[tuple[str | None, str | None]]:
        routes = stored_plan(db, plan_id).routes
        return {(stop.firm, stop.order) for route in routes for stop in route.stops}

    moved = earlier_dates(db, summary.network_id, summary.date) if summary.state == "done" else {}
    own = served(summary.id) if moved else set()
    for date, orders in sorted(moved.items()):
        if closing := closings.find(db, summary.network_id, date):
            results = closings.results(db, closing.id)
            done = {(it.firm, it.order) for it in results if it.state == "in_full"}
            if count := len(own.intersection(orders, done)):
                which = "One of its orders was" if count == 1 else f"{count:,} of its orders were"
                message = f"{which} served on {date}. Cancel what is not wanted twice."
                yield Caution("on_another_day", message)
        elif (other := published_id(db, summary.network_id, date)) and (
            count := len(own.intersection(orders, served(other)))
        ):
            which = "One of its orders is" if count == 1 else f"{count:,} of its orders are"
            advice = "Plan that day again and publish it, or both days will carry and bill them."
            yield Caution(
                "on_another_day", f"{which} also in the plan published for {date}. {advice}"
            )


def _weightless_unserved(db: Connection, summary: PlanSummary, problem: Problem) -> list[str]:
    """In words, if there are any: they are no part of the tonnes that it leaves."""
    if summary.state != "done" or all(o.delivery_kg or o.pickup_kg for o in problem.all_orders):
        return []
    count = sum(not (o.delivery_kg or o.pickup_kg) for o in stored_plan(db, summary.id).unserved)
    return [f"{count:,} order{'' if count == 1 else 's'} with no weight"] if count else []


def _listed(outage: Outage, problem: Problem) -> str:
    trucks = [f"{count:,} × truck {truck}" for truck, count in outage.trucks.items()]
    hubs = [f"hub {hub.name or hub.id}" for hub in problem.hubs if hub.id in outage.hubs]
    return ", ".join(trucks + hubs)


def _made_before(missed: Outage, closed: Outage) -> Iterator[Caution]:
    """Of a plan that was made with these in service, but has no need of them."""
    if shut := sorted(missed.hubs & closed.hubs):
        message = f"This plan does not take out what is marked as shut: hub {', hub '.join(shut)}."
        yield Caution("out_for_the_day", message, harmless=True)
    names = [f"hub {hub}" for hub in sorted(missed.hubs - closed.hubs)]
    if names := names + [f"truck {truck}" for truck in missed.trucks]:
        message = f"The day's newest plan takes out {', '.join(names)}; this one does not."
        yield Caution("out_for_the_day", message, harmless=True)
