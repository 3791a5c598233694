"""Repair heuristics for a set of routes, the least disturbing first.

A route changes its truck or its hubs before it gives up a stop, and gives up one stop before two.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from hubroute.domain.editing.draft import MISSING, next_route_id
from hubroute.domain.editing.placing import Placer, without_visit
from hubroute.domain.plan import Tour
from hubroute.domain.rules.balanced_network import must_balance

ROUTES_TRIED = 12  # for a stop, of those with room: the nearest
STOPS_TRIED = 16  # of those whose move would repair a route or a hub
EJECTIONS_TRIED = 40

Change = dict[str, Tour]  # the routes that it replaces or adds; an empty tour removes one


class Repair:
    def __init__(
        self,
        placer: Placer,
        tours: Mapping[str, Tour],
        locked: frozenset[str],
        retired: Sequence[str],
        give_up: Callable[[], bool],
    ) -> None:
        self.placer, self.problem, self.locked = placer, placer.problem, locked
        self.tours, self.retired, self.give_up = dict(tours), retired, give_up
        self.left_kg, self.idle = placer.stock_left_kg(tours.values()), placer.idle(tours.values())

    def make_feasible(self) -> None:
        """Afterwards every rule holds, but for the balance of hubs. Stops may be left off."""
        self._repair_fleet_size()
        for name in self.free():
            while name in self.tours and not self.placer.fits(self.tours[name]):
                self.apply(self._reassign(name) or self._remove_from_route(name))
        for hub in range(len(self.problem.hubs)):
            while self.left_kg[hub] < 0:
                self.apply(self._reduce_shipment(hub))

    def serve(self) -> None:
        """Place what is unserved, the heaviest first, and only then move stops to make room."""
        for find in (self.placement, self._eject):
            for visit in sorted(self.unserved(), key=self.weight_kg, reverse=True):
                if self.give_up():
                    return
                self.apply(find(visit) or {})

    def balance(self) -> bool:
        """Send routes to other end hubs until each hub gets back as many trucks as it sends."""
        while any((spare := self.spare_trucks()).values()):
            change = self._cheapest(
                {name: tour}
                for name in self.free()
                if spare[self.tours[name].end_hub] > 0
                for hub in -spare
                if self.placer.fits(tour := self.tours[name]._replace(end_hub=hub))
            )
            if not change:
                return False
            self.apply(change)
        return True

    def spare_trucks(self) -> Counter[int]:
        """Arrivals less departures at each hub, where the network must be balanced."""
        spare = Counter[int]()
        if must_balance(self.problem):
            spare.update(tour.end_hub for tour in self.tours.values())
            spare.subtract(tour.start_hub for tour in self.tours.values())
        return spare

    def free(self) -> list[str]:
        return [name for name in self.tours if name not in self.locked]

    def unserved(self) -> list[int]:
        served = {visit for tour in self.tours.values() for visit in tour.visits}
        return [visit for visit in range(len(self.problem.visits)) if visit not in served]

    def weight_kg(self, visit: int) -> int:
        return self.problem.visits[visit].weight_kg

    def apply(self, change: Change) -> Change:
        """Returns the change that undoes it."""
        undo = {}
        for name, new in change.items():
            undo[name] = self.tours.pop(name, new._replace(visits=()))
            for tour, sign in ((undo[name], 1), (new, -1)):
                if tour.visits and tour.truck != MISSING:
                    self.idle[tour.truck] += sign
                if tour.start_hub != MISSING:
                    self.left_kg[tour.start_hub] += sign * self.placer.delivery_kg(tour.visits)
            if new.visits:
                self.tours[name] = new
        return undo

    def placement(self, visit: int) -> Change | None:
        """The cheapest way to serve a visit that moves no other stop."""
        placer, load_kg = self.placer, self.problem.visits[visit].delivery_kg
        feasible = {
            name: tour
            for name in self.free()
            if min((tour := self.tours[name]).truck, tour.start_hub, tour.end_hub) != MISSING
        }
        nearest = placer.nearest(feasible, visit)
        with_room = (
            name
            for name in nearest
            if self.left_kg[feasible[name].start_hub] >= load_kg
            and placer.has_room(feasible[name].truck, (*feasible[name].visits, visit))
        )
        longer = (
            (name, placer.insert(feasible[name], visit)) for name in islice(with_room, ROUTES_TRIED)
        )
        new_id = next_route_id([*self.retired, *self.tours])
        plain = [{name: tour} for name, tour in longer if placer.fits(tour)]
        plain += [
            {new_id: tour}
            for tour in placer.assignments((visit,), self._idle_types(), self.left_kg)
        ]
        return self._cheapest(iter(plain)) or self._cheapest(
            {name: tour}
            for name in nearest[:ROUTES_TRIED]
            for tour in self._reassignments(name, placer.insert(feasible[name], visit).visits)
        )

    def _idle_types(self) -> list[int]:
        return [truck for truck, count in enumerate(self.idle) if count > 0]

    def _extra_cost(self, change: Change) -> float:
        cost = self.placer.cost
        return sum(
            cost(tour) - (cost(self.tours[name]) if name in self.tours else 0)
            for name, tour in change.items()
        )

    def _cheapest(self, changes: Iterator[Change]) -> Change | None:
        return min(changes, key=self._extra_cost, default=None)

    def _reassignments(self, name: str, visits: tuple[int, ...]) -> list[Tour]:
        """These stops on another truck or other hubs: the assignments that alter the least."""
        was, placer = self.tours[name], self.placer
        undo = self.apply({name: was._replace(visits=())})
        trucks, load_kg = self._idle_types(), placer.delivery_kg(visits)
        options = list(placer.assignments(visits, trucks, self.left_kg))
        if was.end_hub != MISSING:
            options += [option._replace(end_hub=was.end_hub) for option in options]
        if was.start_hub != MISSING and self.left_kg[was.start_hub] >= load_kg:
            ends = {was.start_hub, was.end_hub, *(option.end_hub for option in options)}
            options += [Tour(truck, was.start_hub, visits, end) for truck in trucks for end in ends]
        self.apply(undo)
        altered = {
            option: (
                option.start_hub != was.start_hub,
                option.truck != was.truck,
                option.end_hub != was.end_hub,
            )
            for option in options
            if placer.fits(option)
        }
        least = min(altered.values(), default=None)
        return [option for option in altered if altered[option] == least]

    def _reassign(self, name: str) -> Change | None:
        return self._cheapest(
            {name: option} for option in self._reassignments(name, self.tours[name].visits)
        )

    def _repair_fleet_size(self) -> None:
        for truck in range(len(self.idle)):
            while self.idle[truck] < 0:
                users = [name for name in self.free() if self.tours[name].truck == truck]
                shortest = min(users, key=lambda name: len(self.tours[name].visits))
                change = self._cheapest(filter(None, map(self._reassign, users)))
                self.apply(change or {shortest: self.tours[shortest]._replace(truck=MISSING)})

    def _remove_from_route(self, name: str) -> Change:
        tour, placer = self.tours[name], self.placer
        if MISSING in (tour.truck, tour.start_hub, tour.end_hub):
            return {name: self._fallback_assignment(tour)}
        enough = [visit for visit in tour.visits if placer.fits(without_visit(tour, visit))]
        if enough:
            return self._relocate_or_drop([(name, visit) for visit in enough])
        if not placer.has_room(tour.truck, tour.visits):
            return self._relocate_or_drop([(name, max(tour.visits, key=self.weight_kg))])
        return self._relocate_or_drop(
            [(name, min(tour.visits, key=lambda v: placer.cost(without_visit(tour, v))))]
        )

    def _fallback_assignment(self, tour: Tour) -> Tour:
        """No truck and hubs take all its stops, so it gets those that take its first."""
        trucks = self._idle_types() if tour.truck == MISSING else [tour.truck]
        options = self.placer.assignments(tour.visits[:1], trucks, self.left_kg)
        option = max(
            options, key=lambda option: self.problem.trucks[option.truck].max_load_kg, default=None
        )
        return option._replace(visits=tour.visits) if option else tour._replace(visits=())

    def _reduce_shipment(self, hub: int) -> Change:
        """A step towards shipping no more than the hub's stock."""
        short_kg, load_kg = -self.left_kg[hub], self.placer.delivery_kg
        names = [name for name in self.free() if self.tours[name].start_hub == hub]
        names = [name for name in names if load_kg(self.tours[name].visits)]
        reassignments = {name: change for name in names if (change := self._reassign(name))}
        if reassignments:
            relief_kg = {
                name: min(short_kg, load_kg(self.tours[name].visits)) for name in reassignments
            }
            most_kg = max(relief_kg.values())
            return (
                self._cheapest(
                    reassignments[name] for name in reassignments if relief_kg[name] == most_kg
                )
                or {}
            )
        stops = [(name, visit) for name in names for visit in self.tours[name].visits]
        enough = [stop for stop in stops if load_kg(stop[1:]) >= short_kg]
        change = self._relocate_or_drop(enough or [max(stops, key=lambda stop: load_kg(stop[1:]))])
        # Without a stop, a route can be longer: a table of distances need not be a metric.
        return {n: t if self.placer.fits(t) else t._replace(visits=()) for n, t in change.items()}

    def _relocate_or_drop(self, stops: list[tuple[str, int]]) -> Change:
        """Move the stop that is cheapest to move; if none can go anywhere, drop the lightest."""
        stops = sorted(stops, key=lambda stop: self.weight_kg(stop[1]))
        moves = []
        for name, visit in [] if self.give_up() else stops[:STOPS_TRIED]:
            shorter = {name: without_visit(self.tours[name], visit)}
            undo = self.apply(shorter)
            if placed := self.placement(visit):
                moves.append(shorter | placed)
            self.apply(undo)
        name, visit = stops[0]
        return self._cheapest(iter(moves)) or {name: without_visit(self.tours[name], visit)}

    def _eject(self, visit: int) -> Change | None:
        """An ejection: serve a visit in the place of one stop, which moves elsewhere."""
        placer = self.placer
        nearest = placer.nearest({name: self.tours[name] for name in self.free()}, visit)
        ejections = (
            (name, other, tour)
            for name in nearest[:ROUTES_TRIED]
            for other in self.tours[name].visits
            for rest in [without_visit(self.tours[name], other)]
            if self.left_kg[rest.start_hub]
            >= placer.delivery_kg([visit]) - placer.delivery_kg([other])
            and placer.has_room(rest.truck, (*rest.visits, visit))
            and placer.fits(tour := placer.insert(rest, visit))
        )
        for name, other, tour in islice(ejections, EJECTIONS_TRIED):
            undo = self.apply({name: tour})
            placed = self.placement(other)
            self.apply(undo)
            if placed:
                return {name: tour} | placed
            if self.give_up():
                break
        return None
