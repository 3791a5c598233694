"""Planning with a margin: solve for larger orders, then load the routes with the true ones."""

import math
import threading
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product
from typing import Any

import numpy as np

from hubroute.domain.draft import Draft, carry, judge, lock_breaches, next_route_id
from hubroute.domain.drive import drive
from hubroute.domain.margin import noting_margin, padded
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Travel
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.again import check_locks, replan

NEAREST_HUBS = 3


def replan_with_margin(
    problem: Problem,
    earlier: Plan | None,
    *,
    margin_percent: float = 0.0,
    locked: frozenset[str] = frozenset(),
    outage: Outage | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Plan:
    """As `replan`. Nothing is proven of the true day, so the plan is never called optimal."""
    outage = outage or Outage()
    day = problem
    if margin_percent:
        spared = _spared(problem, earlier, margin_percent, locked, outage) if earlier else set()
        day = padded(problem, margin_percent, spared)
        on_progress = on_progress and _in_true_terms(on_progress, problem, margin_percent)
    found = replan(
        day, earlier, locked=locked, outage=outage, on_progress=on_progress, stop=stop, **options
    )
    if not margin_percent:
        return found
    tours = carry(found, day)
    kept = locked.intersection(tours)
    plan, breaches = judge(problem, Draft(tours, kept, outage))
    if wanting := {order.id for order in plan.unserved if order.reason == "not_placed"}:
        retired = [route.id for route in earlier.routes] if earlier else []
        names = map(str, count(int(next_route_id([*tours, *retired]))))
        lone = _lone_tours(problem, day, outage, list(tours.values()), wanting)
        tours |= {next(names): tour for tour in lone}
        plan, breaches = judge(problem, Draft(tours, kept, outage))
    if breaches:
        raise RuntimeError(f"A margin broke rule {breaches[0].rule}. {breaches[0].message}")
    lost = (warning for warning in found.warnings if warning.code == "locked_route")
    reason = f"{found.method_reason} Orders were taken as {margin_percent:g}% larger."
    return replace(
        noting_margin(replace(plan, warnings=(*lost, *plan.warnings)), margin_percent),
        method=found.method,
        method_reason=reason,
        solve_seconds=found.solve_seconds,
    )


def _spared(
    problem: Problem, earlier: Plan, percent: float, locked: frozenset[str], outage: Outage
) -> set[str]:
    """A lock outranks the margin: the sites of locked routes that could not hold it."""
    check_locks(problem, earlier, locked, outage)
    sites = {route.id: {stop.id for stop in route.stops} for route in earlier.routes}
    breaches = lock_breaches(padded(problem, percent), earlier, locked, outage)
    too_full = {breach.route for breach in breaches}
    return {
        site for name in sites.keys() & locked for site in sites[name] if too_full & {name, None}
    }


def _lone_tours(
    problem: Problem, day: Problem, outage: Outage, tours: list[Tour], wanting: set[str]
) -> Iterator[Tour]:
    """A left-out order rides alone on an idle truck that it fits, even without its margin."""
    served = {visit for tour in tours for visit in tour.visits}
    used = Counter(tour.truck for tour in tours)
    available, travel = Available(problem, outage), Travel(problem)
    idle = {at: truck.count - used[at] for at, truck in enumerate(available.problem.trucks)}
    left_kg = [math.inf if hub.stock_kg is None else hub.stock_kg for hub in problem.hubs]
    for tour in tours:
        left_kg[tour.start_hub] -= sum(day.visits[visit].delivery_kg for visit in tour.visits)
    missed = [
        at
        for at, visit in enumerate(problem.visits)
        if at not in served and problem.retailers[visit.retailer].id in wanting
    ]
    for visit in sorted(missed, key=lambda visit: -sum(problem.visits[visit][1:])):
        true, enlarged = problem.visits[visit], day.visits[visit]
        trucks = [
            at
            for at, truck in enumerate(problem.trucks)
            if idle[at] > 0 and max(true[1:]) <= truck.capacity_kg
        ]
        if not trucks:
            continue
        row, hubs = problem.visit_row(visit), np.array(available.hubs)
        starts, ends = (
            hubs[np.argsort(legs[0], kind="stable")].tolist()
            for legs in (travel.legs(hubs, row), travel.legs(row, hubs))
        )
        ways = (
            Tour(truck, start, (visit,), end)
            for start, truck in product(starts, trucks)
            if problem.trucks[truck].start_hub in (None, problem.hubs[start].id)
            and true.delivery_kg <= left_kg[start]
            and (
                enlarged.delivery_kg <= left_kg[start]
                # Likewise an order that the margin alone makes larger than a hub's whole stock.
                or left_kg[start] == problem.hubs[start].stock_kg
            )
            for end in (ends[:NEAREST_HUBS] if problem.settings.network == "open" else [start])
        )
        if lone := next((way for way in ways if not drive(problem, travel, way, "")[1]), None):
            idle[lone.truck] -= 1
            left_kg[lone.start_hub] -= enlarged.delivery_kg
            yield lone


def _in_true_terms(on_progress: OnProgress, problem: Problem, percent: float) -> OnProgress:
    """Near enough for a progress chart. A bound on the larger day is none on the true one."""
    scale = 1 + percent / 100
    held = sum(hub.holding_cost_per_t * (hub.stock_kg or 0) / 1000 for hub in problem.hubs)

    def tell(now: Progress) -> None:
        cost = None if now.best_cost is None else now.best_cost + held * (1 - 1 / scale)
        unserved_kg = now.unserved_kg and round(now.unserved_kg / scale)
        on_progress(replace(now, best_cost=cost, unserved_kg=unserved_kg, lower_bound=None))

    return tell
