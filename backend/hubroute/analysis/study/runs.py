"""One run of one method, and many of them side by side."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cache
from multiprocessing.connection import Connection

from hubroute.analysis.study.design import SCENARIOS, TABLE_2, Design, Trial
from hubroute.domain.problem import NetworkRule
from hubroute.formats.read import read_problem
from hubroute.solvers.solve import solve


@dataclass(frozen=True, slots=True)
class Run:
    """A row of runs.csv."""

    scenario: str
    network: NetworkRule
    method: str
    seed: int
    status: str
    unserved_t: float
    total_cost: float
    transport_cost: float
    holding_cost: float
    lower_bound: float | None
    distance_km: float
    co2_kg: float
    trucks: int
    seconds: float
    jobs: int  # how many runs shared the machine
    routes: str
    reason: str  # how the method ended: with a proof, at its limit, or in a failure

    @property
    def trial(self) -> Trial:
        return Trial(self.scenario, self.network, self.method, self.seed)


def perform(trial: Trial, limit_s: float, jobs: int) -> Run:
    day = read_problem(SCENARIOS[trial.scenario].path)
    day = replace(day, settings=replace(day.settings, network=trial.network))
    if trial.method in ("mip", "sa"):
        _load_annealer()
    plan = solve(day, method=trial.method, time_limit_s=limit_s, seed=trial.seed, threads=1)
    totals = plan.totals
    return Run(
        *trial,
        status=plan.status,
        unserved_t=totals.unserved_kg / 1000,
        total_cost=totals.total_cost,
        transport_cost=totals.transport_cost,
        holding_cost=totals.holding_cost,
        lower_bound=plan.lower_bound,
        distance_km=totals.distance_km,
        co2_kg=totals.co2_kg,
        trucks=totals.trucks,
        seconds=plan.solve_seconds,
        jobs=jobs,
        routes=" ".join(
            "-".join([route.start_hub, *(stop.id for stop in route.stops), route.end_hub])
            for route in plan.routes
        ),
        reason=plan.method_reason,
    )


def perform_all(
    design: Design, trials: Sequence[Trial], jobs: int, on_run: Callable[[Run], None]
) -> None:
    """`jobs` runs at a time, each in a process that ends as soon as this call does."""
    context = multiprocessing.get_context("spawn")
    child_pipe, parent_pipe = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(jobs, context, _exit_with_parent, (child_pipe,))
    try:
        with _ctrl_c_deferred():
            runs = [pool.submit(perform, t, design.limit_s(t.method), jobs) for t in trials]
        for run in as_completed(runs):
            on_run(run.result())
        pool.shutdown()
    finally:
        parent_pipe.close()
        pool.shutdown(cancel_futures=True)
        child_pipe.close()


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """Ctrl-C must not break a process that is starting. Those begun here inherit the mask."""
    if not hasattr(signal, "pthread_sigmask"):  # Windows
        yield
        return
    pressed: list[int] = []  # a thread without the mask may still take the signal
    handler = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    if pressed:
        signal.raise_signal(signal.SIGINT)


def _exit_with_parent(child_pipe: Connection) -> None:
    """However the study ends, a kill included, its end of the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def wait() -> None:
        with suppress(EOFError, OSError):
            child_pipe.recv()
        os._exit(0)

    threading.Thread(target=wait, daemon=True).start()


@cache
def _load_annealer() -> None:
    """So that a process's first run is timed like its others."""
    solve(read_problem(TABLE_2[0].path), method="sa", iterations=1)
