"""Among trucks that cost the same for a day, the cleaner drives it, and then the smaller."""

from collections.abc import Callable, Collection, Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hubroute.domain.amounts import loads_in_units, peak
from hubroute.domain.drive import VehicleDay, drive_together
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import COST_DECIMALS
from hubroute.domain.rules import (
    capacity,
    truck_range,
    unit_limits,
    vehicle_violations,
)
from hubroute.domain.rules.cost import carbon_cost, distance_cost
from hubroute.domain.rules.start_hub import may_start_at
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.vehicles import free_numbers, idle_vehicles, vehicle_days

MOST_EXCHANGES = 5_000_000  # vehicles² × types. With more, a day only takes an idle truck
MOST_PASSES = 10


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
    """The same days, with trucks exchanged wherever that lowers the cost, or else the CO2, or
    else the capacity on the road. A vehicle with a tour at a `fixed` position keeps its truck.

    `weights` are those of cost and of kg of CO2 in an objective that comes before all three.
    """
    free = [
        day
        for day in vehicle_days(tours)
        if all(at not in fixed and tours[at].visits for at in day)
    ]
    result = list(tours)
    if not free or sum(truck.count > 0 for truck in problem.trucks) < 2:
        return result
    days = [{str(at): tours[at] for at in day} for day in free]
    trucks = _Exchanges(problem, days, idle_vehicles(problem, tours), weights).run()
    changed = [
        pair for pair in zip(free, trucks, strict=True) if tours[pair[0][0]].truck != pair[1]
    ]
    leaving = {at for day, _ in changed for at in day}
    staying = [tour for at, tour in enumerate(tours) if at not in leaving]
    numbers = {truck: free_numbers(staying, truck) for truck in {truck for _, truck in changed}}
    for day, truck in changed:
        number = None if tours[day[0]].vehicle is None else next(numbers[truck])
        for at in day:
            result[at] = tours[at]._replace(truck=truck, vehicle=number)
    return result


