"""A driver's day: reloads, breaks, limits on duty and wages."""

import math
from functools import cache
from pathlib import Path

from benchmarks.routing import days, public_hours, targets
from benchmarks.routing.bench import Bench, Section
from benchmarks.routing.runs import HUBROUTE, PYVRP, TITLES, Result, Run
from benchmarks.routing.suites_quality import all_served, cost_cell
from benchmarks.routing.suites_time import within_memory
from benchmarks.routing.targets import (
    Verdict,
    at_most,
    figure,
    gap_percent,
    mean,
    own_cost,
    peer_cost,
)

CASE_LIMIT_S = {"sa": 0.3, "mip": 10}
SOLVERS = (HUBROUTE, PYVRP)


def cases(bench: Bench) -> Section | None:
    """One seed each, since their answers are exact."""
    answers = days.case_answers(bench.folder)
    if not (names := bench.chosen(answers)):
        return None
    results = bench.get(
        {
            (name, method): [Run(HUBROUTE, name, limit_s, method=method)]
            for name in names
            for method, limit_s in CASE_LIMIT_S.items()
        }
    )
    wrong = [
        (name, method)
        for (name, method), (result,) in results.items()
        if not targets.answers(result, *answers[name]) or (method == "mip" and not result.optimal)
    ]
    table = [["Case", "Method", "Least cost", "Found"]] + [
        [name, f"`{method}`", figure(answers[name][0]), str(results[name, method][0])]
        for name, method in wrong
    ]
    verdicts = []
    for method, aim in (("sa", "finds each one's cost and tonnes"), ("mip", "proves each one")):
        right = sum((name, method) not in wrong for name in names)
        target = f"Tiny cases: `{method}` {aim}"
        verdicts.append(Verdict(target, f"{right} of {len(names)}", right == len(names)))
    return Section("Tiny cases that were missed", [table], verdicts)


def grocers(bench: Bench) -> Section | None:
    if not (names := bench.chosen(days.GROCERS)):
        return None
    columns = {
        "hubroute, every rule": (HUBROUTE, "open"),
        **{f"{TITLES[s]}, no breaks or stock": (s, days.FOR_PYVRP) for s in SOLVERS},
    }
    results = bench.get(
        {
            (name, title): bench.runs(solver, days.variant(name, kind), days.GROCERS[name])
            for name in names
            for title, (solver, kind) in columns.items()
        }
    )
    table, gaps, own = [["Day", "Seconds", *columns, "Difference"]], [], []
    for name in names:
        whole, ours, theirs = (results[name, title] for title in columns)
        own.append((whole, ours))
        gap = None
        if (reference := peer_cost(theirs)) is not None:
            gaps.append(gap := gap_percent(own_cost(ours), reference))
        costs = map(cost_cell, (whole, ours, theirs))
        table.append([f"`{name}`", str(days.GROCERS[name]), *costs, figure(gap, "%")])
    label, relaxed = "`grocer-*` under every rule", "`grocer-*` without breaks and stock"
    verdicts = [
        all_served(label, [whole for whole, _ in own]),
        all_served(relaxed, [ours for _, ours in own]),
        at_most(f"{relaxed}: no dearer than PyVRP", max(gaps, default=None), 0, "% at worst"),
    ]
    return Section("A grocer's days: mean cost", [table], verdicts, published=True)


@cache
def _limit_s(folder: Path, name: str) -> float:
    return max(2, targets.public_limit_s(len(days.document(folder, name)["retailers"])))


def public(bench: Bench) -> Section | None:
    best_known = public_hours.best_known(bench.folder)
    if not (names := bench.chosen(best_known)):
        return None
    limit_s = {name: _limit_s(bench.folder, name) for name in names}
    results = bench.get({(s, n): bench.runs(s, n, limit_s[n]) for s in SOLVERS for n in names})
    titles = [TITLES[solver] for solver in SOLVERS]
    summary, verdicts = [["Mean gap", "Instances", *titles]], []
    for family in dict.fromkeys(map(days.family, names)):
        group = [name for name in names if days.family(name) == family]
        ours, theirs = _gaps(results, best_known, group)
        partly = f" (on {len(theirs)})" if 0 < len(theirs) < len(group) else ""
        means = (figure(mean(gaps.values()), "%") for gaps in (ours, theirs))
        summary.append([family, str(len(group)), next(means), next(means) + partly])
        verdicts.append(family_verdict(family, ours, theirs))
    details = [["Instance", "Seconds", "Best known", *titles]] + [
        [name, f"{limit_s[name]:g}", figure(best_known[name])]
        + [cost_cell(results[solver, name]) for solver in SOLVERS]
        for name in names
    ]
    title = "Public instances with drivers' hours, max(2, customers ÷ 40) s each"
    return Section(title, [summary, details], verdicts, published=True)


def _gaps(
    results: dict[tuple[str, str], list[Result]], best_known: dict[str, float], names: list[str]
) -> tuple[dict[str, float], dict[str, float]]:
    """hubroute's on every instance, and PyVRP's where it has a full plan."""
    ours = {
        name: gap_percent(own_cost(results[HUBROUTE, name]), best_known[name]) for name in names
    }
    costs = {name: peer_cost(results[PYVRP, name]) for name in names}
    return ours, {n: gap_percent(c, best_known[n]) for n, c in costs.items() if c is not None}


def family_verdict(family: str, own: dict[str, float], pyvrp: dict[str, float]) -> Verdict:
    """Compare where PyVRP has a full plan. A failure of hubroute's counts on any instance."""
    target = f"`{family}`: mean gap no more than PyVRP's"
    if math.inf in own.values():
        return Verdict(target, figure(math.inf), False)
    ours, theirs = mean(own[name] for name in pyvrp), mean(pyvrp.values())
    if ours is None or theirs is None:
        return at_most(target, None, 0)
    return Verdict(target, f"{ours:z.2f}% against {theirs:z.2f}%", at_most("", ours, theirs).met)


def scale(bench: Bench) -> Section | None:
    """One seed: it measures no cost."""
    if not bench.chosen([days.LARGEST_GROCER]):
        return None
    (results,) = bench.get({0: [Run(HUBROUTE, days.LARGEST_GROCER, 60, method="auto")]}).values()
    return within_memory("A grocer's five thousand stores", days.LARGEST_GROCER, results)
