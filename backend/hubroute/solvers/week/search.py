"""One week's solve in progress: its clock, its best schedule, and its reports to the caller."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from hubroute.domain.plan import Tour
from hubroute.domain.ranking import Score, Service, service_of_visit
from hubroute.solvers.anneal import Budget, anneal, ensure_compiled
from hubroute.solvers.instance import Instance
from hubroute.solvers.options import Options
from hubroute.solvers.progress import OnProgress, Phase, Progress
from hubroute.solvers.search import REPORT_EVERY_S, compile_in_background
from hubroute.solvers.week.days import Anneal
from hubroute.solvers.week.fleet import Fleet
from hubroute.solvers.week.instance import Schedule, WeekInstance


class WeekScore(NamedTuple):
    """Less is better."""

    unserved: Service
    below_safety_kg: int
    cost: float

    @property
    def unserved_kg(self) -> int:
        return Score(self.unserved, self.cost).unserved_kg


class WeekSearch:
    """Every stage offers its schedule here, and the best is kept."""

    def __init__(
        self,
        instance: WeekInstance,
        options: Options,
        began_s: float,
        on_progress: OnProgress | None,
        stop: threading.Event | None,
    ) -> None:
        self.instance, self.options, self.fleet = instance, options, Fleet(instance)
        self.phase: Phase = "annealing"
        self._began_s, self._on_progress = began_s, on_progress
        self._stop, self._reported_s, self._solves = stop or threading.Event(), -math.inf, 0
        self._asked = sum(map(service_of_visit, instance.problem.visits))
        self._fraction, self._stopped_s = 0.0, math.inf
        idle = Schedule([[] for _ in range(instance.days)], instance.stock.no_flow)
        self.best, self.best_score = idle, self.score(idle)

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self._began_s

    @property
    def left_s(self) -> float:
        return self.options.time_limit_s - self.elapsed_s

    @property
    def stopped(self) -> bool:
        return self._stop.is_set()

    @property
    def stopped_for_s(self) -> float:
        """Since the stop was first seen. Less than 0 before that."""
        if self.stopped:
            self._stopped_s = min(self._stopped_s, time.monotonic())
        return time.monotonic() - self._stopped_s

    @property
    def over(self) -> bool:
        return self.stopped or self.left_s <= 0

    def score(self, schedule: Schedule) -> WeekScore:
        week, served = self.instance, []
        shipped_kg = week.shipped_kg(schedule.days)
        cost = week.stock.cost(shipped_kg, schedule.flow_kg)
        cost += self.fleet.rota(schedule.days).cost
        for day, tours in enumerate(schedule.days):
            served += (visits := [visit for tour in tours for visit in tour.visits])
            cost += week.whole.tours_cost(tours) + week.lateness_cost(day, visits)
        below_kg = week.stock.below_safety_kg(shipped_kg, schedule.flow_kg)
        return WeekScore(self._asked - week.whole.service(served), below_kg, float(cost))

    def offer(self, schedule: Schedule) -> WeekScore:
        score = self.score(schedule)
        if score.cost < math.inf and score < self.best_score:
            self.best, self.best_score = schedule, score
        return score

    def compile(self, work: Callable[[Callable[[], None]], float]) -> bool:
        """Wait for kernels. Compiling does not count as time elapsed. False if stopped."""
        waited_s = compile_in_background(work, self._on_progress, self._stop)
        self._began_s += waited_s or 0.0
        return waited_s is not None

    def annealer(self, share: float) -> Anneal:
        """For one pass through the days, with this share of the time that is left."""
        kept_s, iterations = (1 - share) * self.left_s, self.options.iterations

        def watch(fraction: float, score: Score | None) -> bool:
            self.report()
            return self.stopped

        def anneal_day(day: Instance, start: Sequence[Tour], own: float) -> list[Tour] | None:
            if not self.compile(lambda announce: ensure_compiled(announce, day)):
                return []
            self._solves += 1
            budget = Budget(seconds=max(0.005, own * (self.left_s - kept_s)))
            if iterations:
                budget = Budget(iterations=math.ceil(share * iterations / self.instance.days))
            seed, threads = self.options.seed ^ (self._solves << 20), self.options.threads
            return anneal(day, budget, seed=seed, threads=threads, start=start, watch=watch)

        return anneal_day

    def report(self, fraction: float = 0.0, *, last: bool = False) -> None:
        """`fraction` is of a budget in iterations."""
        self._fraction = max(self._fraction, fraction)
        elapsed_s, score = self.elapsed_s, self.best_score
        if self._on_progress and (last or elapsed_s >= self._reported_s + REPORT_EVERY_S):
            self._reported_s = elapsed_s
            fraction = min(1.0, max(self._fraction, elapsed_s / self.options.time_limit_s))
            self._on_progress(
                Progress(self.phase, elapsed_s, fraction, score.cost, score.unserved_kg)
            )
