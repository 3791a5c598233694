"""Annealing all days together on simple routes, and revising the transfers by turns."""

import math
import time
from concurrent.futures import ThreadPoolExecutor

from hubroute.domain.plan import Tour
from hubroute.solvers.anneal.week import WeekChain
from hubroute.solvers.week.prices import Prices, prices
from hubroute.solvers.week.simple_routes import SimpleRoutes
from hubroute.solvers.week.transfers import Transfers

BATCH_S = 0.05
STOPPING_S = 1.5  # after a stop, for all that is left of the cooling
# Temperatures, as shares of the mean cost of routing a visit.
HOT, COLD = 0.5, 0.015
# The shares of a cooling after which the transfers are chosen again.
TURNS = (0.45, 0.7)
# A hub may get this many mean orders less than its routes want, to spare a departure. Each kg is
# taken to cost this share of routing it.
GIVE_ORDERS, GIVE_SHARE = 8, 0.5
# A kg more than can reach a hub costs this share of routing it, and at last so many times that.
EXCESS_FROM, EXCESS_RISE = 0.5, 100


class Cooling:
    """Each thread anneals alone. At each turn, all go on from the best."""

    def __init__(self, transfers: Transfers, share: float) -> None:
        self.transfers, self.search, self.week = transfers, transfers.search, transfers.week
        self.routes = SimpleRoutes(self.week, self.search.fleet)
        iterations = self.search.options.iterations
        self.iterations = iterations and math.ceil(share * iterations)
        self.seconds, self.began_s = share * self.search.left_s, time.monotonic()
        self.share, self.done = share, 0

    def run(self) -> list[list[Tour]]:
        week, stock, options = self.week, self.week.stock, self.search.options
        now = prices(stock, self.transfers.wanted_kg([]))
        days = WeekChain(self.routes.priced(now, math.inf), [], options.seed).days()
        tours = [tour for own in days for tour in own]
        routing_cost = max(sum(map(week.whole.tour_cost, tours)), 1e-6)
        self.visit_cost = routing_cost / week.whole.visit_count
        self.per_kg = routing_cost / max(int(week.whole.delivery_kg.sum()), 1)
        with ThreadPoolExecutor(options.threads) as self.pool:
            for turn, until in enumerate((*TURNS, 1.0)):
                if turn and stock.arcs and not self.search.stopped:
                    shipped_kg = week.shipped_kg(days)
                    give_kg = GIVE_ORDERS * week.whole.delivery_kg.mean() / turn
                    give_cost = turn * GIVE_SHARE * self.per_kg
                    flow = self.transfers.flow(stock.nothing, shipped_kg, give_kg, give_cost)
                    now = prices(stock, flow.granted_kg, flow.flow_kg)
                days = self._cool(days, now, until, options.seed + 1000 * (turn + 1))
        return days

    def _cool(
        self, days: list[list[Tour]], now: Prices, until: float, seed: int
    ) -> list[list[Tour]]:
        data, batch = self.routes.priced(now, self.per_kg), 200
        chains = [WeekChain(data, days, seed + n) for n in range(self.search.options.threads)]
        while (spent := self._spent()) < until:
            temperature = self.visit_cost * HOT * (COLD / HOT) ** spent
            data = self.routes.priced(now, self.per_kg * EXCESS_FROM * EXCESS_RISE ** (spent**3))
            began_s = time.monotonic()
            jobs = [self.pool.submit(c.anneal, data, batch, temperature) for c in chains]
            for job in jobs:
                job.result()
            self.done += batch
            batch = self._next_batch(batch, time.monotonic() - began_s)
            self.search.report(self.share * spent)
        return min(chains, key=lambda chain: chain.cost).days()

    def _spent(self) -> float:
        spent = self._of_budget()
        return (
            spent + (1 - spent) * max(self.search.stopped_for_s, 0) / STOPPING_S if spent < 1 else 1
        )

    def _of_budget(self) -> float:
        if self.iterations:
            return self.done / self.iterations
        by_time = (time.monotonic() - self.began_s) / max(self.seconds, 1e-9)
        return max(by_time, self.done / (20_000 + 200 * self.week.whole.visit_count**3))

    def _next_batch(self, batch: int, took_s: float) -> int:
        if self.iterations:
            return max(1, min(self.iterations // 100, 2_000))
        seconds = min(BATCH_S, self.seconds / 100)
        return max(20, min(4 * batch, 5_000, int(batch * seconds / max(took_s, 1e-6))))
