"""Share out the docks: the vehicles with the least slack choose their times first."""

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from hubroute.domain.docks.bookings import TOUCHING_MIN
from hubroute.domain.docks.remarks import crowding_remarks, staggering_remarks, unused_docks
from hubroute.domain.docks.retiming import Retiming, Span, breaks_timetable_rule
from hubroute.domain.docks.schedule import Schedule
from hubroute.domain.drive import VehicleDay
from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem

# Past this many, no further try is begun. It is a count and not a time, so that plans repeat.
MOST_TIMETABLES = 3000


class Staggered(NamedTuple):
    days: list[VehicleDay]
    warnings: tuple[PlanWarning, ...] = ()


def has_docks(problem: Problem) -> bool:
    return any(hub.docks for hub in problem.hubs)


def _loading_times(problem: Problem, plan: Plan) -> dict[str, Span]:
    """By route id, when its loading began: to the minute, unless the plan says it exactly."""
    starts_min = {vehicle.id: vehicle.start_min for vehicle in plan.vehicles}
    length_min = {hub.id: hub.service_min for hub in problem.hubs}
    times = {}
    for route in plan.routes:
        first_min = route.departure_min - length_min.get(route.start_hub, 0.0)
        times[route.id] = first_min, first_min + 1
        for exact_min in (starts_min.pop(route.vehicle or "", None), route.held_until_min):
            if exact_min is not None and first_min - TOUCHING_MIN <= exact_min <= first_min + 1:
                times[route.id] = exact_min, exact_min
    return times


def stagger(
    problem: Problem,
    days: Sequence[VehicleDay],
    stated: Container[str],
    locked: Container[str],
    earlier: Plan | None,
) -> Staggered:
    """The days with other times wherever that finds a loading a dock, and what to say of them.

    A vehicle is left alone if a route of it is `stated`, or if its times break a rule already. One
    that is `locked` keeps its times in `earlier` if the rules allow, or else chooses first.
    The others keep theirs too, unless new times for all of them do less harm.
    """
    kept_times = _loading_times(problem, earlier) if earlier else {}
    vehicles = [Retiming(problem, day) for day in days]
    settled: dict[Retiming, VehicleDay] = {}
    first: list[Retiming] = []
    rest: list[Retiming] = []
    for vehicle in (vehicle for vehicle in vehicles if vehicle.trips):
        routes = [trip.route_id for trip in vehicle.day.trips]
        if any(name in stated for name in routes) or breaks_timetable_rule(problem, vehicle.day):
            settled[vehicle] = vehicle.day
        elif not any(name in locked for name in routes):
            rest.append(vehicle)
        elif routes[0] in kept_times and (kept := vehicle.at(kept_times)):
            settled[vehicle] = kept
        else:
            first.append(vehicle)

    best = Schedule(problem, settled)
    for vehicle in (*first, *rest):
        best.take(vehicle, vehicle.choice(vehicle.day))
    if best.is_crowded:
        best = _best_schedule(problem, settled, first, rest)
        if kept_times:
            same = _kept_schedule(problem, settled, first, rest, kept_times)
            best = min(same, best, key=lambda each: (each.harm.without_dock, each.harm.added_wage))
    chosen = settled | {vehicle: choice.day for vehicle, choice in best.choices.items()}
    moved = [vehicle.with_holds(chosen.get(vehicle, vehicle.day)) for vehicle in vehicles]
    warnings = (
        *crowding_remarks(problem, moved, best.docks, tried=bool(first or rest)),
        *staggering_remarks(problem, days, moved),
        *unused_docks(problem),
    )
    return Staggered(moved, warnings)


def _kept_schedule(
    problem: Problem,
    settled: Mapping[Retiming, VehicleDay],
    first: Sequence[Retiming],
    rest: Sequence[Retiming],
    times: Mapping[str, Span],
) -> Schedule:
    """Each vehicle keeps its earlier times if they are free, and the others fit in around them."""
    schedule = Schedule(problem, settled)
    for vehicle in first:
        schedule.take(vehicle, vehicle.cheapest(schedule.docks))
    for vehicle in rest:
        day = vehicle.at(times)
        if day and not any(schedule.docks[h].free_around(at) for h, at in vehicle.loadings(day)):
            schedule.take(vehicle, vehicle.choice(day))
    for vehicle in rest:
        if vehicle not in schedule.choices:
            schedule.take(vehicle, vehicle.cheapest(schedule.docks))
    return schedule


def _best_schedule(
    problem: Problem,
    settled: Mapping[Retiming, VehicleDay],
    first: Sequence[Retiming],
    rest: Sequence[Retiming],
) -> Schedule:
    """Up to three tries. Each gives more weight to finding a dock, and less to the wages."""

    def attempt(*, free: bool, early: bool) -> Schedule:
        def urgency(vehicle: Retiming) -> tuple[float, float, float]:
            start_min, slack_min = vehicle.loadings(vehicle.day)[0][1], vehicle.slack_min(free=free)
            rate = vehicle.day.terms.cost_per_min
            return slack_min + (start_min if early else 0.0), -rate, start_min

        schedule = Schedule(problem, settled)
        for vehicle in (*sorted(first, key=urgency), *sorted(rest, key=urgency)):
            schedule.take(vehicle, vehicle.cheapest(schedule.docks, early=early))
        if early:
            schedule.relax()
        return schedule

    def affordable() -> bool:
        return sum(vehicle.timetables_tried for vehicle in rest) < MOST_TIMETABLES

    tries = [attempt(free=True, early=False)]
    if (tries[0].harm.without_dock or tries[0].harm.added_wage > 0) and affordable():
        tries.append(attempt(free=False, early=False))
    if all(each.harm.without_dock for each in tries) and affordable():
        tries.append(attempt(free=False, early=True))
    best = min(tries, key=lambda each: each.harm)
    best.exchange(rest)
    return best
