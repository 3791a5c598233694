"""Compare the annealer's iterations a second in this checkout with those in another.

    python -m benchmarks.routing.speed OTHER_CHECKOUT

Each checkout has a process of its own, and they take turns, so that both meet the same load.
Exits 1 if this one is more than 5% slower on any day.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
DAYS = ["paper-07", "bulk-100", "region-100", "region-200-windows", "region-400", "region-1000"]
LEAST_RATIO = 0.95


class Timing(NamedTuple):
    cpu_s: float
    plan_hash: int


class Checkout:
    """A process that runs this file with that checkout's package."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._process = subprocess.Popen(
            [sys.executable, "-c", f"import runpy; runpy.run_path({__file__!r})['serve']()"],
            env=os.environ | {"PYTHONPATH": str(root / "backend")},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )

    def anneal(self, day: Path, iterations: int, seed: int) -> Timing:
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        print(json.dumps([str(day), iterations, seed]), file=requests, flush=True)
        if not (answer := answers.readline()):
            sys.exit(f"{self.root} could not solve {day}.")
        return Timing(*json.loads(answer))

    def close(self) -> None:
        self._process.communicate()


def serve() -> None:
    """Answer each line of input with the time and the plan of one search, on one thread."""
    from hubroute import read_problem
    from hubroute.solvers.anneal import Budget, anneal, ensure_compiled
    from hubroute.solvers.instance import Instance

    ensure_compiled()
    if hasattr(os, "sched_setaffinity"):  # a virtual machine's cores are not equally fast
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    for line in sys.stdin:
        day, iterations, seed = json.loads(line)
        instance = Instance(read_problem(day))
        began_s = time.process_time()
        tours = anneal(instance, Budget(iterations=iterations), seed=seed, threads=1)
        took_s = time.process_time() - began_s
        # Without the vehicle: an older checkout has none, and None's hash differs by process.
        print(json.dumps([took_s, hash(tuple(tour[:4] for tour in tours or ()))]), flush=True)


def compare(ours: Checkout, theirs: Checkout, day: Path, iterations: int, rounds: int) -> float:
    """Print a row of the table, and return the median ratio of the speeds."""
    pairs = []
    for seed in range(rounds):
        turns = (ours, theirs) if seed % 2 else (theirs, ours)
        timings = {checkout: checkout.anneal(day, iterations, seed) for checkout in turns}
        pairs.append((timings[ours], timings[theirs]))
    speeds = (
        iterations / statistics.median(t.cpu_s for t in side) for side in zip(*pairs, strict=True)
    )
    ratio = statistics.median(other.cpu_s / own.cpu_s for own, other in pairs)
    same = sum(own.plan_hash == other.plan_hash for own, other in pairs)
    cells = day.stem, *(f"{speed:,.0f}" for speed in speeds), f"{ratio:.3f}", f"{same} of {rounds}"
    print("|", " | ".join(cells), "|", flush=True)
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.routing.speed", description=__doc__.partition("\n")[0]
    )
    add = parser.add_argument
    add("other", type=Path, help="the root of the other checkout")
    add("--day", type=Path, action="append", help="a problem file; repeatable; default: six days")
    add("--iterations", type=int, default=60_000, help="in each search; default: %(default)s")
    add("--rounds", type=int, default=31, help="searches of each day by each; default: %(default)s")
    arguments = parser.parse_args()
    if not (arguments.other / "backend" / "hubroute").is_dir():
        parser.error(f"{arguments.other} has no backend/hubroute")
    if min(arguments.iterations, arguments.rounds) < 1:
        parser.error("--iterations and --rounds must be at least 1")
    days = arguments.day or [ROOT / "tests/data/thailand" / f"{name}.json" for name in DAYS]

    ours, theirs = Checkout(ROOT), Checkout(arguments.other.resolve())
    try:
        for checkout in (ours, theirs):  # so that neither is timed while the other compiles
            checkout.anneal(days[0], 1, 0)
        print("| Day | Iterations a CPU second | In the other | Ratio | Same plan |")
        print("|---|--:|--:|--:|--:|")
        ratios = [compare(ours, theirs, d, arguments.iterations, arguments.rounds) for d in days]
    finally:
        ours.close()
        theirs.close()
    return min(ratios) < LEAST_RATIO


if __name__ == "__main__":
    sys.exit(main())
