"""Solve the paper's MIP. This runs in the exact model's own process."""

import math
import time
from collections.abc import Callable

import numpy as np

from hubroute.domain.evaluate import evaluate
from hubroute.domain.ranking import Score, rank
from hubroute.solvers.mip.highs import Programme
from hubroute.solvers.mip.messages import Bound, Found, Message, Task
from hubroute.solvers.mip.model import Values
from hubroute.solvers.paper.formulation import Formulation

GAP = 1e-5  # HiGHS's usual 0.01% would not be a proof


def prove(task: Task, send: Callable[[Message], None]) -> bool:
    """Send each better plan and bound. True if the last plan is the best, or there can be none.

    As in the paper, the solver gets the model alone: no first plan, no cuts, and its own settings.
    """
    deadline_s, instance = time.monotonic() + task.seconds, task.instance
    model = Formulation(instance)
    programme = Programme(model)
    programme.minimise(model.cost)
    best, best_bound = Score(0, math.inf), -math.inf  # only a plan that serves everyone beats it

    def consider(values: Values) -> None:
        nonlocal best
        tours = model.read_back(values)
        plan, violations = evaluate(instance.problem, instance.to_problem(tours))
        # HiGHS's answers hold only within its tolerances.
        if not violations and rank(plan) < best:
            best = rank(plan)
            send(Found(tours))

    def raise_bound(bound: float) -> None:
        nonlocal best_bound
        if bound > best_bound:
            best_bound = bound
            send(Bound(bound))

    outcome = programme.branch(
        np.ones(len(model.choices), dtype=bool),
        None,
        gap=GAP,
        seconds=deadline_s - time.monotonic(),
        on_solution=consider,
        on_bound=raise_bound,
        tuned=False,
    )
    if outcome.values:
        consider(outcome.values)
    raise_bound(outcome.bound)
    return outcome.finished and best.cost <= outcome.bound + 10 * GAP + 1e-8 * abs(outcome.bound)
