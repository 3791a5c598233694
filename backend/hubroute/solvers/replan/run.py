"""From an earlier plan and today's figures to a checked plan."""

import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from hubroute.domain.editing.draft import (
    Draft,
    evaluate_draft,
    lock_violations,
    tours_from_plan,
    whole_days,
)
from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.successors import replaces
from hubroute.domain.editing.vehicle_ids import vehicle_keys, with_earlier_vehicles, within_fleet
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order, is_numbered
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan, PlanWarning, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.vehicles import VehicleKey, tours_by_vehicle
from hubroute.solvers.claims import relabelled
from hubroute.solvers.memory import refusing_when_out_of_memory
from hubroute.solvers.options import DEFAULT_TIME_LIMIT_S, PAPER_METHODS
from hubroute.solvers.progress import OnProgress
from hubroute.solvers.replan.fewest_changes import FewestChanges
from hubroute.solvers.replan.route_ids import with_route_ids
from hubroute.solvers.replan.ties import keep_earlier_on_ties
from hubroute.solvers.solve import solve


def replan(
    problem: Problem,
    earlier: Plan | None,
    *,
    locked: frozenset[str] = frozenset(),
    outage: Outage | None = None,
    fewest_changes: bool = False,
    method: str = "auto",
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    seed: int = 0,
    retired: Sequence[str] = (),
    lost_vehicles: Collection[str] = (),
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """Locked routes keep their truck, hubs and stops, and nothing that is out is used.

    A lock holds for a vehicle's whole day. Vehicles keep their ids, and `lost_vehicles` says which
    ones the outage's counts stand for, where that is known.
    With `fewest_changes`, no new route takes an id of `earlier`, or one of `retired`.
    """
    outage = outage or Outage()
    if earlier:
        locked = whole_days(earlier, locked)
        check_locks(problem, earlier, locked, outage)
    available = Available(problem, outage)
    day = available.problem
    withheld = {index for index, visit in enumerate(day.visits) if visit.is_withheld}
    before = tours_from_plan(earlier, day, withheld, numbered=True) if earlier else {}
    kept, lost = locked.intersection(before), vehicle_keys(problem, lost_vehicles)
    if earlier and fewest_changes:
        retired = [*retired, *(route.id for route in earlier.routes)]
        search = FewestChanges(day, before, kept, retired, time_limit_s, seed, on_progress, stop)
        with refusing_when_out_of_memory(day):
            tours = search.run(lost)
        stayed = [name for name, tour in tours.items() if _same_vehicle(tour, before.get(name))]
        tours = with_earlier_vehicles(day, tours, before, stayed, lost)
        reason, seconds = search.reason, search.elapsed_s
        plan = _checked_plan(available, tours, locked, earlier, lost)
        return replace(plan, method="sa", method_reason=reason, solve_seconds=seconds)

    held = {name: tour for name, tour in before.items() if name in kept}
    placer, days = Placer(day), tours_by_vehicle(before).values()
    solved = solve(
        day,
        method=method,
        time_limit_s=time_limit_s,
        seed=seed,
        start=[tour for each in days if placer.fits(*each.values()) for tour in each.values()],
        locked=list(held.values()),
        on_progress=on_progress,
        stop=stop,
    )
    tours = with_route_ids(day, solved, held, before)
    if before and method not in PAPER_METHODS:  # whose plans are left as they made them
        tours = keep_earlier_on_ties(day, tours, before)
    tours = with_earlier_vehicles(day, tours, before, held, lost)
    plan = _checked_plan(available, tours, locked, earlier, lost)
    return relabelled(plan, solved, same_problem=not outage)


def check_locks(problem: Problem, earlier: Plan, locked: frozenset[str], outage: Outage) -> None:
    lead, advice = "A lock cannot be kept on the latest figures.", "Unlock it, then plan again."
    if violations := lock_violations(problem, earlier, locked, outage):
        raise InputError(
            *(Fault(f"{lead} {b.message} {advice}", field="locked") for b in violations)
        )


def _same_vehicle(tour: Tour, was: Tour | None) -> bool:
    return was is not None and (tour.truck, tour.vehicle) == (was.truck, was.vehicle)


def _checked_plan(
    available: Available,
    tours: Mapping[str, Tour],
    locked: frozenset[str],
    earlier: Plan | None,
    lost: Collection[VehicleKey],
) -> Plan:
    """Tours for what is left of the day, evaluated on the whole day. It claims nothing."""
    widened = {name: available.widen(tour) for name, tour in tours.items()}
    widened = within_fleet(available.whole, widened, lost)
    draft = Draft(widened, locked.intersection(widened), available.outage)
    plan, violations = evaluate_draft(available.whole, draft, earlier=earlier)
    if violations:
        first = violations[0]
        raise RuntimeError(f"Planning again broke rule {first.rule}. {first.message}")
    left_out = _lost_stops(earlier, plan, locked) if earlier else ()
    return replace(plan, warnings=(*left_out, *plan.warnings))


def _lost_stops(earlier: Plan, plan: Plan, locked: frozenset[str]) -> Iterator[PlanWarning]:
    orders = {(route.id, stop.key) for route in plan.routes for stop in route.stops}
    sites = {(route, key.site) for route, key in orders}
    unserved = {order.key for order in plan.unserved}
    stops = {route.id: route.stops for route in plan.routes}
    for route in earlier.routes:
        for stop in route.stops if route.id in locked else ():
            if (route.id, stop.key) in orders:
                continue
            if stop.key in unserved and not stop.part:
                what = f"{Order(stop.order, stop.id).name}, which rationing leaves nothing"
            elif is_numbered(stop.key, stop.product):
                if any(s.id == stop.id and replaces(s, stop) for s in stops.get(route.id, ())):
                    continue
                what = f"order {stop.order} for {stop.id}, which has gone"
            elif (route.id, stop.id) not in sites:
                what = f"{stop.id}, whose order has gone"
            else:
                continue
            yield PlanWarning(
                "locked_route", f"Locked route {route.id} leaves out {what}.", stop.id
            )
