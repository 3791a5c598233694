"""Measure hubroute against its targets and its peers. Exits 1 if a target is missed."""

import argparse
import shutil
import sys
from collections.abc import Callable
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from benchmarks.routing import (
    curves,
    days,
    public_rich,
    report,
    schedule,
    suites_auto,
    suites_hours,
    suites_quality,
    suites_rich,
    suites_time,
)
from benchmarks.routing.bench import Bench, MissingRuns, Section
from benchmarks.routing.runs import ORTOOLS, PACKAGED, TITLES, Journal, Run, fingerprint

ROOT = Path(__file__).parents[2]
IMAGE = "images/gap-against-time.svg"

Suites = dict[str, Callable[[Bench], Section | None]]
ROUTING: Suites = {
    "proofs": suites_time.proofs,
    "paper-sa": suites_quality.paper_sa,
    "dethloff": suites_quality.dethloff,
    "public": suites_quality.public,
    "regions": suites_quality.regions,
    "no-stock": suites_quality.no_stock,
    "windows": suites_quality.windows,
    "bulk": suites_quality.bulk,
    "scale": suites_time.scale,
    "threads": suites_time.threads,
    "auto": suites_auto.auto,
    "drawn": suites_auto.drawn,
    "limits": suites_time.limits,
    "commands": suites_time.commands,
}
DRIVERS: Suites = {
    "hours-cases": suites_hours.cases,
    "grocers": suites_hours.grocers,
    "grocer-scale": suites_hours.scale,
}
# Each part has its own place in the docs, so that it can be measured and written alone.
PARTS: dict[str, Suites] = {
    "routing": ROUTING,
    "rich": {"rich": suites_rich.rich},
    "large": {"belgium": suites_rich.large},
    "drivers": DRIVERS,
}
SUITES = {name: suite for part in PARTS.values() for name, suite in part.items()}
# One seed on a few days of the tuning half, so that daily work leaves the other half unseen.
QUICK_SUITES = ["proofs", "paper-sa", "public", "regions", "windows", "commands"]
QUICK_DAYS = frozenset(
    {
        *("paper-01", "paper-07", "region-400"),
        *("cordeau/p01", "dethloff/SCA8-0", "salhi-nagy/CMT6X", "montane-galvao/r101"),
        "x/X-n200-k36",
    }
)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.routing", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds benchmarks/ and instances/")
    add("--suite", action="append", choices=SUITES, help="repeatable; default: all")
    add("--part", choices=PARTS, help="only its suites")
    add("--quick", action="store_true", help="one seed on a few days: about a minute")
    add("--half", choices=days.HALVES, help="only the days of this half")
    add("--day", action="append", help="only this day, such as x/X-n101-k25; repeatable")
    add("--seeds", type=int, help="default: 3")
    add("--jobs", type=int, default=1, help="single-thread runs side by side; default: 1")
    add("--without", action="append", default=[], choices=PACKAGED, help="skip a peer")
    add("--filo2", type=Path, metavar="PROGRAM", help="FILO2, built elsewhere; default: skip it")
    add("--exhaustive", action="store_true", help="compare auto with sa even where they are one")
    add("--results", type=Path, help="kept for reuse; default: a file in build/")
    add("--redo", action="append", default=[], choices=TITLES, help="ignore its kept results")
    add("--estimate", action="store_true", help="print the time needed, and stop")
    add("--write", action="store_true", help="put the report and its plot into the docs")
    add("--docs", type=Path, default=ROOT / "docs", help="the folder of performance.md")
    arguments = parser.parse_args()
    if arguments.seeds is None:
        arguments.seeds = 1 if arguments.quick else 3
    if arguments.results is None:
        # Apart, so that quick runs on a busy machine never end up in the published figures.
        arguments.results = ROOT / "build" / f"routing{'-quick' * arguments.quick}.jsonl"
    if min(arguments.seeds, arguments.jobs) < 1:
        parser.error("--seeds and --jobs must be at least 1")
    asked = arguments.suite or (QUICK_SUITES if arguments.quick else SUITES)
    arguments.suite = [s for s in dict.fromkeys(asked) if s in PARTS.get(arguments.part, SUITES)]
    files = ["benchmarks/best-known.csv", "instances/optima.csv"]
    if set(arguments.suite) - ROUTING.keys():
        files += [public_rich.LISTING, f"cases/{days.CASES}/answers.csv"]
    for needed in files:
        if not (arguments.folder / needed).is_file():
            parser.error(f"{arguments.folder} has no {needed}")
    if arguments.filo2 and not shutil.which(arguments.filo2.resolve()):
        parser.error(f"--filo2: {arguments.filo2} is not a program")
    if arguments.write and not find_spec("matplotlib"):
        parser.error("--write needs matplotlib: pip install -e '.[bench]'")
    return arguments


