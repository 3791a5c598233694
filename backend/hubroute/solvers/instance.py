"""A problem as the solvers see it: arrays, one cost per km, and locked routes taken out."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hubroute.domain.activities import ANY_TIME, loads_kg
from hubroute.domain.amounts import UNIT_DECIMALS, Units
from hubroute.domain.drive import drive
from hubroute.domain.duty import DutyTerms
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem, Truck
from hubroute.domain.ranking import Score, Service, service_of_visit, weighed
from hubroute.domain.rules import (
    capacity,
    driving_hours,
    has_driver_rules,
    stock,
    truck_range,
    unit_limits,
    working_day,
)
from hubroute.domain.rules.cost import Wages, holding_rate_per_t
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.units import TOLERANCE
from hubroute.domain.vehicles import assign_vehicles, free_numbers, idle_vehicles, vehicle_days

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]

ANY_HUB = -1
UNIT_STEPS = 10**UNIT_DECIMALS  # solvers count units in whole steps of this many to the unit
NO_LIMIT_STEPS = 2**61
# Tighter than evaluate's tolerance, so that rounding never makes it refuse a solver's route.
SLACK = TOLERANCE / 5
KNAPSACK_ORDERS_PER_LOAD = 6  # with fewer orders to a truck or a hub, stock is a knapsack


@dataclass(frozen=True, slots=True)
class Weights:
    """Among plans that serve the most, minimise `cost` × total cost + `co2` × kg of CO2."""

    cost: float = 1.0
    co2: float = 0.0


class VehicleType(NamedTuple):
    """Trucks that are interchangeable to a solver."""

    capacity_kg: int
    start_hub: int  # or ANY_HUB
    fixed_cost: float
    cost_per_km: float  # carbon and the weights included
    range_km: float
    trucks: tuple[int, ...] = ()  # one index into Problem.trucks for each free truck
    limits: tuple[int, ...] = ()  # in steps, for each of Instance.units
    skills: frozenset[str] = frozenset()  # those that some order needs
    cost_per_kg_km: float = 0.0  # of the fuel that the load adds. It may be below 0
    max_trips: int = 1
    end_hub: int = ANY_HUB
    terms: DutyTerms = DutyTerms()  # its wages include the weight of cost


class Instance:
    """What is left to decide.

    Nodes are the hubs and then the visits. In a solver's tours, `truck` indexes `vehicle_types` and
    `visits` index this instance's visit arrays; `to_problem` and `from_problem` translate. Tours
    with the same `truck` and `vehicle` are one vehicle's day, and a locked vehicle does no more.
    """

    def __init__(
        self,
        problem: Problem,
        locked: Sequence[Tour] = (),
        weights: Weights | None = None,
        unmerged: Container[str] = (),
    ) -> None:
        """Trucks in `unmerged` share a vehicle type with no other, however alike they are."""
        self.problem, self.locked, self.weights = problem, tuple(locked), weights or Weights()
        self.travel = Travel(problem)
        settings = problem.settings
        self.network = settings.network
        self.driving_limit_min = settings.driving_limit_min
        self.day_start_min, self.day_end_min = settings.day_start_min, settings.day_end_min
        self.all_stock_counts = False  # as in a week, where it matters which hub keeps what
        self.has_driver_rules = has_driver_rules(problem)
        self.units = problem.limited_units
        self._needed = frozenset().union(*{visit.needs for visit in problem.visits})
        self.vehicle_types = self._vehicle_types(unmerged)

        taken = {visit for tour in locked for visit in tour.visits}
        fleet = [problem.trucks[vtype.trucks[0]] for vtype in self.vehicle_types]
        rich = bool(self.units or self._needed)
        largest_kg = max((vtype.capacity_kg for vtype in self.vehicle_types), default=0)
        self.problem_visits = [
            index
            for index, visit in enumerate(problem.visits)
            if index not in taken
            and fleet
            and not visit.is_withheld
            and capacity.fits(largest_kg, visit.peak_load_kg)
            and (not rich or any(_can_carry(truck, visit) for truck in fleet))
            and (not visit.window or visit.window.opens_min <= visit.window.closes_min)
        ]
        visits = [problem.visits[index] for index in self.problem_visits]
        retailers = [visit.retailer for visit in visits]
        self.hub_count, self.visit_count = len(problem.hubs), len(visits)
        self.delivery_kg: Ints = np.array([v.delivery_kg for v in visits], dtype=np.int64)
        self.pickup_kg: Ints = np.array([v.pickup_kg for v in visits], dtype=np.int64)
        self.weight_kg: Ints = np.array([v.weight_kg for v in visits], dtype=np.int64)
        self.priority: Ints = np.array([v.priority for v in visits], dtype=np.int64)
        # In steps, by visit and unit.
        self.delivery_units = self._steps([visit.delivery_units for visit in visits])
        self.pickup_units = self._steps([visit.pickup_units for visit in visits])
        # By type of vehicle and visit: it has the skills.
        self.suits: Mask = np.array(
            [[visit.needs <= vtype.skills for visit in visits] for vtype in self.vehicle_types],
            bool,
        ).reshape(len(fleet), len(visits))
        # A visit takes `service_min`, less `call_min` if the next visit is at the same site.
        self.call_min: Floats = np.array(
            [problem.retailers[r].service_min for r in retailers], float
        )
        self.service_min: Floats = self.call_min + [visit.order.service_min for visit in visits]
        windows = np.array([visit.window or ANY_TIME for visit in visits], dtype=float)
        self.opens_min, self.closes_min = windows.reshape(-1, 2).T
        self.windows = [visit.windows for visit in visits]  # where it has several, within those
        self.ready_min: Floats = np.array([v.order.ready_min or 0 for v in visits], dtype=float)
        self.loading_min: Floats = np.array([hub.service_min for hub in problem.hubs], dtype=float)
        hours = np.array([hub.window or ANY_TIME for hub in problem.hubs], dtype=float)
        self.hub_opens_min, self.hub_closes_min = hours.T
        self.site_rows: Ints = np.array(
            [*range(self.hub_count), *(self.hub_count + index for index in retailers)],
            dtype=np.int64,
        )

        # A hub without a limit gets stock for the whole day, and no holding cost.
        day_kg = sum(visit.delivery_kg for visit in problem.visits)
        self.stock_kg: Ints = np.array(
            [day_kg if (kg := hub.total_stock_kg) is None else kg for hub in problem.hubs], np.int64
        )
        # Both stocks must hold: `stock_kg` by hub, and `product_stock_kg` by hub and product.
        # Where no hub keeps products apart there is one product, None.
        self.keeps_products_apart = apart = any(hub.stocks_kg is not None for hub in problem.hubs)
        self.products = (
            tuple(dict.fromkeys(v.product for v in problem.visits)) if apart else (None,)
        )
        column = {product: index for index, product in enumerate(self.products)}
        self.product: Ints = np.array([column.get(v.product, 0) for v in visits], dtype=np.int64)
        self.product_stock_kg: Ints = np.array(
            [[min(stock.stock_kg(hub, p), day_kg) for p in self.products] for hub in problem.hubs],
            dtype=np.int64,
        )
        self.holding_per_kg: Floats = (self.weights.cost / 1000) * np.array(
            [holding_rate_per_t(hub) for hub in problem.hubs]
        )
        # A balanced plan needs, at each hub: routes ending − routes starting = trucks owed.
        self.trucks_owed: Ints = np.zeros(self.hub_count, dtype=np.int64)
        # A plan's cost is this, plus `tours_cost`.
        self.base_cost = self._wages(locked)
        for first, *later in vehicle_days(locked):
            fixed_cost = self.weights.cost * problem.trucks[locked[first].truck].fixed_cost
            self.base_cost -= len(later) * fixed_cost
        for tour in locked:
            served = [problem.visits[visit] for visit in tour.visits]
            for visit in served:
                self.stock_kg[tour.start_hub] -= visit.delivery_kg
                self.product_stock_kg[tour.start_hub, column.get(visit.product, 0)] -= (
                    visit.delivery_kg
                )
            self.trucks_owed[tour.start_hub] += 1
            self.trucks_owed[tour.end_hub] -= 1
            path = [tour.start_hub, *map(problem.visit_row, tour.visits), tour.end_hub]
            legs_km = self.travel.legs(path[:-1], path[1:])[0]
            vtype = self._vehicle_type_of(problem.trucks[tour.truck])
            self.base_cost += _driving_cost(vtype, legs_km, loads_kg(served))
        self.base_cost += float(self.holding_per_kg @ self.stock_kg)
        left = [visit for index, visit in enumerate(problem.visits) if index not in taken]
        self._open_kg = sum(visit.weight_kg for visit in left)
        self._open = sum(map(service_of_visit, left))
        self.priorities: list[int] = sorted(set(self.priority.tolist()), reverse=True)

    @property
    def uses_default_objective(self) -> bool:
        """With locks or weights the solvers optimise something other than rule 8 over all plans."""
        return not self.locked and self.weights == Weights()

    @property
    def has_windows(self) -> bool:
        """Some visit's is narrower than the day."""
        opens_later = self.opens_min > self.day_start_min
        return bool((opens_later | (self.closes_min < self.day_end_min)).any())

    @property
    def stock_is_knapsack(self) -> bool:
        """Stock can run out, and a few orders fill a truck or empty a hub. Which orders each hub
        takes then matters more than the order of stops, and is hard for both solvers."""
        asked_kg = np.bincount(self.product, self.delivery_kg, len(self.products))
        ample = max(self.stock_kg.min(), 0) >= asked_kg.sum()
        if self.hub_count < 2 or (ample and (self.product_stock_kg.clip(0) >= asked_kg).all()):
            return False
        load_kg = min(
            max(vtype.capacity_kg for vtype in self.vehicle_types),
            self.stock_kg.max(),
        )
        return bool(load_kg < KNAPSACK_ORDERS_PER_LOAD * self.delivery_kg.mean())

    def legs(self, origins: ArrayLike, destinations: ArrayLike) -> tuple[Floats, Floats]:
        """Km and minutes between nodes, broadcast. Infinite where there is no road."""
        rows = self.site_rows
        return self.travel.legs(rows[np.asarray(origins)], rows[np.asarray(destinations)])

    def matrices(self) -> tuple[Floats, Floats]:
        nodes = np.arange(len(self.site_rows))
        return self.legs(nodes[:, None], nodes[None, :])

    def within_limits(
        self, vtype: VehicleType, km: Floats, driving_min: Floats, end_min: Floats
    ) -> Mask:
        """Which of these routes keep the range, the driving hours and the working day."""
        settings = self.problem.settings
        return np.asarray(
            truck_range.fits(vtype.range_km, km, SLACK)
            & driving_hours.fits(settings, driving_min, SLACK)
            & working_day.ends_in_time(settings, end_min, SLACK)
        )

    def tour_cost(self, tour: Tour) -> float:
        """Fixed and driving cost, less the holding cost that its deliveries save. No wage."""
        vtype, visits = self.vehicle_types[tour.truck], np.array(tour.visits, dtype=np.int64)
        path = [tour.start_hub, *(self.hub_count + visits), tour.end_hub]
        legs_km = self.legs(path[:-1], path[1:])[0]
        changes_kg = self.pickup_kg[visits] - self.delivery_kg[visits]
        aboard_kg = np.cumsum([self.delivery_kg[visits].sum(), *changes_kg])
        saved = self.holding_per_kg[tour.start_hub] * self.delivery_kg[visits].sum()
        return _driving_cost(vtype, legs_km, aboard_kg) - float(saved)

    def tours_cost(self, tours: Sequence[Tour]) -> float:
        """With each vehicle's wage, and its fixed cost once."""
        cost = sum(map(self.tour_cost, tours))
        if self.has_driver_rules:
            for first, *later in vehicle_days(tours):
                cost -= len(later) * self.vehicle_types[tours[first].truck].fixed_cost
            cost += self._wages(self.to_problem(tours)[len(self.locked) :])
        return cost

    def score(self, tours: Sequence[Tour]) -> Score:
        visits = [visit for tour in tours for visit in tour.visits]
        return self.score_of(visits, self.tours_cost(tours))

    def score_of(self, visits: Sequence[int] | NDArray[np.integer], tours_cost: float) -> Score:
        """The rank of a plan whose tours serve these visits, with this `tours_cost`."""
        return Score(self._open - self.service(visits), self.base_cost + tours_cost)

    def service(self, visits: Sequence[int] | NDArray[np.integer]) -> Service:
        weight_kg, priority = self.weight_kg[visits], self.priority[visits]
        return sum(weighed(int(weight_kg[priority == p].sum()), p) for p in self.priorities)

    def unserved_kg(self, served_kg: int) -> int:
        """What the day leaves out when the solver's tours serve this much."""
        return self._open_kg - served_kg

    def to_problem(self, tours: Sequence[Tour]) -> list[Tour]:
        """The locked tours, then each vehicle's, in order of their first hubs."""
        free = [iter(vtype.trucks) for vtype in self.vehicle_types]
        numbers: dict[int, Iterator[int]] = {}
        days = ([tours[at] for at in day] for day in vehicle_days(tours))
        result = list(self.locked)
        for day in sorted(days, key=lambda day: (day[0].start_hub, day[0].end_hub, day[0].visits)):
            truck, number = next(free[day[0].truck]), None
            if self.problem.trucks[truck].max_trips > 1:
                if truck not in numbers:
                    numbers[truck] = free_numbers(self.locked, truck)
                number = next(numbers[truck])
            for tour in day:
                visits = tuple(self.problem_visits[visit] for visit in tour.visits)
                result.append(Tour(truck, tour.start_hub, visits, tour.end_hub, number))
        return result

    def from_problem(self, tours: Sequence[Tour]) -> list[Tour]:
        """What remains of a starting plan without the locked visits. It may break rules."""
        position = {visit: index for index, visit in enumerate(self.problem_visits)}
        type_of = {truck: i for i, vtype in enumerate(self.vehicle_types) for truck in vtype.trucks}
        free = [len(vtype.trucks) for vtype in self.vehicle_types]
        kept: list[Tour] = []
        for day in vehicle_days(tours):
            kind, before = type_of.get(tours[day[0]].truck), len(kept)
            if kind is None or not free[kind]:
                continue
            most = self.vehicle_types[kind].max_trips
            number = before if most > 1 else None
            for tour in (tours[at] for at in day if len(kept) - before < most):
                if visits := tuple(position.pop(v) for v in tour.visits if v in position):
                    kept.append(Tour(kind, tour.start_hub, visits, tour.end_hub, number))
            free[kind] -= len(kept) > before
        return kept

    def _wages(self, tours: Sequence[Tour]) -> float:
        """Of tours in the problem's own numbering."""
        if not (tours and Wages().applies(self.problem)):
            return 0.0
        fleet = assign_vehicles(self.problem, tours, list(map(str, range(len(tours)))))
        return self.weights.cost * sum(day.wage for day in drive(self.problem, self.travel, fleet))

    def _steps(self, loads: Sequence[Units]) -> Ints:
        steps = [[round(load.of(unit) * UNIT_STEPS) for unit in self.units] for load in loads]
        return np.array(steps, dtype=np.int64).reshape(len(loads), len(self.units))

    def _vehicle_types(self, unmerged: Container[str]) -> tuple[VehicleType, ...]:
        idle = idle_vehicles(self.problem, self.locked)
        most = max(1, len(self.problem.visits))  # no plan uses more trucks than it has visits
        alike: dict[VehicleType, list[int]] = {}
        for index, truck in enumerate(self.problem.trucks):
            hubs = {truck.start_hub, truck.end_hub} - {None}
            if (free := min(idle[index], most)) > 0 and (self.network != "closed" or len(hubs) < 2):
                vtype = self._vehicle_type_of(truck)
                vtype = vtype._replace(trucks=(index,)) if truck.id in unmerged else vtype
                alike.setdefault(vtype, []).extend([index] * free)
        return tuple(vtype._replace(trucks=tuple(trucks)) for vtype, trucks in alike.items())

    def _vehicle_type_of(self, truck: Truck) -> VehicleType:
        settings, weights = self.problem.settings, self.weights
        per_co2_kg = weights.cost * settings.carbon_price / 1000 + weights.co2
        start_hub, terms = truck.start_hub, truck.duty_terms(settings)
        if start_hub is None and self.network == "closed":
            start_hub = truck.end_hub
        return VehicleType(
            capacity_kg=truck.max_load_kg,
            start_hub=self._hub(start_hub),
            fixed_cost=weights.cost * truck.fixed_cost,
            cost_per_km=weights.cost * truck.rate_per_km(settings)
            + per_co2_kg * truck.co2_kg_per_km(settings),
            range_km=truck_range.limit_km(truck),
            limits=tuple(
                round(truck.limits[unit] * UNIT_STEPS) if unit in truck.limits else NO_LIMIT_STEPS
                for unit in self.units
            ),
            skills=self._needed.intersection(truck.skills),
            cost_per_kg_km=per_co2_kg * truck.co2_kg_per_kg_km(settings),
            max_trips=min(truck.max_trips, max(1, len(self.problem.visits))),
            end_hub=self._hub(truck.end_hub),
            terms=terms._replace(
                cost_per_min=weights.cost * terms.cost_per_min,
                overtime_cost_per_min=weights.cost * terms.overtime_cost_per_min,
            ),
        )

    def _hub(self, hub_id: str | None) -> int:
        return ANY_HUB if hub_id is None else self.problem.site_row[hub_id]


def _can_carry(truck: Truck, visit: Visit) -> bool:
    alone = [visit]
    return (
        truck.suits(visit) and capacity.may_fit(truck, alone) and unit_limits.may_fit(truck, alone)
    )


def _driving_cost(vtype: VehicleType, legs_km: Floats, aboard_kg: ArrayLike) -> float:
    cost = vtype.fixed_cost + vtype.cost_per_km * legs_km.sum()
    if vtype.cost_per_kg_km:
        cost += vtype.cost_per_kg_km * (legs_km @ np.asarray(aboard_kg))
    return float(cost)
