"""Routing a week's days in turn, under all the daily rules, with the annealer of a single day."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hubroute.domain.amounts import Amounts
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Hub, NetworkRule, Truck
from hubroute.domain.travel import Floats
from hubroute.domain.vehicles import vehicle_days
from hubroute.solvers.instance import ANY_HUB, Instance, Ints
from hubroute.solvers.week.fleet import Fleet, duties_of
from hubroute.solvers.week.instance import Schedule, WeekInstance
from hubroute.solvers.week.stock_network import NO_LIMIT

# A day's instance, its start and its share of the time that is left, to its best tours.
Anneal = Callable[[Instance, Sequence[Tour], float], list[Tour] | None]


class Outline(NamedTuple):
    """What the days start from. Its tours may break rules, and leave visits out."""

    days: Sequence[Sequence[Tour]]
    due: Ints  # by visit, the day to which it is first offered
    flow_kg: Ints
    reserved_kg: Ints  # by pool and day: what earlier days must leave for it
    price: Floats  # by pool and day, of each kg shipped


class DayRouter:
    def __init__(self, instance: WeekInstance, fleet: Fleet) -> None:
        self.instance, self.fleet = instance, fleet

    def route(self, outline: Outline, anneal: Anneal) -> Schedule:
        """An order that the outline or a day leaves out is offered to each of its days in turn.

        A day that leaves any out is tried again: first with the safety stock, and then with its
        trucks fetched from any hub, and free to end anywhere.
        """
        week, shipped_kg = self.instance, outline.reserved_kg.copy()
        due = outline.due.copy()
        days: list[list[Tour]] = []
        for day in range(week.days):
            visits = np.flatnonzero(due == day)
            reserved_kg, shipped_kg[:, day] = shipped_kg[:, day].copy(), 0
            all_kg, safe_kg = (
                week.stock.spare_kg(shipped_kg, outline.flow_kg, day, safely=safely)
                for safely in (False, True)
            )
            safe_kg = np.maximum(safe_kg, np.minimum(reserved_kg, all_kg))
            share = len(visits) / max(int((due >= day).sum()), 1)
            tours = _Day(self, outline, days, visits, safe_kg).solve(anneal, share)
            for is_free in (False, True) if (safe_kg < all_kg).any() else (True,):
                if sum(len(tour.visits) for tour in tours) < len(visits):
                    one = _Day(self, outline, days, visits, all_kg)
                    again = one.solve(anneal, share / 2, is_free=is_free)
                    if self._service(again) > self._service(tours):
                        tours = again if self.fleet.rota([*days, again]).cost < np.inf else tours
            days.append(tours)
            shipped_kg[:, day] = week.shipped_kg([tours])[:, 0]
            begun = week.order_of[[visit for tour in tours for visit in tour.visits]]
            waiting = visits[~np.isin(week.order_of[visits], begun)]
            if len(waiting := waiting[week.last_day[waiting] > day]):
                due[waiting] += 1 + week.may_come[waiting, day + 1 :].argmax(axis=1)
        return Schedule(days, outline.flow_kg)

    def _service(self, tours: Sequence[Tour]) -> int:
        return self.instance.whole.service([visit for tour in tours for visit in tour.visits])


class _Day:
    def __init__(
        self,
        router: DayRouter,
        outline: Outline,
        before: Sequence[Sequence[Tour]],
        visits: Ints,
        stock_kg: Ints,
    ) -> None:
        self.week, self.fleet, self.before = router.instance, router.fleet, before
        self.day = day = len(before)
        self.start, self.is_open = outline.days[day], self.week.is_open[:, day]
        orders = tuple(self.week.orders[at] for at in np.unique(self.week.order_of[visits]))
        hubs = self._hubs(stock_kg, outline.price[:, day], visits)
        self.problem = replace(self.week.problem, hubs=hubs, orders=orders)

    def solve(self, anneal: Anneal, share: float, *, is_free: bool = False) -> list[Tour]:
        """In an open network, the trucks end where the following days need them."""
        settings, places = self.problem.settings, list(self._places(is_free))
        if not (places and self.problem.orders):
            return []
        is_last = self.day == self.week.days - 1
        keeps_ends = settings.network == "open" and not (is_free or is_last)
        rules: list[NetworkRule] = ["balanced", "open"] if keeps_ends else [settings.network]
        trucks = tuple(self._truck(at, *place) for at, place in enumerate(places))
        for rule in rules:
            whole = replace(self.problem, trucks=trucks, settings=replace(settings, network=rule))
            available = Available(whole, Outage(hubs=self.week.terms[self.day].outage.hubs))
            day = Instance(available.problem)
            if rule != settings.network:
                for tour in map(available.narrow, self.start):
                    day.trucks_owed[tour.end_hub] += 1
                    day.trucks_owed[tour.start_hub] -= 1
            start = list(map(available.narrow, self._start(day, places)))
            if (tours := anneal(day, day.from_problem(start), share)) is not None:
                tours = list(map(available.widen, day.to_problem(tours)))
                return self._in_the_week(day, tours, places)
        return []

    def _hubs(self, stock_kg: Ints, price: Floats, visits: Ints) -> tuple[Hub, ...]:
        """Each has what this day may take. Its holding cost makes the cheaper goods go first."""
        stock, kg = self.week.stock, self.week.whole.delivery_kg[visits]
        asked_kg = np.bincount(self.week.product[visits], kg, len(stock.products))
        by_hub = np.append(price, 0.0)[stock.pool_of] @ (asked_kg / max(asked_kg.sum(), 1))
        hubs = []
        for hub, pools, own in zip(self.week.week.problem.hubs, stock.pool_of, by_hub, strict=True):
            hub = replace(hub, holding_cost_per_t=1000 * float(by_hub.max() - own))
            if hub.stocks_kg is not None:
                named = zip(stock.products, stock_kg[pools].tolist(), strict=True)
                hubs.append(replace(hub, stocks_kg=Amounts((p, n) for p, n in named if p)))
            else:
                held_kg = kg.sum() if pools[0] == NO_LIMIT else stock_kg[pools[0]]
                hubs.append(replace(hub, stock_kg=int(held_kg)))
        return tuple(hubs)

    def _places(self, is_free: bool) -> list[tuple[int, int, int]]:
        """A vehicle type, a hub, and how many start there."""
        places, can_move = [], self.day > self.fleet.first_night
        for kind, vtype in enumerate(self.fleet.types):
            at = self.fleet.positions(self.before, kind)
            wanted = self._wanted(kind, vtype.max_trips)
            if is_free and can_move:
                at = Counter({ANY_HUB: at.total()})
            elif can_move:  # by empty runs, where the outline needs any
                at = self.fleet.moved_to(at, wanted)
            at = Counter({hub: n for hub, n in at.items() if hub == ANY_HUB or self.is_open[hub]})
            for _ in range(at.total() - self.fleet.available[kind, self.day]):
                at[max(+at, key=lambda hub: at[hub] - wanted[hub])] -= 1
            places += [(kind, hub, count) for hub, count in sorted(at.items()) if count > 0]
        return places

    def _wanted(self, kind: int, max_trips: int) -> Counter[int]:
        """Trucks at each hub. Simple routes name no vehicle, and several may share one."""
        starts = Counter(duty.start_hub for duty in duties_of([self.start], kind))
        trips = max_trips if all(tour.vehicle is None for tour in self.start) else 1
        return Counter({hub: math.ceil(count / trips) for hub, count in starts.items()})

    def _truck(self, number: int, kind: int, hub: int, count: int) -> Truck:
        like = self.problem.trucks[self.fleet.types[kind].trucks[0]]
        start_hub = None if hub == ANY_HUB else self.problem.hubs[hub].id
        return replace(like, id=str(number), count=count, start_hub=start_hub)

    def _start(self, day: Instance, places: Sequence[tuple[int, int, int]]) -> list[Tour]:
        """The outline's tours, in the numbering of the day's problem."""
        index = {visit.id: at for at, visit in enumerate(day.problem.visits)}
        left, tours = Counter({at: count for at, (*_, count) in enumerate(places)}), []
        for number, own in enumerate(vehicle_days(self.start), 1):
            kind, hub = self.start[own[0]][:2]
            fitting = [at for at in +left if places[at][:2] in ((kind, hub), (kind, ANY_HUB))]
            if fitting:
                left[fitting[-1]] -= 1
                for _, start, visits, end, _ in (self.start[at] for at in own):
                    stops = tuple(index[self.week.visits[visit].id] for visit in visits)
                    tours.append(Tour(fitting[-1], start, stops, end, number))
        return tours

    def _in_the_week(
        self, day: Instance, tours: Sequence[Tour], places: Sequence[tuple[int, int, int]]
    ) -> list[Tour]:
        visits = day.problem.visits
        return [
            Tour(
                places[tour.truck][0],
                tour.start_hub,
                tuple(self.week.visit_at[visits[visit].id] for visit in tour.visits),
                tour.end_hub,
                number,
            )
            for number, own in enumerate(vehicle_days(tours), 1)
            for tour in (tours[at] for at in own)
        ]
