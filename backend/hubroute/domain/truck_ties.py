"""Among trucks that cost the same for a route, the cleaner drives it, and then the smaller."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hubroute.domain.amounts import NO_UNITS, loads_in_units, peak
from hubroute.domain.drive import drive_alone
from hubroute.domain.orders import Visit
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS
from hubroute.domain.rules import (
    capacity,
    has_driver_rules,
    truck_range,
    unit_limits,
    vehicle_violations,
)
from hubroute.domain.rules.cost import carbon_cost, distance_cost
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.vehicles import idle_vehicles

MOST_EXCHANGES = 5_000_000  # routes² × types. With more, a route only takes an idle truck
MOST_PASSES = 10
ANY_HUB = -1


def in_order_of_preference(problem: Problem, trucks: Iterable[int]) -> list[int]:
    """These indexes into `Problem.trucks`, the one to take on a tie first."""
    settings, fleet = problem.settings, problem.trucks
    return sorted(trucks, key=lambda at: (fleet[at].co2_kg_per_km(settings), fleet[at].max_load_kg))


def with_preferred_trucks(
    problem: Problem,
    tours: Sequence[Tour],
    fixed: Collection[int] = (),
    weights: tuple[float, float] = (1.0, 0.0),
) -> list[Tour]:
    """The same routes, with trucks exchanged wherever that lowers the cost, or else the CO2, or
    else the capacity on the road. The tours at the `fixed` positions keep theirs.

    `weights` are those of cost and of kg of CO2 in an objective that comes before all three.
    """
    free = [at for at, tour in enumerate(tours) if at not in fixed and tour.visits]
    result = list(tours)
    if (
        free
        and sum(truck.count > 0 for truck in problem.trucks) > 1
        and not has_driver_rules(problem)
    ):
        search = _Exchanges(
            problem, [tours[at] for at in free], idle_vehicles(problem, tours), weights
        )
        for at, truck in zip(free, search.run(), strict=True):
            result[at] = tours[at]._replace(truck=truck)
    return result


class _Exchanges:
    """A route takes an idle truck, or another route's. That one then takes its, or an idle one."""

    def __init__(
        self, problem: Problem, tours: list[Tour], idle: list[int], weights: tuple[float, float]
    ) -> None:
        self.problem, self.tours, self.travel = problem, tours, Travel(problem)
        settings, trucks = problem.settings, problem.trucks
        days = [drive_alone(problem, self.travel, tour) for tour in tours]
        self.km = np.array([day.distance_km for day in days])
        self.peak_kg = np.array([max(day.trips[0].loads_kg) for day in days])
        self.kg_km = np.array([day.kg_km(day.trips[0]) for day in days])
        self.able = np.array([_able(problem, day.trips[0].visits) for day in days])
        self.start_hub = np.array([tour.start_hub for tour in tours])
        self.truck, self.idle = np.array([tour.truck for tour in tours]), np.array(idle)

        self.capacity_kg = np.array([truck.max_load_kg for truck in trucks], dtype=float)
        self.range_km = np.array([truck_range.limit_km(truck) for truck in trucks])
        self.base = np.array(
            [ANY_HUB if t.start_hub is None else problem.site_row[t.start_hub] for t in trucks]
        )
        co2_kg = np.array([truck.co2_kg_per_km(settings) for truck in trucks])
        rate = np.array([distance_cost(settings, truck, 1.0) for truck in trucks])
        rate += carbon_cost(settings, co2_kg)
        fixed_cost, none = np.array([truck.fixed_cost for truck in trucks]), np.zeros(len(trucks))
        load_co2_kg = np.array([truck.co2_kg_per_kg_km(settings) for truck in trucks])
        load_rate = carbon_cost(settings, load_co2_kg)
        # By criterion and type.
        self.per_km = np.array([weights[0] * rate + weights[1] * co2_kg, rate, co2_kg, none])
        self.per_kg_km = np.array(
            [weights[0] * load_rate + weights[1] * load_co2_kg, load_rate, load_co2_kg, none]
        )
        self.per_route = np.array([weights[0] * fixed_cost, fixed_cost, none, self.capacity_kg])

    def run(self) -> list[int]:
        longest_first = np.argsort(-self.km, kind="stable").tolist()
        exchanging = len(self.tours) ** 2 * len(self.idle) <= MOST_EXCHANGES
        for _ in range(MOST_PASSES):
            changes = sum(self._take_idle(route) for route in longest_first)
            changes += exchanging and sum(self._exchange(route) for route in longest_first)
            if not changes:
                break
        return [int(truck) for truck in self.truck]

    def _take_idle(self, route: int) -> bool:
        idle = np.flatnonzero(self.idle > 0)
        best = _best(self._changes(np.full(len(idle), route), idle))
        return best is not None and self._apply({route: idle[best]})

    def _exchange(self, route: int) -> bool:
        others = np.flatnonzero(self.truck != self.truck[route])
        spare = np.union1d(np.flatnonzero(self.idle > 0), self.truck[route])
        other, truck = np.repeat(others, len(spare)), np.tile(spare, len(others))
        taken = self._changes(np.full(len(others), route), self.truck[others])
        best = _best(np.repeat(taken, len(spare), axis=1) + self._changes(other, truck))
        if best is None:
            return False
        return self._apply({route: self.truck[other[best]], other[best]: truck[best]})

    def _changes(self, routes: ArrayLike, trucks: ArrayLike) -> Floats:
        """By criterion, what it adds to put each route on each truck; infinite if it cannot."""
        routes, new = np.asarray(routes, dtype=np.intp), np.asarray(trucks, dtype=np.intp)
        km, old = self.km[routes], self.truck[routes]
        fits = (
            capacity.fits(self.capacity_kg[new], self.peak_kg[routes])
            & self.able[routes, new]
            & truck_range.fits(self.range_km[new], km)
            & ((self.base[new] == ANY_HUB) | (self.base[new] == self.start_hub[routes]))
        )
        change = (self.per_km[:, new] - self.per_km[:, old]) * km
        change += (self.per_kg_km[:, new] - self.per_kg_km[:, old]) * self.kg_km[routes]
        return np.where(fits, change + (self.per_route[:, new] - self.per_route[:, old]), np.inf)

    def _apply(self, trucks: dict[int, int]) -> bool:
        """Only if every rule agrees, whichever of them the arrays above know."""
        for route, truck in trucks.items():
            day = drive_alone(self.problem, self.travel, self.tours[route]._replace(truck=truck))
            if any(vehicle_violations(self.problem, day)):
                return False
        for route, truck in trucks.items():
            self.idle[self.truck[route]] += 1
            self.idle[truck] -= 1
            self.truck[route] = truck
        return True


def _able(problem: Problem, visits: Sequence[Visit]) -> list[bool]:
    """By type of truck: it has the skills for these visits, and room for their units."""
    needs = frozenset[str]().union(*(visit.needs for visit in visits))
    units = peak(loads_in_units(visits)) if problem.limited_units else NO_UNITS
    return [needs.issubset(t.skills) and not unit_limits.exceeded(t, units) for t in problem.trucks]


def _best(changes: Floats) -> int | None:
    """The column that is least, criterion by criterion, if that is a gain."""
    changes, columns = changes.round(COST_DECIMALS), np.arange(changes.shape[1])
    if not len(columns):
        return None
    for criterion in changes:
        columns = columns[criterion[columns] == criterion[columns].min()]
    return int(columns[0]) if tuple(changes[:, columns[0]]) < (0,) * len(changes) else None
