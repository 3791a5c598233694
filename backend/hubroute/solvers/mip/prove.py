"""Rule 8 in stages: the most kilograms of each priority, and then the least cost of that many."""

import itertools
import math
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.solvers.instance import Ints, Mask
from hubroute.solvers.mip.arcs import ArcModel
from hubroute.solvers.mip.highs import Programme, Relaxation
from hubroute.solvers.mip.messages import Bound, Found, Message, Task
from hubroute.solvers.mip.model import Expression, Model, Row, Values, linear, total
from hubroute.solvers.mip.partition import PartitionModel

# Of the time left, the most that goes to one priority's tonnes, and in each stage to cuts.
TONNES_SHARE = 0.7
CUTS_SHARE = 0.4
# Cuts end when this many rounds have closed less than this much of the gap.
STALLED_ROUNDS, STALLED_GAIN = 3, 0.002


class _Goal(NamedTuple):
    objective: Expression
    value: Callable[[list[Tour]], float]  # exact; infinite for a plan that does not qualify
    gap: Callable[[float], float]  # a plan of this value, so near to the bound, is the best
    on_bound: Callable[[float], None]


def prove(task: Task, send: Callable[[Message], None]) -> bool:
    """Send each better plan and bound. True if the search was completed."""
    deadline_s = time.monotonic() + task.seconds
    instance, routes = task.instance, task.routes
    model = ArcModel(instance) if routes is None else PartitionModel(instance, routes)
    if not model.choices:
        if task.start is None and _is_feasible(model, []):
            send(Found([]))
        send(Bound(instance.base_cost))
        return True
    prover = _Prover(model, task.start, send)
    proven = []
    for priority in instance.priorities:
        now_s = time.monotonic()
        proven.append(prover.maximise_served(priority, now_s + TONNES_SHARE * (deadline_s - now_s)))
        if prover.best is None:
            return all(proven)
    # A plan with more of a higher priority is better however little it serves of the lower ones,
    # so it may cost less than any that the last stage looks at.
    return prover.minimise_cost(deadline_s, bounds_hold=all(proven[:-1])) and all(proven)


class _Prover:
    def __init__(
        self, model: Model, start: list[Tour] | None, send: Callable[[Message], None]
    ) -> None:
        self.model, self.best, self.send = model, start, send
        self.programme = Programme(model)
        # For each priority that is done: its visits' sizes, and the sum that a plan must serve.
        self._held: list[tuple[Ints, int]] = []

    def maximise_served(self, priority: int, deadline_s: float) -> bool:
        """Maximise Σ_i (d_i + p_i) served[i] over one priority, and hold later stages to that."""
        model = self.model
        sizes_kg = model.instance.weight_kg * (model.instance.priority == priority)
        # Counted in the largest unit that divides them all, better plans differ by at least 1.
        sizes = sizes_kg // np.gcd.reduce(sizes_kg)
        proven = True
        if self.best is None or _served(sizes, self.best) < sizes[model.servable()].sum():
            goal = _Goal(
                linear(zip(-sizes, model.served, strict=True)),
                lambda tours: -_served(sizes, tours) if self._qualifies(tours) else math.inf,
                lambda _: 0.9,
                lambda _: None,
            )
            proven = _Stage(self, goal, deadline_s).run()
        if self.best is not None:
            self._held.append((sizes, _served(sizes, self.best)))
            self.programme.require(self._serving(*self._held[-1]))
        return proven

    def minimise_cost(self, deadline_s: float, *, bounds_hold: bool) -> bool:
        """Minimise the cost of the plans that serve as much of each priority as the best."""
        instance = self.model.instance

        def cost(tours: list[Tour]) -> float:
            return instance.tours_cost(tours) if self._qualifies(tours) else math.inf

        def on_bound(bound: float) -> None:
            if bounds_hold:
                self.send(Bound(instance.base_cost + bound))

        return _Stage(self, _Goal(self.model.cost, cost, _cost_gap, on_bound), deadline_s).run()

    def _qualifies(self, tours: list[Tour]) -> bool:
        return all(_served(sizes, tours) >= target for sizes, target in self._held)

    def _serving(self, sizes: Ints, target: int) -> Iterator[Row]:
        served, servable = self.model.served, self.model.servable()
        spare = int(sizes[servable].sum()) - target
        # An order that is larger than all that may be left out must be served.
        for visit in servable[sizes[servable] > spare]:
            yield 1, total([served[visit]]), None
        if spare:
            # The margin is too small to admit a lesser plan, and keeps rounding from barring this.
            yield target - 0.01, linear(zip(sizes, served, strict=True)), None


