"""What a dispatcher should look at on a running day."""

from collections.abc import Container, Iterator, Sequence
from typing import Literal, NamedTuple, get_args

from hubroute.domain.plan import VisitId
from hubroute.domain.running.progress import RouteProgress, StopProgress
from hubroute.domain.running.watch import Watch

# The most pressing first.
Kind = Literal["broke_down", "failed", "will_miss", "not_left", "silent", "late", "short"]
NOT_LEFT_MIN = 15
LATE_MIN = 30


class Concern(NamedTuple):
    kind: Kind
    route: RouteProgress
    stops: Sequence[StopProgress] = ()


def concerns(day: Watch) -> list[Concern]:
    """One that a later plan has settled is left out."""
    planned_again = {
        each.stop.visit
        for route in day.routes
        for each in route.stops
        if each.state == "served" or (each.state == "planned" and route.state != "broke_down")
    }
    found, busy = list[Concern](), set()
    for route in day.routes:
        found += _of_stops(route, planned_again)
        # A vehicle's later trips only wait for this one.
        if route.route.id in day.due_min and route.vehicle not in busy:
            busy.add(route.vehicle)
            found += _of_timing(route, day)
    return sorted(found, key=lambda each: get_args(Kind).index(each.kind))


def _of_stops(route: RouteProgress, planned_again: Container[VisitId]) -> Iterator[Concern]:
    ahead = [each for each in route.stops if each.state == "planned"]
    if route.state == "broke_down" and route.route.state != "broke_down":
        yield Concern("broke_down", route, ahead)
    failed = [s for s in route.stops if s.state == "failed" and s.stop.visit not in planned_again]
    if failed:
        yield Concern("failed", route, failed)
    if late := [each for each in ahead if each.is_late]:
        yield Concern("will_miss", route, late)
    if short := [each for each in route.stops if each.is_short]:
        yield Concern("short", route, short)


def _of_timing(route: RouteProgress, day: Watch) -> Iterator[Concern]:
    overdue_min = (day.clock_min or 0) - day.due_min[route.route.id]
    if route.state == "planned":
        if overdue_min >= NOT_LEFT_MIN:
            yield Concern("not_left", route)
    elif overdue_min >= LATE_MIN:
        yield Concern("silent", route)
    elif (route.delay_min or 0) >= LATE_MIN and not any(
        each.is_late and each.state == "planned" for each in route.stops
    ):
        yield Concern("late", route)
