"""Whether a route or a vehicle that is in use could take an unserved order too, and if not, why."""

import math
from collections.abc import Container, Sequence
from functools import cache, cached_property, partial
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.activities import loads_kg
from hubroute.domain.amounts import UNIT_DECIMALS, amount_text, loads_in_units
from hubroute.domain.direct_trips import Mask, RestOfPlan
from hubroute.domain.drive import drive_together
from hubroute.domain.editing.chains import Day, hubs_of
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour, Violation
from hubroute.domain.rules import stock, vehicle_violations
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.units import tonnes_text
from hubroute.domain.vehicles import VehicleId, VehicleKey, tours_by_vehicle

# Places that are driven on trial, for a whole plan and at least for one order: it may be evaluated
# many times, and leave out thousands.
TRIALS = 120
FEWEST_TRIALS = 4
# Likewise for the legs that are looked at for room, over all orders.
LEGS_SCANNED = 2_000_000
MOVE_IT = "Move it there, or plan with more time."


class _Legs(NamedTuple):
    """Every leg of every route, each a place where a stop could be added."""

    route: NDArray[np.int64]
    place: NDArray[np.int64]
    truck: NDArray[np.int64]
    start_hub: NDArray[np.int64]
    origin: NDArray[np.int64]
    destination: NDArray[np.int64]


