"""Which real truck, and which driver, each of a day's vehicles is.

Names hang on a vehicle's id and belong to the day, so every plan of that day shows them. Times
belong to a plan, so a name that suits one plan can clash in the next.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hubroute.domain.overnight import TruckTypes
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem
from hubroute.domain.units import DAY_MIN
from hubroute.domain.vehicles import routes_by_vehicle

Kind = Literal["registration", "driver"]
KINDS: tuple[Kind, ...] = ("registration", "driver")


class Assignment(NamedTuple):
    registration: str | None = None
    driver: str | None = None  # an id
    driver_name: str | None = None  # kept, since the network may drop the driver

    @property
    def text(self) -> str:
        return " · ".join(filter(None, (self.registration, self.driver_name)))

    def of(self, kind: Kind) -> str | None:
        return self.registration if kind == "registration" else self.driver

    def label(self, kind: Kind) -> str:
        return (self.registration if kind == "registration" else self.driver_name) or ""

    def without(self, kind: Kind) -> "Assignment":
        if kind == "registration":
            return self._replace(registration=None)
        return Assignment(self.registration)


NOBODY = Assignment()


@dataclass(frozen=True, slots=True)
class DayNames:
    vehicles: Mapping[str, Assignment] = field(default_factory=dict)  # by id; none is `NOBODY`
    out: Mapping[str, str] = field(default_factory=dict)  # registrations, with their types

    def __bool__(self) -> bool:
        return bool(self.vehicles or self.out)

    def of(self, vehicle: str) -> Assignment:
        return self.vehicles.get(vehicle, NOBODY)

    def with_changes(self, changed: Mapping[str, Assignment]) -> "DayNames":
        vehicles = {**self.vehicles, **changed}
        return replace(self, vehicles={v: own for v, own in vehicles.items() if own != NOBODY})

    @property
    def lost_vehicles(self) -> frozenset[str]:
        """Those whose own truck is out."""
        return frozenset(v for v, own in self.vehicles.items() if own.registration in self.out)


class Duty(NamedTuple):
    """When a plan has a vehicle in use, in whole minutes."""

    vehicle: str
    truck: str
    start_min: int
    end_min: int
    routes: Sequence[Route]


class Booking(NamedTuple):
    duty: Duty
    names: Assignment
    days_later: int = 0  # -1 for a duty of the day before, which may run past midnight

    @property
    def span_min(self) -> tuple[int, int]:
        shift_min = self.days_later * DAY_MIN
        return self.duty.start_min + shift_min, self.duty.end_min + shift_min


class Clash(NamedTuple):
    """One name in two places at once."""

    kind: Kind
    own: Booking
    other: Booking


def duties(plan: Plan) -> list[Duty]:
    starts_min = {vehicle.id: int(vehicle.start_min) for vehicle in plan.vehicles}
    return [
        Duty(
            vehicle.text,
            vehicle.truck,
            starts_min.get(vehicle.text, routes[0].departure_min),
            routes[-1].end_min,
            routes,
        )
        for vehicle, routes in routes_by_vehicle(plan.routes).items()
    ]


def bookings(of: Iterable[Duty], names: DayNames, days_later: int = 0) -> list[Booking]:
    return [Booking(duty, names.of(duty.vehicle), days_later) for duty in of]


def clashes(own: Sequence[Booking], other_days: Sequence[Booking] = ()) -> Iterator[Clash]:
    """A clash within the day comes twice, once for each vehicle."""
    for kind in KINDS:
        holders = defaultdict(list)
        for booking in (*own, *other_days):
            if name := booking.names.of(kind):
                holders[name].append(booking)
        for booking in own:
            start_min, end_min = booking.span_min
            for other in holders.get(booking.names.of(kind) or "", ()):
                if other is not booking and (
                    start_min < other.span_min[1] and other.span_min[0] < end_min
                ):
                    yield Clash(kind, booking, other)
                    break


class Roster:
    """The registrations and drivers that a network lists."""

    def __init__(self, network: Problem) -> None:
        self.types = TruckTypes(network)
        self.drivers = {driver.id: driver for driver in network.drivers}
        names = Counter(driver.name for driver in network.drivers if driver.name)
        self.namesakes = {name for name, count in names.items() if count > 1}
        self._registrations = {truck.id: truck.registrations for truck in network.trucks}
        self.type_of = {name: truck.id for truck in network.trucks for name in truck.registrations}

    def __bool__(self) -> bool:
        return bool(self.drivers or self.type_of)

    def registrations(self, truck: str) -> tuple[str, ...]:
        """`truck` is an id of the day's, such as T@H1."""
        return self._registrations.get(self.types.of(truck), ())

    def with_driver(self, own: Assignment, driver: str) -> Assignment:
        return own._replace(driver=driver, driver_name=self.drivers[driver].name or driver)

    def current(self, names: DayNames) -> DayNames:
        """Drivers under the names that they have now."""
        listed = ((v, own) for v, own in names.vehicles.items() if own.driver in self.drivers)
        return names.with_changes({v: self.with_driver(own, own.driver or "") for v, own in listed})

    def lists(self, kind: Kind, name: str | None, truck: str) -> bool:
        return name in (self.drivers if kind == "driver" else self.registrations(truck))


def filled(
    names: DayNames,
    roster: Roster,
    own: Sequence[Duty],
    other_days: Sequence[Booking] = (),
    slept_at: Mapping[str, str] | None = None,
    reserved: Sequence[Assignment] = (),
) -> DayNames:
    """Give each vehicle that lacks a usable name the first that nobody has, in the lists' order.

    `slept_at` gives the hub at which a registration stands, which then starts only there.
    """
    for kind in KINDS:
        clashing = [c for c in clashes(bookings(own, names), other_days) if c.kind == kind]
        # Of two vehicles with one name, the first keeps it.
        place = {duty.vehicle: number for number, duty in enumerate(own)}
        losers = {
            clash.own.duty.vehicle
            for clash in clashing
            if clash.other.days_later
            or place[clash.other.duty.vehicle] < place[clash.own.duty.vehicle]
        }
        barred = names.out if kind == "registration" else {}
        wanting = [
            duty
            for duty in own
            if duty.vehicle in losers
            or (name := names.of(duty.vehicle).of(kind)) in barred
            or not roster.lists(kind, name, duty.truck)
        ]
        keeping = place.keys() - {duty.vehicle for duty in wanting}
        taken = {*barred, *(names.of(vehicle).of(kind) for vehicle in keeping)}
        taken.update(each.of(kind) for each in reserved)
        changed = {}
        for duty in wanting:
            was = names.of(duty.vehicle)
            for new in _candidates(kind, was, roster, duty, taken, slept_at or {}):
                if not any(c.kind == kind for c in clashes([Booking(duty, new)], other_days)):
                    changed[duty.vehicle] = new
                    taken.add(new.of(kind))
                    break
        names = names.with_changes(changed)
    return names


def _candidates(
    kind: Kind,
    was: Assignment,
    roster: Roster,
    duty: Duty,
    taken: set[str | None],
    slept_at: Mapping[str, str],
) -> Iterator[Assignment]:
    if kind == "driver":
        return (roster.with_driver(was, name) for name in roster.drivers if name not in taken)
    hub = duty.routes[0].start_hub
    able = [r for r in roster.registrations(duty.truck) if slept_at.get(r, hub) == hub]
    able.sort(key=lambda name: name not in slept_at)
    return (was._replace(registration=name) for name in able if name not in taken)
