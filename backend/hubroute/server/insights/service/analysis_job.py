"""What a kind of analysis is given when its job runs, and what it hands back."""

import json
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import with_day_warnings
from hubroute.formats.plan import plan_to_json
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.insights.service.analyses import Analysis, SolveOptions
from hubroute.server.insights.store import analyses
from hubroute.server.networks.service.variants import variant_text
from hubroute.solvers.progress import OnProgress, Progress


@dataclass(frozen=True, slots=True)
class Task:
    context: Context
    analysis: Analysis
    problem: Problem  # the day that it began from
    report: Callable[[Progress, str], None]  # of the whole job, with what it is doing now
    stop: threading.Event  # set once a first plan has been reported, if the user wants an end
    began_s: float = field(default_factory=time.monotonic)

    @property
    def solve_options(self) -> SolveOptions:
        return SolveOptions(*(self.analysis.options[name] for name in SolveOptions._fields))

    def step(self, text: str, done: float, of: float, share: float = 1) -> OnProgress:
        """An `on_progress` for one solve: `share` parts of `of`, when `done` are behind it."""

        def report(now: Progress) -> None:
            fraction = min(1.0, (done + share * now.fraction) / of)
            elapsed_s = time.monotonic() - self.began_s
            self.report(replace(now, elapsed_s=elapsed_s, fraction=fraction), text)

        return report


@dataclass(frozen=True, slots=True)
class Outcome:
    plans: Mapping[str, Plan]  # by label, in the order to show them. A label goes into addresses.
    # By label, for each plan that solved something other than the task's problem.
    problems: Mapping[str, Problem] = field(default_factory=dict)
    findings: dict[str, Any] = field(default_factory=dict)  # JSON


def saver(
    analysis: Analysis, base: Problem, outcome: Outcome, warnings: tuple[PlanWarning, ...]
) -> Callable[[Connection], None]:
    """What stores an outcome. The texts are made first, so that its transaction is short."""
    rows = []
    for label, plan in outcome.plans.items():
        whole = with_day_warnings(plan, warnings)
        problem = variant_text(outcome.problems[label], base) if label in outcome.problems else None
        rows.append((label, plan, json.dumps(plan_to_json(whole), allow_nan=False), problem))

    def save(db: Connection) -> None:
        analyses.set_findings(db, analysis.id, outcome.findings)
        for position, row in enumerate(rows):
            analyses.add_plan(db, analysis.id, position, *row)

    return save
