"""A driver's day: reloads, breaks, limits on duty and wages."""

from benchmarks.routing import days, targets
from benchmarks.routing.bench import Bench, Section
from benchmarks.routing.runs import HUBROUTE, PYVRP, TITLES, Run
from benchmarks.routing.suites_quality import all_served, cost_cell
from benchmarks.routing.suites_time import within_memory
from benchmarks.routing.targets import (
    Verdict,
    at_most,
    figure,
    gap_percent,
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
    label, relaxed = "under every rule", "without breaks and stock"
    table, savings, own = [["Day", "Seconds", *columns, "Difference"]], [], []
    for name in names:
        whole, ours, theirs = (results[name, title] for title in columns)
        own.append((whole, ours))
        gap = None
        if (reference := peer_cost(theirs)) is not None:
            gap = gap_percent(own_cost(ours), reference)
        saving = targets.GROCER_SAVING_PERCENT[name]
        aim = f"at least {saving:g}% cheaper" if saving else "no dearer"
        savings.append(at_most(f"`{name}` {relaxed}: {aim} than PyVRP", gap, -saving))
        costs = map(cost_cell, (whole, ours, theirs))
        table.append([f"`{name}`", str(days.GROCERS[name]), *costs, figure(gap, "%")])
    verdicts = [
        all_served(f"`grocer-*` {label}", [whole for whole, _ in own]),
        all_served(f"`grocer-*` {relaxed}", [ours for _, ours in own]),
        *savings,
    ]
    return Section("A grocer's days: mean cost", [table], verdicts, published=True)


def scale(bench: Bench) -> Section | None:
    """One seed: it measures no cost."""
    if not bench.chosen([days.LARGEST_GROCER]):
        return None
    (results,) = bench.get({0: [Run(HUBROUTE, days.LARGEST_GROCER, 60, method="auto")]}).values()
    return within_memory("A grocer's five thousand stores", days.LARGEST_GROCER, results)
