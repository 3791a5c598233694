"""Compare the wait for a fresh install's first plan in this checkout with that in another.

    python -m benchmarks.routing.first_plan OTHER_CHECKOUT

Each run is a whole `hubroute solve`, with no compiled code on disk. Exits 1 if this one is slower.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[2]
DAY = ROOT / "tests/data/thailand/region-100.json"


def first_plan_s(root: Path, day: Path) -> float:
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPATH": str(root / "backend"), "NUMBA_CACHE_DIR": cache}
        program = "import sys; from hubroute.cli import main; sys.exit(main())"
        command = [sys.executable, "-c", program, "solve", str(day), "--time-limit", "1"]
        started = time.perf_counter()
        subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.routing.first_plan", description=__doc__.partition("\n")[0]
    )
    parser.add_argument("other", type=Path, help="the root of the other checkout")
    parser.add_argument("--day", type=Path, default=DAY, help="default: region-100")
    parser.add_argument("--rounds", type=int, default=3, help="default: %(default)s")
    arguments = parser.parse_args()
    if not (arguments.other / "backend" / "hubroute").is_dir():
        parser.error(f"{arguments.other} has no backend/hubroute")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    roots = ROOT, arguments.other.resolve()
    pairs = [[first_plan_s(root, arguments.day) for root in roots] for _ in range(arguments.rounds)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    print(f"First plan: {ours:.1f} s, and {theirs:.1f} s in the other. Ratio: {ours / theirs:.2f}")
    return int(ours > theirs)


if __name__ == "__main__":
    sys.exit(main())
