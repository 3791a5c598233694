"""How cheap the plans are: against optima, best known values and the peers."""

import math
from collections.abc import Callable
from functools import cache
from pathlib import Path

from benchmarks.routing import days, targets
from benchmarks.routing.bench import Bench, Panel, Section
from benchmarks.routing.runs import HGS, HUBROUTE, ORTOOLS, PYVRP, TITLES, Result
from benchmarks.routing.targets import (
    Verdict,
    at_most,
    figure,
    gap_percent,
    mean,
    own_cost,
    peer_cost,
    share_verdict,
)

REGION_LIMIT_S = 10


def cost_cell(results: list[Result]) -> str:
    """The mean cost, and whatever was wrong with the plans."""
    if not results:
        return "–"
    if all(result.refused for result in results):
        return "refused"
    cost = peer_cost(results)
    parts = [] if cost is None else [figure(cost)]
    if broken := sum(bool(result.faults) for result in results):
        parts.append(f"{broken} of {len(results)} broken")
    if partial := [result.unserved for result in results if result.valid and result.unserved]:
        parts.append(f"{len(partial)} of {len(results)} partial, up to {max(partial)} unserved")
    return "; ".join(parts)


def all_served(label: str, groups: list[list[Result]]) -> Verdict:
    full = [result.complete for results in groups for result in results]
    return Verdict(f"{label}: all served", f"{sum(full)} of {len(full)} plans", all(full))


def _groups(bench: Bench, names: list[str], by: Callable[[str], str]) -> dict[str, list[str]]:
    """The names by a property of theirs, then by half, then all together."""
    groups: dict[str, list[str]] = {}
    for key in (by, lambda name: f"{bench.half_of(name)} half", lambda name: "all"):
        for name in names:
            groups.setdefault(key(name), []).append(name)
    return groups


def _gap_table(bench: Bench, gaps: dict[str, float], by: Callable[[str], str]) -> list[list[str]]:
    table = [["Days", "Count", "Mean gap", "Worst gap", "Worst day"]]
    for label, names in _groups(bench, list(gaps), by).items():
        worst = max(names, key=gaps.__getitem__)
        figures = (figure(gap, "%") for gap in (mean(gaps[n] for n in names), gaps[worst]))
        table.append([label, str(len(names)), *figures, worst])
    return table


def paper_sa(bench: Bench) -> Section | None:
    names = bench.chosen(days.variant(day, rule) for rule in days.NETWORKS for day in days.PAPER)
    if not names:
        return None
    results = bench.get({name: bench.runs(HUBROUTE, name, 1, "sa") for name in names})
    gaps = {name: gap_percent(own_cost(results[name]), bench.optima[name]) for name in names}
    mean_limit, worst_limit = targets.PAPER_MEAN_GAP_PERCENT, targets.PAPER_WORST_GAP_PERCENT
    label = "`paper-*`, `sa`, 1 s"
    return Section(
        "Small days, annealed for 1 s: gap to the optimum",
        [_gap_table(bench, gaps, lambda name: name.partition("@")[2] or "open")],
        [
            at_most(f"{label}: mean gap at most {mean_limit}%", mean(gaps.values()), mean_limit),
            at_most(f"{label}: no gap above {worst_limit:g}%", max(gaps.values()), worst_limit),
        ],
    )


def dethloff(bench: Bench) -> Section | None:
    names = bench.chosen(name for name in bench.best_known if days.family(name) == "dethloff")
    if not names:
        return None
    results = bench.get({name: bench.runs(HUBROUTE, name, 2, "sa") for name in names})
    gaps = {name: gap_percent(own_cost(results[name]), bench.best_known[name]) for name in names}
    limit = targets.DETHLOFF_GAP_PERCENT
    return Section(
        "Dethloff's instances, annealed for 2 s: gap to the best known",
        [_gap_table(bench, gaps, lambda name: name.rpartition("-")[0])],
        [at_most(f"Dethloff, `sa`, 2 s: mean gap at most {limit:g}%", mean(gaps.values()), limit)],
    )


