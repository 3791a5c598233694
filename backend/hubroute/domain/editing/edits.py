"""What a planner can do to a draft by hand.

An edit may break a rule, since some changes take two steps: `evaluate_draft` says which.
Only an edit that cannot be carried out at all is refused here.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from hubroute.domain.editing.chains import Day
from hubroute.domain.editing.draft import Draft, next_route_id, with_shares
from hubroute.domain.editing.placing import Placer, without_visits
from hubroute.domain.editing.roster import Roster
from hubroute.domain.editing.selection import (
    Narrowing,
    Selection,
    calls_of,
    in_words,
    refuse,
    select,
)
from hubroute.domain.editing.trip_edits import (
    add_trip,
    change_route,
    find_truck,
    find_vehicle,
    move_trip,
    place_in_words,
    routes_in_words,
)
from hubroute.domain.editing.vehicle_ids import within_fleet
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Available
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.trips import Trips
from hubroute.domain.vehicles import VehicleId, tours_by_vehicle

# An edit takes all the orders that a retailer, its `stop`, has on the route `source`, unless it is
# narrowed to one. `selection.py` says what is meant where a field is left out.


@dataclass(frozen=True, slots=True)
class Move(Narrowing):
    stop: str
    route: str
    position: int | None = None  # among the calls, from 1; None is the best place that fits
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Swap(Narrowing):
    """Each stop goes to the best place on the other's route, or off the routes."""

    stop: str
    other: str
    source: str | None = None
    other_source: str | None = None
    other_order: str | None = None
    other_firm: str | None = None


@dataclass(frozen=True, slots=True)
class NewRoute(Narrowing):
    """On the `vehicle`, on an idle `truck` of a type, or else wherever it is cheapest."""

    stop: str
    source: str | None = None
    vehicle: str | None = None
    truck: str | None = None
    trip: int | None = None  # its place in the vehicle's day, from 1; None is the best


@dataclass(frozen=True, slots=True)
class MoveTrip:
    """To the `vehicle`, to an idle `truck` of a type, or else within its own vehicle's day."""

    route: str
    vehicle: str | None = None
    truck: str | None = None
    trip: int | None = None


@dataclass(frozen=True, slots=True)
class Unserve(Narrowing):
    stop: str
    source: str | None = None


@dataclass(frozen=True, slots=True)
class ChangeRoute:
    route: str
    truck: str | None = None
    start_hub: str | None = None
    end_hub: str | None = None


@dataclass(frozen=True, slots=True)
class Lock:
    """It holds for every trip of the route's vehicle."""

    route: str
    locked: bool = True


@dataclass(frozen=True, slots=True)
class TrucksOut:
    truck: str
    count: int = 1  # of this type, in all; 0 puts them back


@dataclass(frozen=True, slots=True)
class HubOut:
    hub: str
    out: bool = True


Edit = Move | Swap | NewRoute | MoveTrip | Unserve | ChangeRoute | Lock | TrucksOut | HubOut
_OTHER_FIELDS: dict[str | None, str] = {
    "stop": "other",
    "order": "other_order",
    "firm": "other_firm",
}


def apply_edits(problem: Problem, draft: Draft, edits: Sequence[Edit]) -> tuple[Draft, str]:
    """The draft after these edits, and what was done in words. A fault's row counts the edits."""
    editor, notes = _Editor(with_shares(problem, draft.outage), draft), []
    for row, edit in enumerate(edits, 1):
        try:
            notes.append(editor.apply(edit))
        except InputError as error:
            raise InputError(*(replace(fault, row=row) for fault in error.faults)) from None
    # Only now, so that one edit may empty a route and the next fill it.
    tours = editor.roster().tours
    notes += [f"Route {name} has no stop left." for name in editor.names if name not in tours]
    notes += editor.hubs_that_followed(editor.tours, tours)
    locked = editor.locked.intersection(tours)
    return Draft(within_fleet(problem, tours), locked, editor.outage), " ".join(notes)


