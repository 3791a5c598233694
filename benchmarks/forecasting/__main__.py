"""Backtest and time the demand models. Exits 1 if a target is missed."""

import argparse
import datetime as dt
import os
import platform
import sys
from collections.abc import Iterable, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import numpy as np

from benchmarks.forecasting import backtest, shops, speed
from benchmarks.forecasting.backtest import Score, rolling, score, score_ahead
from hubroute.forecasting.arrays import Floats
from hubroute.formats.history import history_from_table

ROOT = Path(__file__).parents[2]
PARTS = ("bakery", "kinds", "speed")
TEST_DAYS = 180
AHEAD = (1, 2, 7, 14)
MOST_ERROR, IN_RANGE, SITES, MOST_S = 0.78, (0.75, 0.85), 10_000, 60

Report = tuple[str, bool]  # the text, and whether its targets were met


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def cells(found: Score) -> list[str]:
    return [f"{found.error:.3f}", "" if found.in_range is None else f"{found.in_range:.1%}"]


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def bakery(kg: Floats) -> Report:
    days = range(kg.shape[1] - TEST_DAYS, kg.shape[1])
    made = rolling(kg, days)
    ours = {ahead: score_ahead(kg, days, made, ahead) for ahead in AHEAD}
    peer = score(kg, days, *backtest.smoothing(kg, days))
    rows = {
        "**hubroute**": ours[1],
        "Median of 8 same weekdays": score(kg, days, backtest.weekday_median(kg, days, 8)),
        f"statsmodels {version('statsmodels')}, weekly exponential smoothing": peer,
        "Same day last week": score(kg, days, backtest.weekday_median(kg, days, 1)),
    }
    rows |= {f"hubroute, {ahead} days ahead": ours[ahead] for ahead in AHEAD[1:]}
    accurate = ours[1].error <= MOST_ERROR and ours[1].error < peer.error
    honest = all(IN_RANGE[0] <= (s.in_range or 0) <= IN_RANGE[1] for s in ours.values())
    headings = ["Method, one day ahead unless stated", "Error", "In the 80% range"]
    text = (
        f"{table(headings, ([name, *cells(found)] for name, found in rows.items()))}\n\n"
        f"Targets: an error of at most {MOST_ERROR} and below statsmodels', {verdict(accurate)}; "
        f"{IN_RANGE[0]:.0%} to {IN_RANGE[1]:.0%} in the range at each distance, {verdict(honest)}."
    )
    return text, accurate and honest


def kinds() -> Report:
    random, origins, rows = np.random.default_rng(2027), range(300, 485, 3), []
    for name, make in shops.KINDS.items():
        kg = make(random, 60, 500)
        made = rolling(kg, origins)
        rows.append([name, *(c for n in (1, 14) for c in cells(score_ahead(kg, origins, made, n)))])
    headings = ["Made-up shops", "Error, 1 day ahead", "In range", "Error, 14 days", "In range"]
    return table(headings, rows), True


def timing() -> Report:
    model_s, command_s, rows, size = speed.measure(SITES)
    steps = {
        "The model alone": model_s,
        f"`hubroute forecast --json`, from {rows:,} rows of CSV ({size / 1e6:.0f} MB)": command_s,
    }
    headings = [f"{SITES:,} sites, two years, both figures, 14 days ahead", "Time", "Target"]
    lines = (
        [step, f"{s:.1f} s", f"{MOST_S} s, {verdict(s < MOST_S)}"] for step, s in steps.items()
    )
    machine = f"{os.cpu_count()} cores ({platform.system()}, {platform.machine()})"
    return f"{table(headings, lines)}\n\nOne run, on {machine}.", max(steps.values()) < MOST_S


def spliced(page: str, part: str, text: str) -> str:
    start, end = (f"<!-- {part} benchmark: {side} -->" for side in ("start", "end"))
    before, _, rest = page.partition(start)
    if end not in rest:
        sys.exit(f"The page needs {start} and then {end}.")
    return f"{before}{start}\n\n{text}\n\n{end}{rest.partition(end)[2]}"


def read(path: Path) -> Floats:
    history = history_from_table(path.read_bytes(), path.name).history
    first, last = int(history.day.min()), int(history.day.max())
    return history.grid("delivery", dt.date.fromordinal(first), last - first + 1)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.forecasting", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds demand/bakery.csv")
    add("--only", action="append", choices=PARTS, help="repeatable; default: all")
    add("--write", action="store_true", help="put the figures into the docs")
    add("--docs", type=Path, default=ROOT / "docs", help="the folder of forecasting.md")
    arguments = parser.parse_args()
    parts, path = arguments.only or PARTS, arguments.folder / "demand" / "bakery.csv"
    if "bakery" in parts:
        if not path.is_file():
            parser.error(f"there is no {path}")
        try:
            version("statsmodels")
        except PackageNotFoundError:
            parser.error("statsmodels is missing: install hubroute[bench]")

    runs = {"bakery": lambda: bakery(read(path)), "kinds": kinds, "speed": timing}
    all_met = True
    for part in parts:
        text, met = runs[part]()
        all_met &= met
        print(text, end="\n\n", flush=True)
        if arguments.write:
            page = arguments.docs / "forecasting.md"
            page.write_text(spliced(page.read_text("utf-8"), part, text), "utf-8")
    return not all_met


if __name__ == "__main__":
    sys.exit(main())
