"""A day and a changed copy of it, solved alike, so that search noise is not taken for an effect.

The two take turns, each starting from the best that either has found. In the end each gets the best
of all the plans found that it can drive. So where a change only loosens the day, the scenario
chooses among more plans and is never worse; where it only tightens it, never better.
"""

import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from hubroute.analysis.effect import Proof, proof_of
from hubroute.analysis.series import with_proofs
from hubroute.analysis.transfer import transferred
from hubroute.analysis.truck_choice import with_cleanest_trucks
from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Available
from hubroute.domain.plan import Plan, Tour, with_figures
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import rounded_rank
from hubroute.domain.scenario import Scenario
from hubroute.solvers.progress import OnProgress

# Each side's time limit is shared out so. The second turn hands on what the other side found.
TURNS = (0.75, 0.25)
# After a stop, the scenario may search on to this much in all, if the base has had as long.
CATCH_UP_S = 5.0

# Gives a solve's `on_progress`, from its title and its place: the parts done, of all, and its own.
Follow = Callable[[str, float, float, float], OnProgress]


class Pair(NamedTuple):
    base: Plan
    scenario: Plan
    proof: Proof  # of their difference, given what is out


@dataclass(slots=True)
class _Side:
    title: str
    problem: Problem
    solved: list[Plan] = field(default_factory=list)

    @property
    def seconds(self) -> float:
        return sum(plan.solve_seconds for plan in self.solved)

    @property
    def proven(self) -> bool:
        return any(plan.status == "optimal" for plan in self.solved)


def what_if(
    scenario: Scenario,
    *,
    time_limit_s: float,
    known: Iterable[Plan] = (),
    follow: Follow | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Pair:
    """The plans of the base and of the scenario. `known` are earlier plans to begin from."""
    from hubroute.solvers.solve import load_annealer, solve

    sides = [_Side("the base", scenario.base.problem)]
    if scenario.words:
        sides.append(_Side("the scenario", scenario.changed.problem))
    origins, found, done = scenario.truck_origins, list(known), 0.0
    load_annealer(sides[0].problem, follow and follow("Solving the base", 0, 1, 0), stop)

    def search(side: _Side, seconds: float, share: float, stop: threading.Event | None) -> None:
        title = f"{'Improving' if side.solved else 'Solving'} {side.title}"
        plan = solve(
            side.problem,
            **options,
            time_limit_s=seconds,
            start=_start(side, found, origins),
            on_progress=follow and follow(title, done, len(sides), share),
            stop=stop,
        )
        side.solved.append(plan)
        found.append(plan)

    for share in TURNS:
        for side in sides:
            if not (side.proven or (side.solved and stop and stop.is_set())):
                search(side, share * time_limit_s, share, stop)
            done += share
    owed_s = min(sides[0].seconds, CATCH_UP_S) - sides[-1].seconds
    if stop and stop.is_set() and owed_s > 0 and not sides[-1].proven:
        search(sides[-1], owed_s, 0, None)
    chosen = [_best(side, found, origins) for side in sides]
    # Carrying a plan over can alter it, so those chosen are offered again until neither gains.
    while True:
        again = [
            min(plan, _best(side, chosen, origins), key=rounded_rank)
            for side, plan in zip(sides, chosen, strict=True)
        ]
        if again == chosen:
            break
        chosen = again
    days = (scenario.base, scenario.changed)
    base, changed = map(_on_whole_day, days, (chosen[0], chosen[-1]))
    proof = proof_of(base, changed)
    # A plan claims a proof only for the whole day, whose file says nothing of what is out.
    base, changed = (
        replace(plan, status="feasible", lower_bound=None) if day.outage else plan
        for day, plan in zip(days, (base, changed), strict=True)
    )
    return Pair(base, changed, proof)


def _on_whole_day(day: Available, plan: Plan) -> Plan:
    """The stock of a hub that is out is still held, which adds the same cost to every plan."""
    if not day.outage:
        return plan
    priced, violations = evaluate_draft(
        day.whole, Draft(tours_from_plan(plan, day.whole), outage=day.outage)
    )
    if violations:
        raise RuntimeError(f"A plan breaks a rule of the whole day. {violations[0].message}")
    held = priced.totals.total_cost - plan.totals.total_cost
    bound = None if plan.lower_bound is None else plan.lower_bound + held
    return replace(with_figures(plan, priced), lower_bound=bound)


def _start(side: _Side, found: list[Plan], origins: Mapping[str, str]) -> list[Tour]:
    """The newest plan, even if it needs repair, unless an older one is better as it stands."""
    if not found:
        return []
    starts = [transferred(plan, side.problem, origins) for plan in found]
    evaluated = [evaluate(side.problem, tours) for tours in starts]
    valid = [at for at, each in enumerate(evaluated) if not each.violations]
    if evaluated[-1].violations:
        return starts[-1]
    return starts[min(valid, key=lambda at: rounded_rank(evaluated[at].plan))]


def _best(side: _Side, found: list[Plan], origins: Mapping[str, str]) -> Plan:
    """Of equal plans the first is taken, so that both sides take the same one if they can."""
    own = min(side.solved, key=rounded_rank)
    evaluated = (evaluate(side.problem, transferred(plan, side.problem, origins)) for plan in found)
    best = min([*(each.plan for each in evaluated if not each.violations), own], key=rounded_rank)
    reason = own.method_reason
    if rounded_rank(best) < rounded_rank(own):
        reason = "Found for another version of this day, and better here too."
    best = replace(best, method=own.method, method_reason=reason, solve_seconds=side.seconds)
    return with_proofs(with_cleanest_trucks(side.problem, best), side.solved)
