"""A stated plan's vehicles, followed through their days with its own starts and breaks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.drive import Timing, Timings, Trip, VehicleDay
from hubroute.domain.duty import BreakRule
from hubroute.domain.problem import Problem, Window
from hubroute.domain.rules import has_driver_rules
from hubroute.domain.rules.breaks import Breaks
from hubroute.domain.rules.shift import Shift
from hubroute.domain.rules.trips import Trips
from hubroute.domain.rules.working_day import WorkingDay
from hubroute.domain.units import clock_text
from hubroute.formats.schema import MAX_FIGURE
from hubroute.formats.stated import StatedBreak, StatedPlan, StatedRoute, minutes

SLACK_MIN = 1e-4  # a plan's exact times carry six decimals
PRINTED_SLACK_MIN = 1 + SLACK_MIN  # clock times are rounded down
Found = Iterator[tuple[int | None, str]]  # the rule that is broken, if any, and a sentence


class StatedDay(NamedTuple):
    """One vehicle's."""

    routes: dict[str, StatedRoute]  # by id, in the order driven
    start_min: float


def states_days(problem: Problem, plan: StatedPlan) -> bool:
    """Otherwise each route stands alone, and its clock times are all that it says."""
    said = (r.vehicle or r.breaks or r.held_until_minutes for r in plan.routes)
    return bool(plan.vehicles) or any(said) or has_driver_rules(problem)


def stated_days(problem: Problem, plan: StatedPlan) -> list[StatedDay]:
    """In the order of their first routes."""
    starts_min = {vehicle.id: vehicle.start_minutes for vehicle in plan.vehicles or ()}
    trucks = {truck.id: truck for truck in problem.trucks}
    days: dict[object, StatedDay] = {}
    for name, route in zip(plan.route_ids, plan.routes, strict=True):
        key = (route.vehicle, route.truck) if route.vehicle else name
        if key not in days:
            start_min = starts_min.pop(route.vehicle or "", None)
            if start_min is None and route.departure:
                hub = problem.sites[problem.site_row[route.start_hub]]
                start_min = minutes(route.departure) - hub.service_min
            if start_min is None:
                start_min = trucks[route.truck].duty_terms(problem.settings).shift_start_min
            days[key] = StatedDay({}, start_min)
        days[key].routes[name] = route
    return list(days.values())


def timings_of(problem: Problem, days: Sequence[StatedDay]) -> Timings:
    trucks = {truck.id: truck for truck in problem.trucks}
    timings = {}
    for day in days:
        for number, (name, route) in enumerate(day.routes.items()):
            held_min, start_min = route.held_until_minutes, None if number else day.start_min
            terms = trucks[route.truck].duty_terms(problem.settings)
            if not number and terms.fixed_start:  # a later start is a wait, on duty
                held_min, start_min = max(held_min or 0, day.start_min), terms.shift_start_min
            places = tuple((each.leg, each.after_minutes) for each in _breaks(route))
            timings[name] = Timing(held_min, start_min, places)
    return timings


def with_slack(problem: Problem) -> Problem:
    """Every limit on time is wider by what rounding may have cost the plan."""

    def wider(window: Window) -> Window:
        return Window(window.opens_min, window.closes_min + SLACK_MIN)  # type: ignore[arg-type]

    def longer(hours: float | None) -> float | None:
        return None if hours is None else hours + SLACK_MIN / 60

    def looser(rule: BreakRule) -> BreakRule:
        # With a limit of some kind, a break that was not due still takes its minutes.
        driving_h = longer(rule.after_driving_hours) or MAX_FIGURE
        return BreakRule(rule.minutes, driving_h, longer(rule.after_work_hours))

    day, rule = problem.settings.day, problem.settings.breaks
    return replace(
        problem,
        settings=replace(problem.settings, day=day and wider(day), breaks=rule and looser(rule)),
        hubs=tuple(replace(h, window=h.window and wider(h.window)) for h in problem.hubs),
        retailers=tuple(
            replace(r, window=r.window and wider(r.window), windows=tuple(map(wider, r.windows)))
            for r in problem.retailers
        ),
        orders=tuple(replace(o, window=o.window and wider(o.window)) for o in problem.orders),
        trucks=tuple(
            replace(
                truck,
                shift=truck.shift and wider(truck.shift),
                duty_hours=longer(truck.duty_hours),
                breaks=truck.breaks and looser(truck.breaks),
            )
            for truck in problem.trucks
        ),
    )


def day_faults(problem: Problem, said: Sequence[StatedDay], driven: Sequence[VehicleDay]) -> Found:
    """What the rules cannot see, since hubroute's own timetables never do it."""
    types: dict[str, str] = {}
    for stated, day in zip(said, driven, strict=True):
        name, first = next(iter(stated.routes.items()))
        if first.vehicle and (other := types.setdefault(first.vehicle, first.truck)) != first.truck:
            fault = f"uses truck {first.truck}, but its vehicle {first.vehicle} is a {other}"
            yield Trips.number, f"Route {name} {fault}."
        if stated.start_min < (opens_min := day.terms.shift_start_min) - SLACK_MIN:
            is_day = opens_min == problem.settings.day_start_min
            rule, what = (WorkingDay, "the working day") if is_day else (Shift, "its shift")
            begins = clock_text(opens_min)
            yield rule.number, f"Route {name} starts before {what}, which begins at {begins}."
        for trip in day.trips if not day.no_road else ():
            route = stated.routes[trip.route_id]
            for text in _misplaced_breaks(route, day.legs_min[trip.legs]):
                yield Breaks.number, f"Route {trip.route_id} {text}."
            if untrue := next(_untrue_times(route, day, trip), None):  # the rest may follow from it
                yield None, f"Route {trip.route_id} {untrue}."


def _misplaced_breaks(route: StatedRoute, legs_min: Sequence[float]) -> Iterator[str]:
    for each in route.breaks or ():
        if not 0 <= each.leg < len(legs_min):
            yield f"takes a break on leg {each.leg}, but its legs are 0 to {len(legs_min) - 1}"
        elif each.after_minutes > legs_min[each.leg] + SLACK_MIN:
            taken = f"takes a break {each.after_minutes:g} min into leg {each.leg}"
            yield f"{taken}, which is {legs_min[each.leg]:g} min long"


def _untrue_times(route: StatedRoute, day: VehicleDay, trip: Trip) -> Iterator[str]:
    times = [(route.departure, day.departure_min(trip), "as its departure, but it leaves")]
    for stop, start_min in zip(route.stops, day.starts_min[trip.legs], strict=False):
        times.append((stop.arrival, start_min, f"at {stop.id}, but service starts"))
    taken = (each for each in day.breaks if trip.loading < each.position <= trip.arrival)
    for said, true in zip(_breaks(route), taken, strict=True):
        times.append((said.start, true.start_min, "for a break, but it starts"))
    times.append((route.end, day.starts_min[trip.arrival], "as its end, but it ends"))
    for clock, true_min, words in sorted(times, key=lambda time: time[1]):
        if clock is not None and abs(minutes(clock) - true_min) > PRINTED_SLACK_MIN:
            yield f"gives {clock} {words} at {clock_text(true_min)}"


def _breaks(route: StatedRoute) -> list[StatedBreak]:
    """Those on a leg that it has, in the order taken."""
    found = (each for each in route.breaks or () if 0 <= each.leg <= len(route.stops))
    return sorted(found, key=lambda each: (each.leg, each.after_minutes))
