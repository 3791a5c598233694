"""The runs, gathered by scenario, network and method."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from statistics import fmean
from typing import Literal

from hubroute.analysis.study.design import Design
from hubroute.analysis.study.runs import Run
from hubroute.domain.problem import NetworkRule

Figure = Literal["total_cost", "transport_cost", "holding_cost", "co2_kg"]


@dataclass(frozen=True, slots=True)
class Sample:
    """One method's runs on one day. A plan that leaves orders out has no comparable figures."""

    runs: list[Run] = field(default_factory=list)

    @property
    def complete(self) -> list[Run]:
        return [run for run in self.runs if not run.unserved_t]

    @property
    def proven(self) -> bool:
        return any(run.status == "optimal" for run in self.complete)

    @property
    def seconds(self) -> float:
        return fmean(run.seconds for run in self.runs)

    def mean(self, figure: Figure = "total_cost") -> float | None:
        return fmean(getattr(run, figure) for run in self.complete) if self.complete else None


class Results:
    def __init__(self, design: Design, runs: Iterable[Run]) -> None:
        self.design = design
        self._samples: dict[tuple[str, NetworkRule, str], Sample] = defaultdict(Sample)
        self._days: dict[tuple[str, NetworkRule], Sample] = defaultdict(Sample)
        for run in runs:
            self._samples[run.scenario, run.network, run.method].runs.append(run)
            self._days[run.scenario, run.network].runs.append(run)

    def among(self, scenarios: Iterable[object]) -> list[str]:
        """Those of these scenarios that the study ran."""
        return [name for name in map(str, scenarios) if name in self.design.scenarios]

    def sample(self, scenario: str, method: str, network: NetworkRule = "open") -> Sample:
        return self._samples[scenario, network, method]

    def best(self, scenario: str, network: NetworkRule = "open") -> Run | None:
        """A run that proved its plan the best, or else the cheapest of any method."""
        runs = self._days[scenario, network].complete
        return min(runs, key=lambda run: (run.status != "optimal", run.total_cost), default=None)

    def gap(self, scenario: str, method: str, network: NetworkRule = "open") -> float | None:
        """The mean cost, in per cent above the best."""
        return self.above_best(self.sample(scenario, method, network).mean(), scenario, network)

    def above_best(
        self, cost: float | None, scenario: str, network: NetworkRule = "open"
    ) -> float | None:
        best = self.best(scenario, network)
        return percent(cost, best.total_cost) if best else None

    def change(self, scenario: str, method: str, figure: Figure) -> float | None:
        """From the classical network to the Physical Internet, in per cent."""
        classical = self.sample(scenario, method, "closed").mean(figure)
        return percent(self.sample(scenario, method).mean(figure), classical)


def percent(value: float | None, base: float | None) -> float | None:
    return None if value is None or not base else 100 * (value / base - 1)