def _attempt(bench: Bench, suites: list[str]) -> tuple[list[Section], set[Run]]:
    sections, missing = [], set()
    for name in suites:
        try:
            if section := SUITES[name](bench):
                sections.append(section)
        except MissingRuns as error:
            missing |= error.runs
    return sections, missing


def _preface(arguments: argparse.Namespace, bench: Bench, part: str) -> str:
    with_ortools = any(run.solver == ORTOOLS for run in bench.used)
    preface = report.setting(arguments.seeds, arguments.jobs, with_ortools)
    if bench.half or bench.only or bench.without or PARTS[part].keys() - arguments.suite:
        preface += " **This is a part of the benchmark**: its verdicts cover only what was run."
    return preface


def _write(docs: Path, part: str, sections: list[Section], preface: str) -> None:
    panels = [section.panel for section in sections if section.panel]
    if panels:
        curves.draw(panels, docs / IMAGE)
    page = docs / "performance.md"
    text = page.read_text(encoding="utf-8") if page.exists() else "# Performance\n"
    tables = report.summary(sections, preface, IMAGE if panels else None)
    docs.mkdir(parents=True, exist_ok=True)
    page.write_text(report.spliced(text, tables, part), encoding="utf-8")


def _report(arguments: argparse.Namespace, bench: Bench, part: str) -> bool:
    """Print what was measured of this part, and say whether it missed no target."""
    sections, _ = _attempt(bench, [name for name in arguments.suite if name in PARTS[part]])
    if overall := suites_time.every_run(bench):
        sections.append(overall)
    if sections:
        preface = _preface(arguments, bench, part)
        print(report.markdown(sections, preface))
        if arguments.write:
            _write(arguments.docs, part, sections, preface)
    return all(verdict.met is not False for section in sections for verdict in section.verdicts)


def main() -> int:
    arguments = _arguments()
    suites = arguments.suite
    absent = {peer for peer in PACKAGED if not find_spec(peer)}
    sources = {solver: fingerprint(solver) for solver in TITLES if solver not in absent}
    journal = Journal(arguments.results, {s: sources[s] for s in sources.keys() - arguments.redo})
    bench = Bench(
        arguments.folder,
        journal.results,
        arguments.seeds,
        arguments.half,
        frozenset(arguments.day or ()) or (QUICK_DAYS if arguments.quick else None),
        arguments.exhaustive,
        frozenset(arguments.without),
        arguments.filo2 and arguments.filo2.resolve(),
    )
    known = {*bench.best_known, *days.THAI, *map(days.base, days.DRAWN)}
    if set(suites) - ROUTING.keys():
        known.update(days.rich_days(arguments.folder))
    if unknown := set(arguments.day or ()) - known:
        sys.exit(f"No such day: {', '.join(sorted(unknown))}.")

    sections, missing = _attempt(bench, suites)
    if needed := absent & {run.solver for run in missing}:
        sys.exit(f"{min(needed)} is missing: pip install -e '.[bench]', or give --without.")
    while missing:
        minutes = schedule.estimate_s(missing, arguments.jobs) / 60
        print(f"{len(missing)} runs to do: about {minutes:.1f} min.", file=sys.stderr)
        if "auto" in suites and any(run.method == "mip" for run in missing):
            print("Then 7 min ÷ jobs for each day where auto and sa differ.", file=sys.stderr)
        if arguments.estimate:
            return 0
        schedule.execute(arguments.folder, missing, arguments.jobs, journal)
        sections, missing = _attempt(bench, suites)
    if not sections:
        sys.exit("These suites have none of the days chosen.")
    met = [_report(arguments, replace(bench, used=set()), part) for part in PARTS]
    return not all(met)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Stopped. The same command goes on from here.")
