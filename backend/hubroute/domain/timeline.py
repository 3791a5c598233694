"""What each vehicle of a stored plan does, minute by minute.

A plan keeps only the start, the breaks and the held times exactly, so its days are driven again.
"""

from collections.abc import Container, Iterator
from typing import Literal, NamedTuple

from hubroute.domain.drive import Timing, Trip, VehicleDay, drive
from hubroute.domain.duty import DutyTerms
from hubroute.domain.editing.draft import tours_from_plan
from hubroute.domain.orders import Window
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.domain.travel import Travel
from hubroute.domain.vehicles import Vehicle, VehicleTours, routes_by_vehicle

SpanKind = Literal["load", "drive", "serve", "wait", "break"]
# A stored start is rounded, so a time may fall just short of a whole minute, or of a window.
DECIMALS = 5
SHORTEST_MIN = 1e-4


class Span(NamedTuple):
    """Loading and service always have one, even of no length. Each order is served in its own."""

    kind: SpanKind
    start_min: float
    end_min: float
    route: str
    # The stop that it serves or leads to. None is the start hub, and len(stops) the end hub.
    stop: int | None
    site: str | None  # None on the road
    windows: tuple[Window, ...] = ()  # in which a service may start

    @property
    def minutes(self) -> float:
        return self.end_min - self.start_min


class VehicleTimeline(NamedTuple):
    """Its spans follow each other with no gap, from the start of its duty to the end."""

    vehicle: Vehicle
    routes: list[Route]  # in the order driven
    terms: DutyTerms
    spans: list[Span]

    @property
    def start_min(self) -> float:
        return self.spans[0].start_min

    @property
    def end_min(self) -> float:
        return self.spans[-1].end_min

    @property
    def duty_min(self) -> float:
        return self.end_min - self.start_min

    @property
    def overtime_min(self) -> float:
        over_min = self.duty_min - self.terms.overtime_after_min
        return over_min if over_min > SHORTEST_MIN else 0.0

    def minutes_of(self, kind: SpanKind) -> float:
        return sum(span.minutes for span in self.spans if span.kind == kind)


def timelines(
    problem: Problem, plan: Plan, routes: Container[str] | None = None
) -> list[VehicleTimeline]:
    """Of every vehicle in the order of their first routes, or of those that drive any of `routes`.

    The problem is the one that the plan solved.
    """
    return [
        VehicleTimeline(day.vehicle, own, day.terms, list(_spans(problem, day)))
        for day, own in driven_days(problem, plan, routes)
    ]


def driven_days(
    problem: Problem, plan: Plan, routes: Container[str] | None = None
) -> list[tuple[VehicleDay, list[Route]]]:
    """The days behind `timelines`, each with its routes."""
    driven = {
        vehicle: own
        for vehicle, own in routes_by_vehicle(plan.routes).items()
        if routes is None or any(route.id in routes for route in own)
    }
    if not driven:
        return []
    tours, trucks = tours_from_plan(plan, problem), {truck.id: truck for truck in problem.trucks}
    fleet = [
        VehicleTours(Vehicle(vehicle, trucks[vehicle.truck]), {r.id: tours[r.id] for r in own})
        for vehicle, own in driven.items()
    ]
    days = drive(problem, Travel(problem), fleet, _timings(plan))
    return list(zip(days, driven.values(), strict=True))


def _timings(plan: Plan) -> dict[str, Timing]:
    """A plan of 0.1.0 states no start. It had the one that `drive` chooses."""
    starts_min: dict[str | None, float] = {each.id: each.start_min for each in plan.vehicles}
    return {
        route.id: Timing(
            route.held_until_min,
            starts_min.get(route.vehicle),
            tuple((each.leg, each.after_min) for each in route.breaks),
        )
        for route in plan.routes
    }


def _spans(problem: Problem, day: VehicleDay) -> Iterator[Span]:
    clock_min = round(day.start_min, DECIMALS)
    for trip in day.trips:
        for kind, end_min, stop, site, windows in _steps(problem, day, trip):
            if kind in ("load", "serve") or end_min - clock_min > SHORTEST_MIN:
                start_min, clock_min = clock_min, max(clock_min, round(end_min, DECIMALS))
                yield Span(kind, start_min, clock_min, trip.route_id, stop, site, windows)


_Step = tuple[SpanKind, float, int | None, str | None, tuple[Window, ...]]


def _steps(problem: Problem, day: VehicleDay, trip: Trip) -> Iterator[_Step]:
    """What is done, and until when."""
    site = trip.start_hub.id
    yield "wait", day.starts_min[trip.loading], None, site, ()
    yield "load", (free_min := day.departure_min(trip)), None, site, ()
    for stop, position in enumerate(range(trip.legs.start, trip.legs.stop)):
        activity, leg_min = day.activities[position], day.legs_min[position]
        left, site = site, problem.sites[activity.row].id
        at_the_hub = []  # breaks after an arrival that is past
        for at, after_min, start_min in day.breaks:
            if at == position and day.so_far and start_min >= day.starts_min[position]:
                at_the_hub.append(start_min)
            elif at == position:
                arrived = leg_min - after_min < SHORTEST_MIN
                where = site if arrived else left if after_min < SHORTEST_MIN else None
                yield "drive", start_min, stop, None, ()
                yield "break", start_min + day.terms.break_min, stop, where, ()
                free_min += day.terms.break_min
        yield "drive", min(free_min + leg_min, day.starts_min[position]), stop, None, ()
        yield "wait", day.starts_min[position], stop, site, ()
        for start_min in at_the_hub:
            yield "wait", start_min, stop, site, ()
            yield "break", start_min + day.terms.break_min, stop, site, ()
        free_min = day.starts_min[position] + activity.duration_min
        if visit := activity.visit:
            windows = visit.windows or ((visit.window,) if visit.window else ())
            yield "serve", free_min, stop, site, windows
