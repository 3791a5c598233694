"""From a problem to a checked plan."""

import threading
import time
from collections.abc import Sequence
from dataclasses import astuple, replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Plan, Tour
from hubroute.domain.problem import Problem
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.solvers.capabilities import ANNEALER
from hubroute.solvers.choose import choose
from hubroute.solvers.claims import with_claims
from hubroute.solvers.exact import ExactRun
from hubroute.solvers.instance import Instance, Weights
from hubroute.solvers.memory import refusing_when_out_of_memory
from hubroute.solvers.options import PAPER_METHODS, check_day, checked_options
from hubroute.solvers.paper import run as paper
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.search import Search

# Enumeration may pass a very short limit by this much, so that `mip` still refuses too large a day.
ENUMERATION_GRACE_S = 0.4


def solve(
    problem: Problem,
    *,
    method: str = "auto",
    time_limit_s: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    start: Sequence[Tour] = (),
    locked: Sequence[Tour] = (),
    weights: Weights | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> Plan:
    """The best plan found within the budget, or by the time that `stop` is set.

    The budget is `time_limit_s` (30 by default, on every usable core), or `iterations` of
    annealing (on one thread by default), which repeat exactly for a seed. The search begins from
    the tours of `start`, and keeps those of `locked` as they are. `on_progress` is called about
    ten times a second. Raises InputError for options or tours that it cannot work from, and for a
    rule in force that the method does not model.

    The paper's methods make a start of their own.
    """
    began_s = time.monotonic()
    options = checked_options(method, time_limit_s, iterations, seed, threads)
    with refusing_when_out_of_memory(problem):
        check_day(problem, start, locked, weights or Weights())
        instance = Instance(problem, locked, weights)
        search = Search(instance, options, began_s, instance.from_problem(start), on_progress, stop)
        plan = _by_the_paper(search) if method in PAPER_METHODS else _by_our_solvers(search)
    search.report(last=True)
    return replace(with_claims(plan, instance, search.proof), solve_seconds=search.elapsed_s)


def load_annealer(
    problem: Problem, on_progress: OnProgress | None, stop: threading.Event | None
) -> None:
    """Load now what a process's first solve of this day would load within its time limit.

    Call it before solves that will be compared, or the first would get less search than the rest.
    """

    def while_compiling(now: Progress) -> None:
        if on_progress and now.phase == "compiling":
            on_progress(now)

    check_day(problem, (), (), Weights())
    one_step = checked_options("sa", None, 1, 0, None)
    search = Search(Instance(problem), one_step, time.monotonic(), (), while_compiling, stop)
    with refusing_when_out_of_memory(problem):
        if search.load_annealer():
            search.anneal(search.left_s, 1)


def _by_the_paper(search: Search) -> Plan:
    reason = paper.run(search)
    return replace(_checked_plan(search), method=search.options.method, method_reason=reason)


def _by_our_solvers(search: Search) -> Plan:
    instance, options = search.instance, search.options
    choice = choose(
        instance, options, lambda: search.stopped or search.left_s < -ENUMERATION_GRACE_S
    )
    ANNEALER.require(instance.problem)  # the exact models start from its plan, too
    exact = ExactRun(search, choice)
    if choice.exact:
        exact.run()
    elif search.load_annealer():
        search.anneal(search.left_s, options.threads)
    return _labelled(_checked_plan(search), search, exact)


def _checked_plan(search: Search) -> Plan:
    instance = search.instance
    # With no tours, a stop came while compiling, or no way was found to balance the hubs.
    for tours in (search.start, []) if search.tours is None else (search.tours,):
        tours = instance.to_problem(tours)
        if search.tours and search.options.method not in PAPER_METHODS:
            locked, weights = range(len(instance.locked)), astuple(instance.weights)
            tours = with_preferred_trucks(instance.problem, tours, locked, weights)
        plan, violations = evaluate(instance.problem, tours)
        if not violations:
            return plan
    if search.tours is None:
        message = (
            "No plan was found that keeps the locked routes and balances the hubs. "
            f"{violations[0].message} Unlock a route, or make the network open."
        )
        raise InputError(Fault(message, field="locked"))
    raise RuntimeError(f"A solver broke rule {violations[0].rule}. {violations[0].message}")


def _labelled(plan: Plan, search: Search, exact: ExactRun) -> Plan:
    """Say how the plan was found."""
    reason = exact.choice.reason
    if exact.failure:
        reason = f"The exact model failed ({exact.failure}), so the day was annealed"
    elif exact.choice.exact and not exact.ran:
        reason = "The solve ended before the exact model could start, so the day was annealed"
    if exact.failure or not exact.ran:
        return replace(plan, method="sa", method_reason=f"{reason}.")

    if not exact.proven:
        reason += ", but it was stopped" if search.stopped else ", but time ran out"
        reason += " before a proof"
    return replace(plan, method="mip", method_reason=f"{reason}.")
