"""One day under each network rule: the Physical Internet against the classical network."""

import threading
from dataclasses import replace
from typing import Any

from hubroute.analysis.series import Found, OnStep, Series, under, with_proofs
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import NetworkRule, Problem
from hubroute.solvers.progress import OnProgress

# Strictest first: a plan that keeps one of these rules keeps every later one.
RULES: tuple[NetworkRule, ...] = ("closed", "balanced", "open")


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
    series = Series(len(RULES), options, outage or Outage(), on_progress, on_step, stop)
    solved: dict[NetworkRule, Found] = {}
    for number, rule in enumerate(RULES, 1):
        start = min(solved.values(), key=_rule_8, default=None)
        title = f"Plan {number} of {len(RULES)}: the {rule} network"
        solved[rule] = series.solve(title, under(problem, rule), start)
    return {rule: _best(series, problem, rule, solved) for rule in reversed(RULES)}


def _rule_8(found: Found) -> tuple[int, float]:
    return -found.plan.totals.served_kg, found.plan.totals.total_cost


def _best(
    series: Series, problem: Problem, rule: NetworkRule, solved: dict[NetworkRule, Found]
) -> Plan:
    best = own = solved[rule]
    plan = own.plan
    for source, found in solved.items():
        if _rule_8(found) < _rule_8(best) and (
            kept := series.under_rule(under(problem, rule), found)
        ):
            best = kept
            reason = f"Found for the {source} network, whose plan keeps this rule too."
            plan = replace(kept.plan, method_reason=reason, solve_seconds=own.plan.solve_seconds)
    return with_proofs(plan, [solved[looser].plan for looser in RULES[RULES.index(rule) :]])
