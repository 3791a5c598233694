"""Plan the rest of a day that is under way, with as few changes as it takes.

Each vehicle's day is mended where it no longer keeps the rules, and then whatever has no stop is
placed. All of that is tried within the windows first, and only then late, if that is allowed.
"""

import threading
import time
from collections.abc import Collection, Mapping
from dataclasses import replace

from hubroute.domain.editing.chains import MISSING, chained, on_vehicle, own_hubs
from hubroute.domain.editing.draft import Draft, evaluate_draft, next_route_id, tours_from_plan
from hubroute.domain.editing.placing import Placer
from hubroute.domain.editing.vehicle_ids import vehicle_keys, within_fleet
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan, PlanWarning, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.underway import TripSoFar
from hubroute.domain.units import clock_text
from hubroute.domain.vehicles import tours_by_vehicle
from hubroute.solvers.capabilities import FROM_NOW
from hubroute.solvers.options import DEFAULT_TIME_LIMIT_S
from hubroute.solvers.replan.fewest_changes import MIN_REPAIR_S
from hubroute.solvers.replan.route_ids import sorted_by_id
from hubroute.solvers.replan.underway_repair import UnderwayRepair


def plan_from_now(
    problem: Problem,
    earlier: Plan,
    *,
    locked: frozenset[str] = frozenset(),
    outage: Outage | None = None,
    lost_vehicles: Collection[str] = (),
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    stop: threading.Event | None = None,
) -> Plan:
    """For a problem that is under way. A lock holds unless its routes no longer keep the rules."""
    FROM_NOW.require(problem)
    began_s, underway, outage = time.monotonic(), problem.so_far, outage or Outage()

    def give_up() -> bool:
        is_over = time.monotonic() - began_s > max(time_limit_s, MIN_REPAIR_S)
        return is_over or bool(stop and stop.is_set())

    on_time = replace(problem, underway=replace(underway, serve_late=False))
    placer = Placer(on_time if underway.serve_late else problem, outage)
    retired = [*(route.id for route in earlier.routes), *underway.trip_by_route]
    before = _before(placer, earlier, retired)
    lost = vehicle_keys(problem, lost_vehicles) - placer.begun.keys()
    repair = UnderwayRepair(placer, before, locked, retired, give_up)
    released = repair.release_broken_locks()
    repair.make_feasible(lost)
    repair.serve()
    if underway.serve_late and repair.unserved():
        tours, held = repair.in_order(before), locked - released
        repair = UnderwayRepair(Placer(problem, outage), tours, held, retired, give_up)
        repair.serve()
    repair.release_vehicles(tours_by_vehicle(before))
    repair.balance()

    lost |= {key for key, so_far in placer.begun.items() if not so_far.trips}
    tours = sorted_by_id(within_fleet(problem, _with_earlier_ids(repair.in_order(), before), lost))
    draft = Draft(tours, locked.intersection(tours), outage)
    plan, violations = evaluate_draft(problem, draft, earlier=earlier)
    if violations:
        first = violations[0]
        raise RuntimeError(f"Planning from now broke rule {first.rule}. {first.message}")
    unlocked = (
        PlanWarning("locked_route", f"Locked route {name} could not be driven as it was.")
        for name in sorted(released)
    )
    return replace(
        plan,
        warnings=(*unlocked, *plan.warnings),
        method="sa",
        method_reason=(
            f"The day was planned from {clock_text(underway.now_min)}. What had happened was kept, "
            "and the rest was mended where it had to be."
        ),
        solve_seconds=time.monotonic() - began_s,
    )


def _with_earlier_ids(tours: Mapping[str, Tour], before: Mapping[str, Tour]) -> dict[str, Tour]:
    """A route that was taken apart and built again keeps its id."""
    names = {}
    for gone, was in before.items():
        new = (name for name in tours if name not in before and name not in names)
        shared = {name: len(set(was.visits).intersection(tours[name].visits)) for name in new}
        if gone not in tours and any(shared.values()):
            names[max(shared, key=shared.__getitem__)] = gone
    return {names.get(name, name): tour for name, tour in tours.items()}


def _before(placer: Placer, earlier: Plan, retired: list[str]) -> dict[str, Tour]:
    """The earlier routes, with those that have left as they stand. Some may break rules."""
    problem, underway = placer.problem, placer.problem.so_far
    begun = underway.trip_by_route
    taken = {visit for trip in begun.values() for visit in (*trip.served, *trip.ahead)}
    taken |= {at for at, visit in enumerate(underway.visits) if visit.route or visit.failed}
    routes = tuple(replace(r, stops=()) if r.id in begun else r for r in earlier.routes)
    planned = tours_from_plan(replace(earlier, routes=routes), problem, taken, numbered=True)
    days = tours_by_vehicle(
        {name: _with_usable(placer, tour) for name, tour in planned.items() if name not in begun}
    )
    homeless: list[tuple[str | None, Tour]] = []
    for key in [key for key in days if key not in placer.begun and _is_grounded(placer, key[0])]:
        homeless += days.pop(key).items()
    placed = set[int]()
    for key, so_far in placer.begun.items():
        day = {}
        for trip in so_far.trips:
            # Not one that another route has turned out to serve, or to carry.
            ahead = [v for v in trip.ahead if underway.bound_route(v) in (None, trip.route)]
            ahead = [visit for visit in ahead if visit not in placed]
            placed.update(ahead)
            day[trip.route] = _as_it_stands(placer, trip, tuple(ahead))
            if trip.state == "broke_down" and ahead:
                homeless.append((None, Tour(MISSING, MISSING, tuple(ahead), MISSING)))
        later = days.pop(key, {})
        if so_far.whereabouts is None or any(
            MISSING in (t.start_hub, t.end_hub) for t in later.values()
        ):
            homeless += later.items()
            later = {}
        day = on_vehicle(day, *key) | later
        days[key] = chained(problem, day, day)
    tours = {name: tour for day in days.values() for name, tour in day.items()}
    last = max((number for truck, number in days if truck == MISSING), default=0)
    for number, (name, tour) in enumerate(homeless, last + 1):
        name = name or next_route_id([*retired, *tours])
        tours[name] = tour._replace(truck=MISSING, vehicle=number)
    return tours


def _with_usable(placer: Placer, tour: Tour) -> Tour:
    """A hub that is out is as one that has gone."""
    start, end = (hub if hub in placer.hubs else MISSING for hub in (tour.start_hub, tour.end_hub))
    return tour._replace(start_hub=start, end_hub=end)


def _is_grounded(placer: Placer, truck: int) -> bool:
    """It must start or end at a hub that is out."""
    return any(
        hub is not None and hub not in placer.hubs for hub in own_hubs(placer.problem, truck)
    )


def _as_it_stands(placer: Placer, trip: TripSoFar, ahead: tuple[int, ...]) -> Tour:
    rows = placer.problem.site_row
    tour = Tour(MISSING, rows[trip.start_hub], trip.served, rows[trip.end_hub])
    if trip.state != "under_way":
        return tour
    tour = tour._replace(visits=trip.served + ahead)
    if tour.end_hub in placer.hubs:
        return tour
    last = placer.path(tour)[-2]
    return tour._replace(end_hub=min(placer.hubs, key=lambda hub: float(placer.km(last, hub))))
