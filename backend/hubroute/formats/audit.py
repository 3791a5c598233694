"""Check a plan from any program against its problem: rules, coverage and stated figures."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from operator import attrgetter
from typing import NamedTuple, get_args

from hubroute.domain.activities import activities_of, earliest_starts_min
from hubroute.domain.amounts import total, units_text
from hubroute.domain.drive import drive
from hubroute.domain.evaluate import evaluate
from hubroute.domain.orders import Order, Visit
from hubroute.domain.plan import Reason, Route, Totals, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.served_once import ServedOnce
from hubroute.domain.rules.time_windows import in_time
from hubroute.domain.rules.working_day import ends_in_time
from hubroute.domain.travel import Travel
from hubroute.domain.units import clock_text, tonnes_text
from hubroute.domain.vehicles import assign_vehicles
from hubroute.formats.plan import PRICED_TOTALS
from hubroute.formats.stated import (
    OrderIndex,
    StatedOrder,
    StatedPlan,
    StatedRoute,
    minutes,
    naming_faults,
    stated_plan,
)
from hubroute.formats.stated_times import (
    StatedDay,
    day_faults,
    stated_days,
    states_days,
    timings_of,
    with_slack,
)

# What a figure may lose by being printed: to two decimals, one decimal, the kg, the minute.
TOTAL_TOLERANCE = 0.006
KM_TOLERANCE = 0.06
LOAD_TOLERANCE_KG = 0.501
UNIT_TOLERANCE = 0.001
CLOCK_TOLERANCE_MIN = 1.000001


class Finding(NamedTuple):
    rule: int | None  # None: no rule is broken, but the plan says something untrue
    message: str


class Audit(NamedTuple):
    findings: list[Finding]
    totals: Totals | None  # None where the plan names things that the problem lacks


def audit(problem: Problem, document: object) -> Audit:
    plan = stated_plan(document)
    # By rule 1, a route's truck, hubs and retailers are the problem's own.
    findings = [Finding(1, fault.message) for fault in naming_faults(problem, plan)]
    if findings:
        return Audit([*findings, *_coverage(problem, plan)], None)
    vehicles = stated_days(problem, plan) if states_days(problem, plan) else []
    day, tours = _as_stated(with_slack(problem) if vehicles else problem, plan, vehicles)
    timings = timings_of(problem, vehicles)
    true, violations = evaluate(day, tours, plan.route_ids, timings=timings)
    findings += [Finding(violation.rule, violation.message) for violation in violations]
    findings += _coverage(problem, plan)
    travel = Travel(problem)
    if vehicles:
        driven = drive(day, travel, assign_vehicles(day, tours, plan.route_ids), timings)
        findings += map(Finding._make, day_faults(problem, vehicles, driven))
    for said, route, tour in zip(plan.routes, true.routes, tours, strict=True):
        untrue = list(_route_figures(said, route))
        untrue += () if vehicles else _timetable(day, travel, said, tour)
        findings += [Finding(None, f"Route {route.id} {text}.") for text in untrue]
    findings += [Finding(None, text) for text in _totals(plan, true.totals)]
    return Audit(findings, true.totals)


def _as_stated(
    problem: Problem, plan: StatedPlan, vehicles: Sequence[StatedDay]
) -> tuple[Problem, list[Tour]]:
    orders = OrderIndex(problem)
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    stops = (stop for route in plan.routes for stop in route.stops)
    # Each stop counts as a part of its own. `_coverage` finds the orders that have too many.
    visits = [
        replace(stop.visit(problem.whole_visit(order)), part=part)
        for part, stop in enumerate(stops, 1)
        if (order := orders.find(stop))
    ]
    numbers, row = count(), problem.site_row
    vehicle = {name: number for number, day in enumerate(vehicles, 1) for name in day.routes}
    tours = [
        Tour(
            trucks[route.truck],
            row[route.start_hub],
            tuple(next(numbers) for _ in route.stops),
            row[route.end_hub],
            vehicle.get(name),
        )
        for name, route in zip(plan.route_ids, plan.routes, strict=True)
    ]
    return problem.with_visits(visits), tours


def _coverage(problem: Problem, plan: StatedPlan) -> Iterator[Finding]:
    """Each order is served or listed as unserved, whole and once."""
    orders = OrderIndex(problem)
    entries: dict[Order | None, list[StatedOrder]] = defaultdict(list)
    for entry in (*(stop for route in plan.routes for stop in route.stops), *plan.unserved):
        entries[orders.find(entry)].append(entry)
    ours: dict[Order, list[Visit]] = defaultdict(list)
    for visit in problem.asked_visits:
        ours[visit.order].append(visit)
    for order in dict.fromkeys(filter(None, [*ours, *entries])):
        for text in _order_faults(problem, order, ours[order], entries[order]):
            yield Finding(ServedOnce.number, text[0].upper() + text[1:] if order.id else text)
    for entry in plan.unserved:
        if not orders.find(entry):
            yield Finding(None, f"{entry.id} is listed as unserved, but {orders.lack(entry)}.")
        elif entry.reason not in (None, *get_args(Reason)):
            yield Finding(None, f"{entry.id} is unserved for an unknown reason: {entry.reason}.")


def _order_faults(
    problem: Problem, order: Order, ours: list[Visit], entries: list[StatedOrder]
) -> Iterator[str]:
    """`ours` are the visits that hubroute would make of it."""
    name, cuts = order.name, sum(bool(entry.rationed) for entry in entries)
    visits, stated = len(ours), len(entries) - cuts
    if visits and not entries:
        yield f"{name} is missing from the plan: it is on no route, and not listed as unserved."
    elif entries and not visits:
        yield f"{name} is in the plan, but has no order."
    elif cuts and not problem.settings.rationing:
        yield f"{name} is rationed, but the settings do not allow rationing."
    elif stated != visits:
        times = "once" if stated == 1 else f"{stated} times"
        needs = "one visit" if visits == 1 else f"{visits} visits"
        yield f"{name} is in the plan {times}, but its order takes {needs}."
    else:
        whole = problem.whole_visit(order)
        parts = [entry.visit(whole) for entry in entries]
        may_differ = bool(cuts or problem.settings.split_by_fleet)
        for kind in ("delivery", "pickup"):
            for text in _quantity_faults(kind, whole, parts, () if may_differ else ours):
                yield f"{name}'s {kind} {text}."


def _quantity_faults(
    kind: str, whole: Visit, parts: Sequence[Visit], ours: Sequence[Visit]
) -> Iterator[str]:
    """The parts must be equal if `ours` are."""
    weight_kg, units_of = attrgetter(f"{kind}_kg"), attrgetter(f"{kind}_units")

    def equal(visits: Sequence[Visit]) -> bool:
        return bool(visits) and max(map(weight_kg, visits)) - min(map(weight_kg, visits)) <= 1

    units = total(map(units_of, parts))
    if (kg := sum(map(weight_kg, parts))) != weight_kg(whole):
        yield f"is given as {tonnes_text(kg)}, but is {tonnes_text(weight_kg(whole))}"
    elif any(abs(gap) > UNIT_TOLERANCE for gap in total([units], less=units_of(whole)).values()):
        said, true = (units_text(each) or "no units" for each in (units, units_of(whole)))
        yield f"is given as {said}, but is {true}"
    elif equal(ours) and not equal(parts):
        yield "is split into parts that differ by more than 1 kg"


def _route_figures(said: StatedRoute, route: Route) -> Iterator[str]:
    if said.distance_km is not None and abs(said.distance_km - route.distance_km) > KM_TOLERANCE:
        yield f"gives its length as {said.distance_km:,.2f} km, but it is {route.distance_km:,.2f}"
    for given, stop in zip(said.stops, route.stops, strict=True):
        load_t = given.load_after
        if load_t is not None and abs(1000 * load_t - stop.load_after_kg) > LOAD_TOLERANCE_KG:
            true = tonnes_text(stop.load_after_kg)
            yield f"gives the load after {stop.id} as {load_t:g} t, but it is {true}"


def _timetable(problem: Problem, travel: Travel, route: StatedRoute, tour: Tour) -> Iterator[str]:
    """Of a route that stands alone. Any timetable that can be driven will do."""
    if route.departure is None:
        return
    activities = activities_of(problem, tour)
    rows = [activity.row for activity in activities]
    legs_min = travel.legs(rows[:-1], rows[1:])[1].tolist()
    if math.inf in legs_min:
        return
    clock_min: float = minutes(route.departure)
    if clock_min < problem.settings.day_start_min:
        yield f"leaves at {route.departure}, before the working day"
    # Each time follows from the stated one before it, so that one slip is reported once.
    for stop, service, leg_min in zip(route.stops, activities[1:], legs_min, strict=False):
        [due_min] = earliest_starts_min(clock_min, [service], [leg_min])
        clock_min = due_min if stop.arrival is None else minutes(stop.arrival)
        if abs(clock_min - due_min) > CLOCK_TOLERANCE_MIN:
            yield f"gives {stop.arrival} at {stop.id}, but service starts at {clock_text(due_min)}"
        elif clock_min < service.opens_min or not in_time(service, clock_min, tolerance=0):
            yield f"gives {clock_text(clock_min)} at {stop.id}, which is outside its window"
        clock_min += service.duration_min
    [due_min] = earliest_starts_min(clock_min, activities[-1:], legs_min[-1:])
    end_min = due_min if route.end is None else minutes(route.end)
    if abs(end_min - due_min) > CLOCK_TOLERANCE_MIN:
        yield f"gives its end as {route.end}, but it ends at {clock_text(due_min)}"
    elif not ends_in_time(problem.settings, end_min, tolerance=0):
        yield f"gives its end as {clock_text(end_min)}, after the working day"


def _totals(plan: StatedPlan, totals: Totals) -> Iterator[str]:
    for name in PRICED_TOTALS:
        said, true = getattr(plan.totals, name), getattr(totals, name)
        if said is None:
            yield f"The totals lack {name}, which is {true:,.3f}."
        elif not math.isclose(said, true, rel_tol=1e-5, abs_tol=TOTAL_TOLERANCE):
            yield f"The totals give {name} as {said:,.3f}, but it is {true:,.3f}."
    bound, cost = plan.lower_bound, totals.total_cost
    if bound is not None and bound > cost * (1 + 1e-5) + TOTAL_TOLERANCE:
        yield f"lower_bound is {bound:,.3f}, above the plan's own cost of {cost:,.3f}."