class _Editor:
    def __init__(self, problem: Problem, draft: Draft) -> None:
        self.problem = problem
        self.locked, self.outage = draft.locked, draft.outage
        self.tours = dict(draft.tours)  # one with no stop stays for now
        for day in tours_by_vehicle(draft.tours).values():
            self.tours |= day
        self.names = list(self.tours)  # of every route that there has been
        self.placer = Placer(problem, draft.outage)

    def roster(self) -> Roster:
        return Roster(self.placer, self.tours, self.locked)

    def hubs_that_followed(
        self, before: Mapping[str, Tour], after: Mapping[str, Tour]
    ) -> Iterator[str]:
        for name, tour in after.items():
            if name in before and (changes := self._hub_changes(before[name], tour)):
                yield f"Route {name} now {' and '.join(changes)}."

    def apply(self, edit: Edit) -> str:
        match edit:
            case MoveTrip():
                return self._move_trip(edit)
            case Move():
                return self._move(edit)
            case Swap():
                return self._swap(edit)
            case NewRoute():
                return self._new_route(edit)
            case Unserve():
                return self._unserve(edit)
            case ChangeRoute():
                return self._change_route(edit)
            case Lock():
                return self._lock(edit)
            case TrucksOut():
                return self._trucks_out(edit)
            case HubOut():
                return self._hub_out(edit)

    def _move(self, edit: Move) -> str:
        taken = select(self.problem, self.tours, edit.stop, edit.source, edit)
        calls = calls_of(self.problem, self._unlocked(edit.route))
        self._remove(taken)
        places = None
        if edit.position is not None:
            places = self._places_at(edit.route, edit.position, calls, taken.visits)
        self._insert(edit.route, taken.visits, places)
        calls = calls_of(self.problem, self.tours[edit.route])
        number = next(at for at, call in enumerate(calls, 1) if taken.visits[0] in call)
        origin = "" if taken.source in (None, edit.route) else f" from route {taken.source}"
        return f"Moved {self._words(taken)}{origin} to route {edit.route}, stop {number}."

    def _places_at(
        self, route: str, position: int, calls: list[tuple[int, ...]], moved: tuple[int, ...]
    ) -> range:
        """Between two calls, or anywhere within one of them that is at the same retailer."""
        calls = [rest for call in calls if (rest := tuple(v for v in call if v not in moved))]
        if not 1 <= position <= len(calls) + 1:
            refuse("position", f"On route {route} the position must be from 1 to {len(calls) + 1}.")
        row = self.problem.visit_row
        joined = {at for at, call in enumerate(calls, 1) if row(call[0]) == row(moved[0])}
        first, last = position - (position - 1 in joined), position + (position in joined)
        starts = [0, *accumulate(map(len, calls))]
        return range(starts[first - 1], starts[last - 1] + 1)

    def _swap(self, edit: Swap) -> str:
        one = select(self.problem, self.tours, edit.stop, edit.source, edit)
        which = Narrowing(order=edit.other_order, firm=edit.other_firm)
        try:
            other = select(self.problem, self.tours, edit.other, edit.other_source, which)
        except InputError as error:
            [fault] = error.faults
            refuse(_OTHER_FIELDS.get(fault.field, "source"), fault.message)
        if one.source == other.source:
            where = "unserved" if one.source is None else f"on route {one.source}"
            refuse("other", f"{edit.stop} and {edit.other} are both {where}.")
        self._remove(one)
        self._remove(other)
        for taken, name in ((one, other.source), (other, one.source)):
            if name is not None:
                self._insert(name, taken.visits)
        first, second = (
            f"{self._words(each)} ({'unserved' if each.source is None else f'route {each.source}'})"
            for each in (one, other)
        )
        return f"Swapped {first} with {second}."

    def _new_route(self, edit: NewRoute) -> str:
        taken = select(self.problem, self.tours, edit.stop, edit.source, edit)
        if not self.problem.trucks:
            refuse("stop", "The network has no truck for a new route.")
        self._remove(taken)
        name, roster = next_route_id(self.names), self.roster()
        self.names.append(name)
        vehicle = find_vehicle(roster, edit.vehicle, edit.truck)
        add_trip(roster, name, taken.visits, vehicle, edit.trip)
        where = ""
        if len(roster.day_of(name)) > 1:
            where = f", as {place_in_words(roster, name)}"
        elif vehicle or Trips().applies(self.problem):
            where = f", on {place_in_words(roster, name)}"
        return self._adopt(roster, f"Gave {self._words(taken)} a new route, {name}{where}.")

    def _move_trip(self, edit: MoveTrip) -> str:
        roster = self._roster_with(edit.route)
        vehicle = find_vehicle(roster, edit.vehicle, edit.truck)
        return self._adopt(roster, move_trip(roster, edit.route, vehicle, edit.trip))

    def _lock(self, edit: Lock) -> str:
        day = [name for name, tour in self._day(edit.route).items() if tour.visits] or [edit.route]
        self.locked = self.locked.union(day) if edit.locked else self.locked.difference(day)
        whole = f", the whole day of {self._vehicle_id(edit.route)}" if day[1:] else ""
        return f"{'Locked' if edit.locked else 'Unlocked'} {routes_in_words(day)}{whole}."

    def _unserve(self, edit: Unserve) -> str:
        taken = select(self.problem, self.tours, edit.stop, edit.source, edit, served_first=True)
        if taken.source is None:
            what = f"Order {edit.order} for {edit.stop}" if edit.order else edit.stop
            refuse("stop", f"{what} is unserved already.")
        self._remove(taken)
        return f"Took {self._words(taken)} off route {taken.source}."

    def _change_route(self, edit: ChangeRoute) -> str:
        name, was = edit.route, self._unlocked(edit.route)
        truck = None if edit.truck is None else find_truck(self.problem, edit.truck)
        start = None if edit.start_hub is None else self._hub(edit.start_hub, "start_hub")
        end = None if edit.end_hub is None else self._hub(edit.end_hub, "end_hub")
        # A route that an earlier edit emptied may get its truck before it is filled again.
        stand_in = {} if was.visits else {name: was._replace(visits=(0,))}
        roster = Roster(self.placer, self.tours | stand_in, self.locked)
        more = change_route(roster, name, truck, start, end)
        tour = roster.tours[name]
        changes = [f"uses truck {edit.truck}"] if tour.truck != was.truck else []
        changes += self._hub_changes(was, tour)
        if not changes:
            return f"Route {name} is as it was."
        note = self._adopt(
            roster, f"Route {name} now {' and '.join(changes)}. {more}".strip(), name
        )
        self.tours[name] = tour._replace(visits=was.visits)
        return note

    def _trucks_out(self, edit: TrucksOut) -> str:
        fleet = self.problem.trucks[find_truck(self.problem, edit.truck)].count
        if not 0 <= edit.count <= fleet:
            refuse("count", f"The count must be from 0 to {fleet}: the day has no more of these.")
        counts = {**self.outage.trucks, edit.truck: edit.count}
        self.outage = replace(self.outage, trucks={t: n for t, n in counts.items() if n})
        self.placer = Placer(self.problem, self.outage)
        if not edit.count:
            return f"Put truck {edit.truck} back."
        which = f" ({edit.count} of {fleet})" if fleet > 1 else ""
        return f"Took truck {edit.truck}{which} out for the day."

    def _hub_out(self, edit: HubOut) -> str:
        self._hub(edit.hub, "hub")
        others = self.outage.hubs - {edit.hub}
        self.outage = replace(self.outage, hubs=others | {edit.hub} if edit.out else others)
        Available(self.problem, self.outage)  # refuses to close the last hub
        self.placer = Placer(self.problem, self.outage)
        name = self._name(edit.hub)
        return f"Took hub {name} out for the day." if edit.out else f"Put hub {name} back."

    def _insert(self, name: str, visits: tuple[int, ...], among: range | None = None) -> None:
        beside = self._day(name), name
        self.tours[name] = self.placer.insert(self.tours[name], *visits, among=among, beside=beside)

    def _roster_with(self, name: str) -> Roster:
        """For an edit of this route as a whole."""
        if not self._unlocked(name).visits:
            refuse("route", f"Route {name} has no stop left. Give it one first.")
        return self.roster()

    def _adopt(self, roster: Roster, note: str, described: str | None = None) -> str:
        """Go on with the roster's routes. Returns the note, with the hubs that have changed."""
        before, days = self.tours, roster.days
        empty = {
            n: t for n, t in before.items() if not t.visits and (t.truck, t.vehicle) not in days
        }
        self.tours = roster.in_order(before) | empty
        others = {name: tour for name, tour in self.tours.items() if name != described}
        return " ".join([note, *self.hubs_that_followed(before, others)])

    def _hub_changes(self, was: Tour, tour: Tour) -> list[str]:
        hubs = {"starts": (was.start_hub, tour.start_hub), "ends": (was.end_hub, tour.end_hub)}
        return [
            f"{verb} at {self._name(self.problem.hubs[new].id)}"
            for verb, (old, new) in hubs.items()
            if old != new
        ]

    def _remove(self, taken: Selection) -> None:
        if taken.source is not None:
            self.tours[taken.source] = without_visits(self._unlocked(taken.source), *taken.visits)

    def _words(self, taken: Selection) -> str:
        return in_words(self.problem, taken.visits)

    def _tour(self, name: str) -> Tour:
        if name not in self.tours:
            refuse("route", f"This plan has no route {name!r}.")
        return self.tours[name]

    def _unlocked(self, name: str) -> Tour:
        day = self._day(name)
        if not self.locked.isdisjoint(day):
            whole = f", with the whole day of {self._vehicle_id(name)}" if len(day) > 1 else ""
            refuse("route", f"Route {name} is locked{whole}. Unlock it to change it.")
        return day[name]

    def _day(self, name: str) -> Day:
        own = self._tour(name)
        vehicle = own.truck, own.vehicle
        return {n: tour for n, tour in self.tours.items() if (tour.truck, tour.vehicle) == vehicle}

    def _vehicle_id(self, name: str) -> str:
        tour = self.tours[name]
        return VehicleId(self.problem.trucks[tour.truck].id, tour.vehicle or 0).text

    def _hub(self, name: str, field: str) -> int:
        row = self.problem.site_row.get(name)
        if row is None or row >= len(self.problem.hubs):
            refuse(field, f"This plan has no hub {name!r}.")
        return row

    def _name(self, site: str) -> str:
        return self.problem.sites[self.problem.site_row[site]].name or site
