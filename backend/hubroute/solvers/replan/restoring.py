"""Undo whatever a repair or a search changed that turned out not to be needed."""

from collections.abc import Callable, Iterator, Mapping

from hubroute.domain.editing.chains import MISSING, with_hub
from hubroute.domain.editing.placing import reinserted, with_visits, without_visits
from hubroute.domain.editing.roster import Change, Roster
from hubroute.domain.editing.trip_places import ways_onto
from hubroute.domain.plan import Tour
from hubroute.solvers.replan.reassigning import alterations


class Restoring:
    def __init__(
        self, roster: Roster, before: Mapping[str, Tour], hurry: Callable[[], bool]
    ) -> None:
        """In a `hurry` it tries no swaps, which take most of its time."""
        self.roster, self.before, self.hurry = roster, before, hurry
        self.earlier_route = {visit: name for name, tour in before.items() for visit in tour.visits}

    def run(self) -> dict[str, Tour]:
        roster, undone = self.roster, True
        while undone:
            undone = False
            for name, was in self.before.items():
                if roster.tours.get(name) != was and name not in roster.locked:
                    undone |= any(map(self._try, self._steps_back(name)))
        return roster.in_order()

    def _steps_back(self, name: str) -> Iterator[Change]:
        """Its stops first, then their order, and then its vehicle and its hubs."""
        roster, was = self.roster, self.before[name]
        on = {visit: route for route, tour in roster.tours.items() for visit in tour.visits}
        away = [visit for visit in was.visits if on.get(visit, name) != name]
        if name not in roster.tours:
            yield from self._revivals(name, {visit: on[visit] for visit in away})
            return

        def has_room(tour: Tour) -> bool:
            return roster.placer.has_room(tour.truck, tour.visits)

        now = roster.tours[name]
        newcomers = [visit for visit in now.visits if self.earlier_route.get(visit) != name]
        for visit in away:
            other, there = on[visit], without_visits(roster.tours[on[visit]], visit)
            if has_room(longer := reinserted(now, visit, was)):
                yield roster.replacing({name: longer, other: there})
            for newcomer in () if self.hurry() else newcomers:
                here = reinserted(without_visits(now, newcomer), visit, was)
                room = has_room(here) and has_room(with_visits(there, 0, newcomer))
                if room and (other in roster.day_of(name) or roster.fits_as(name, here)):
                    swapped = roster.insert(other, there, newcomer)
                    yield roster.replacing({name: here, other: swapped})

        own = now._replace(visits=tuple(visit for visit in was.visits if visit in now.visits))
        if [visit for visit in now.visits if visit not in newcomers] != list(own.visits):
            for newcomer in newcomers:
                own = roster.insert(name, own, newcomer)
            yield roster.replacing({name: own})
        yield from filter(self._alters_less, self._as_it_ran(name))

    def _revivals(self, name: str, away: Mapping[int, str]) -> Iterator[Change]:
        """A route that has gone runs again, with one of its stops."""
        roster, was = self.roster, self.before[name]
        for visit, other in away.items():
            shorter = roster.replacing({other: without_visits(roster.tours[other], visit)})
            undo = roster.apply(shorter)
            ways = list(self._on_its_vehicle(name, was._replace(visits=(visit,))))
            roster.apply(undo)
            yield from (shorter | way for way in ways)

    def _as_it_ran(self, name: str) -> Iterator[Change]:
        roster, was, now = self.roster, self.before[name], self.roster.tours[name]
        yield from self._on_its_vehicle(name, was._replace(visits=now.visits))
        yield from self._on_its_vehicle(name, now._replace(truck=was.truck, vehicle=was.vehicle))
        day = roster.day_of(name)
        for place, hub in enumerate((was.start_hub, was.end_hub), list(day).index(name)):
            if hub != MISSING:
                yield {roster.vehicle_of(name): with_hub(roster.problem, day, place, hub)}

    def _on_its_vehicle(self, name: str, tour: Tour) -> Iterator[Change]:
        """On the vehicle that the tour names, or else on an idle one of its type."""
        roster, vehicle = self.roster, (tour.truck, tour.vehicle or 0)
        if MISSING in (tour.truck, tour.start_hub, tour.end_hub):
            return
        others = [other for other in roster.days.get(vehicle, ()) if other != name]
        if not others:
            yield roster.without(name) | {vehicle: {name: tour}}
            return
        most = roster.problem.trucks[tour.truck].max_trips
        if len(others) < most and others[0] not in roster.locked:
            yield from sorted(ways_onto(roster, vehicle, name, tour), key=self._out_of_turn)
        if most == 1:
            yield roster.alone(name, tour)

    def _out_of_turn(self, change: Change) -> int:
        """How many days list their trips in another order than before."""
        return sum(
            [name for name in day if name in self.before] != [n for n in self.before if n in day]
            for day in change.values()
        )

    def _alters_less(self, change: Change) -> bool:
        """Two trips may each want their own hub between them, so the count must fall."""
        before, now = self.before, self.roster.tours
        new = {name: tour for day in change.values() for name, tour in day.items()}
        counts = [
            sum(sum(alterations(before[name], tours[name])) for name in new if name in before)
            for tours in (new, now)
        ]
        return counts[0] < counts[1]

    def _try(self, change: Change) -> bool:
        roster = self.roster
        if not roster.allows(change):
            return False
        undo = roster.apply(change)
        if not any(roster.spare_trucks().values()) and min(roster.idle) >= 0:
            return True
        roster.apply(undo)
        return False