class Openings:
    def __init__(
        self,
        rest: RestOfPlan,
        travel: Travel,
        routes: Sequence[tuple[str, Tour]],
        locked: Container[str],
        orders: int,
    ) -> None:
        self.problem, self.travel, self.locked = rest.problem, travel, locked
        self.routes = routes
        self.left_kg = cache(partial(stock.left_after_plan_kg, rest.problem, rest.hubs))
        self.scans_left = LEGS_SCANNED
        self.trials_left, self.trials_each = TRIALS, max(FEWEST_TRIALS, TRIALS // orders)
        self.further_left = TRIALS

    def describe(self, index: int, able: Mask) -> str | None:
        """For one visit and the types of truck that could serve it.

        None if no route has room and that needs no figures, as where only weight is limited.
        """
        on_a_route = self._on_a_route(index, able)
        if on_a_route and on_a_route.endswith(MOVE_IT):
            return on_a_route
        offer, hindrance = self._further_trip(index, able)
        return offer or " ".join(filter(None, (on_a_route, hindrance))) or None

    def _further_trip(self, index: int, able: Mask) -> tuple[str | None, str | None]:
        """An offer, or else what stopped the first that was tried.

        They are tried before and after the days of the vehicles that have the most time left.
        """
        problem, visit, hindrance = self.problem, self.problem.visits[index], None
        vehicles = (key for key in self._with_trips_left if able[key[0]])
        for truck, number in islice(vehicles, FEWEST_TRIALS) if self.further_left > 0 else ():
            day, name = self._days[truck, number], VehicleId(problem.trucks[truck].id, number).text
            first, *_, last = hubs_of(day)
            # Each loads where the vehicle is anyway, and so changes no other trip.
            for hub, comes_last in ((last, True), (first, False)):
                fault = f"{problem.hubs[hub].id} has too little left."
                if self.left_kg(visit.product)[hub] >= visit.delivery_kg:
                    self.further_left -= 1
                    trip = {"": Tour(truck, hub, (index,), hub, number)}
                    if not (broken := self._first_breach(day | trip if comes_last else trip | day)):
                        return (
                            f"Vehicle {name} could still take its {visit.load_text} on a further "
                            "trip. Give it a new route, or plan with more time."
                        ), None
                    fault = broken.message.removeprefix(f"Route {broken.route} ")
                    fault = f"with that it {fault.replace(', but ', ', and ')}"
                hindrance = hindrance or f"Vehicle {name} has a trip left, but {fault}"
        return None, hindrance

    def _on_a_route(self, index: int, able: Mask) -> str | None:
        legs, visit = self._legs, self.problem.visits[index]
        load = visit.load_text
        if self.scans_left <= 0:
            return f"Its {load} was fitted on none of their routes."
        self.scans_left -= len(legs.route)
        suitable, lacking = able[legs.truck], self._lacking(visit)
        roomy = np.flatnonzero(suitable & (lacking <= 0).all(axis=0))
        if not roomy.size:
            if self.problem.limited_units and suitable.any():
                return self._least_lack(visit, lacking, np.flatnonzero(suitable))
            return None
        stocked = roomy[self.left_kg(visit.product)[legs.start_hub[roomy]] >= visit.delivery_kg]
        if not stocked.size:
            if visit.product is None:
                return f"The routes that could carry its {load} load at hubs with too little left."
            most_kg = max(0, int(self.left_kg(visit.product)[legs.start_hub[roomy]].max()))
            return (
                f"It needs {stock.needed_text(visit)}; the routes that could carry it load at hubs "
                f"with at most {tonnes_text(most_kg)} left."
            )
        if self.trials_left <= 0:
            return f"A route could carry its {load}, so a limit or the search's time kept it off."
        outcomes = []
        for leg in self._nearest(stocked, index):
            name, fault = self._trial(leg, index)
            if fault is None and name not in self.locked:
                return f"Route {name} could still take its {load}. {MOVE_IT}"
            outcomes.append((fault is not None, name, fault))
        _, name, fault = min(outcomes, key=lambda outcome: outcome[0])
        if fault is None:
            return f"Route {name} could take its {load}, but is locked."
        return f"Route {name} could carry its {load}, but with it {fault}"

    def _lacking(self, visit: Visit) -> Floats:
        """By measure and leg, how far the visit would overfill the truck. 0 or less is room."""
        units, (for_delivery, for_pickup) = self.problem.limited_units, self._room
        delivery = np.array([visit.delivery_kg, *map(visit.delivery_units.of, units)])
        pickup = np.array([visit.pickup_kg, *map(visit.pickup_units.of, units)])
        lacking = np.maximum(delivery[:, None] - for_delivery, pickup[:, None] - for_pickup)
        return np.asarray(lacking.round(UNIT_DECIMALS))

    def _least_lack(self, visit: Visit, lacking: Floats, among: NDArray[np.intp]) -> str:
        """Names the route that lacks room for the least share of the visit, and in what."""
        units = self.problem.limited_units
        size = np.array([visit.peak_load_kg, *map(visit.peak_units.of, units)])
        shares = lacking[:, among] / np.where(size, size, 1)[:, None]
        leg = among[shares.max(axis=0).argmin()]
        kg, *amounts = lacking[:, leg].tolist()
        short = [tonnes_text(round(kg))] if kg > 0 else []
        short += [amount_text(n, unit) for n, unit in zip(amounts, units, strict=True) if n > 0]
        name = self.routes[self._legs.route[leg]][0]
        return (
            f"No route has room for its {visit.load_text}: "
            f"route {name} has the most, and is short by {' and '.join(short)}."
        )

    def _nearest(self, among: NDArray[np.intp], index: int) -> list[int]:
        a, b = self._legs.origin[among], self._legs.destination[among]
        row, legs = self.problem.visit_row(index), self.travel.legs
        detours_km = legs(a, row)[0] + legs(row, b)[0] - np.nan_to_num(legs(a, b)[0], posinf=0)
        return list(among[np.argsort(detours_km, kind="stable")[: self.trials_each]])

    def _trial(self, leg: int, index: int) -> tuple[str, str | None]:
        """The route's id, and the first rule that its vehicle breaks with the visit on this leg."""
        self.trials_left -= 1
        (name, tour), place = self.routes[self._legs.route[leg]], self._legs.place[leg]
        longer = tour._replace(visits=(*tour.visits[:place], index, *tour.visits[place:]))
        if (broken := self._first_breach(self._day_of[name] | {name: longer})) is None:
            return name, None
        fault = broken.message.removeprefix(f"Route {broken.route} ").replace(", but ", ", and ")
        return name, f"{'the route' if broken.route == name else f'route {broken.route}'} {fault}"

    def _first_breach(self, day: Day) -> Violation | None:
        driven = drive_together(self.problem, self.travel, day)
        return next(vehicle_violations(self.problem, driven), None)

    @cached_property
    def _days(self) -> dict[VehicleKey, Day]:
        return tours_by_vehicle(dict(self.routes))

    @cached_property
    def _day_of(self) -> dict[str, Day]:
        return {name: day for day in self._days.values() for name in day}

    @cached_property
    def _with_trips_left(self) -> list[VehicleKey]:
        """Those that are not locked, the least driving first."""
        trucks = self.problem.trucks
        if all(truck.max_trips == 1 for truck in trucks):
            return []
        legs = self._legs
        by_route_min = np.bincount(legs.route, self.travel.legs(legs.origin, legs.destination)[1])
        driving_min = dict(zip((name for name, _ in self.routes), by_route_min, strict=True))
        return sorted(
            (
                key
                for key, day in self._days.items()
                if len(day) < trucks[key[0]].max_trips and next(iter(day)) not in self.locked
            ),
            key=lambda key: sum(driving_min[name] for name in self._days[key]),
        )

    @cached_property
    def _legs(self) -> _Legs:
        problem, rows = self.problem, []
        for route, (_, tour) in enumerate(self.routes):
            path = [tour.start_hub, *map(problem.visit_row, tour.visits), tour.end_hub]
            rows += [
                (route, place, tour.truck, tour.start_hub, *ends)
                for place, ends in enumerate(pairwise(path))
            ]
        return _Legs(*np.array(rows, dtype=np.int64).reshape(-1, len(_Legs._fields)).T)

    @cached_property
    def _room(self) -> tuple[Floats, Floats]:
        """By measure and leg: for a delivery, which rides up to the new stop, and for a pickup,
        which rides from there. The measures are kg, and then each limited unit."""
        problem, units = self.problem, self.problem.limited_units
        none = np.zeros((1 + len(units), 0))
        before, after = [none], [none]
        for _, tour in self.routes:
            truck, visits = problem.trucks[tour.truck], [problem.visits[v] for v in tour.visits]
            limits = [truck.max_load_kg, *(truck.limits.get(unit, math.inf) for unit in units)]
            aboard = loads_in_units(visits) if units else []
            loads = [loads_kg(visits), *([load.of(unit) for load in aboard] for unit in units)]
            free = np.array(limits, dtype=float)[:, None] - np.array(loads)
            before.append(np.minimum.accumulate(free, axis=1))
            after.append(np.minimum.accumulate(free[:, ::-1], axis=1)[:, ::-1])
        return np.hstack(before), np.hstack(after)
