"""The one gate through which a solver's `optimal` and `lower_bound` reach a plan or a report."""

from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.docks.stagger import has_docks
from hubroute.domain.plan import Plan
from hubroute.domain.week.plan import WeekPlan
from hubroute.solvers.capabilities import Solver
from hubroute.solvers.instance import Instance


class Proof(NamedTuple):
    """What a solver has shown of its own model, which may not be the whole day."""

    solver: Solver
    bound: float  # on the cost of plans that serve the most
    complete: bool = False  # the best plan found attains it


def proven_bound(instance: Instance, proof: Proof | None) -> float | None:
    """The bound, if the solver optimised rule 8 over all plans, under every rule in force."""
    if any(visit.asked for visit in instance.problem.visits):
        return None  # rationed deliveries are topped up afterwards, which no model has covered
    if proof and instance.uses_default_objective and proof.solver.models(instance.problem):
        return proof.bound
    return None


def with_claims(plan: Plan, instance: Instance, proof: Proof | None) -> Plan:
    """An evaluated plan, with the status and the bound that the proof supports."""
    cost, bound = plan.totals.total_cost, proven_bound(instance, proof)
    # A bound that the plan itself beats would be a fault in the model, and no proof.
    if bound is None or _exceeds(bound, cost):
        return plan
    # No model knows of docks. Wages paid to wait for one leave the bound true, but not attained.
    if proof and proof.complete and not (has_docks(instance.problem) and _exceeds(cost, bound)):
        return replace(plan, status="optimal", lower_bound=cost)
    return replace(plan, lower_bound=min(bound, cost))


def with_week_claims(plan: WeekPlan, instance: Instance, proof: Proof | None) -> WeekPlan:
    """A week has no bound. It is optimal if it costs just what a complete proof found."""
    cost, bound = plan.totals.total_cost, proven_bound(instance, proof)
    if bound is None or not (proof and proof.complete):
        return plan
    is_attained = not (_exceeds(bound, cost) or _exceeds(cost, bound))
    return replace(plan, status="optimal") if is_attained else plan


def _exceeds(cost: float, other: float) -> bool:
    return cost > other + 1e-6 * (1 + other)


def relabelled(plan: Plan, solved: Plan, *, same_problem: bool) -> Plan:
    """An evaluated plan that was made from a solved one, labelled with how that was found.

    It inherits that plan's claims only if both are for the same problem: a proof for a day with
    padded orders, or without what is out, says nothing of the true day.
    """
    if same_problem:
        # Its locked vehicles may have kept their docks, at a cost to the others.
        dearer = _exceeds(plan.totals.total_cost, solved.totals.total_cost)
        status = "feasible" if dearer else solved.status
        plan = replace(plan, status=status, lower_bound=solved.lower_bound)
    return replace(
        plan,
        method=solved.method,
        method_reason=solved.method_reason,
        solve_seconds=solved.solve_seconds,
    )
