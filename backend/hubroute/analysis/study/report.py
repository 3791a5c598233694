"""What a finished study writes: two CSV files and the report."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from itertools import product
from pathlib import Path
from typing import Any

from hubroute.analysis.study import claims, tables
from hubroute.analysis.study.design import METHODS, MIPS, NETWORKS, RANDOM, SCENARIOS, TABLE_2
from hubroute.analysis.study.journal import REPORT, RUNS, SUMMARY, Journal, save
from hubroute.analysis.study.results import Figure, Results
from hubroute.exports.study_parts import Bars, Boxes, Section

HEURISTICS = [method for method in METHODS if method not in MIPS]


def write(journal: Journal) -> list[Path]:
    from hubroute.exports import study_report

    results = Results(journal.design, journal.runs)
    order = product(journal.design.scenarios, NETWORKS, METHODS)
    runs = [
        run
        for scenario, network, method in order
        for run in sorted(results.sample(scenario, method, network).runs, key=lambda r: r.seed)
    ]
    page = study_report.write(
        setting(journal), claims.judge(results), claims.RULES, _sections(results), tables.MARKS
    )
    files = {RUNS: _csv(map(asdict, runs)), SUMMARY: _csv(_summary(results)), REPORT: page}
    for name, content in files.items():
        save(journal.path.with_name(name), content)
    return [journal.path.with_name(name) for name in files]


def setting(journal: Journal) -> str:
    design, jobs = journal.design, sorted({run.jobs for run in journal.runs})
    whole = len(design.scenarios) == len(SCENARIOS)
    share = "all" if whole else f"only {len(design.scenarios)} of the"
    return (
        f"{len(journal.runs):,} runs on {share} {len(SCENARIOS)} scenarios, each in both "
        f"networks. Each MIP ran once, for at most {design.time_limit_s:g} s; the paper gave CPLEX "
        f"7,200 s. Each heuristic ran {design.replications} times, with seeds from 0: our annealer "
        f"for at most {design.anneal_s:g} s, and the paper's until they ended or met the MIPs' "
        f"limit. Each run had one thread, and they went {' or '.join(map(str, jobs))} at a time on "
        f"{journal.settings['machine']} with {journal.settings['software']}."
    )


def _sections(results: Results) -> Iterator[Section]:
    ten = results.among(scenario.name for scenario in TABLE_2)
    random = results.among(scenario.name for scenario in RANDOM)
    yield Section(
        "Tables 2 and 4: the scenarios",
        "Gaps are measured from these costs, the lowest that any method found.",
        [tables.sizes(results)],
    )
    yield Section(
        "Table 3: total cost",
        "The paper measures its gaps from its own MIP, which had no plan for scenarios 8 to 10. In "
        "scenario 7 its heuristics beat that MIP, so we give those gaps a minus sign.",
        [tables.costs(results, ten)],
    )
    yield Section(
        "Figure 6: total and holding cost",
        "In the Physical Internet. A method with no plan has no bar.",
        [
            _by_method(results, "A. Total cost", ten, "total_cost"),
            _by_method(results, "B. Holding cost", ten, "holding_cost"),
            tables.holding(results, ten),
        ],
    )
    halves = {"A": results.among(range(1, 6)), "B": results.among(range(6, 11))}
    yield Section(
        "Figure 7: the replications",
        "Total PI cost as a gap to the best plan, so that the scenarios share a scale. A box "
        "spans the quartiles, its line is the median, and each dot is a run.",
        [_boxes(results, letter, names) for letter, names in halves.items() if names],
    )
    yield Section(
        "Figure 8: the random days",
        "Fewer trucks for each retailer, so that routes are longer.",
        [_by_method(results, "Total PI cost", random, "total_cost"), tables.costs(results, random)],
    )
    yield Section(
        "Table 5: computing time",
        "A MIP's time includes starting its process. The paper's heuristics, in Java, took 0.001 "
        "to 0.226 s; here they are plain Python. Our annealer has a time limit, and may end "
        "sooner on a small day.",
        [tables.seconds(results)],
    )
    yield Section(
        "Table 6 and Figure 9: CO2",
        "Every method minimises cost, not CO2. We count every leg; the paper's section 5.2 leaves "
        "out the last, from a retailer to a hub.",
        [tables.changes(results, "co2_kg", "CO2 in kg"), *_emissions(results)],
    )
    yield Section(
        "What the Physical Internet saves",
        "Every classical plan is also a PI plan, so a rise means that a search missed the optimum.",
        [tables.changes(results, "total_cost", "Total cost in EUR")],
    )


def _by_method(results: Results, title: str, scenarios: Sequence[str], figure: Figure) -> Bars:
    series = {
        label: [results.sample(name, method).mean(figure) for name in scenarios]
        for method, label in METHODS.items()
    }
    return Bars(title, "EUR", scenarios, series)


def _emissions(results: Results) -> Iterator[Bars]:
    scenarios = results.design.scenarios
    means = {
        label: {
            name: [results.sample(s, method, network).mean("co2_kg") for s in scenarios]
            for network, name in NETWORKS.items()
        }
        for method, label in METHODS.items()
        if method != "paper-random"
    }
    top = max(kg or 0 for series in means.values() for kgs in series.values() for kg in kgs)
    for label, series in means.items():
        yield Bars(label, "kg of CO2", scenarios, series, shared_top=top or 1)


def _boxes(results: Results, letter: str, scenarios: Sequence[str]) -> Boxes:
    def gaps(scenario: str, method: str) -> list[float]:
        runs = results.sample(scenario, method).complete
        return [results.above_best(run.total_cost, scenario) or 0.0 for run in runs]

    series = {METHODS[m]: [gaps(scenario, m) for scenario in scenarios] for m in HEURISTICS}
    title = f"{letter}. Scenario{'s' * (len(scenarios) > 1)} {', '.join(scenarios)}"
    return Boxes(title, "% above the best plan", scenarios, series)


def _summary(results: Results) -> Iterator[dict[str, Any]]:
    figures: tuple[Figure, ...] = ("total_cost", "transport_cost", "holding_cost", "co2_kg")
    for scenario, network, method in product(results.design.scenarios, NETWORKS, METHODS):
        sample = results.sample(scenario, method, network)
        costs = [run.total_cost for run in sample.complete]
        yield {
            "scenario": scenario,
            "network": network,
            "method": method,
            "runs": len(sample.runs),
            "runs_serving_all": len(costs),
            "status": "optimal" if sample.proven else "feasible" if costs else "no plan",
            **{figure: sample.mean(figure) for figure in figures},
            "least_total_cost": min(costs, default=None),
            "most_total_cost": max(costs, default=None),
            "gap_percent": results.gap(scenario, method, network),
            "seconds": sample.seconds,
        }


def _csv(rows: Iterable[dict[str, Any]]) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    for number, row in enumerate(rows):
        if not number:
            writer.writerow(row)
        writer.writerow(f"{v:z.3f}" if isinstance(v, float) else v for v in row.values())
    return out.getvalue().encode()
