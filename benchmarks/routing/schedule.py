"""Which runs may share the machine, how long they will take, and running them."""

import multiprocessing
import sys
import time
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from typing import NamedTuple

from benchmarks.routing import days, measure
from benchmarks.routing.runs import COMMAND, HUBROUTE, Journal, Result, Run, fingerprint

# For the estimate alone: the usual length of a proof, and the reading and checking around a run.
PROOF_S = 4.0
CASE_S = 1.0
OVERHEAD_S = 0.2

_SPAWN = multiprocessing.get_context("spawn")


class Batch(NamedTuple):
    """Runs that can share workers. HiGHS keeps one thread count for the life of a process."""

    solver: str
    threads: int
    own_process: bool  # so that its peak memory is its own

    def workers(self, jobs: int) -> int:
        return 1 if self.threads > 1 or self.solver == COMMAND else jobs


def batches(runs: Iterable[Run]) -> dict[Batch, list[Run]]:
    """Longest first, so that the workers finish together."""
    grouped = defaultdict(list)
    for run in sorted(set(runs), key=lambda run: (-_expected_s(run), run)):
        grouped[Batch(run.solver, run.threads, run.day in days.WEIGHED)].append(run)
    return dict(sorted(grouped.items()))


def _expected_s(run: Run) -> float:
    proves = days.base(run.day) in days.PAPER and run.method != "sa"
    if days.family(run.day) == days.CASES:
        return OVERHEAD_S + min(run.limit_s, CASE_S)
    refused = run.method == "mip" and days.family(run.day) == "region"
    return OVERHEAD_S + min(run.limit_s, 1 if refused else PROOF_S if proves else run.limit_s)


def estimate_s(runs: Iterable[Run], jobs: int) -> float:
    total_s = 0.0
    for batch, members in batches(runs).items():
        busy_s = [0.0] * batch.workers(jobs)
        for run in members:
            busy_s[busy_s.index(min(busy_s))] += _expected_s(run)
        total_s += max(busy_s)
    return total_s


def execute(folder: Path, runs: set[Run], jobs: int, journal: Journal) -> None:
    if any(run.solver in (HUBROUTE, COMMAND) for run in runs):
        # Once, and apart: the compiler's memory must not count as a solve's.
        with ProcessPoolExecutor(1, _SPAWN) as pool:
            pool.submit(measure.compile_kernels).result()
    started, done = time.monotonic(), 0
    for batch, members in batches(runs).items():
        pool = ProcessPoolExecutor(
            batch.workers(jobs),
            _SPAWN,
            measure.warm_up,
            (batch.solver, batch.threads),
            max_tasks_per_child=1 if batch.own_process else None,
        )
        try:
            futures = {pool.submit(measure.measure, folder, run): run for run in members}
            for future in as_completed(futures):
                run, done = futures[future], done + 1
                if error := future.exception():
                    result = Result(0, faults=[repr(error)], crashed=True)
                else:
                    result = future.result()
                journal.add(run, result, fingerprint(run.solver))
                count = f"[{done}/{len(runs)}, {(time.monotonic() - started) / 60:.1f} min]"
                print(f"{count} {run}: {result} ({result.seconds:.2f} s)", file=sys.stderr)
        finally:
            pool.shutdown(cancel_futures=True)
