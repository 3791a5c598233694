"""Other vehicles and hubs for routes whose stops stay together."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from hubroute.domain.editing.chains import (
    MISSING,
    Day,
    chained,
    hubs_of,
    on_vehicle,
    through,
    with_hub,
)
from hubroute.domain.editing.roster import Change, Roster
from hubroute.domain.editing.trip_places import further_trips, hubs_between
from hubroute.domain.plan import Tour
from hubroute.domain.vehicles import VehicleKey


def least_altering(
    roster: Roster, changes: Iterable[Change], allowed: Callable[[Change], bool]
) -> list[Change]:
    """Of those allowed. A start hub counts most, then a type of truck, a vehicle and an end hub."""
    tiers = defaultdict(list)
    for change in changes:
        tours = ((name, tour) for day in change.values() for name, tour in day.items())
        altered = [alterations(roster.tours[name], tour) for name, tour in tours]
        tiers[tuple(map(sum, zip(*altered, strict=True)))].append(change)
    found = (list(filter(allowed, tiers[tier])) for tier in sorted(tiers))
    return next(filter(None, found), [])


def alterations(was: Tour, tour: Tour) -> tuple[bool, ...]:
    return (
        tour.start_hub != was.start_hub,
        tour.truck != was.truck,
        (tour.truck, tour.vehicle) != (was.truck, was.vehicle),
        tour.end_hub != was.end_hub,
    )


def reassignments(roster: Roster, name: str, visits: tuple[int, ...]) -> Iterator[Change]:
    """The route with these stops, from a hub that has their goods. Some may break rules."""
    was, vehicle = roster.tours[name], roster.vehicle_of(name)
    trip, stock = was._replace(visits=visits), roster.stock
    day = roster.days[vehicle] | {name: trip}
    stock.ship(was, -1)
    stocked = {hub for hub in roster.placer.hubs if stock.covers(hub, visits)}
    alone = _on_idle_trucks(roster, trip, frees_its_own=len(day) == 1)
    within = list(_through_other_hubs(roster, day, name)) if len(day) > 1 else []
    stock.ship(was)
    ways = [{vehicle: each} for each in within]
    ways += [roster.alone(name, tour) for tour in alone]
    ways += on_other_trucks(roster, vehicle, day) if len(day) > 1 else ()
    ways += further_trips(roster, name, trip)
    for change in ways:
        if any(name in new and new[name].start_hub in stocked for new in change.values()):
            yield change


def on_other_trucks(roster: Roster, vehicle: VehicleKey, day: Day) -> Iterator[Change]:
    """The whole day on an idle truck of each type that has the room."""
    for truck in roster.idle_types():
        makes_them = truck != vehicle[0] and len(day) <= roster.problem.trucks[truck].max_trips
        if makes_them and all(roster.placer.has_room(truck, t.visits) for t in day.values()):
            new = roster.idle_vehicle(truck)
            yield {vehicle: {}, new: chained(roster.problem, on_vehicle(day, *new), day)}


def with_open_hubs(roster: Roster, day: Day) -> Day:
    """The nearest hub in the place of each that has gone, and the truck's own where it has any."""
    trips = [None, *day.values(), None]
    hubs = [
        hubs_between(roster, trips[at], trips[at + 1])[0] if hub == MISSING else hub
        for at, hub in enumerate(hubs_of(day))
    ]
    day = through(day, hubs)
    return chained(roster.problem, day, day)


def _on_idle_trucks(roster: Roster, trip: Tour, *, frees_its_own: bool) -> list[Tour]:
    trucks = [
        t for t, idle in enumerate(roster.idle) if idle + (frees_its_own and t == trip.truck) > 0
    ]
    options = list(roster.placer.assignments(trip.visits, trucks, roster.stock))
    if trip.end_hub != MISSING:
        options += [option._replace(end_hub=trip.end_hub) for option in options]
    if trip.start_hub != MISSING:
        ends = {trip.start_hub, trip.end_hub, *(option.end_hub for option in options)}
        able = [truck for truck in trucks if roster.placer.has_room(truck, trip.visits)]
        options += [Tour(t, trip.start_hub, trip.visits, end) for t in able for end in ends]
    return list(dict.fromkeys(options))


def _through_other_hubs(roster: Roster, day: Day, name: str) -> Iterator[Day]:
    """The day as it is, and with another hub at either end of this trip."""
    yield day
    trips, first = [None, *day.values(), None], list(day).index(name)
    for place in (first, first + 1):
        for hub in hubs_between(roster, trips[place], trips[place + 1]):
            yield with_hub(roster.problem, day, place, hub)
