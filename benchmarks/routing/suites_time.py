"""What is done in the time given: proofs, scale, threads and punctuality."""

import math
from statistics import fmean

from benchmarks.routing import days, targets
from benchmarks.routing.bench import Bench, Section
from benchmarks.routing.runs import COMMAND, HUBROUTE, Result, Run
from benchmarks.routing.suites_quality import all_served, cost_cell
from benchmarks.routing.targets import Verdict, at_most, figure

# Where a limit is hardest to keep: much set-up, or an exact model with no time to finish.
PROBES = [
    (days.LARGEST, "auto", 1),
    (days.LARGEST, "sa", 1),
    (days.LARGEST, "mip", 1),
    ("region-1000", "auto", 0.1),
    (days.WINDOWS, "auto", 0.1),
    *(
        (day, "mip", limit_s)
        for day in ("paper-09@balanced", "paper-10@balanced", days.BULK, "dethloff/SCA8-0")
        for limit_s in (0.1, 1, 3)
    ),
]


def _seconds(results: list[Result]) -> float:
    return fmean(result.seconds for result in results)


def proofs(bench: Bench) -> Section | None:
    if not (names := bench.chosen(days.PAPER)):
        return None
    limit_s = targets.PROOF_LIMIT_S
    results = bench.get(
        {
            (day, rule): bench.runs(HUBROUTE, days.variant(day, rule), limit_s[rule])
            for day in names
            for rule in limit_s
        }
    )
    unproven = {
        key: sum(not targets.proves(r, bench.optima[days.variant(*key)]) for r in seeds)
        for key, seeds in results.items()
    }

    def cell(day: str, rule: str) -> str:
        remark = f"; {unproven[day, rule]} of {bench.seeds} unproven" if unproven[day, rule] else ""
        return figure(_seconds(results[day, rule]), " s") + remark

    table = [["Day", "Half", *limit_s]]
    table += [[day, bench.half_of(day), *(cell(day, rule) for rule in limit_s)] for day in names]
    verdicts = []
    for rule in limit_s:
        proven = sum(not unproven[day, rule] for day in names)
        slowest_s = max(_seconds(results[day, rule]) for day in names)
        verdicts.append(
            Verdict(
                f"`paper-*`, {rule}, `auto`: proven optimal within {limit_s[rule]} s",
                f"{proven} of {len(names)}, the slowest in {slowest_s:.1f} s",
                proven == len(names) and slowest_s <= limit_s[rule],
            )
        )
    return Section("Small days: time to a proven optimum", [table], verdicts)


def scale(bench: Bench) -> Section | None:
    if not bench.chosen([days.LARGEST]):
        return None
    quick, full = bench.get({s: bench.runs(HUBROUTE, days.LARGEST, s) for s in (1, 60)}).values()
    section = within_memory("Ten thousand retailers", days.LARGEST, full)
    limit = targets.ONE_SECOND_GAP_PERCENT
    gaps = [
        targets.excess_percent([one], [[other]]) for one, other in zip(quick, full, strict=True)
    ]
    worst = max(math.inf if gap is None else gap for gap in gaps)
    target = f"`{days.LARGEST}`, 1 s: within {limit:g}% of its cost at 60 s, on every seed"
    section.verdicts.append(at_most(target, worst, limit, "% at worst"))
    return section


def within_memory(title: str, day: str, results: list[Result]) -> Section:
    peak_mib = max(result.peak_mib or math.inf for result in results)
    label, memory = f"`{day}`, 60 s", figure(peak_mib, " MiB")
    table = [
        ["Day", "Cost", "Seconds", "Highest peak memory"],
        [day, cost_cell(results), figure(_seconds(results)), memory],
    ]
    verdicts = [
        all_served(label, [results]),
        Verdict(f"{label}: under {targets.PEAK_MIB:g} MiB", memory, peak_mib < targets.PEAK_MIB),
    ]
    note = "Memory is the peak resident set of a process that reads, solves and checks this day."
    return Section(title, [table], verdicts, [note])


def threads(bench: Bench) -> Section | None:
    if not (names := bench.chosen(days.REGIONS[1:])):
        return None
    results = bench.get(
        {(day, n): bench.runs(HUBROUTE, day, 10 / n, threads=n) for day in names for n in (1, 2)}
    )
    gaps = {day: targets.excess_percent(results[day, 2], [results[day, 1]]) for day in names}
    table = [["Day", "Half", "One thread, 10 s", "Two threads, 5 s", "Difference"]] + [
        [day, bench.half_of(day), *(cost_cell(results[day, n]) for n in (1, 2)), figure(gap, "%")]
        for day, gap in gaps.items()
    ]
    limit = targets.TWO_THREADS_GAP_PERCENT
    target = f"Two threads for 5 s: within {limit}% of one thread for 10 s"
    worst = max(math.inf if gap is None else gap for gap in gaps.values())
    return Section("Two threads", [table], [at_most(target, worst, limit, "% at worst")])


def commands(bench: Bench) -> Section | None:
    day = days.PAPER[0]
    if not bench.chosen([day]):
        return None
    results = bench.get(
        {
            method: [Run(COMMAND, day, limit_s, repeat, method) for repeat in range(bench.seeds)]
            for method, limit_s in targets.COMMAND_S.items()
        }
    )
    verdicts = []
    for method, limit_s in targets.COMMAND_S.items():
        command = f"`hubroute solve` on `{day}`" if method == "solve" else f"`hubroute {method}`"
        target, seconds = f"{command}: whole process under {limit_s:g} s", _seconds(results[method])
        if any(result.crashed for result in results[method]):
            verdicts.append(Verdict(target, "failed", False))
        else:
            verdicts.append(Verdict(target, figure(seconds, " s"), seconds < limit_s))
    return Section("The command line", [], verdicts)


def limits(bench: Bench) -> Section | None:
    """Hard probes, one seed each. `every_run` judges them with all the other runs."""
    probes = [probe for probe in PROBES if bench.chosen([probe[0]])]
    runs = [Run(HUBROUTE, day, limit_s, method=method) for day, method, limit_s in probes]
    if not runs:
        return None
    table = [["Day", "Method", "Limit, s", "Allowed, s", "Took, s", "Outcome"]]
    for run, (result,) in bench.get({run: [run] for run in runs}).items():
        seconds = (run.limit_s, targets.allowed_s(run.limit_s), result.seconds)
        table.append([run.day, f"`{run.method}`", *map(figure, seconds), str(result)])
    return Section("Hard time limits", [table], [])


def every_run(bench: Bench) -> Section | None:
    """The rules that bind each solve of hubroute's, whichever suite asked for it."""
    results = {run: bench.results[run] for run in sorted(bench.used)}
    own = {run: result for run, result in results.items() if run.solver == HUBROUTE}
    if not own:
        return None
    late = {run: r for run, r in own.items() if r.seconds > targets.allowed_s(run.limit_s)}
    broken = sum(bool(result.faults) for result in own.values())
    overrun_s = max(result.seconds - run.limit_s for run, result in own.items())
    verdicts = [
        Verdict(
            "Every solve ends within its limit plus 10% or 1 s, whichever is more",
            f"{len(late)} of {len(own)} late; at worst {overrun_s:+.2f} s",
            not late,
        ),
        Verdict("Every plan passes the checker", f"{broken} of {len(own)} failed", not broken),
    ]
    table = [["Run", "Took, s", "Outcome"]] + [
        [str(run), figure(result.seconds), str(result)]
        for run, result in results.items()
        if run in late or result.faults
    ]
    return Section("Late runs and broken plans, of any solver", [table], verdicts)
