"""The counterparts of the paper's tables, as text."""

from collections.abc import Callable, Sequence

from hubroute.analysis.study import published
from hubroute.analysis.study.design import METHODS, MIPS, NETWORKS, SCENARIOS
from hubroute.analysis.study.results import Figure, Results, Sample
from hubroute.domain.problem import NetworkRule
from hubroute.exports.study_parts import Cell, Table
from hubroute.formats.read import read_problem

MARKS = (
    "* Not proven optimal. † Some runs left orders unserved, and are not in the mean. "
    '"No plan": no run served everyone.'
)


def sizes(results: Results) -> Table:
    rows = []
    for name in results.design.scenarios:
        day = read_problem(SCENARIOS[name].path)
        counts = (len(day.hubs), len(day.retailers), sum(truck.count for truck in day.trucks))
        best = [_best(results, name, network) for network in NETWORKS]
        rows.append([Cell(name), *(Cell(str(count)) for count in counts), *best])
    heads = ["Scenario", "Hubs", "Retailers", "Trucks", "Best classical", "Best PI"]
    return Table("Size of each day, and its lowest total cost in EUR", heads, rows)


def costs(results: Results, scenarios: Sequence[str]) -> Table:
    def cell(name: str, method: str) -> Cell:
        sample, gap = results.sample(name, method), results.gap(name, method)
        theirs = published.GAP_PERCENT.get((name, method))
        return Cell(_mean(sample, "total_cost"), _percent(gap), _percent(theirs))

    return _by_method("Total PI cost in EUR, and its gap to the best plan", scenarios, cell)


def gaps(results: Results) -> Table:
    def cell(name: str, method: str) -> Cell:
        sample, gap = results.sample(name, method), results.gap(name, method)
        text = "No plan" if gap is None else _percent(gap) + _mark(sample)
        return Cell(text, paper=_percent(published.GAP_PERCENT.get((name, method))))

    return _by_method("Gap to the best PI plan", results.design.scenarios, cell)


def holding(results: Results, scenarios: Sequence[str]) -> Table:
    def cell(name: str, method: str) -> Cell:
        return Cell(_mean(results.sample(name, method), "holding_cost"))

    return _by_method("PI holding cost in EUR", scenarios, cell)


def seconds(results: Results) -> Table:
    def cell(name: str, method: str) -> Cell:
        samples = [results.sample(name, method, network) for network in NETWORKS]
        mark = "*" if method in MIPS else ""
        ours = (f"{s.seconds:.{1 if mark else 2}f}{'' if s.proven else mark}" for s in samples)
        theirs = published.MIP_SECONDS.get(name, ()) if method == "paper-mip" else ()
        return Cell(" / ".join(ours), paper=" / ".join(f"{time:,g}" for time in theirs))

    return _by_method("Seconds, classical / PI", results.design.scenarios, cell)


def changes(results: Results, figure: Figure, what: str, amounts: bool = True) -> Table:
    """From classical to PI; with `amounts`, both figures too."""
    theirs = published.CO2_CHANGE_PERCENT if figure == "co2_kg" else {}

    def cell(name: str, method: str) -> Cell:
        samples = [results.sample(name, method, network) for network in NETWORKS]
        change = _percent(results.change(name, method, figure))
        paper = _percent(theirs.get((name, method)))
        if amounts:
            return Cell(" / ".join(_mean(s, figure, 0) for s in samples), change, paper)
        return Cell(change + max(map(_mark, samples)) if change else "No plan", paper=paper)

    title = (
        f"{what}, classical / PI, and the change" if amounts else f"{what}, from classical to PI"
    )
    return _by_method(title, results.design.scenarios, cell)


def _by_method(title: str, scenarios: Sequence[str], cell: Callable[[str, str], Cell]) -> Table:
    rows = [[Cell(name), *(cell(name, method) for method in METHODS)] for name in scenarios]
    return Table(title, ["Scenario", *METHODS.values()], rows)


def _best(results: Results, scenario: str, network: NetworkRule) -> Cell:
    best = results.best(scenario, network)
    if best is None:
        return Cell("No plan")
    return Cell(f"{best.total_cost:,.2f}{'' if best.status == 'optimal' else '*'}")


def _mean(sample: Sample, figure: Figure, decimals: int = 2) -> str:
    mean = sample.mean(figure)
    return "No plan" if mean is None else f"{mean:,.{decimals}f}{_mark(sample)}"


def _mark(sample: Sample) -> str:
    if len(sample.complete) < len(sample.runs):
        return "†"
    return "*" if sample.runs[0].method in MIPS and not sample.proven else ""


def _percent(value: float | None) -> str:
    return "" if value is None else f"{value:+z.1f}%".replace("+0.0%", "0.0%").replace("-", "−")
