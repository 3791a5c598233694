"""From a week to a checked plan."""

import math
import threading
import time
from contextlib import closing
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import Tour
from hubroute.domain.week.evaluate import evaluate_week
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import DayByDay, WeekPlan
from hubroute.solvers.anneal.warmup import ensure_week_compiled
from hubroute.solvers.capabilities import ANNEALER, SET_PARTITIONING
from hubroute.solvers.claims import Proof, with_week_claims
from hubroute.solvers.instance import Weights
from hubroute.solvers.memory import refusing_when_out_of_memory
from hubroute.solvers.options import PAPER_METHODS, check_day, checked_options
from hubroute.solvers.progress import OnProgress
from hubroute.solvers.week.columns import exact_task
from hubroute.solvers.week.decisions import decisions
from hubroute.solvers.week.instance import Schedule, WeekInstance
from hubroute.solvers.week.models import Models
from hubroute.solvers.week.search import WeekSearch
from hubroute.solvers.week.simple_routes import MOST_SITES
from hubroute.solvers.week.stages import Stages
from hubroute.solvers.week.tasks import Exact, ExactTask

# Shares of the time that is left when each stage begins.
DAY_BY_DAY_SHARE, MOST_DAY_BY_DAY_SHARE, WHOLE_SHARE, PROOF_SHARE = 0.06, 0.25, 0.95, 0.7
# Seconds for each stop, on plain days and under rules for drivers: what routes take to settle, and
# the least for which choosing days gains more than the time that it takes from them.
PLAIN_STOP_S, DRIVER_STOP_S = (0.006, 0.0015), (0.015, 0.019)
# Annealing all days, and then routing each. Under rules for drivers, only the days are kept.
PLAIN_SHARES, DRIVER_SHARES = (0.8, 0.7), (0.1, 0.92)
LAST_SHARE = 0.8  # the rest is for the last transfers, and for checking the plan
TINY_SHARE = 0.005  # day by day, on a week that the exact model takes
# Vehicles' days that the exact model takes: for each second under `auto`, and when it is asked for.
COLUMNS_PER_S, FEWEST_COLUMNS, MOST_COLUMNS = 300, 3_000, 60_000
IN_A_WEEK = "It was planned together with the other days of its week."
STOPPING_S = 4.0  # for the transfers that turn a stopped search into a plan
GRACE_S = 1.5  # past a short limit, for the model's process to start


def solve_week(
    week: Week,
    *,
    method: str = "auto",
    time_limit_s: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
) -> WeekPlan:
    """The best plan found within the budget, or by the time that `stop` is set.

    The options are those of `solve`, and the budget is for the whole week.
    """
    began_s = time.monotonic()
    options = checked_options(method, time_limit_s, iterations, seed, threads)
    if method in PAPER_METHODS:
        raise InputError(Fault(f"{method} plans one day. Use auto, mip or sa.", field="method"))
    check_day(week.problem, (), (), Weights())
    with refusing_when_out_of_memory(week.problem):
        instance = WeekInstance(week)
        ANNEALER.require(instance.problem)
        search = WeekSearch(instance, options, began_s, on_progress, stop)

        def give_up() -> bool:
            search.report()
            is_proof_stopped = search.stopped and search.phase == "proving"
            return is_proof_stopped or search.stopped_for_s > STOPPING_S or search.left_s < -GRACE_S

        with closing(Models(give_up)) as models:
            plan = _Solve(search, models).plan()
    search.report(last=True)
    return replace(plan, solve_seconds=search.elapsed_s)


