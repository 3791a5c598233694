"""What a suite works with: the days to measure, and the results so far."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from benchmarks.routing import days, public
from benchmarks.routing.runs import HUBROUTE, ORTOOLS, Result, Run
from benchmarks.routing.targets import Verdict

Key = TypeVar("Key")


class MissingRuns(Exception):
    """A suite cannot go on before these are run. It is then called again from its start."""

    def __init__(self, runs: set[Run]) -> None:
        super().__init__(f"{len(runs)} runs are missing")
        self.runs = runs


@dataclass(frozen=True, slots=True)
class Panel:
    """Traces to plot: for each solver, each run's limit, reference cost and result."""

    title: str
    runs: dict[str, list[tuple[float, float, Result]]]


@dataclass(slots=True)
class Section:
    """A suite's part of the report. The first row of a table is its header."""

    title: str
    tables: list[list[list[str]]]
    verdicts: list[Verdict]
    notes: list[str] = field(default_factory=list)
    panel: Panel | None = None
    published: bool = False  # its first table goes into the docs


@dataclass
class Bench:
    folder: Path
    results: Mapping[Run, Result]
    seeds: int = 3
    half: str | None = None
    only: frozenset[str] | None = None
    exhaustive: bool = False
    without: frozenset[str] = frozenset()  # peers to leave out
    filo2: Path | None = None  # the program
    used: set[Run] = field(default_factory=set)

    @cached_property
    def best_known(self) -> dict[str, float]:
        return public.best_known(self.folder)

    @cached_property
    def optima(self) -> dict[str, float]:
        return days.optima(self.folder)

    @cached_property
    def _halves(self) -> dict[str, str]:
        drawn = dict.fromkeys(map(days.base, days.DRAWN), days.HALVES[1])
        return days.halves([*self.best_known, *days.THAI]) | drawn

    @cached_property
    def _rich_halves(self) -> dict[str, str]:
        return days.halves(days.rich_days(self.folder))

    def half_of(self, name: str) -> str:
        return self._halves.get(days.base(name)) or self._rich_halves[days.base(name)]

    def chosen(self, names: Iterable[str]) -> list[str]:
        return [
            name
            for name in names
            if (self.half is None or self.half == self.half_of(name))
            and (self.only is None or days.base(name) in self.only)
        ]

    def runs(
        self, solver: str, day: str, limit_s: float, method: str = "auto", threads: int = 1
    ) -> list[Run]:
        """A run for each seed; OR-Tools' search takes no seed, so it runs once."""
        if solver in self.without:
            return []
        seeds = range(1 if solver == ORTOOLS else self.seeds)
        method = method if solver == HUBROUTE else ""
        return [Run(solver, day, limit_s, seed, method, threads) for seed in seeds]

    def get(self, wanted: Mapping[Key, list[Run]]) -> dict[Key, list[Result]]:
        runs = {run for group in wanted.values() for run in group}
        self.used |= runs
        if missing := runs - self.results.keys():
            raise MissingRuns(missing)
        return {key: [self.results[run] for run in group] for key, group in wanted.items()}
