"""Which runs make up the study."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from hubroute.assets import asset_dir
from hubroute.domain.problem import NetworkRule
from hubroute.solvers.options import checked_options


class PaperScenario(NamedTuple):
    name: str  # as in the paper's tables
    stem: str

    @property
    def path(self) -> Path:
        return asset_dir("data") / "study" / f"{self.stem}.json"


TABLE_2 = tuple(PaperScenario(str(number), f"paper-{number:02}") for number in range(1, 11))
RANDOM = tuple(PaperScenario(f"R{number}", f"paper-r{number}") for number in range(1, 4))  # Table 4
SCENARIOS = {scenario.name: scenario for scenario in (*TABLE_2, *RANDOM)}

NETWORKS: dict[NetworkRule, str] = {"closed": "Classical", "open": "PI"}
METHODS = {
    "paper-mip": "MIP",
    "paper-rls": "RLS",
    "paper-sa": "SA",
    "paper-insertion": "Insertion",
    "paper-random": "Random",
    "mip": "Our MIP",
    "sa": "Our SA",
}
MIPS = ("paper-mip", "mip")
# The three heuristics that the paper's tables compare, and with them its MIP.
SEARCHES = ("paper-rls", "paper-sa", "paper-insertion")
PUBLISHED = ("paper-mip", *SEARCHES)


class Trial(NamedTuple):
    scenario: str
    network: NetworkRule
    method: str
    seed: int


@dataclass(frozen=True, slots=True)
class Design:
    scenarios: tuple[str, ...]
    replications: int
    time_limit_s: float  # for each MIP; the paper's heuristics end long before it
    anneal_s: float  # for our annealer, which ends sooner only on the smallest days

    def trials(self) -> list[Trial]:
        """The MIPs come first, so that no long run is left to go alone at the end."""
        trials = [
            Trial(scenario, network, method, seed)
            for scenario in self.scenarios
            for network in NETWORKS
            for method in METHODS
            for seed in range(1 if method in MIPS else self.replications)
        ]
        return sorted(trials, key=lambda trial: trial.method not in MIPS)

    def limit_s(self, method: str) -> float:
        return self.anneal_s if method == "sa" else self.time_limit_s


def design(quick: bool = False, time_limit_s: float | None = None) -> Design:
    checked_options("auto", time_limit_s, None, 0, None)
    limit_s = float(time_limit_s or (5 if quick else 60))
    if quick:
        return Design(("1", "2", "5", "8", "R1"), 3, limit_s, min(0.25, limit_s))
    return Design(tuple(SCENARIOS), 5, limit_s, min(1.0, limit_s))