class _Solve:
    def __init__(self, search: WeekSearch, models: Models) -> None:
        self.search, self.models, self.instance = search, models, search.instance

    def plan(self) -> WeekPlan:
        search, task = self.search, self._exact_task()
        stages = Stages(search, self.models)
        share, had_time = (TINY_SHARE, True) if task else self._day_by_day_share()
        alone = stages.day_by_day(share)
        had_time &= not search.stopped
        exact = self._prove(task) if task else None
        if not (exact and exact.proven):
            if share < WHOLE_SHARE:
                self._anneal(stages)
            if not search.over:
                stages.improve(LAST_SHARE)
        proof = Proof(SET_PARTITIONING, exact.cost, exact.proven) if exact else None
        plan = with_week_claims(self._checked_plan(), self.instance.whole, proof)
        reason = "The days were annealed together, with the stock flow as a MIP"
        if share == WHOLE_SHARE:
            reason = "There was time only to plan the days in turn, with the stock flow as a MIP"
        if task:
            reason = f"All {len(task.columns):,} vehicle days fit in the exact model"
            reason += ", but it ended without a proof" if plan.status == "feasible" else ""
        method = "mip" if task else "sa"
        return replace(
            plan,
            days=tuple(
                day._replace(plan=replace(day.plan, method=method, method_reason=IN_A_WEEK))
                for day in plan.days
            ),
            method=method,
            method_reason=f"{reason}.",
            day_by_day=DayByDay(alone.cost, alone.unserved_kg, alone.below_safety_kg, had_time)
            if alone.cost < math.inf
            else None,
        )

    def _day_by_day_share(self) -> tuple[float, bool]:
        """And whether that is as good as all the time, so that a saving against it is true."""
        if self.instance.stock.arcs:
            self.models.wait_until_ready()
        whole, search = self.instance.whole, self.search
        each_s = max(search.left_s, 1e-9) / max(whole.visit_count, 1)
        settling_s, hurried_s = DRIVER_STOP_S if whole.has_driver_rules else PLAIN_STOP_S
        if each_s < hurried_s:
            return WHOLE_SHARE, True
        if (share := settling_s / each_s) <= MOST_DAY_BY_DAY_SHARE:
            return max(share, DAY_BY_DAY_SHARE), not search.options.iterations
        return DAY_BY_DAY_SHARE, False

    def _exact_task(self) -> ExactTask | None:
        search, options = self.search, self.search.options
        is_forced = options.method == "mip"
        if options.method == "sa" or options.iterations:
            return None
        if is_forced:
            SET_PARTITIONING.require(self.instance.problem)
        elif not SET_PARTITIONING.models(self.instance.problem):
            return None
        most = min(max(FEWEST_COLUMNS, int(COLUMNS_PER_S * options.time_limit_s)), MOST_COLUMNS)
        task = exact_task(
            self.instance, search.fleet, MOST_COLUMNS if is_forced else most, lambda: search.stopped
        )
        if task is None and is_forced and not search.stopped:
            message = (
                f"This week is too large for mip: its orders make over {MOST_COLUMNS:,} days that "
                "a vehicle could drive. Use auto or sa."
            )
            raise InputError(Fault(message, field="method"))
        return task

    def _prove(self, task: ExactTask) -> Exact | None:
        search = self.search
        search.phase = "proving"
        share = 1.0 if search.options.method == "mip" else PROOF_SHARE
        exact: Exact | None = self.models.solve(
            task._replace(seconds=max(share * search.left_s, 1))
        )
        search.phase = "annealing"
        if exact:
            days: list[list[Tour]] = [[] for _ in range(self.instance.days)]
            for number, (day, tours, _) in enumerate((task.columns[at] for at in exact.chosen), 1):
                days[day] += (tour._replace(vehicle=number) for tour in tours)
            search.offer(Schedule(days, exact.flow_kg))
        return exact

    def _anneal(self, stages: Stages) -> None:
        search, instance = self.search, self.instance
        is_small = instance.whole.visit_count and len(instance.problem.sites) <= MOST_SITES
        if is_small and not search.over and search.compile(ensure_week_compiled):
            if instance.whole.has_driver_rules:
                stages.on_chosen_days(*DRIVER_SHARES)
            else:
                stages.all_days(*PLAIN_SHARES)

    def _checked_plan(self) -> WeekPlan:
        plan, faults = evaluate_week(self.instance.week, *decisions(self.search))
        if faults:
            raise RuntimeError(f"The week's solver broke a rule. {faults[0]}")
        return plan
