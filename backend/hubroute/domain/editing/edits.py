"""What a planner can do to a draft by hand.

An edit may break a rule, since some changes take two steps: `evaluate_draft` says which.
Only an edit that cannot be carried out at all is refused here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

from hubroute.domain.editing.draft import Draft, next_route_id, visits_at
from hubroute.domain.editing.placing import Placer, with_visit, without_visit
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Available
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.closed_network import returns_to_start

# In every edit, `source` says which part of a split order is meant: the route that it is on.
# Without it, an unserved part is meant if there is one.


@dataclass(frozen=True, slots=True)
class Move:
    stop: str
    route: str
    position: int | None = None  # from 1, once it is moved; None is the shortest place that fits
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Swap:
    """Each stop goes to the shortest place on the other's route, or off the routes."""

    stop: str
    other: str
    source: str | None = None
    other_source: str | None = None


@dataclass(frozen=True, slots=True)
class NewRoute:
    stop: str
    source: str | None = None


@dataclass(frozen=True, slots=True)
class Unserve:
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


Edit = Move | Swap | NewRoute | Unserve | ChangeRoute | Lock | TrucksOut | HubOut


def apply_edits(problem: Problem, draft: Draft, edits: Sequence[Edit]) -> tuple[Draft, str]:
    """The draft after these edits, and what was done in words. A fault's row counts the edits."""
    editor, notes = _Editor(problem, draft), []
    for row, edit in enumerate(edits, 1):
        try:
            notes.append(editor.apply(edit))
        except InputError as error:
            raise InputError(*(replace(fault, row=row) for fault in error.faults)) from None
    # Only now, so that one edit may empty a route and the next fill it.
    tours = {name: tour for name, tour in editor.tours.items() if tour.visits}
    notes += [f"Route {name} has no stop left." for name in editor.tours if name not in tours]
    return Draft(tours, editor.locked, editor.outage), " ".join(notes)


def _refuse(field: str, message: str) -> NoReturn:
    raise InputError(Fault(message, field=field))


