"""What a planner can do to a draft by hand.

An edit may break a rule, since some changes take two steps: `evaluate_draft` says which.
Only an edit that cannot be carried out at all is refused here.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from hubroute.domain.editing.draft import Draft, next_route_id, with_shares
from hubroute.domain.editing.placing import Placer, without_visits
from hubroute.domain.editing.selection import (
    Narrowing,
    Selection,
    calls_of,
    in_words,
    refuse,
    select,
)
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Available
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.closed_network import returns_to_start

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
    stop: str
    source: str | None = None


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
    tours = {name: tour for name, tour in editor.tours.items() if tour.visits}
    notes += [f"Route {name} has no stop left." for name in editor.tours if name not in tours]
    return Draft(tours, editor.locked, editor.outage), " ".join(notes)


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
                return self._unserve(edit)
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
        taken = select(self.problem, self.tours, edit.stop, edit.source, edit)
        calls = calls_of(self.problem, self._unlocked(edit.route))
        self._remove(taken)
        places = None
        if edit.position is not None:
            places = self._places_at(edit.route, edit.position, calls, taken.visits)
        tour = self.placer.insert(self.tours[edit.route], *taken.visits, among=places)
        self.tours[edit.route] = tour
        calls = calls_of(self.problem, tour)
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
                self.tours[name] = self.placer.insert(self.tours[name], *taken.visits)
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
        name, others = next_route_id(self.tours), [t for t in self.tours.values() if t.visits]
        self.tours[name] = self.placer.new_tour(taken.visits, others)
        return f"Gave {self._words(taken)} a new route, {name}."

    def _unserve(self, edit: Unserve) -> str:
        taken = select(self.problem, self.tours, edit.stop, edit.source, edit, served_first=True)
        if taken.source is None:
            what = f"Order {edit.order} for {edit.stop}" if edit.order else edit.stop
            refuse("stop", f"{what} is unserved already.")
        self._remove(taken)
        return f"Took {self._words(taken)} off route {taken.source}."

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
        if name in self.locked:
            refuse("route", f"Route {name} is locked. Unlock it to change it.")
        return self._tour(name)

    def _truck(self, name: str) -> int:
        ids = [truck.id for truck in self.problem.trucks]
        if name not in ids:
            refuse("truck", f"This plan's fleet has no truck {name!r}.")
        return ids.index(name)

    def _hub(self, name: str, field: str) -> int:
        row = self.problem.site_row.get(name)
        if row is None or row >= len(self.problem.hubs):
            refuse(field, f"This plan has no hub {name!r}.")
        return row

    def _name(self, site: str) -> str:
        return self.problem.sites[self.problem.site_row[site]].name or site
