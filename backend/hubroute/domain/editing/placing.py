"""Where a stop fits, and on which truck and hubs a sequence of stops can run."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from hubroute.domain.drive import drive_alone
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules import capacity, stock, vehicle_violations
from hubroute.domain.rules.cost import added_cost
from hubroute.domain.rules.start_hub import may_start_at
from hubroute.domain.travel import Floats, Travel
from hubroute.domain.truck_ties import in_order_of_preference
from hubroute.domain.vehicles import idle_vehicles

NO_ROAD_KM = 1e9  # finite, so that detours can still be ranked
NEAREST_HUBS = 6


class Placer:
    """Proposes tours. Whether they make a valid plan is for `evaluate` to say."""

    def __init__(self, problem: Problem, outage: Outage | None = None) -> None:
        self.problem, self.outage = problem, outage or Outage()
        self.travel = Travel(problem)
        retailers = [visit.retailer for visit in problem.visits]
        self.rows = len(problem.hubs) + np.array(retailers, dtype=int)
        self.hubs = [i for i, hub in enumerate(problem.hubs) if hub.id not in self.outage.hubs]
        self._driven: dict[Tour, tuple[bool, float]] = {}

    def fits(self, tour: Tour) -> bool:
        """Whether it keeps every rule that a route can break alone. An empty tour is not driven."""
        return self._drive(tour)[0]

    def cost(self, tour: Tour) -> float:
        """Transport and carbon, less the holding cost that its deliveries save."""
        return self._drive(tour)[1]

    def _drive(self, tour: Tour) -> tuple[bool, float]:
        if not tour.visits:
            return True, 0.0
        if min(tour.truck, tour.start_hub, tour.end_hub) < 0:
            return False, 0.0
        if tour not in self._driven:
            problem = self.problem
            day = drive_alone(problem, self.travel, tour)
            [trip], truck = day.trips, day.vehicle.truck
            km, delivery_kg = day.distance_km, trip.loads_kg[0]
            cost = added_cost(
                problem.settings, truck, trip.start_hub, km, delivery_kg, day.kg_km(trip)
            )
            self._driven[tour] = (not any(vehicle_violations(problem, day)), cost)
        return self._driven[tour]

    def delivery_kg(self, visits: Iterable[int]) -> int:
        return sum(self.problem.visits[visit].delivery_kg for visit in visits)

    def stock_left_kg(self, tours: Iterable[Tour]) -> list[float]:
        shipped_kg = Counter[int]()
        for tour in tours:
            shipped_kg[tour.start_hub] += self.delivery_kg(tour.visits)
        return [stock.left_kg(hub, shipped_kg[at]) for at, hub in enumerate(self.problem.hubs)]

    def idle(self, tours: Iterable[Tour]) -> list[int]:
        """How many vehicles of each type have no route and are not out: below 0 if too few."""
        counts = zip(self.problem.trucks, idle_vehicles(self.problem, tours), strict=True)
        return [count - self.outage.trucks.get(truck.id, 0) for truck, count in counts]

    def km(self, origins: object, destinations: object) -> Floats:
        legs_km = self.travel.legs(np.asarray(origins), np.asarray(destinations))[0]
        return np.minimum(legs_km, NO_ROAD_KM)

    def path(self, tour: Tour) -> list[int]:
        return [tour.start_hub, *self.rows[list(tour.visits)].tolist(), tour.end_hub]

    def detours_km(self, tour: Tour, visit: int) -> Floats:
        """The extra distance of calling there on each leg."""
        path, row = self.path(tour), self.rows[visit]
        return self.km(path[:-1], row) + self.km(row, path[1:]) - self.km(path[:-1], path[1:])

    def nearest(self, tours: Mapping[str, Tour], visit: int) -> list[str]:
        """The routes, by the least detour that takes in this visit."""
        if not tours:
            return []
        paths = [self.path(tour) for tour in tours.values()]
        a = np.array([row for path in paths for row in path[:-1]])
        b = np.array([row for path in paths for row in path[1:]])
        row = self.rows[visit]
        firsts = np.cumsum([0, *(len(path) - 1 for path in paths[:-1])])
        least_km = np.minimum.reduceat(self.km(a, row) + self.km(row, b) - self.km(a, b), firsts)
        names = list(tours)
        return [names[index] for index in np.argsort(least_km, kind="stable")]

    def insert(self, tour: Tour, visit: int) -> Tour:
        """At the shortest place that fits; if none does, at the shortest."""
        places = np.argsort(self.detours_km(tour, visit), kind="stable").tolist()
        if self.has_room(tour.truck, (*tour.visits, visit)):
            for place in places:
                if self.fits(longer := with_visit(tour, visit, place)):
                    return longer
        return with_visit(tour, visit, places[0])

    def has_room(self, truck: int, visits: Sequence[int]) -> bool:
        """Quick, and needed but not enough: the load may peak on the way."""
        day_visits = self.problem.visits
        return capacity.may_fit(self.problem.trucks[truck], [day_visits[v] for v in visits])

    def assignments(
        self, visits: tuple[int, ...], trucks: Iterable[int], left_kg: Sequence[float]
    ) -> Iterator[Tour]:
        """Trucks and hubs that can run these stops in this order, from nearby hubs with stock."""
        problem, load_kg = self.problem, self.delivery_kg(visits)
        out_km = self.km(self.hubs, self.rows[visits[0]])
        starts = [self.hubs[i] for i in np.argsort(out_km) if left_kg[self.hubs[i]] >= load_kg]
        end = self.hubs[int(np.argmin(self.km(self.rows[visits[-1]], self.hubs)))]
        for truck in in_order_of_preference(problem, trucks):
            own = [h for h in starts if may_start_at(problem.trucks[truck], problem.hubs[h].id)]
            for start in own[:NEAREST_HUBS] if self.has_room(truck, visits) else ():
                tour = Tour(
                    truck, start, visits, end if problem.settings.network == "open" else start
                )
                if self.fits(tour):
                    yield tour

    def new_tour(self, visit: int, others: Sequence[Tour]) -> Tour:
        """The cheapest route for this visit alone; if none keeps the rules, the nearest hub's."""
        trucks = range(len(self.problem.trucks))
        idle = [truck for truck, count in enumerate(self.idle(others)) if count > 0]
        stocks = (self.stock_left_kg(others), [math.inf] * len(self.problem.hubs))
        for fleet, left_kg in product((idle, trucks), stocks):
            if best := min(self.assignments((visit,), fleet, left_kg), key=self.cost, default=None):
                return best
        truck = max(idle or trucks, key=lambda index: self.problem.trucks[index].max_load_kg)
        hub = self.hubs[int(np.argmin(self.km(self.hubs, self.rows[visit])))]
        return Tour(truck, hub, (visit,), hub)


def with_visit(tour: Tour, visit: int, place: int) -> Tour:
    return tour._replace(visits=(*tour.visits[:place], visit, *tour.visits[place:]))


def without_visit(tour: Tour, visit: int) -> Tour:
    return tour._replace(visits=tuple(other for other in tour.visits if other != visit))
