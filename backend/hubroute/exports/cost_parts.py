"""What a plan's transport cost is made of."""

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.reporting.apportion import rounded_to
from hubroute.domain.rounding import cost_parts_cents, in_steps
from hubroute.domain.vehicles import vehicles_on_routes


def transport_parts(plan: Plan, problem: Problem | None) -> list[tuple[float, str]]:
    """Amounts and their names, which add up to it as it is shown. With no wage it is one part."""
    totals, whole_cents = plan.totals, cost_parts_cents(plan.totals)[0]
    if not totals.wage_cost:
        return [(whole_cents / 100, "transport")]
    # The wages read as in the workbook, so the rest takes up the rounding.
    wage_cents, rest = in_steps(totals.wage_cost, 2), totals.transport_cost - totals.wage_cost
    parts = {"trucks": rest}
    if problem:
        used = vehicles_on_routes(plan.routes)
        fixed = sum(truck.fixed_cost * used[truck.id] for truck in problem.trucks)
        parts = {"km": rest - fixed, "fixed": fixed} if fixed else {"km": rest}
    cents = rounded_to(whole_cents - wage_cents, [100 * amount for amount in parts.values()])
    named = zip((*cents, wage_cents), (*parts, "wages"), strict=True)
    return [(amount / 100, name) for amount, name in named]
