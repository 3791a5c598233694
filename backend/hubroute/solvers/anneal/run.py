"""One run of the annealer: its threads, its clock, and the best plan that it has found."""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Score
from hubroute.domain.travel import has_matrix
from hubroute.solvers.anneal.budget import Budget, Clock
from hubroute.solvers.anneal.chain import Insertion, Objective
from hubroute.solvers.anneal.crossover import Crossover
from hubroute.solvers.anneal.packed import Packed
from hubroute.solvers.anneal.parallel import ParallelSearch
from hubroute.solvers.anneal.prepare import prepare
from hubroute.solvers.anneal.reachability import Reachability
from hubroute.solvers.anneal.recombine import worth_recombining
from hubroute.solvers.instance import Instance, Mask

POOL_ROWS_PER_VISIT = 4000  # for all threads together; one alone needs no more than a quarter

CROSSOVER_BELOW = 0.35  # legs: at higher temperatures, a plan has little in common with the best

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
        typical: Instance | None = None,
    ) -> None:
        """The vehicle types of `typical`, if it is given, set the temperatures and penalties."""
        # A tiny day is searched exhaustively long before its time is up.
        self.clock = Clock(budget, max_iterations=50_000 + 1000 * instance.visit_count**3)
        self.instance, self.setup = instance, prepare(instance, typical)
        # Recombining stops by the clock, so a run that must repeat exactly does without it.
        self.recombines = budget.iterations is None and worth_recombining(instance)
        rows_per_visit = POOL_ROWS_PER_VISIT // max(threads, 4)
        pool_rows = self.recombines * rows_per_visit * instance.visit_count
        timed = budget.iterations is None
        self.parallel = ParallelSearch(
            instance, self.setup, seed, threads, executor, pool_rows, timed
        )
        if self.setup.day_rules:
            self.setup = self.setup._replace(reach=self._within_driver_rules())
        self.best = Packed.of([], instance.hub_count)
        self.score: Score | None = None  # of `best`, once that is feasible
        self._watch, self._stopped = watch, False
        self._crossover = Crossover(self.setup)
        self._objective: Objective | None = None

    def tours(self) -> list[Tour] | None:
        """The best plan, if any was feasible."""
        return None if self.score is None else self.best.tours(self.instance.hub_count)

    def kg(self, visits: Mask) -> int:
        return int(self.instance.weight_kg[visits].sum())

    def goal(self, visits: Mask) -> Score:
        """The worst score of a plan that serves these visits."""
        return self.instance.score_of(np.flatnonzero(visits), math.inf)

    def meets(self, goal: Score) -> bool:
        return self.score is not None and self.score <= goal

    def lacks(self, visits: Mask) -> bool:
        """The best plan leaves out one of these."""
        served = visits[self.best.nodes - self.instance.hub_count]
        return self.score is None or bool(served.sum() < visits.sum())

    def serves_kg(self, kg: int) -> bool:
        return self.score is not None and self.score.unserved_kg <= self.instance.unserved_kg(kg)

    def iterations_until(self, share: float) -> float:
        """How many iterations one plan will get from now until this share is spent."""
        return self.clock.total_iterations() * self.parallel.parts * (share - self.spent())

    def spent(self) -> float:
        return 1.0 if self._stopped else self.clock.spent()

    def load(
        self, plan: Packed, wanted: Mask, *, strict: bool, insert: Insertion | None = None
    ) -> None:
        """Continue from this plan, with the wanted visits that it lacks inserted or unserved."""
        missing = np.setdiff1d(self.instance.hub_count + np.flatnonzero(wanted), plan.nodes)
        nodes = self.setup.data.nodes[missing]
        # By priority, then those that the fewest types of truck suit, then the farthest.
        suited = self.instance.suits.sum(axis=0)[missing - self.instance.hub_count]
        order = np.lexsort((-nodes["hub_km"], suited, nodes["level"]))
        self.parallel.load(plan, missing[order].astype(np.uint32), strict=strict, insert=insert)
        self._after_loading()

    def restart(self, plan: Packed) -> None:
        """Continue from this complete plan, keeping the adapted penalties."""
        self.parallel.restart(plan)
        self._after_loading()

    def step(
        self,
        temperature: float,
        share: float,
        *,
        unserved_per_kg: float = 0.0,
        traded_level: int = 0,
        tolerated_kg: float = 0.0,
        boost: bool = False,
    ) -> None:
        """Run one batch, of at most this share of the budget. `boost` raises the penalty of each
        violated rule quickly, so that a feasible plan comes soon. `unserved_per_kg` is the penalty
        at `traded_level` of priority."""
        # Partitioning takes time that grows with the day, and disturbs the penalties.
        seconds = (0.1 if self.parallel.shared else 0.01) + 1e-5 * self.instance.visit_count
        iterations, began = self.clock.batch(seconds, share), time.perf_counter()
        self.parallel.run(
            iterations, temperature, unserved_per_kg, traded_level, tolerated_kg, boost
        )
        self.clock.count(iterations, time.perf_counter() - began)
        self._keep_best()
        if self.score and temperature < CROSSOVER_BELOW * self.setup.scale.leg_cost:
            for other in self.parallel.currents():
                if child := self._crossover.improved(self.best, other):
                    self._offer(*child)
        self.report()

    def report(self) -> bool:
        """Report progress to the watcher, and return whether it has asked to stop."""
        if self._watch and self._watch(min(self.clock.spent(), 1.0), self.score):
            self._stopped = True
        return self._stopped

    def _within_driver_rules(self) -> Reachability:
        reach, chain, problem = self.setup.reach, self.parallel.chains[0], self.instance.problem
        alone, possible = reach.alone & chain.servable_alone(), reach.possible
        # A given matrix may hold a shorter way through other shops.
        if not alone.all() and not has_matrix(problem):
            possible = possible & chain.servable_alone(after_reloading=True)
        return reach._replace(alone=alone, possible=possible)

    def _after_loading(self) -> None:
        """Loading resets the chains' best plans, so the objective last seen no longer applies."""
        self._objective = None
        self._keep_best()
        self.report()

    def _keep_best(self) -> None:
        objective = self.parallel.best_objective()
        if objective[-1] < math.inf and (self._objective is None or objective < self._objective):
            self._objective = objective
            self._offer(self.parallel.best(), objective[-1])

    def _offer(self, plan: Packed, cost: float) -> None:
        score = self.instance.score_of(plan.nodes - self.instance.hub_count, cost)
        if self.score is None or score < self.score:
            self.best, self.score = plan, score