class _Stage:
    """One objective: cut, search a core of the choices for a good plan, then search them all."""

    def __init__(self, prover: _Prover, goal: _Goal, deadline_s: float) -> None:
        self.prover, self.goal, self.deadline_s = prover, goal, deadline_s
        self.model, self.programme = prover.model, prover.programme
        self.value = math.inf if prover.best is None else goal.value(prover.best)
        self.bound = -math.inf
        # For each choice, a bound on the plans that make it.
        self.choice_bounds = np.full(len(self.model.choices), -math.inf)

    @property
    def left_s(self) -> float:
        return self.deadline_s - time.monotonic()

    @property
    def gap(self) -> float:
        """It follows the best plan, since the first may have used a needlessly dear truck."""
        return self.goal.gap(self.value)

    @property
    def proven(self) -> bool:
        return self.bound >= self.value - self.gap

    def run(self) -> bool:
        self.programme.minimise(self.goal.objective)
        self._cut()
        size = self.model.first_core or len(self.choice_bounds)
        while not self.proven and self.left_s > 0:
            candidates = np.flatnonzero(self._candidates())
            # A core nearly as large as the whole would be the same work twice.
            count = size if len(candidates) > 2 * size else len(candidates)
            core = np.zeros(len(self.choice_bounds), dtype=bool)
            core[candidates[np.argsort(self.choice_bounds[candidates], kind="stable")[:count]]] = (
                True
            )
            self._search(core)
            size = len(self.choice_bounds)
        return self.proven

    def _candidates(self) -> Mask:
        """Reduced-cost fixing: the choices that a plan better than the best could make."""
        return self.choice_bounds < self.value - self.gap / 2

    def _cut(self) -> None:
        reserved_s = (1 - CUTS_SHARE) * self.left_s
        bounds = []
        while relaxation := self.programme.relax(self.left_s):
            self._update_bounds(relaxation)
            if self.proven:
                return
            bounds.append(relaxation.bound)
            gain = bounds[-1] - bounds[-1 - STALLED_ROUNDS] if bounds[STALLED_ROUNDS:] else math.inf
            if gain < STALLED_GAIN * (self.value - self.bound) or self.left_s < reserved_s:
                self.programme.drop_slack_cuts()
                return
            if not self.programme.cut(self.model.cuts(relaxation.values)):
                self.programme.drop_slack_cuts()
                return
            self.programme.allow(self._candidates())

    def _update_bounds(self, relaxation: Relaxation) -> None:
        self._raise_bound(relaxation.bound)
        self.choice_bounds = np.maximum(
            self.choice_bounds, relaxation.bound + relaxation.reduced_costs
        )

    def _search(self, core: Mask) -> None:
        best = self.prover.best
        start = None if best is None else self.programme.mask(self.model.choices_of(best))
        core = core if start is None else core | start
        if not core.any():
            core[0] = True  # HiGHS gives a bound only when something is integer
        # A plan either stays inside the core, or makes a choice outside it.
        outside = self.choice_bounds[~core].min(initial=math.inf)
        outcome = self.programme.branch(
            core,
            start,
            gap=self.goal.gap(min(abs(self.value), abs(self.bound))) / 2,
            seconds=self.left_s,
            on_solution=self._consider,
            on_bound=lambda bound: self._raise_bound(min(bound, outside)),
        )
        if outcome.values:
            self._consider(outcome.values)
        self._raise_bound(min(outcome.bound, outside))
        if outcome.finished and outcome.values and outcome.bound < self.value - self.gap:
            self._forbid(outcome.values)

    def _consider(self, values: Values) -> None:
        tours = self.model.read_back(values)
        value, best, score = self.goal.value(tours), self.prover.best, self.model.instance.score
        # A plan that only ties on tonnes may be forbidden next, so keep it now if it is cheaper.
        cheaper_tie = value == self.value and best is not None and score(tours) < score(best)
        if (value < self.value or cheaper_tie) and _is_feasible(self.model, tours):
            self.prover.best, self.value = tours, value
            self.prover.send(Found(tours))

    def _forbid(self, values: Values) -> None:
        """Σ x taken − Σ x others ≤ taken − 1, for an answer that held only within tolerances."""
        taken = values(self.model.choices) > 0.5
        ones, zeros = (itertools.compress(self.model.choices, mask) for mask in (taken, ~taken))
        self.programme.cut([(None, total(ones, zeros), int(taken.sum()) - 1)])

    def _raise_bound(self, bound: float) -> None:
        # The search leaves out what cannot beat the best plan, so it proves nothing beyond it.
        bound = min(bound, self.value)
        if bound > self.bound:
            self.bound = bound
            self.goal.on_bound(bound)


def _served(sizes: Ints, tours: list[Tour]) -> int:
    return int(sizes[[visit for tour in tours for visit in tour.visits]].sum())


def _cost_gap(cost: float) -> float:
    return 1e-5 + 1e-8 * abs(cost)


def _is_feasible(model: Model, tours: list[Tour]) -> bool:
    return not evaluate(model.instance.problem, model.instance.to_problem(tours)).violations