class _Editor:
    def __init__(self, problem: Problem, draft: Draft) -> None:
        self.problem = problem
        self.tours, self.locked, self.outage = dict(draft.tours), draft.locked, draft.outage
        self.placer = Placer(problem, draft.outage)

    def apply(self, edit: Edit) -> str:
        match edit:
            case Move():
                return self._move(edit)
            case Swap():
                return self._swap(edit)
            case NewRoute():
                return self._new_route(edit)
            case Unserve():
                visit, source = self._find(edit.stop, edit.source)
                if source is None:
                    _refuse("stop", f"{edit.stop} is unserved already.")
                self._remove(visit, source)
                return f"Took {self._name(edit.stop)} off route {source}."
            case ChangeRoute():
                return self._change_route(edit)
            case Lock():
                self._tour(edit.route)
                others = self.locked - {edit.route}
                self.locked = others | {edit.route} if edit.locked else others
                return f"{'Locked' if edit.locked else 'Unlocked'} route {edit.route}."
            case TrucksOut():
                return self._trucks_out(edit)
            case HubOut():
                return self._hub_out(edit)

    def _move(self, edit: Move) -> str:
        visit, source = self._find(edit.stop, edit.source)
        self._unlocked(edit.route)
        self._remove(visit, source)
        tour = self.tours[edit.route]
        if edit.position is None:
            tour = self.placer.insert(tour, visit)
        elif 1 <= edit.position <= len(tour.visits) + 1:
            tour = with_visit(tour, visit, edit.position - 1)
        else:
            most = len(tour.visits) + 1
            _refuse("position", f"On route {edit.route} the position must be from 1 to {most}.")
        self.tours[edit.route] = tour
        origin = "" if source in (None, edit.route) else f" from route {source}"
        place = f"route {edit.route}, stop {tour.visits.index(visit) + 1}"
        return f"Moved {self._name(edit.stop)}{origin} to {place}."

    def _swap(self, edit: Swap) -> str:
        one, here = self._find(edit.stop, edit.source)
        other, there = self._find(edit.other, edit.other_source, "other")
        if here == there:
            where = "unserved" if here is None else f"on route {here}"
            _refuse("other", f"{edit.stop} and {edit.other} are both {where}.")
        self._remove(one, here)
        self._remove(other, there)
        for visit, name in ((one, there), (other, here)):
            if name is not None:
                self.tours[name] = self.placer.insert(self.tours[name], visit)
        first, second = (
            f"{self._name(stop)} ({'unserved' if name is None else f'route {name}'})"
            for stop, name in ((edit.stop, here), (edit.other, there))
        )
        return f"Swapped {first} with {second}."

    def _new_route(self, edit: NewRoute) -> str:
        visit, source = self._find(edit.stop, edit.source)
        if not self.problem.trucks:
            _refuse("stop", "The network has no truck for a new route.")
        self._remove(visit, source)
        name = next_route_id(self.tours)
        self.tours[name] = self.placer.new_tour(visit, [t for t in self.tours.values() if t.visits])
        return f"Gave {self._name(edit.stop)} a new route, {name}."

    def _change_route(self, edit: ChangeRoute) -> str:
        was = tour = self._unlocked(edit.route)
        if edit.truck is not None:
            tour = tour._replace(truck=self._truck(edit.truck))
        if edit.start_hub is not None:
            tour = tour._replace(start_hub=self._hub(edit.start_hub, "start_hub"))
        if edit.end_hub is not None:
            tour = tour._replace(end_hub=self._hub(edit.end_hub, "end_hub"))
        elif returns_to_start(self.problem):
            tour = tour._replace(end_hub=tour.start_hub)
        self.tours[edit.route] = tour
        start, end = (self._name(self.problem.hubs[h].id) for h in (tour.start_hub, tour.end_hub))
        changes = [
            text
            for changed, text in (
                (tour.truck != was.truck, f"uses truck {edit.truck}"),
                (tour.start_hub != was.start_hub, f"starts at {start}"),
                (tour.end_hub != was.end_hub, f"ends at {end}"),
            )
            if changed
        ]
        if not changes:
            return f"Route {edit.route} is as it was."
        return f"Route {edit.route} now {' and '.join(changes)}."

    def _trucks_out(self, edit: TrucksOut) -> str:
        fleet = self.problem.trucks[self._truck(edit.truck)].count
        if not 0 <= edit.count <= fleet:
            _refuse("count", f"The count must be from 0 to {fleet}: the day has no more of these.")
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

    def _find(self, stop: str, source: str | None, field: str = "stop") -> tuple[int, str | None]:
        """The visit that is meant, and the route that it is on."""
        if not (visits := visits_at(self.problem, stop)):
            _refuse(field, f"No retailer {stop!r} has an order on this day.")
        parts = set(visits)
        on = {v: name for name, tour in self.tours.items() for v in parts.intersection(tour.visits)}
        places = {on.get(visit): visit for visit in visits}
        if source in places:
            return places[source], source
        if source is not None:
            _refuse("source", f"{stop} is not on route {source}.")
        if len(places) > 1:
            routes = ", ".join(map(str, places))
            _refuse("source", f"{stop} is split over routes {routes}. Name one as the source.")
        [(source, visit)] = places.items()
        return visit, source

    def _remove(self, visit: int, source: str | None) -> None:
        if source is not None:
            self.tours[source] = without_visit(self._unlocked(source), visit)

    def _tour(self, name: str) -> Tour:
        if name not in self.tours:
            _refuse("route", f"This plan has no route {name!r}.")
        return self.tours[name]

    def _unlocked(self, name: str) -> Tour:
        if name in self.locked:
            _refuse("route", f"Route {name} is locked. Unlock it to change it.")
        return self._tour(name)

    def _truck(self, name: str) -> int:
        for index, truck in enumerate(self.problem.trucks):
            if truck.id == name:
                return index
        _refuse("truck", f"This plan's fleet has no truck {name!r}.")

    def _hub(self, name: str, field: str) -> int:
        row = self.problem.site_row.get(name)
        if row is None or row >= len(self.problem.hubs):
            _refuse(field, f"This plan has no hub {name!r}.")
        return row

    def _name(self, site: str) -> str:
        return self.problem.sites[self.problem.site_row[site]].name or site
