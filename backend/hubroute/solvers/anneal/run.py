"""One run of the annealer: its threads, its clock, and the best plan that it has met."""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from hubroute.solvers.anneal.budget import Budget, Clock
from hubroute.solvers.anneal.packed import Packed
from hubroute.solvers.anneal.parallel import Crew
from hubroute.solvers.anneal.prepare import prepare
from hubroute.solvers.anneal.reachability import Mask
from hubroute.solvers.anneal.recombine import worth_recombining
from hubroute.solvers.instance import Instance, Score

TRAIL_ROWS_PER_VISIT = 4000  # for all threads together; one alone needs no more than a quarter

Watch = Callable[[float, Score | None], bool]


class Run:
    def __init__(
        self,
        instance: Instance,
        budget: Budget,
        seed: int,
        threads: int,
        executor: Executor,
        watch: Watch | None,
    ) -> None:
        # A tiny day has been searched through long before its time is up.
        self.clock = Clock(budget, most_iterations=50_000 + 1000 * instance.visit_count**3)
        self.instance, self.setup = instance, prepare(instance)
        # Recombining stops by the clock, so a run that must repeat exactly does without it.
        self.recombines = budget.iterations is None and worth_recombining(instance)
        rows_per_visit = TRAIL_ROWS_PER_VISIT // max(threads, 4)
        trail_rows = self.recombines * rows_per_visit * instance.visit_count
        timed = budget.iterations is None
        self.crew = Crew(instance, self.setup, seed, threads, executor, trail_rows, timed)
        self.best = Packed.of([], instance.hub_count)
        self.score: Score | None = None  # of `best`, once that breaks no rule
        self._watch, self._stopped = watch, False
        self._figures = (math.inf, math.inf)

    def kg(self, visits: Mask) -> int:
        return int((self.instance.delivery_kg + self.instance.pickup_kg)[visits].sum())

    def serves(self, kg: int) -> bool:
        return self.score is not None and self.score.unserved_kg <= self.instance.unserved_kg(kg)

    def iterations_until(self, share: float) -> float:
        """How many iterations one plan will get from now until this share is spent."""
        return self.clock.total_iterations() * self.crew.parts * (share - self.spent())

    def spent(self) -> float:
        return 1.0 if self._stopped else self.clock.spent()

    def load(self, plan: Packed, wanted: Mask, *, strict: bool, insert: bool = False) -> None:
        """Go on from this plan, with the wanted visits that it lacks inserted or left waiting."""
        missing = np.setdiff1d(self.instance.hub_count + np.flatnonzero(wanted), plan.nodes)
        far_first = np.argsort(-self.setup.day.nodes["hub_km"][missing], kind="stable")
        self.crew.load(plan, missing[far_first].astype(np.uint32), strict=strict, insert=insert)
        self._figures = (math.inf, math.inf)
        self._keep_best()

    def go_back(self, plan: Packed) -> None:
        """Go on from this whole plan, with the prices that the search has learnt."""
        self.crew.go_back(plan)
        self._figures = (math.inf, math.inf)
        self._keep_best()

    def step(
        self,
        temperature: float,
        share: float,
        *,
        unserved_per_kg: float = 0.0,
        tolerated_kg: float = 0.0,
        settle: bool = False,
    ) -> None:
        """Run one batch, of at most this share of the budget. To `settle` is to raise the price
        of each broken rule quickly, so that a sound plan comes soon."""
        # Dealing routes out to threads takes time that grows with the day, and unsettles prices.
        seconds = (0.1 if self.crew.shared else 0.01) + 1e-5 * self.instance.visit_count
        iterations, began = self.clock.batch(seconds, share), time.perf_counter()
        self.crew.run(iterations, temperature, unserved_per_kg, tolerated_kg, settle)
        self.clock.count(iterations, time.perf_counter() - began)
        self._keep_best()

    def report(self) -> bool:
        """Tell the watcher how things stand, and return whether it has asked to stop."""
        if self._watch and self._watch(min(self.clock.spent(), 1.0), self.score):
            self._stopped = True
        return self._stopped

    def _keep_best(self) -> None:
        figures, instance = self.crew.best_figures(), self.instance
        if figures < self._figures:
            self._figures, plan = figures, self.crew.best()
            visits = plan.nodes - instance.hub_count
            served_kg = int(instance.delivery_kg[visits].sum() + instance.pickup_kg[visits].sum())
            score = Score(instance.unserved_kg(served_kg), instance.base_cost + figures[1])
            if self.score is None or score < self.score:
                self.best, self.score = plan, score
        self.report()