class _Exchanges:
    """A day takes an idle truck, or another day's. That one then takes its, or an idle one."""

    def __init__(
        self,
        problem: Problem,
        tours: list[dict[str, Tour]],
        idle: list[int],
        weights: tuple[float, float],
    ) -> None:
        self.problem, self.tours, self.travel = problem, tours, Travel(problem)
        settings, trucks = problem.settings, problem.trucks
        days = [drive_together(problem, self.travel, each) for each in tours]
        self.km = np.array([day.distance_km for day in days])
        self.peak_kg = np.array([max(max(trip.loads_kg) for trip in day.trips) for day in days])
        self.kg_km = np.array([sum(map(day.kg_km, day.trips)) for day in days])
        self.able = np.array([_able(problem, day) for day in days])
        self.truck = np.array([next(iter(each.values())).truck for each in tours])
        self.idle = np.array(idle)
        # By day and type, if the duty were as long as it is now. `_confirmed` makes one exact.
        terms = [truck.duty_terms(settings) for truck in trucks]
        wages = {each: [each.wage(day.duty_min) for day in days] for each in set(terms)}
        self.wage = np.array([wages[each] for each in terms]).T
        self.driven = set(enumerate(self.truck.tolist()))

        self.capacity_kg = np.array([truck.max_load_kg for truck in trucks], dtype=float)
        self.range_km = np.array([truck_range.limit_km(truck) for truck in trucks])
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
        self.per_wage = np.array([[weights[0]], [1.0], [0.0], [0.0]])

    def run(self) -> list[int]:
        longest_first = np.argsort(-self.km, kind="stable").tolist()
        exchanging = len(self.tours) ** 2 * len(self.idle) <= MOST_EXCHANGES
        for _ in range(MOST_PASSES):
            changes = sum(self._improve(self._idle_truck, day) for day in longest_first)
            changes += exchanging and sum(
                self._improve(self._exchange, day) for day in longest_first
            )
            if not changes:
                break
        return [int(truck) for truck in self.truck]

    def _improve(self, find: Callable[[int], dict[int, int]], day: int) -> bool:
        trucks = find(day)
        while not all(self._confirmed(*pair) for pair in trucks.items()):
            trucks = find(day)
        for each, truck in trucks.items():
            self.idle[self.truck[each]] += 1
            self.idle[truck] -= 1
            self.truck[each] = truck
        return bool(trucks)

    def _idle_truck(self, day: int) -> dict[int, int]:
        idle = np.flatnonzero(self.idle > 0)
        best = _best(self._changes(np.full(len(idle), day), idle))
        return {} if best is None else {day: int(idle[best])}

    def _exchange(self, day: int) -> dict[int, int]:
        others = np.flatnonzero(self.truck != self.truck[day])
        spare = np.union1d(np.flatnonzero(self.idle > 0), self.truck[day])
        taken = self._changes(np.full(len(others), day), self.truck[others])
        others, taken = others[np.isfinite(taken[0])], taken[:, np.isfinite(taken[0])]
        other, truck = np.repeat(others, len(spare)), np.tile(spare, len(others))
        best = _best(np.repeat(taken, len(spare), axis=1) + self._changes(other, truck))
        if best is None:
            return {}
        return {day: int(self.truck[other[best]]), int(other[best]): int(truck[best])}

    def _changes(self, days: ArrayLike, trucks: ArrayLike) -> Floats:
        """By criterion, what it adds to put each day on each truck; infinite if it cannot."""
        days, new = np.asarray(days, dtype=np.intp), np.asarray(trucks, dtype=np.intp)
        km, old = self.km[days], self.truck[days]
        fits = (
            capacity.fits(self.capacity_kg[new], self.peak_kg[days])
            & self.able[days, new]
            & truck_range.fits(self.range_km[new], km)
        )
        change = (self.per_km[:, new] - self.per_km[:, old]) * km
        change += (self.per_kg_km[:, new] - self.per_kg_km[:, old]) * self.kg_km[days]
        change += self.per_wage * (self.wage[days, new] - self.wage[days, old])
        return np.where(fits, change + (self.per_route[:, new] - self.per_route[:, old]), np.inf)

    def _confirmed(self, day: int, truck: int) -> bool:
        """Drive the day on that truck. If the arrays were wrong about it, they are put right."""
        if (day, truck) in self.driven:
            return True
        self.driven.add((day, truck))
        tours = {name: tour._replace(truck=truck) for name, tour in self.tours[day].items()}
        driven, expected = drive_together(self.problem, self.travel, tours), self.wage[day, truck]
        self.able[day, truck] = not any(vehicle_violations(self.problem, driven))
        self.wage[day, truck] = driven.wage
        return bool(self.able[day, truck] and driven.wage == expected)


def _able(problem: Problem, day: VehicleDay) -> list[bool]:
    """By type of truck: it has the hubs, the trips and the skills, and room for the units."""
    trips, first, last = day.trips, day.trips[0].start_hub.id, day.trips[-1].end_hub.id
    needs = frozenset[str]().union(*(visit.needs for trip in trips for visit in trip.visits))
    units = [peak(loads_in_units(trip.visits)) for trip in trips if problem.limited_units]
    return [
        may_start_at(truck, first)
        and truck.end_hub in (None, last)
        and len(trips) <= truck.max_trips
        and needs.issubset(truck.skills)
        and not any(unit_limits.exceeded(truck, load) for load in units)
        for truck in problem.trucks
    ]


def _best(changes: Floats) -> int | None:
    """The column that is least, criterion by criterion, if that is a gain."""
    changes, columns = changes.round(COST_DECIMALS), np.arange(changes.shape[1])
    if not len(columns):
        return None
    for criterion in changes:
        columns = columns[criterion[columns] == criterion[columns].min()]
    return int(columns[0]) if tuple(changes[:, columns[0]]) < (0,) * len(changes) else None
