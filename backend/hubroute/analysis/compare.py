"""One day under each network rule: the Physical Internet against the classical network."""

import threading
from dataclasses import replace
from typing import Any

from hubroute.analysis.series import OnStep, Series, Solution, with_network, with_proofs
from hubroute.domain.editing.chains import Day, chained
from hubroute.domain.outage import Available, Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import NetworkRule, Problem
from hubroute.domain.ranking import rank
from hubroute.domain.vehicles import vehicle_days
from hubroute.solvers.progress import OnProgress

# Strictest first: a plan that keeps one of these rules keeps every later one.
STRICTEST_FIRST: tuple[NetworkRule, ...] = ("closed", "balanced", "open")


def compare(
    problem: Problem,
    *,
    outage: Outage | None = None,
    on_progress: OnProgress | None = None,
    on_step: OnStep | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> dict[NetworkRule, Plan]:
    """The open, balanced and closed plans. `options` are those of each solve.

    Each rule gets the best of all the plans found that keep it. So a looser rule chooses among more
    plans, and is never worse by rule 8, however little the searches achieved.
    """
    series = Series(len(STRICTEST_FIRST), options, outage or Outage(), on_progress, on_step, stop)
    solved: dict[NetworkRule, Solution] = {}
    for number, rule in enumerate(STRICTEST_FIRST, 1):
        start = min(solved.values(), key=lambda found: rank(found.plan), default=None)
        title = f"Plan {number} of {len(STRICTEST_FIRST)}: the {rule} network"
        solved[rule] = series.solve(title, with_network(problem, rule), start)
    candidates = {
        f"Found for the {rule} network, whose plan keeps this rule too.": found
        for rule, found in solved.items()
    }
    # Unless hours, range or roads forbid the way home, a closed plan can serve what any other does.
    closed_day = Available(with_network(problem, "closed"), series.outage).problem
    for rule in STRICTEST_FIRST[1:]:
        if round_trips := series.under_rule(
            with_network(problem, "closed"), _as_round_trips(closed_day, solved[rule])
        ):
            candidates[f"Found for the {rule} network, with each truck sent back to its hub."] = (
                round_trips
            )
    return {
        rule: _best(series, problem, rule, solved, candidates) for rule in reversed(STRICTEST_FIRST)
    }


def _as_round_trips(closed_day: Problem, found: Solution) -> Solution:
    """Each vehicle makes all its trips from its own hub, or else from its first."""
    tours: Day = {}
    for positions in vehicle_days(found.tours):
        day = {str(at): found.tours[at] for at in positions}
        tours |= chained(closed_day, day, day)
    return found._replace(tours=tuple(tours[str(at)] for at in range(len(tours))))


def _best(
    series: Series,
    problem: Problem,
    rule: NetworkRule,
    solved: dict[NetworkRule, Solution],
    candidates: dict[str, Solution],
) -> Plan:
    """`candidates` are keyed by the reason that a plan gives if it is taken."""
    best = own = solved[rule]
    plan = own.plan
    for reason, found in candidates.items():
        if rank(found.plan) >= rank(best.plan):
            continue
        # Ranked again, since rationing's shares depend on which hubs the rule lets serve an order.
        kept = series.under_rule(with_network(problem, rule), found)
        if kept and rank(kept.plan) < rank(best.plan):
            best = kept
            plan = replace(kept.plan, method_reason=reason, solve_seconds=own.plan.solve_seconds)
    return with_proofs(
        plan, [solved[looser].plan for looser in STRICTEST_FIRST[STRICTEST_FIRST.index(rule) :]]
    )
