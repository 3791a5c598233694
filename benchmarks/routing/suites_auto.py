"""Whether `auto` chooses well: on the given days, and on drawn ones around its thresholds."""

from benchmarks.routing import days, targets
from benchmarks.routing.bench import Bench, Section
from benchmarks.routing.runs import HUBROUTE, Result, Run
from benchmarks.routing.suites_quality import cost_cell
from benchmarks.routing.targets import at_most, figure, gap_percent, own_cost

AUTO_LIMITS_S: tuple[float, ...] = (1, 10, 60)
DRAWN_LIMITS_S = AUTO_LIMITS_S[:2]


def auto(bench: Bench) -> Section | None:
    if not (names := bench.chosen(day for day in days.THAI if day != days.LARGEST)):
        return None
    results = _auto_results(bench, names)
    gaps: dict[tuple[str, float], float | None] = {}
    details = [["Day", "Seconds", "`auto`", "`mip`", "`sa`"]]
    for day, limit_s in ((day, limit_s) for day in names for limit_s in AUTO_LIMITS_S):
        own, mip, sa = (results.get((day, limit_s, m), []) for m in ("auto", "mip", "sa"))
        if day in bench.optima:
            gaps[day, limit_s] = gap_percent(own_cost(own), bench.optima[day])
            continue
        if sa:
            gaps[day, limit_s] = targets.excess_percent(own, [mip, sa])
        details.append([day, str(limit_s), *map(cost_cell, (own, mip, sa))])
    table = [["Gap of `auto`", "Half", *(f"{limit_s} s" for limit_s in AUTO_LIMITS_S)]] + [
        [day, bench.half_of(day)]
        + [figure(gaps[day, s], "%") if (day, s) in gaps else "same" for s in AUTO_LIMITS_S]
        for day in names
    ]
    known = [gap for gap in gaps.values() if gap is not None]
    limit, cases = targets.AUTO_GAP_PERCENT, len(names) * len(AUTO_LIMITS_S)
    target = f"`auto` at 1, 10 and 60 s: within {limit}% of the better of `mip` and `sa`"
    unit = f"% at worst; {len(known)} of {cases} cases compared"
    notes = ["A proven optimum stands for the better of `mip` and `sa` where one is known."]
    if len(gaps) < cases:
        notes.append(
            '"same" is not a measurement: `mip` refuses the day at that limit and `auto` only'
            " annealed at each limit that was run, so `auto` and `sa` are one computation."
            " `--exhaustive` runs these cases too."
        )
    verdict = at_most(target, max(known, default=None), limit, unit)
    return Section("The choice of method", [table, details], [verdict], notes)


def _auto_results(bench: Bench, names: list[str]) -> dict[tuple[str, float, str], list[Result]]:
    """First the runs that show where `auto` and `sa` can differ, then the rest for those cases."""
    longest_s = max(AUTO_LIMITS_S)
    unsolved = [(day, s) for day in names if day not in bench.optima for s in AUTO_LIMITS_S]
    first = [(day, s, "auto") for day in names for s in AUTO_LIMITS_S]
    first = [case for case in first if case[0] in bench.optima or case[1] < longest_s]
    first += [(day, limit_s, "mip") for day, limit_s in unsolved]
    results = bench.get({case: bench.runs(HUBROUTE, *case) for case in first})

    def same(day: str, limit_s: float) -> bool:
        seen = results.get((day, limit_s, "auto")) or results[day, AUTO_LIMITS_S[-2], "auto"]
        refused = all(result.refused for result in results[day, limit_s, "mip"])
        return refused and all(result.only_annealed for result in seen)

    rest = [
        (day, limit_s, method)
        for day, limit_s in unsolved
        if bench.exhaustive or not same(day, limit_s)
        for method in ("auto", "sa")
    ]
    return {**results, **bench.get({case: bench.runs(HUBROUTE, *case) for case in rest})}


def drawn(bench: Bench) -> Section | None:
    if not (names := bench.chosen(days.DRAWN)):
        return None
    longest_s = max(AUTO_LIMITS_S)
    proofs = bench.get({day: [Run(HUBROUTE, day, longest_s, method="mip")] for day in names})
    cases = [(day, limit_s) for day in names for limit_s in DRAWN_LIMITS_S]
    own = bench.get({case: bench.runs(HUBROUTE, *case) for case in cases})

    def rivals(day: str, limit_s: float) -> list[str]:
        """A proof cannot be beaten, and annealing alone is what `sa` would do."""
        if all(result.optimal for result in own[day, limit_s]):
            return []
        return ["mip"] if all(r.only_annealed for r in own[day, limit_s]) else ["mip", "sa"]

    others = bench.get(
        {(*case, m): bench.runs(HUBROUTE, *case, m) for case in cases for m in rivals(*case)}
    )
    gaps = {
        case: targets.excess_percent(
            own[case], [own[case], *(others[*case, method] for method in rivals(*case))]
        )
        for case in cases
    }

    def cells(day: str, limit_s: float) -> list[str]:
        results = own[day, limit_s]
        did = "annealed" if all(result.only_annealed for result in results) else "tried a proof"
        did = "proved" if all(result.optimal for result in results) else did
        return [f"{did}: {cost_cell(results)}", figure(gaps[day, limit_s], "%")]

    heads = [head for s in DRAWN_LIMITS_S for head in (f"`auto`, {s} s", "Above the best method")]
    table = [["Day", f"`mip`, {longest_s} s", *heads]]
    for day in names:
        (proof,) = proofs[day]
        took = f"proved in {proof.seconds:.1f} s" if proof.optimal else "no proof"
        row = [day, f"{took}: {cost_cell([proof])}"]
        table.append(row + [cell for s in DRAWN_LIMITS_S for cell in cells(day, s)])
    limit, known = targets.AUTO_GAP_PERCENT, [gap for gap in gaps.values() if gap is not None]
    target = f"`auto` at 1 and 10 s on drawn days: within {limit}% of the better of `mip` and `sa`"
    note = (
        "`loads` are days of the paper's kind and `shops` of the regional kind; the first number"
        " counts their retailers. No constant was chosen on these days. The second column is one"
        " run. Where `auto` only annealed, it stands for `sa`."
    )
    verdict = at_most(target, max(known, default=None), limit, "% at worst")
    return Section("Drawn days around the thresholds", [table], [verdict], [note])
