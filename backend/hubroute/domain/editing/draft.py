"""A plan's decisions while a planner works on them: named tours, locks, and what is out."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from hubroute.domain.editing.chains import MISSING as MISSING
from hubroute.domain.editing.chains import closed_up, is_driven, on_vehicle
from hubroute.domain.editing.successors import successors
from hubroute.domain.evaluate import Evaluation, evaluate
from hubroute.domain.orders import OrderKey
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan, PlanWarning, Stop, Tour, Unserved, Violation
from hubroute.domain.problem import Problem
from hubroute.domain.rules.capacity import SPLIT_ADVICE
from hubroute.domain.vehicles import routes_by_vehicle, vehicles_on_tours


@dataclass(frozen=True, slots=True)
class Draft:
    tours: Mapping[str, Tour]  # by route id, and each vehicle's in the order driven
    locked: frozenset[str] = frozenset()
    outage: Outage = field(default_factory=Outage)


def tours_from_plan(
    plan: Plan, problem: Problem, taken: Container[int] = (), *, numbered: bool = False
) -> dict[str, Tour]:
    """A plan's routes on this problem, which may have other figures than the one that it solved.

    A stop whose order has gone is dropped, and so is a route that is left with none: its vehicle's
    other trips close the gap. Orders that have replaced a forecast take its stop, if its truck
    suits them. No stop is matched to a visit in `taken`.

    With `numbered`, every tour keeps its vehicle. Otherwise only those of trucks that reload do.
    """
    numbered = numbered or problem.underway is not None
    free: dict[OrderKey, list[int]] = defaultdict(list)
    for index, visit in enumerate(problem.visits):
        if index not in taken:
            free[visit.order.key].append(index)
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    hubs = {hub.id: index for index, hub in enumerate(problem.hubs)}
    tours, heirs = {}, successors(plan, problem)
    for route in plan.routes:
        visits, truck = [], trucks.get(route.truck, MISSING)
        for stop in route.stops:
            if parts := free.get(stop.key):
                visits.append(_part_served(problem, stop, parts))
                parts.remove(visits[-1])
            for parts in filter(None, map(free.get, heirs.get(stop.key, ()))):
                if truck == MISSING or problem.trucks[truck].suits(problem.visits[parts[0]]):
                    visits.append(parts.pop(0))
        start, end = hubs.get(route.start_hub, MISSING), hubs.get(route.end_hub, MISSING)
        tours[route.id] = Tour(truck, start, tuple(visits), end)
    for at, (vehicle, routes) in enumerate(routes_by_vehicle(plan.routes).items(), 1):
        truck = trucks.get(vehicle.truck, MISSING)
        if numbered or (truck != MISSING and problem.trucks[truck].max_trips > 1):
            # Vehicles of two types that have gone must not become one.
            number = at if truck == MISSING else vehicle.number
            day = on_vehicle({route.id: tours[route.id] for route in routes}, truck, number)
            tours |= closed_up(problem, day)
    return {name: tour for name, tour in tours.items() if is_driven(problem, name, tour)}


def whole_days(plan: Plan, names: Collection[str]) -> frozenset[str]:
    """These routes, and the other trips of their vehicles. A lock holds for all of them."""
    days = ([route.id for route in day] for day in routes_by_vehicle(plan.routes).values())
    return frozenset(name for day in days if any(own in names for own in day) for name in day)


def _part_served(problem: Problem, stop: Stop, parts: Sequence[int]) -> int:
    """A plan of 0.1.0 does not say which part of a split order it is, so its weights must tell."""
    for index in parts:
        if problem.visits[index].part == stop.part:
            return index
    for index in parts:
        part = problem.visits[index]
        if (part.delivery_kg, part.pickup_kg) == (stop.delivery_kg, stop.pickup_kg):
            return index
    return parts[0]


def with_shares(problem: Problem, outage: Outage) -> Problem:
    """On a rationed day, only stock that can be loaded is shared."""
    if outage and problem.settings.rationing:
        return problem.with_visits(Available(problem, outage).problem.visits)
    return problem


def next_route_id(taken: Iterable[str]) -> str:
    return str(1 + max((int(name) for name in taken if name.isdecimal()), default=0))


def evaluate_draft(
    problem: Problem, draft: Draft, *, partial: bool = False, earlier: Plan | None = None
) -> Evaluation:
    """`evaluate`, and on top of its rules: no route may use what is out."""
    tours, outage = list(draft.tours.values()), draft.outage
    problem = with_shares(problem, outage)
    plan, violations = evaluate(
        problem, tours, list(draft.tours), partial=partial, locked=draft.locked, earlier=earlier
    )
    if outage:
        plan, violations = (
            _with_outage(problem, draft, plan, earlier),
            (*_outage_violations(problem, draft), *violations),
        )
    return Evaluation(replace(plan, status="broken") if violations else plan, violations)


def lock_violations(
    problem: Problem, earlier: Plan, locked: frozenset[str], outage: Outage
) -> list[Violation]:
    """Why a plan's locked routes cannot be driven on this problem's figures, if they cannot."""
    locked, before = whole_days(earlier, locked), tours_from_plan(earlier, problem, numbered=True)
    tours = {name: tour for name, tour in before.items() if name in locked}
    gone = [
        Violation(1, f"Route {route.id} uses {what}, which the network no longer has.", route.id)
        for route in earlier.routes
        if (tour := tours.get(route.id))
        for what, index in {
            f"truck {route.truck}": tour.truck,
            f"hub {route.start_hub}": tour.start_hub,
            f"hub {route.end_hub}": tour.end_hub,
        }.items()
        if index == MISSING
    ]
    if gone or not tours:
        return gone
    return [
        found if found.route else replace(found, message=f"On locked routes alone: {found.message}")
        for found in evaluate_draft(problem, Draft(tours, outage=outage), partial=True).violations
    ]


def _with_outage(problem: Problem, draft: Draft, plan: Plan, earlier: Plan | None) -> Plan:
    """Reasons and remarks must not count on what is out."""
    available = Available(problem, draft.outage)
    tours = [available.narrow(tour) for tour in draft.tours.values()]
    avoids_them = all(MISSING not in (tour.start_hub, tour.end_hub) for tour in tours)
    if avoids_them and not problem.underway:
        narrowed = evaluate(
            available.problem, tours, list(draft.tours), locked=draft.locked, earlier=earlier
        ).plan
        unserved = tuple(map(_blaming_outage, plan.unserved, narrowed.unserved))
        plan = replace(plan, unserved=unserved, warnings=narrowed.warnings)
    return replace(plan, warnings=(*_outage_warnings(problem, draft.outage), *plan.warnings))


def _blaming_outage(on_whole_day: Unserved, order: Unserved) -> Unserved:
    if order == on_whole_day:
        return order
    message = order.message.removesuffix(f" {SPLIT_ADVICE}")
    return replace(order, message=f"{message} What is out for the day is not counted.")


def _outage_violations(problem: Problem, draft: Draft) -> Iterator[Violation]:
    outage = draft.outage
    for name, tour in draft.tours.items():
        start, end = problem.hubs[tour.start_hub].id, problem.hubs[tour.end_hub].id
        begun = problem.so_far.trip_by_route.get(name)
        starts = start in outage.hubs and not begun
        if starts or (end in outage.hubs and not (begun and begun.state != "under_way")):
            call = f"starts at {start}" if starts else f"ends at {end}"
            yield Violation(1, f"Route {name} {call}, which is out for the day.", name)
    for index, used in vehicles_on_tours(draft.tours.values()).items():
        truck = problem.trucks[index]
        out = outage.trucks.get(truck.id, 0)
        if not truck.count - out < used <= truck.count:
            continue
        if used == 1:
            name = next(name for name, tour in draft.tours.items() if tour.truck == index)
            yield Violation(
                1, f"Route {name} uses truck {truck.id}, which is out for the day.", name
            )
        else:
            left = f"{truck.count - out} left, with {out} out for the day"
            noun = "routes" if truck.max_trips == 1 else "vehicles"
            yield Violation(1, f"{used} {noun} use truck {truck.id}, but the fleet has {left}.")


def _outage_warnings(problem: Problem, outage: Outage) -> Iterator[PlanWarning]:
    for hub in problem.hubs:
        if hub.id in outage.hubs:
            yield PlanWarning("out_for_the_day", f"Hub {hub.id} is out for the day.", hub.id)
    for truck in problem.trucks:
        if out := outage.trucks.get(truck.id):
            which = f" ({out} of {truck.count})" if truck.count > 1 else ""
            yield PlanWarning("out_for_the_day", f"Truck {truck.id}{which} is out for the day.")
        if truck.count and truck.end_hub in outage.hubs and truck.start_hub not in outage.hubs:
            message = (
                f"Truck {truck.id} cannot drive, since it must end its day at {truck.end_hub}."
            )
            yield PlanWarning("out_for_the_day", message, truck.end_hub)