@cache
def _public_limit_s(folder: Path, name: str) -> float:
    return targets.public_limit_s(len(days.document(folder, name)["retailers"]))


def gaps_by_solver(
    results: dict[tuple[str, str], list[Result]], best_known: dict[str, float]
) -> dict[str, dict[str, float]]:
    """hubroute's on every instance, and a peer's where it has a full plan."""
    gaps: dict[str, dict[str, float]] = {solver: {} for solver, _ in results}
    for (solver, name), seeds in results.items():
        if (cost := (own_cost if solver == HUBROUTE else peer_cost)(seeds)) is not None:
            gaps[solver][name] = gap_percent(cost, best_known[name])
    return gaps


def gaps_table(bench: Bench, gaps: dict[str, dict[str, float]]) -> list[list[str]]:
    def cell(solver: str, group: list[str]) -> str:
        known = [gaps[solver][name] for name in group if name in gaps[solver]]
        remark = f" (on {len(known)})" if 0 < len(known) < len(group) else ""
        return figure(mean(known), "%") + remark

    return [["Mean gap", "Instances", *(TITLES[solver] for solver in gaps)]] + [
        [label, str(len(group)), *(cell(solver, group) for solver in gaps)]
        for label, group in _groups(bench, list(gaps[HUBROUTE]), days.family).items()
    ]


def public(bench: Bench) -> Section | None:
    names, solvers = bench.chosen(bench.best_known), (HUBROUTE, PYVRP, ORTOOLS, HGS)
    if not names:
        return None
    limit_s = {name: _public_limit_s(bench.folder, name) for name in names}
    results = bench.get(
        {
            (s, n): bench.runs(s, n, limit_s[n]) if s != HGS or days.family(n) == "x" else []
            for s in solvers
            for n in names
        }
    )
    gaps, titles = gaps_by_solver(results, bench.best_known), [TITLES[s] for s in solvers]
    details = [["Instance", "Half", "Seconds", "Best known", *titles]] + [
        [name, bench.half_of(name), f"{limit_s[name]:g}", figure(bench.best_known[name])]
        + [cost_cell(results[solver, name]) for solver in solvers]
        for name in names
    ]
    traces = {
        solver: [(limit_s[n], bench.best_known[n], r) for n in names for r in results[solver, n]]
        for solver in (HUBROUTE, PYVRP, ORTOOLS)
    }
    share = targets.SHARE_OF_HGS_GAP
    on_x = share_verdict(
        f"`x`: mean gap at most {share} × HGS-CVRP's", gaps[HUBROUTE], gaps[HGS], share
    )
    return Section(
        "Public instances, max(1, customers ÷ 40) s each",
        [gaps_table(bench, gaps), details],
        [*public_verdicts(gaps[HUBROUTE], gaps[PYVRP]), on_x],
        ["A peer's mean leaves out its broken and partial plans, which the second table counts."],
        Panel("Public instances: gap to the best known", traces),
        published=True,
    )


def public_verdicts(own: dict[str, float], pyvrp: dict[str, float]) -> list[Verdict]:
    """Compare where PyVRP has a full plan. A failure of hubroute's counts on any instance."""
    share, points = targets.SHARE_OF_PYVRP_GAP, targets.FAMILY_POINTS_ABOVE_PYVRP
    overall = f"Public instances: mean gap at most {share} × PyVRP's"
    by_family = f"Public instances: no family more than {points} point above PyVRP"
    if math.inf in own.values():
        return [Verdict(target, figure(math.inf), False) for target in (overall, by_family)]
    if not pyvrp:
        return [at_most(target, None, 0) for target in (overall, by_family)]
    above = {
        family: mean(own[n] - pyvrp[n] for n in pyvrp if days.family(n) == family) or 0.0
        for family in map(days.family, pyvrp)
    }
    worst = max(above, key=above.__getitem__)
    return [
        share_verdict(overall, own, pyvrp, share),
        at_most(by_family, above[worst], points, f" at worst ({worst})"),
    ]


