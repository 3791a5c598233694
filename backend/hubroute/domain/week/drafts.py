"""A planned week's days as plans of their own, with the trucks standing where the week has them."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.outage import Outage
from hubroute.domain.overnight import Stand, TruckTypes, after_moves, place
from hubroute.domain.placed_trucks import plan_on
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.vehicles import routes_by_vehicle, vehicles_on_routes
from hubroute.domain.week.evaluate import KEPT_FOR_OTHERS
from hubroute.domain.week.period import Shift, Week
from hubroute.domain.week.plan import WeekDay, WeekPlan


class DayDraft(NamedTuple):
    problem: Problem
    plan: Plan
    outage: Outage


def shifts_of(plan: Plan, types: TruckTypes) -> tuple[Shift, ...]:
    days = routes_by_vehicle(plan.routes).items()
    return tuple(Shift(types.of(v.truck), own[0].start_hub, own[-1].end_hub) for v, own in days)


def morning_stands(week: Week, plan: WeekPlan) -> Iterator[tuple[dt.date, tuple[Stand, ...]]]:
    """Of each day after the published ones with which the week opens."""
    types = TruckTypes(week.problem)
    stands = tuple(
        Stand(truck.id, hub, 0, count)
        for truck in week.problem.trucks
        for hub, count in week.stands_of(truck).items()
    )
    for date, _, day in plan.days[week.days_begun :]:
        runs = (run[1:] for run in plan.empty_runs if (date - run.date).days == 1)
        yield date, (stands := after_moves(stands, runs))
        published = week.days[date].published
        shifts = published.shifts if published else shifts_of(day, types)
        stands = after_moves(stands, ((*shift, 1) for shift in shifts))


def day_draft(
    week: Week, day: WeekDay, stands: Collection[Stand], shut_hubs: Collection[str], carries: bool
) -> DayDraft:
    """Its problem is the one that the day alone has, once the days before it are as planned."""
    out, types = week.days[day.date].outage, TruckTypes(week.problem)
    is_shut = len(shut_hubs) == len(day.problem.hubs)
    trucks = place(week.problem, stands).trucks
    problem = replace(
        day.problem,
        settings=replace(day.problem.settings, carry_over=carries),
        hubs=tuple(
            replace(hub, stock_kg=0, stocks_kg=None) if hub.id in shut_hubs else hub
            for hub in day.problem.hubs
        ),
        trucks=tuple(replace(truck, count=0) for truck in trucks) if is_shut else trucks,
    )
    if week.problem.settings.split_by_fleet:
        usual = replace(problem, settings=replace(problem.settings, split_by_fleet=True))
        problem = usual if usual.visits == problem.visits else problem
    placed = plan_on(problem, day.plan, (), Outage(), types)
    outage = Outage() if is_shut else Outage(_idle(problem, placed, out, types), out.hubs)
    tours = tours_from_plan(placed, problem, numbered=True)
    plan, violations = evaluate_draft(problem, Draft(tours, outage=outage))
    if violations:
        raise RuntimeError(f"The week's plan for {day.date} broke a rule. {violations[0].message}")
    kept = {order.key for order in day.plan.unserved if order.message == KEPT_FOR_OTHERS}
    unserved = (replace(o, message=KEPT_FOR_OTHERS) if o.key in kept else o for o in plan.unserved)
    plan = replace(plan, method=day.plan.method, method_reason=day.plan.method_reason)
    return DayDraft(problem, replace(plan, unserved=tuple(unserved)), outage)


def _idle(problem: Problem, plan: Plan, out: Outage, types: TruckTypes) -> dict[str, int]:
    """The trucks that are out, as the idle ones of their types, wherever those stand."""
    owed, driven, found = Counter(out.trucks), vehicles_on_routes(plan.routes), {}
    for truck in problem.trucks:
        if count := min(owed[types.of(truck.id)], truck.count - driven[truck.id]):
            found[truck.id] = count
            owed[types.of(truck.id)] -= count
    return found
