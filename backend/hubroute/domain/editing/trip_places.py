"""Where a whole trip can go in a vehicle's day, and which vehicles in use could drive one more."""

from collections.abc import Iterable, Iterator
from itertools import islice, product

import numpy as np

from hubroute.domain.editing.chains import MISSING, Day, chained, hubs_of, on_vehicle
from hubroute.domain.editing.placing import NEAREST_HUBS
from hubroute.domain.editing.roster import Change, Roster
from hubroute.domain.plan import Tour
from hubroute.domain.vehicles import VehicleKey

VEHICLES_TRIED = 8  # of those with room and time: the nearest


def new_trip(visits: tuple[int, ...]) -> Tour:
    """One that has no truck and no hubs yet."""
    return Tour(MISSING, MISSING, visits, MISSING)


def ways_onto(
    roster: Roster, vehicle: VehicleKey, name: str, trip: Tour, places: Iterable[int] | None = None
) -> Iterator[Change]:
    """The trip at each place in the vehicle's day, from each likely hub. Some may break rules.

    A place is the number of other trips that come first. The route leaves its present place.
    """
    leaving, was = roster.without(name), roster.days.get(vehicle, {})
    others = [(other, tour) for other, tour in was.items() if other != name]
    if not was and name in roster.tours and len(roster.day_of(name)) == 1:
        was = roster.day_of(name)  # the new vehicle takes the other's part in balancing the hubs
    seen: list[Day] = []
    # The last place first: on a tie, the other trips keep their times.
    for place in range(len(others), -1, -1) if places is None else places:
        before = others[place - 1][1] if place else None
        ends = [trip.end_hub] if trip.end_hub != MISSING else []
        if place == len(others) or not ends:
            ends += roster.placer.end_hubs(trip.visits)
        for start, end in product(_start_hubs(roster, trip, before, was), ends):
            moved = name, trip._replace(start_hub=start, end_hub=end)
            day = on_vehicle(dict([*others[:place], moved, *others[place:]]), *vehicle)
            day = chained(roster.problem, day, was)
            if not any(list(day.items()) == list(other.items()) for other in seen):
                seen.append(day)
                yield leaving | {vehicle: day}


def best_way(roster: Roster, ways: Iterable[Change], name: str) -> Change:
    """One that keeps the rules, then the route's start hub, and then the cheapest."""
    was = roster.tours.get(name)

    def rank(change: Change) -> tuple[bool, bool, bool, bool, float]:
        [now] = (day[name] for day in change.values() if name in day)
        unfit = not all(roster.placer.fits(*day.values()) for day in change.values() if name in day)
        moved = bool(was and was.start_hub != now.start_hub)
        return (
            unfit,
            not roster.stocked(change),
            not roster.fits(change),
            moved,
            roster.extra_cost(change),
        )

    return min(ways, key=rank)


def further_trips(roster: Roster, name: str, trip: Tour) -> Iterator[Change]:
    """The ways for a nearby vehicle in use to drive it too. Some may break rules."""
    for vehicle in islice(_could_drive(roster, name, trip.visits), VEHICLES_TRIED):
        yield from ways_onto(roster, vehicle, name, trip)


def hubs_between(roster: Roster, before: Tour | None, after: Tour | None) -> list[int]:
    """To end one trip and load the next: those with the stock first, and the least far round."""
    placer = roster.placer
    km = np.zeros(len(placer.hubs))
    if before:
        km += placer.km(placer.path(before)[-2], placer.hubs)
    if after and after.visits:
        km += placer.km(placer.hubs, placer.rows[after.visits[0]])
    nearest = [placer.hubs[at] for at in np.argsort(km, kind="stable")]
    stocked = (hub for hub in nearest if not after or roster.stock.covers(hub, after.visits))
    return list(islice(stocked, NEAREST_HUBS)) or nearest[:NEAREST_HUBS]


def _could_drive(roster: Roster, name: str, visits: tuple[int, ...]) -> Iterator[VehicleKey]:
    """Those that call at the nearest hubs first."""
    placer, trucks = roster.placer, roster.problem.trucks
    days = {
        key: day
        for key, day in roster.free_days().items()
        if key[0] != MISSING and len(day) < trucks[key[0]].max_trips and name not in day
    }
    if not days:
        return
    able = {truck for truck in {key[0] for key in days} if placer.has_room(truck, visits)}
    out_km = placer.km(np.arange(len(roster.problem.hubs)), placer.rows[visits[0]]).tolist()
    needed_min = placer.least_driving_min(visits)
    for key in sorted(days, key=lambda key: min(out_km[hub] for hub in hubs_of(days[key]))):
        if key[0] in able and placer.spare_min(*days[key].values()) >= needed_min:
            yield key


def _start_hubs(roster: Roster, trip: Tour, before: Tour | None, day: Day) -> list[int]:
    """Its own, where the vehicle is already, and the one with the stock that is least far round."""
    there = before.end_hub if before else hubs_of(day)[0] if day else MISSING
    hubs = dict.fromkeys((trip.start_hub, there, hubs_between(roster, before, trip)[0]))
    return [hub for hub in hubs if hub in roster.placer.hubs]
