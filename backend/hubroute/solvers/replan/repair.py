"""Repair heuristics for a set of routes, the least disturbing first.

A route changes its truck or its hubs before it gives up a stop, and gives up one stop before two.
Each step is judged and priced by the whole days of the vehicles that it touches.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import chain, islice

from hubroute.domain.editing.chains import MISSING, Day, chained, on_vehicle
from hubroute.domain.editing.draft import next_route_id
from hubroute.domain.editing.placing import Placer, reinserted, without_visits
from hubroute.domain.editing.roster import Change, Roster
from hubroute.domain.editing.selection import calls_of
from hubroute.domain.editing.trip_places import further_trips, new_trip
from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Service, service_of_visit
from hubroute.domain.rules.stock import Pool
from hubroute.domain.vehicles import VehicleKey
from hubroute.solvers.replan.reassigning import (
    least_altering,
    on_other_trucks,
    reassignments,
    with_open_hubs,
)

ROUTES_TRIED = 12  # for a stop, of those with room: the nearest
STOPS_TRIED = 16  # of those whose move would repair a route or a hub
EJECTIONS_TRIED = 40


class Repair(Roster):
    def __init__(
        self,
        placer: Placer,
        tours: Mapping[str, Tour],
        locked: frozenset[str],
        retired: Sequence[str],
        give_up: Callable[[], bool],
    ) -> None:
        super().__init__(placer, tours, locked)
        self.retired, self.give_up = retired, give_up

    def make_feasible(self, lost: Collection[VehicleKey] = ()) -> None:
        """Afterwards every rule holds, but for the balance of hubs. Stops may be left off.

        Where a type has too few trucks, the `lost` ones are the first to give up their routes.
        """
        for vehicle, day in self.free_days().items():
            if len(day) > 1:
                self.apply({vehicle: self._with_open_hubs(vehicle, day)})
                if vehicle[0] == MISSING:
                    self.apply(self._replacement([vehicle]))
        self._repair_fleet_size(lost)
        # Each can undo the other: a trip that loses the one before it may load elsewhere, and a
        # route can be longer without a stop, since a table of distances need not be a metric.
        while (unfit := self._unfit()) or self.stock.overdrawn():
            for vehicle in unfit:
                while not self.placer.fits(*self.days.get(vehicle, {}).values()):
                    self.apply(self._mend(self.days[vehicle]))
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

    def release_vehicles(self, earlier: Collection[VehicleKey]) -> None:
        """A vehicle that was called in for one trip may be spared, once the others are mended."""
        for vehicle in [key for key in self.free_days() if key not in earlier]:
            if len(day := self.days[vehicle]) == 1 and not self.give_up():
                [(name, trip)] = day.items()
                change = self.cheapest(filter(self.allows, further_trips(self, name, trip)))
                if change and self.extra_cost(change) < 0:
                    self.apply(change)

    def unserved(self) -> list[int]:
        served = {visit for tour in self.tours.values() for visit in tour.visits}
        return [visit for visit in range(len(self.problem.visits)) if visit not in served]

    def service(self, visit: int) -> Service:
        return service_of_visit(self.problem.visits[visit])

    def may_take(self, name: str, visit: int) -> bool:
        """Whether the route is worth trying for the visit at all."""
        return True

    def _priority(self, visit: int) -> int:
        return self.problem.visits[visit].priority

    def placement(self, visit: int) -> Change | None:
        """The cheapest way to serve a visit that moves no other stop."""
        placer = self.placer
        feasible = {
            name: tour
            for name in self.free()
            if min((tour := self.tours[name]).truck, tour.start_hub, tour.end_hub) != MISSING
            and self.may_take(name, visit)
        }
        nearest = placer.nearest(feasible, visit)
        with_room = (
            name
            for name in nearest
            if self.stock.covers(feasible[name].start_hub, [visit])
            and placer.has_room(feasible[name].truck, (*feasible[name].visits, visit))
        )
        longer = (
            self.replacing({name: self.insert(name, feasible[name], visit)})
            for name in islice(with_room, ROUTES_TRIED)
        )
        new_id = next_route_id([*self.retired, *self.tours])
        alone = placer.assignments((visit,), self.idle_types(), self.stock)
        plain = chain(
            longer,
            (self.alone(new_id, tour) for tour in alone),
            further_trips(self, new_id, new_trip((visit,))),
        )
        return self.cheapest(filter(self.allows, plain)) or self.cheapest(
            change
            for name in nearest[:ROUTES_TRIED]
            for visits in [self.insert(name, feasible[name], visit).visits]
            for change in least_altering(self, reassignments(self, name, visits), self.allows)
        )

    def _with_open_hubs(self, vehicle: VehicleKey, day: Day) -> Day:
        return with_open_hubs(self, day)

    def _unfit(self) -> list[VehicleKey]:
        return [key for key, day in self.free_days().items() if not self.placer.fits(*day.values())]

    def _reassign(self, *names: str) -> Change | None:
        """One of these routes on another vehicle or other hubs, altering the least."""
        ways = (way for name in names for way in reassignments(self, name, self.tours[name].visits))
        return self.cheapest(least_altering(self, ways, self.allows))

    def _repair_fleet_size(self, lost: Collection[VehicleKey]) -> None:
        for truck in range(len(self.idle)):
            while self.idle[truck] < 0:
                users = [vehicle for vehicle in self.free_days() if vehicle[0] == truck]
                self.apply(self._replacement([each for each in users if each in lost] or users))

    def _replacement(self, vehicles: Sequence[VehicleKey]) -> Change:
        """One of them stops driving. If none can hand its day on whole, the least busy does."""

        def handed_on(vehicle: VehicleKey) -> Change | None:
            if len(day := self.days[vehicle]) == 1:
                return self._reassign(*day)
            return self.cheapest(
                least_altering(self, on_other_trucks(self, vehicle, day), self.allows)
            )

        if change := self.cheapest(filter(None, map(handed_on, vehicles))):
            return change
        least = min(vehicles, key=lambda key: sum(len(t.visits) for t in self.days[key].values()))
        return {least: {}} | self._with_no_truck(self.days[least])

    def _with_no_truck(self, trips: Day) -> Change:
        """Each on its own, to be given a vehicle later."""
        last = max((number for truck, number in self.days if truck == MISSING), default=0)
        return {
            (MISSING, number): on_vehicle({name: trips[name]}, MISSING, number)
            for number, name in enumerate(trips, last + 1)
        }

    def _mend(self, day: Day, among: Collection[str] = ()) -> Change:
        """A step towards a day that keeps its rules, by a change to any trip or to one of these."""
        names = list(among or day)
        if change := self._reassign(*names):
            return change
        name = self.placer.culprit(day)
        name = name if name in names else names[0]
        tour = day[name]
        if MISSING in (tour.truck, tour.start_hub, tour.end_hub):
            return self.alone(name, self._fallback_assignment(tour))
        if len(day) > self.problem.trucks[tour.truck].max_trips:
            return self.without(name) | self._with_no_truck({name: tour})
        enough = [
            (route, visit)
            for route in names
            for visit in day[route].visits
            if self.fits_as(route, without_visits(day[route], visit))
        ]
        if not enough and len(day) > 1 and (change := self._handed_over(name)):
            return change
        return self._relocate_or_drop(enough or [(name, self._worst(name))])

    def _handed_over(self, name: str) -> Change | None:
        """The route on another vehicle, though its own may still break a rule without it."""
        own = self.vehicle_of(name)

        def allowed(change: Change) -> bool:
            others = {key: day for key, day in change.items() if key != own}
            return name not in change[own] and self.stocked(change) and self.fits(others)

        ways = reassignments(self, name, self.tours[name].visits)
        return self.cheapest(least_altering(self, ways, allowed))

    def _worst(self, name: str) -> int:
        """The visit to take off first, where no single one's going would repair the day."""
        placer, tour = self.placer, self.tours[name]
        for visit in tour.visits:
            lone = {"": tour._replace(visits=(visit,), vehicle=None)}
            if len(self.day_of(name)) > 1:
                lone = chained(self.problem, lone, {})
            if not placer.fits(lone[""]):
                return visit
        if not placer.has_room(tour.truck, tour.visits):
            return min(
                tour.visits, key=lambda v: (self._priority(v), -placer.share_of(tour.truck, [v]))
            )
        call = min(
            calls_of(self.problem, tour),
            key=lambda call: self.extra_cost(self._removing(name, *call)),
        )
        return min(call, key=self.service)

    def _removing(self, name: str, *visits: int) -> Change:
        return self.replacing({name: without_visits(self.tours[name], *visits)})

    def _fallback_assignment(self, tour: Tour) -> Tour:
        """No truck and hubs take all its stops, so it gets those that take its first."""
        trucks = self.idle_types() if tour.truck == MISSING else [tour.truck]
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
        moves = list(filter(None, map(self._reassign, names)))
        relief_kg = [min(short_kg, -self.more_drawn_kg(change)[pool]) for change in moves]
        if (most_kg := max(relief_kg, default=0)) > 0:
            best = (change for change, kg in zip(moves, relief_kg, strict=True) if kg == most_kg)
            return min(best, key=self.extra_cost)
        stops = [(name, v) for name in names for v in self.tours[name].visits if load_kg([v])]
        lowest = min(self._priority(visit) for _, visit in stops)
        stops = [stop for stop in stops if self._priority(stop[1]) == lowest]
        enough = [stop for stop in stops if load_kg(stop[1:]) >= short_kg]
        return self._relocate_or_drop(enough or [max(stops, key=lambda stop: load_kg(stop[1:]))])

    def _relocate_or_drop(self, stops: list[tuple[str, int]]) -> Change:
        """Move the stop that is cheapest to move; if none can go anywhere, drop the least."""
        stops = sorted(stops, key=lambda stop: self.service(stop[1]))
        moves = []
        for name, visit in stops[:STOPS_TRIED]:
            if self.give_up():
                break
            moves.append(self._then_placing(self._removing(name, visit), visit))
        return self.cheapest(filter(None, moves)) or self._removing(*stops[0])

    def _then_placing(self, change: Change, visit: int) -> Change | None:
        undo = self.apply(change)
        placed = self.placement(visit)
        self.apply(undo)
        return change | placed if placed else None

    def _eject(self, visit: int) -> Change | None:
        """An ejection: serve a visit in the place of one stop, which moves elsewhere."""
        ejections = (
            (other, change)
            for name in self._nearest_suited(visit)
            for other in self.tours[name].visits
            for rest in [without_visits(self.tours[name], other)]
            if self.stock.covers(rest.start_hub, [visit], instead_of=[other])
            and self.placer.has_room(rest.truck, (*rest.visits, visit))
            and self.fits(change := self.replacing({name: self.insert(name, rest, visit)}))
        )
        for other, change in islice(ejections, EJECTIONS_TRIED):
            if both := self._then_placing(change, other):
                return both
            if self.give_up():
                break
        return None

    def _nearest_suited(self, visit: int) -> list[str]:
        tours = {name: self.tours[name] for name in self.free() if self.may_take(name, visit)}
        suited = {n: tour for n, tour in tours.items() if self.placer.suits(tour.truck, [visit])}
        return self.placer.nearest(suited, visit)[:ROUTES_TRIED]

    def _displace(self, visit: int) -> Change | None:
        """Serve a visit at the cost of lower priorities, losing as little of them as it can."""
        if not self._priority(visit):
            return None

        def loss(change: Change) -> tuple[Service, float]:
            had = {v for key in change for tour in self.days[key].values() for v in tour.visits}
            lost = had.difference(*(t.visits for day in change.values() for t in day.values()))
            return sum(map(self.service, lost)), self.extra_cost(change)

        changes = (self._making_way(name, visit) for name in self._nearest_suited(visit))
        return min(filter(None, changes), key=loss, default=None)

    def _making_way(self, name: str, visit: int) -> Change | None:
        """Lower priorities give up their room on the route, and then their stock at its hub."""
        placer, was, priority = self.placer, self.tours[name], self._priority(visit)
        lower = [other for other in was.visits if self._priority(other) < priority]
        tour = self.insert(name, without_visits(was, *lower), visit)
        if not self.fits_as(name, tour):
            return None
        for other in sorted(lower, key=self.service, reverse=True):
            longer = reinserted(tour, other, was)
            if placer.has_room(tour.truck, longer.visits) and self.fits_as(name, longer):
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
        days = self.replacing(change)
        return days if self.allows(days) else None
