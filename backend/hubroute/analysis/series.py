"""Several solves of one day, shown to the caller as one run."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from hubroute.analysis.truck_choice import with_cleanest_trucks
from hubroute.domain.editing.draft import MISSING, Draft, evaluate_draft, tours_from_plan
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan, Tour, with_figures
from hubroute.domain.problem import NetworkRule, Problem
from hubroute.domain.ranking import indistinguishable, service
from hubroute.solvers import solve as solver
from hubroute.solvers.instance import Weights
from hubroute.solvers.options import checked_options
from hubroute.solvers.progress import OnProgress, Progress

OnStep = Callable[[str], None]


class Solution(NamedTuple):
    """A solve's plan, priced on the whole day, and its tours on the day without what is out."""

    tours: tuple[Tour, ...]
    plan: Plan


def with_network(problem: Problem, rule: NetworkRule) -> Problem:
    return replace(problem, settings=replace(problem.settings, network=rule))


def with_proofs(plan: Plan, solved: Sequence[Plan]) -> Plan:
    """The plan, claiming only what these solves proved. None of them had a stricter rule."""
    cost = plan.totals.total_cost
    alike = [other for other in solved if service(other) == service(plan)]
    optima = [other.totals.total_cost for other in alike if other.status == "optimal"]
    if any(indistinguishable(optimum, cost) for optimum in optima):
        return replace(plan, status="optimal", lower_bound=cost)
    bounds = [min(other.lower_bound, cost) for other in alike if other.lower_bound is not None]
    return replace(plan, status="feasible", lower_bound=max(bounds, default=None))


@dataclass(slots=True)
class Series:
    """`options` go to each solve, so a time limit is for each of the `steps`."""

    steps: int
    options: dict[str, Any]
    outage: Outage
    on_progress: OnProgress | None = None
    on_step: OnStep | None = None
    stop: threading.Event | None = None
    done: int = 0
    _elapsed_s: float = 0.0
    _priced: Progress | None = None  # the last report whose cost was in money

    def __post_init__(self) -> None:
        """Refuse a bad option before a first step is announced."""
        defaults: dict[str, Any] = dict.fromkeys(("time_limit_s", "iterations", "threads"))
        defaults.update(method="auto", seed=0)
        checked_options(**(defaults | self.options))

    @property
    def stopped(self) -> bool:
        return self.stop is not None and self.stop.is_set()

    def solve(
        self, title: str, problem: Problem, start: Solution | None, weights: Weights | None = None
    ) -> Solution:
        if self.on_step:
            self.on_step(title)
        day = Available(problem, self.outage).problem
        if not self.done and self.options.get("iterations") is None:
            solver.load_annealer(day, self.on_progress, self.stop)
        plan = solver.solve(
            day,
            **self.options,
            start=start.tours if start else (),
            weights=weights,
            on_progress=lambda now: self._report(now, in_money=weights is None),
            stop=self.stop,
        )
        if weights is None:
            plan = with_cleanest_trucks(day, plan)
        self.done += 1
        self._elapsed_s += plan.solve_seconds
        if self.outage:  # a proof for the day without what is out says nothing of the whole day
            plan = replace(plan, status="feasible", lower_bound=None)
        found = self.under_rule(problem, Solution(tuple(tours_from_plan(plan, day).values()), plan))
        if found is None:
            raise RuntimeError("A solver's plan breaks a rule of the whole day.")
        return found

    def adopt(self, problem: Problem, plan: Plan) -> Solution | None:
        """An earlier plan's routes at this day's figures, if they keep its rules."""
        tours = tuple(tours_from_plan(plan, Available(problem, self.outage).problem).values())
        if any(MISSING in (tour.truck, tour.start_hub, tour.end_hub) for tour in tours):
            return None
        return self.under_rule(problem, Solution(tours, plan))

    def under_rule(self, problem: Problem, found: Solution) -> Solution | None:
        """The same tours as a plan of this problem, or None if they break one of its rules."""
        widen = Available(problem, self.outage).widen
        tours = {str(number): widen(tour) for number, tour in enumerate(found.tours, 1)}
        priced, violations = evaluate_draft(problem, Draft(tours, outage=self.outage))
        if violations:
            return None
        return found._replace(plan=with_figures(found.plan, priced))

    def _report(self, now: Progress, *, in_money: bool) -> None:
        if in_money and now.best_cost is not None:
            self._priced = now
        if self.on_progress:
            self.on_progress(
                replace(
                    self._priced or now,
                    phase=now.phase,
                    elapsed_s=self._elapsed_s + now.elapsed_s,
                    fraction=(self.done + now.fraction) / self.steps,
                    lower_bound=now.lower_bound if in_money and not self.outage else None,
                )
            )
