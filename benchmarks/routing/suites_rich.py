"""Public instances beyond the plain day: windows, fleets, hours, and thousands of stops."""

import math
from functools import cache
from pathlib import Path
from statistics import fmean

from benchmarks.routing import days, public_large, public_rich, targets
from benchmarks.routing.bench import Bench, Section
from benchmarks.routing.runs import FILO2, HUBROUTE, PYVRP, TITLES, Run
from benchmarks.routing.suites_quality import cost_cell, gaps_by_solver, gaps_table
from benchmarks.routing.targets import Verdict, at_most, figure, share_verdict

LARGE_LIMIT_S = 60  # where FILO2 is not there to set the time


@cache
def _limit_s(folder: Path, name: str) -> float:
    return max(2, targets.public_limit_s(len(days.document(folder, name)["retailers"])))


def rich(bench: Bench) -> Section | None:
    best_known, solvers = public_rich.best_known(bench.folder), (HUBROUTE, PYVRP)
    if not (names := bench.chosen(n for n in best_known if days.family(n) in public_rich.FAMILIES)):
        return None
    limit_s = {name: _limit_s(bench.folder, name) for name in names}
    results = bench.get({(s, n): bench.runs(s, n, limit_s[n]) for s in solvers for n in names})
    gaps = gaps_by_solver(results, best_known)
    details = [["Instance", "Half", "Seconds", "Best known", *map(TITLES.__getitem__, solvers)]] + [
        [name, bench.half_of(name), f"{limit_s[name]:g}", figure(best_known[name])]
        + [cost_cell(results[solver, name]) for solver in solvers]
        for name in names
    ]
    return Section(
        "Rich instances, max(2, customers ÷ 40) s each",
        [gaps_table(bench, gaps), details],
        rich_verdicts(gaps[HUBROUTE], gaps[PYVRP]),
        published=True,
    )


def rich_verdicts(own: dict[str, float], pyvrp: dict[str, float]) -> list[Verdict]:
    """Compare where PyVRP has a full plan. A failure of hubroute's counts on any instance."""
    share, most = targets.RICH_SHARE_OF_PYVRP_GAP, targets.RICH_FAMILY_SHARE_OF_PYVRP_GAP
    points = targets.RICH_POINTS_ABOVE_PYVRP
    aims = [
        f"Rich instances: mean of the families' gaps at most {share} × PyVRP's",
        f"Rich instances: no family above {most} × PyVRP's",
        f"Rich instances: none more than {points} point behind PyVRP",
    ]
    if math.inf in own.values():
        return [Verdict(aim, figure(math.inf), False) for aim in aims]
    if not pyvrp:
        return [at_most(aim, None, 0) for aim in aims]
    ours, theirs = (
        {
            family: fmean(gaps[name] for name in pyvrp if days.family(name) == family)
            for family in map(days.family, pyvrp)
        }
        for gaps in (own, pyvrp)
    )
    family = max(ours, key=lambda family: ours[family] - most * theirs[family])
    name = max(pyvrp, key=lambda name: own[name] - pyvrp[name])
    return [
        share_verdict(aims[0], ours, theirs, share),
        share_verdict(aims[1], {family: ours[family]}, {family: theirs[family]}, most, family),
        at_most(aims[2], own[name] - pyvrp[name], points, f" at worst ({name})"),
    ]


def large(bench: Bench) -> Section | None:
    """hubroute gets FILO2's mean time, to the second below."""
    best_known = public_rich.best_known(bench.folder)
    if not (names := bench.chosen(n for n in best_known if days.family(n) == public_large.FAMILY)):
        return None
    seeds, program = range(bench.seeds if bench.filo2 else 0), str(bench.filo2)
    results = bench.get(
        {(FILO2, n): [Run(FILO2, n, LARGE_LIMIT_S, s, program) for s in seeds] for n in names}
    )
    limit_s = {
        name: int(targets.mean(r.seconds for r in results[FILO2, name] if r.valid) or LARGE_LIMIT_S)
        for name in names
    }
    results |= bench.get({(HUBROUTE, n): bench.runs(HUBROUTE, n, limit_s[n]) for n in names})
    gaps, solvers = gaps_by_solver(results, best_known), (HUBROUTE, FILO2)
    table = [["Gap", "Half", "Stops", "Seconds", *map(TITLES.__getitem__, solvers)]]
    for name in names:
        stops = public_rich.fields_of(bench.folder, name)["dimension"] - 1
        cells = (figure(gaps[solver].get(name), "%") for solver in solvers)
        table.append([name, bench.half_of(name), f"{stops:,}", str(limit_s[name]), *cells])
    target = f"`{public_large.FAMILY}`: mean gap no more than FILO2's"
    verdict = share_verdict(target, gaps[HUBROUTE], gaps[FILO2], 1)
    return Section("Thousands of stops, in FILO2's time", [table], [verdict], published=True)
