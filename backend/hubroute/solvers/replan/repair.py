"""Repair heuristics for a set of routes, the least disturbing first.

A route changes its truck or its hubs before it gives up a stop, and gives up one stop before two.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from hubroute.domain.editing.draft import MISSING, next_route_id
from hubroute.domain.editing.placing import Placer, reinserted, without_visits
from hubroute.domain.editing.selection import calls_of
from hubroute.domain.editing.stock_left import StockLeft
from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Service, service_of_visit
from hubroute.domain.rules.balanced_network import must_balance
from hubroute.domain.rules.stock import Pool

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
        self.stock, self.idle = StockLeft(self.problem, tours.values()), placer.idle(tours.values())

    def make_feasible(self) -> None:
        """Afterwards every rule holds, but for the balance of hubs. Stops may be left off."""
        self._repair_fleet_size()
        for name in self.free():
            while name in self.tours and not self.placer.fits(self.tours[name]):
                self.apply(self._reassign(name) or self._remove_from_route(name))
        for pool in self.stock.overdrawn():
            while self.stock.left_kg(pool) < 0:
                self.apply(self._reduce_shipment(pool))

    def serve(self) -> None:
        """Place what is unserved, and only then move stops to make room.

        The highest priority goes first, and the heaviest within it. Last, it may take the place
        of a lower one.
        """
        for priority in sorted({visit.priority for visit in self.problem.visits}, reverse=True):
            for find in (self.placement, self._eject, self._displace):
                waiting = [v for v in self.unserved() if self._priority(v) == priority]
                waiting = [v for v in waiting if not self.problem.visits[v].is_withheld]
                for visit in sorted(waiting, key=self.service, reverse=True):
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

    def service(self, visit: int) -> Service:
        return service_of_visit(self.problem.visits[visit])

    def _priority(self, visit: int) -> int:
        return self.problem.visits[visit].priority

    def apply(self, change: Change) -> Change:
        """Returns the change that undoes it."""
        undo = {}
        for name, new in change.items():
            undo[name] = self.tours.pop(name, new._replace(visits=()))
            for tour, sign in ((undo[name], 1), (new, -1)):
                if tour.visits and tour.truck != MISSING:
                    self.idle[tour.truck] += sign
                self.stock.ship(tour, -sign)
            if new.visits:
                self.tours[name] = new
        return undo

    def placement(self, visit: int) -> Change | None:
        """The cheapest way to serve a visit that moves no other stop."""
        placer = self.placer
        feasible = {
            name: tour
            for name in self.free()
            if min((tour := self.tours[name]).truck, tour.start_hub, tour.end_hub) != MISSING
        }
        nearest = placer.nearest(feasible, visit)
        with_room = (
            name
            for name in nearest
            if self.stock.covers(feasible[name].start_hub, [visit])
            and placer.has_room(feasible[name].truck, (*feasible[name].visits, visit))
        )
        longer = (
            (name, placer.insert(feasible[name], visit)) for name in islice(with_room, ROUTES_TRIED)
        )
        new_id = next_route_id([*self.retired, *self.tours])
        plain = [{name: tour} for name, tour in longer if placer.fits(tour)]
        plain += [
            {new_id: tour} for tour in placer.assignments((visit,), self._idle_types(), self.stock)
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
        trucks = self._idle_types()
        options = list(placer.assignments(visits, trucks, self.stock))
        if was.end_hub != MISSING:
            options += [option._replace(end_hub=was.end_hub) for option in options]
        if was.start_hub != MISSING and self.stock.covers(was.start_hub, visits):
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
        enough = [visit for visit in tour.visits if placer.fits(without_visits(tour, visit))]
        return self._relocate_or_drop([(name, visit) for visit in enough or [self._worst(tour)]])

    def _worst(self, tour: Tour) -> int:
        """The visit to take off first, where no single one's going would repair the route."""
        placer = self.placer
        for visit in tour.visits:
            if not placer.fits(tour._replace(visits=(visit,))):
                return visit
        if not placer.has_room(tour.truck, tour.visits):
            return min(
                tour.visits, key=lambda v: (self._priority(v), -placer.share_of(tour.truck, [v]))
            )
        call = min(
            calls_of(self.problem, tour), key=lambda call: placer.cost(without_visits(tour, *call))
        )
        return min(call, key=self.service)

    def _fallback_assignment(self, tour: Tour) -> Tour:
        """No truck and hubs take all its stops, so it gets those that take its first."""
        trucks = self._idle_types() if tour.truck == MISSING else [tour.truck]
        options = self.placer.assignments(tour.visits[:1], trucks, self.stock)
        option = min(
            options, key=lambda each: self.placer.unfitness(each.truck, tour.visits), default=None
        )
        return option._replace(visits=tour.visits) if option else tour._replace(visits=())

    def _reduce_shipment(self, pool: Pool) -> Change:
        """A step towards shipping no more than the hub has of these goods."""
        hub, short_kg = pool[0], -self.stock.left_kg(pool)

        def load_kg(visits: Sequence[int]) -> int:
            return self.stock.drawn_kg(hub, visits)[pool]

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
        stops = [(name, v) for name in names for v in self.tours[name].visits if load_kg([v])]
        lowest = min(self._priority(visit) for _, visit in stops)
        stops = [stop for stop in stops if self._priority(stop[1]) == lowest]
        enough = [stop for stop in stops if load_kg(stop[1:]) >= short_kg]
        change = self._relocate_or_drop(enough or [max(stops, key=lambda stop: load_kg(stop[1:]))])
        # Without a stop, a route can be longer: a table of distances need not be a metric.
        return {n: t if self.placer.fits(t) else t._replace(visits=()) for n, t in change.items()}

    def _relocate_or_drop(self, stops: list[tuple[str, int]]) -> Change:
        """Move the stop that is cheapest to move; if none can go anywhere, drop the least."""
        stops = sorted(stops, key=lambda stop: self.service(stop[1]))
        moves = []
        for name, visit in [] if self.give_up() else stops[:STOPS_TRIED]:
            shorter = {name: without_visits(self.tours[name], visit)}
            undo = self.apply(shorter)
            if placed := self.placement(visit):
                moves.append(shorter | placed)
            self.apply(undo)
        name, visit = stops[0]
        return self._cheapest(iter(moves)) or {name: without_visits(self.tours[name], visit)}

    def _eject(self, visit: int) -> Change | None:
        """An ejection: serve a visit in the place of one stop, which moves elsewhere."""
        placer = self.placer
        ejections = (
            (name, other, tour)
            for name in self._nearest_suited(visit)
            for other in self.tours[name].visits
            for rest in [without_visits(self.tours[name], other)]
            if self.stock.covers(rest.start_hub, [visit], instead_of=[other])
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

    def _nearest_suited(self, visit: int) -> list[str]:
        tours = {name: self.tours[name] for name in self.free()}
        suited = {n: tour for n, tour in tours.items() if self.placer.suits(tour.truck, [visit])}
        return self.placer.nearest(suited, visit)[:ROUTES_TRIED]

    def _displace(self, visit: int) -> Change | None:
        """Serve a visit at the cost of lower priorities, losing as little of them as it can."""
        if not self._priority(visit):
            return None

        def loss(change: Change) -> tuple[Service, float]:
            had = {v for name in change for v in self.tours[name].visits}
            lost = had.difference(*(tour.visits for tour in change.values()))
            return sum(map(self.service, lost)), self._extra_cost(change)

        changes = (self._making_way(name, visit) for name in self._nearest_suited(visit))
        return min(filter(None, changes), key=loss, default=None)

    def _making_way(self, name: str, visit: int) -> Change | None:
        """Lower priorities give up their room on the route, and then their stock at its hub."""
        placer, was, priority = self.placer, self.tours[name], self._priority(visit)
        lower = [other for other in was.visits if self._priority(other) < priority]
        tour = placer.insert(without_visits(was, *lower), visit)
        if not placer.fits(tour):
            return None
        for other in sorted(lower, key=self.service, reverse=True):
            longer = reinserted(tour, other, was)
            if placer.has_room(tour.truck, longer.visits) and placer.fits(longer):
                tour = longer
        change, hub = {name: tour}, was.start_hub
        for pool in self.stock.drawn_kg(hub, [visit]):
            gained_kg = [self.stock.drawn_kg(hub, each.visits)[pool] for each in (tour, was)]
            short_kg = gained_kg[0] - gained_kg[1] - self.stock.left_kg(pool)
            rivals = sorted(
                (self.service(other), kg, route, other)
                for route in (self.free() if short_kg > 0 else ())
                if self.tours[route].start_hub == hub
                for other in change.get(route, self.tours[route]).visits
                if self._priority(other) < priority
                and (kg := self.stock.drawn_kg(hub, [other])[pool])
            )
            for _, kg, route, other in rivals:
                if short_kg > 0:
                    change[route] = without_visits(change.get(route, self.tours[route]), other)
                    short_kg -= kg
            if short_kg > 0:
                return None
        return change if all(map(placer.fits, change.values())) else None