def _duel(
    bench: Bench, title: str, label: str, names: list[str], peer: str, peer_limit_s: float
) -> tuple[Section, list[float]]:
    """hubroute against one peer, and its gaps on the days that the peer serves in full."""
    limit_s = {HUBROUTE: REGION_LIMIT_S, peer: peer_limit_s}
    results = bench.get({(s, n): bench.runs(s, n, limit_s[s]) for s in limit_s for n in names})
    table = [["Day", "Half", *(f"{TITLES[s]}, {limit_s[s]:g} s" for s in limit_s), "Difference"]]
    gaps, cheapest = [], {}
    for name in names:
        ours, theirs = results[HUBROUTE, name], results[peer, name]
        gap = None
        if (reference := peer_cost(theirs)) is not None:
            gaps.append(gap := gap_percent(own_cost(ours), reference))
        table.append([name, bench.half_of(name), *map(cost_cell, (ours, theirs)), figure(gap, "%")])
        cheapest[name] = min(own_cost([result]) for result in ours + theirs)
    verdicts = [
        all_served(label, [results[HUBROUTE, name] for name in names]),
        at_most(
            f"{label}: no dearer than {TITLES[peer]}", max(gaps, default=None), 0, "% at worst"
        ),
    ]
    traces = {
        solver: [(limit_s[solver], cheapest[n], r) for n in names for r in results[solver, n]]
        for solver in limit_s
    }
    panel = Panel(f"{title}: gap to the cheapest found", traces)
    same_time = peer_limit_s == REGION_LIMIT_S
    return Section(title, [table], verdicts, panel=panel if same_time else None), gaps


def regions(bench: Bench) -> Section | None:
    if not (names := bench.chosen(days.REGIONS)):
        return None
    label, saving = "`region-100`, `-400`, `-1000`, 10 s", targets.SAVING_ON_ORTOOLS_PERCENT
    section, gaps = _duel(bench, "Regional days", label, names, ORTOOLS, REGION_LIMIT_S)
    target = f"{label}: on average at least {saving:g}% below OR-Tools where it serves all"
    section.verdicts.append(at_most(target, mean(gaps), -saving, f"% on {len(gaps)} of the days"))
    return section


def no_stock(bench: Bench) -> Section | None:
    names = bench.chosen(days.variant(day, "no-stock") for day in [*days.REGIONS, days.WINDOWS])
    if not names:
        return None
    label = "`region-*` without stock, 10 s"
    return _duel(bench, "Regional days without stock", label, names, PYVRP, REGION_LIMIT_S)[0]


def bulk(bench: Bench) -> Section | None:
    if not (names := bench.chosen([days.BULK])):
        return None
    return _duel(bench, "Bulk loads", "`bulk-100`, 10 s against 30 s", names, ORTOOLS, 30)[0]


def windows(bench: Bench) -> Section | None:
    if not bench.chosen([days.WINDOWS]):
        return None
    results = bench.get(
        {s: bench.runs(s, days.WINDOWS, REGION_LIMIT_S) for s in (HUBROUTE, ORTOOLS)}
    )
    cost, limit = own_cost(results[HUBROUTE]), targets.WINDOWS_COST
    table = [
        ["Day", "Half", *(f"{TITLES[solver]}, {REGION_LIMIT_S} s" for solver in results)],
        [days.WINDOWS, bench.half_of(days.WINDOWS), *map(cost_cell, results.values())],
    ]
    target = f"`{days.WINDOWS}`, 10 s: all served, for under {limit:g}"
    verdict = Verdict(target, figure(cost), cost < limit)
    return Section("Windows and a mixed fleet", [table], [verdict])
