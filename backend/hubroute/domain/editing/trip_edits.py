"""The edits that give a route a vehicle, a place in its day, or hubs. Each returns its note."""

from collections.abc import Sequence

from hubroute.domain.editing.chains import chained, on_vehicle, with_hub
from hubroute.domain.editing.roster import Change, Roster
from hubroute.domain.editing.selection import refuse
from hubroute.domain.editing.trip_places import best_way, further_trips, new_trip, ways_onto
from hubroute.domain.problem import Problem
from hubroute.domain.rules import has_driver_rules
from hubroute.domain.rules.closed_network import returns_to_start
from hubroute.domain.vehicles import VehicleKey, parse_vehicle_id
from hubroute.domain.words import joined


def find_truck(problem: Problem, name: str) -> int:
    ids = [truck.id for truck in problem.trucks]
    if name not in ids:
        refuse("truck", f"This plan's fleet has no truck {name!r}.")
    return ids.index(name)


def find_vehicle(roster: Roster, vehicle: str | None, truck: str | None) -> VehicleKey | None:
    """The one that an edit names, or an idle one of the type that it names."""
    if vehicle is not None and truck is not None:
        refuse("truck", "Name a vehicle, or a type of truck to take an idle one of, but not both.")
    if truck is not None:
        if roster.idle[index := find_truck(roster.problem, truck)] <= 0:
            refuse("truck", f"No truck {truck} is idle.")
        return roster.idle_vehicle(index)
    if vehicle is None:
        return None
    named = parse_vehicle_id(vehicle)
    for index, kind in enumerate(roster.problem.trucks):
        if named and kind.id == named.truck:
            day = roster.days.get((index, named.number), {})
            if any(name in roster.locked for name in day):
                refuse("vehicle", f"The day of {vehicle} is locked. Unlock it to change it.")
            if day or named.number <= kind.count:
                return index, named.number
    return refuse("vehicle", f"This plan's fleet has no vehicle {vehicle!r}.")


def move_trip(roster: Roster, name: str, vehicle: VehicleKey | None, trip: int | None) -> str:
    was, own = list(roster.day_of(name)), roster.vehicle_of(name)
    vehicle = vehicle or own
    places = _places(roster, vehicle, name, trip)
    ways = ways_onto(roster, vehicle, name, roster.tours[name], places)
    change = best_way(roster, ways, name)
    if vehicle == own and list(change[own]) == was:
        return f"Route {name} is as it was."
    _apply_in_balance(roster, change)
    if vehicle == own:
        return f"Route {name} is now {place_in_words(roster, name)}."
    return f"Moved route {name} from {roster.vehicle_id(own)} to {place_in_words(roster, name)}."


def add_trip(
    roster: Roster, name: str, visits: tuple[int, ...], vehicle: VehicleKey | None, trip: int | None
) -> None:
    """Without a vehicle, on whichever makes it cheapest: an idle one, or one in use."""
    sequences = roster.placer.sequences(visits)
    if vehicle:
        places = _places(roster, vehicle, name, trip)
        ways = (w for s in sequences for w in ways_onto(roster, vehicle, name, new_trip(s), places))
        _apply_in_balance(roster, best_way(roster, ways, name))
        return
    if trip is not None:
        refuse("trip", "trip is a place in a vehicle's day, so name the vehicle too.")
    roster.apply(ways_to_add(roster, name, visits)[0])


def ways_to_add(roster: Roster, name: str, visits: tuple[int, ...]) -> list[Change]:
    """A new route on an idle vehicle, and as a further trip if one fits. The better comes first."""
    tour = roster.placer.new_tour(visits, list(roster.tours.values()))
    alone = roster.alone(name, tour)
    for sequence in roster.placer.sequences(visits):
        ways = further_trips(roster, name, new_trip(sequence))
        if further := roster.cheapest(filter(roster.allows, ways)):
            possible = roster.idle[tour.truck] > 0 and roster.allows(alone)
            cheaper = possible and roster.extra_cost(alone) < roster.extra_cost(further)
            return [alone, further] if cheaper else [further, alone]
    return [alone]


def change_route(
    roster: Roster, name: str, truck: int | None, start: int | None, end: int | None
) -> str:
    """Returns what there is to say of the vehicle's other trips."""
    problem, was, note = roster.problem, roster.tours[name], ""
    if truck is not None and truck != was.truck:
        note = _change_truck(roster, name, truck)
    day = roster.day_of(name)
    place, tour = list(day).index(name), day[name]
    if len(day) == 1:
        if start is not None and start != was.start_hub:
            tour = tour._replace(start_hub=start)
        if end is not None and end != was.end_hub:
            tour = tour._replace(end_hub=end)
        elif end is None and returns_to_start(problem):
            tour = tour._replace(end_hub=tour.start_hub)
        day = {name: tour}
    else:
        for at, hub, old in ((place + 1, end, was.end_hub), (place, start, was.start_hub)):
            if hub is not None and hub != old:
                day = with_hub(problem, day, at, hub)
    roster.apply({roster.vehicle_of(name): day})
    return note


def place_in_words(roster: Roster, name: str) -> str:
    """Such as "van-2", or "trip 2 of van-2" where it drives several."""
    day, vehicle = list(roster.day_of(name)), roster.vehicle_id(roster.vehicle_of(name))
    return f"trip {day.index(name) + 1} of {vehicle}" if day[1:] else vehicle


def routes_in_words(names: Sequence[str]) -> str:
    return f"{'routes' if names[1:] else 'route'} {joined(names)}"


def _change_truck(roster: Roster, name: str, truck: int) -> str:
    """For the vehicle's whole day, unless the new type cannot make that many trips."""
    problem, own, day = roster.problem, roster.vehicle_of(name), roster.day_of(name)
    new, kind = roster.idle_vehicle(truck), problem.trucks[truck]
    others, old_id = [other for other in day if other != name], roster.vehicle_id(own)
    if len(day) > kind.max_trips:
        ways = ways_onto(roster, new, name, day[name])
        _apply_in_balance(roster, best_way(roster, ways, name))
        most = "one trip" if kind.max_trips == 1 else f"{kind.max_trips} trips"
        return f"That truck makes {most} a day, so {old_id} keeps {routes_in_words(others)}."
    moved = on_vehicle(day, *new)
    roster.apply(
        {own: {}, new: chained(problem, moved, day) if has_driver_rules(problem) else moved}
    )
    if not others:
        return ""
    return (
        f"{roster.vehicle_id(new)} takes the whole day of {old_id}, with {routes_in_words(others)}."
    )


def _places(roster: Roster, vehicle: VehicleKey, name: str, trip: int | None) -> list[int] | None:
    most = 1 + sum(other != name for other in roster.days.get(vehicle, ()))
    if trip is not None and not 1 <= trip <= most:
        refuse("trip", f"On {roster.vehicle_id(vehicle)} the trip must be from 1 to {most}.")
    return None if trip is None else [trip - 1]


def _apply_in_balance(roster: Roster, change: Change) -> None:
    """A vehicle that no longer drives may leave one hub short, which another then makes good."""
    balanced = not any(roster.spare_trucks().values())
    roster.apply(change)
    if balanced:
        roster.balance()
