"""What drivers and hubs report of a published plan, and which reports are in force."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from hubroute.domain.plan import Plan, Route, Stop, VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.units import clock_text, tonnes_text
from hubroute.domain.vehicles import VehicleId, routes_by_vehicle

Kind = Literal["departed", "served", "failed", "ended", "broke_down"]
AT_A_STOP: tuple[Kind, ...] = ("served", "failed")


@dataclass(frozen=True, slots=True)
class Report:
    """An event as it was sent."""

    kind: Kind
    time_min: int  # at a stop, when service began
    route: str
    site: str | None = None
    order: str | None = None
    firm: str | None = None
    part: int | None = None
    delivery_kg: int | None = None  # None is as planned
    pickup_kg: int | None = None
    received_by: str | None = None
    note: str | None = None

    @property
    def text(self) -> str:
        """Such as "route 1 served R2 at 09:10"."""
        verb = {"failed": "failed at", "broke_down": "broke down"}.get(self.kind, self.kind)
        what = " ".join(filter(None, (verb, self.site)))
        return f"route {self.route} {what} at {clock_text(self.time_min)}"


class Event(NamedTuple):
    """A report, with what it meant in the plan that it was about."""

    report: Report
    plan_id: str
    vehicle: VehicleId
    visits: tuple[VisitId, ...] = ()


class Solved(NamedTuple):
    id: str
    problem: Problem
    plan: Plan


Plans = Callable[[str], Solved]  # by id


class Subject(NamedTuple):
    """What an event says something of. A later one on the same subject corrects it."""

    kind: Kind
    vehicle: VehicleId
    route: str | None  # None for a breakdown, which is its vehicle's
    visit: VisitId | None


class Unmatched(ValueError):
    """A report that does not fit a plan. `field` is the one at fault."""

    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


def subjects(event: Event) -> Iterator[Subject]:
    kind, route = event.report.kind, event.report.route
    for visit in event.visits or (None,):
        yield Subject(kind, event.vehicle, None if kind == "broke_down" else route, visit)


def in_force(events: Iterable[Event]) -> dict[Subject, Event]:
    """Of events in the order received, which the result keeps."""
    found: dict[Subject, Event] = {}
    for event in events:
        for subject in subjects(event):
            found.pop(subject, None)
            found[subject] = event
    return found


class Matcher:
    """Finds what reports mean in one plan."""

    def __init__(self, solved: Solved) -> None:
        self.plan_id = solved.id
        days = routes_by_vehicle(solved.plan.routes).items()
        self._routes = {route.id: (vehicle, route) for vehicle, own in days for route in own}

    def route(self, name: str) -> Route | None:
        return self._routes[name][1] if name in self._routes else None

    def event(self, report: Report) -> Event:
        """Raises `Unmatched`."""
        if report.route not in self._routes:
            raise Unmatched(f"The published plan has no route {report.route!r}.", "route")
        vehicle, route = self._routes[report.route]
        stops = _stops(route, report) if report.kind in AT_A_STOP else []
        for name in ("delivery", "pickup"):
            kg, planned_kg = getattr(report, f"{name}_kg"), getattr(route, f"{name}_kg")
            if kg is not None and len(stops) > 1:
                message = f"{report.site} has {len(stops)} orders or parts on route {route.id}."
                raise Unmatched(f"{message} To give a {name}, name one of them.", "order")
            if kg is not None and kg > max(route.max_load_kg, planned_kg):
                holds = tonnes_text(route.max_load_kg)
                message = f"A {name} of {tonnes_text(kg)} is more than its truck holds: {holds}."
                raise Unmatched(message, name)
        return Event(report, self.plan_id, vehicle, tuple(stop.visit for stop in stops))


def _stops(route: Route, report: Report) -> list[Stop]:
    """With no order named, a site's own figures, or else all its orders. So too for firms."""
    stops = [stop for stop in route.stops if stop.id == report.site]
    if not stops:
        raise Unmatched(f"Route {route.id} does not call at {report.site!r}.", "site")
    for name in ("order", "firm", "part"):
        if (value := getattr(report, name)) is not None:
            stops = [stop for stop in stops if getattr(stop, name) == value]
            if not stops:
                raise Unmatched(
                    f"Route {route.id} has no {name} {value!r} for {report.site}.", name
                )
    if report.order is not None:
        stops = [stop for stop in stops if stop.firm is None] or stops
    if report.order is not None and len({stop.firm for stop in stops}) > 1:
        message = f"Several firms have an order {report.order!r} for {report.site}. Name the firm."
        raise Unmatched(message, "firm")
    return [stop for stop in stops if stop.order is None] or stops
