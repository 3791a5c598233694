"""What the hubs have left while routes come and go, by product where a hub keeps them apart."""

from collections import Counter
from collections.abc import Iterable

from hubroute.domain.plan import Tour
from hubroute.domain.problem import Problem
from hubroute.domain.rules.stock import Pool, loaded_kg, pool_of, stock_kg


class StockLeft:
    def __init__(self, problem: Problem, tours: Iterable[Tour] = ()) -> None:
        self.problem, self._shipped_kg = problem, Counter[Pool]()
        for (hub, product), kg in loaded_kg(problem).items():
            self._shipped_kg[hub, product] = int(min(kg, stock_kg(problem.hubs[hub], product)))
        for tour in tours:
            self.ship(tour)

    def ship(self, tour: Tour, sign: int = 1) -> None:
        """A sign of -1 takes the tour back. One whose hub has gone draws on none."""
        for pool, kg in self.drawn_kg(tour.start_hub, tour.visits).items():
            self._shipped_kg[pool] += sign * kg

    def drawn_kg(self, hub: int, visits: Iterable[int]) -> Counter[Pool]:
        drawn_kg = Counter[Pool]()
        if underway := self.problem.underway:  # goods that have left were drawn then
            visits = [visit for visit in visits if underway.bound_route(visit) is None]
        for visit in map(self.problem.visits.__getitem__, visits if hub >= 0 else ()):
            if visit.delivery_kg:
                drawn_kg[pool_of(self.problem, hub, visit.product)] += visit.delivery_kg
        return drawn_kg

    def left_kg(self, pool: Pool) -> float:
        """Infinite where the hub has no limit, and below 0 where it is exceeded."""
        hub, product = pool
        return stock_kg(self.problem.hubs[hub], product) - self._shipped_kg[pool]

    def covers(self, hub: int, visits: Iterable[int], instead_of: Iterable[int] = ()) -> bool:
        """Whether the hub could ship these as well, once it no longer ships the others."""
        freed_kg, needed_kg = self.drawn_kg(hub, instead_of), self.drawn_kg(hub, visits)
        return all(kg <= self.left_kg(pool) + freed_kg[pool] for pool, kg in needed_kg.items())

    def overdrawn(self) -> list[Pool]:
        """In the order of the hubs."""
        short = (pool for pool in self._shipped_kg if self.left_kg(pool) < 0)
        return sorted(short, key=lambda pool: pool[0])
