"""Planning with a margin: solve for larger orders, then load the routes with the true ones."""

import threading
from dataclasses import replace
from typing import Any

from hubroute.domain.draft import Draft, carry, judge, lock_breaches
from hubroute.domain.margin import noting_margin, padded
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.units import tonnes_text
from hubroute.solvers.options import DEFAULT_TIME_LIMIT_S
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.again import check_locks, replan
from hubroute.solvers.replan.fewest import LEAST_SOLVE_S

GIVING_WAY_SHARE = 0.5  # of the time limit, and on top of it


def replan_with_margin(
    problem: Problem,
    earlier: Plan | None,
    *,
    margin_percent: float = 0.0,
    locked: frozenset[str] = frozenset(),
    outage: Outage | None = None,
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Plan:
    """As `replan`. An order outranks the margin. Nothing is proven of the true day."""
    outage = outage or Outage()
    day, watch = problem, on_progress
    if margin_percent:
        spared = _spared(problem, earlier, margin_percent, locked, outage) if earlier else set()
        day = padded(problem, margin_percent, spared)
        watch = on_progress and _in_true_terms(on_progress, problem, margin_percent)
    options |= {"locked": locked, "outage": outage, "time_limit_s": time_limit_s}
    found = replan(day, earlier, on_progress=watch, stop=stop, **options)
    if not margin_percent:
        return found
    tours = carry(found, day)
    kept = locked.intersection(tours)
    plan, breaches = judge(problem, Draft(tours, kept, outage))
    if breaches:
        raise RuntimeError(f"A margin broke rule {breaches[0].rule}. {breaches[0].message}")
    plan = replace(plan, solve_seconds=found.solve_seconds)
    reason = f"{found.method_reason} Orders were taken as {margin_percent:g}% larger."
    # The other reasons hold for the order alone, with or without a margin.
    if any(order.reason in ("stock_short", "no_truck", "not_placed") for order in plan.unserved):
        retired = [route.id for route in earlier.routes] if earlier else []
        held_kg = plan.totals.served_kg
        plan = _giving_way(
            problem,
            plan,
            on_progress,
            stop,
            time_limit_s,
            locked=kept,
            outage=outage,
            retired=retired,
            seed=options.get("seed", 0),
        )
        if gained_kg := plan.totals.served_kg - held_kg:
            reason += f" The margin gave way to serve {tonnes_text(gained_kg)} more."
    lost = (warning for warning in found.warnings if warning.code == "locked_route")
    return replace(
        noting_margin(replace(plan, warnings=(*lost, *plan.warnings)), margin_percent),
        method=found.method,
        method_reason=reason,
    )


def _spared(
    problem: Problem, earlier: Plan, percent: float, locked: frozenset[str], outage: Outage
) -> set[str]:
    """A lock outranks the margin: the sites of locked routes that could not hold it."""
    check_locks(problem, earlier, locked, outage)
    sites = {route.id: {stop.id for stop in route.stops} for route in earlier.routes}
    breaches = lock_breaches(padded(problem, percent), earlier, locked, outage)
    too_full = {breach.route for breach in breaches}
    return {
        site for name in sites.keys() & locked for site in sites[name] if too_full & {name, None}
    }


def _giving_way(
    problem: Problem,
    plan: Plan,
    on_progress: OnProgress | None,
    stop: threading.Event | None,
    time_limit_s: float,
    **options: Any,
) -> Plan:
    """Serve what the margin left out, on true quantities, and keep the other routes as they are."""

    def tell(now: Progress) -> None:
        if on_progress:
            on_progress(replace(now, elapsed_s=plan.solve_seconds + now.elapsed_s, fraction=1.0))

    # A search that was stopped still gets the quick repairs.
    stopped = stop is not None and stop.is_set()
    fuller = replan(
        problem,
        plan,
        fewest_changes=True,
        time_limit_s=LEAST_SOLVE_S if stopped else GIVING_WAY_SHARE * time_limit_s,
        on_progress=tell,
        stop=None if stopped else stop,
        **options,
    )
    best = fuller if fuller.totals.served_kg > plan.totals.served_kg else plan
    return replace(best, solve_seconds=plan.solve_seconds + fuller.solve_seconds)


def _in_true_terms(on_progress: OnProgress, problem: Problem, percent: float) -> OnProgress:
    """Near enough for a progress chart. A bound on the larger day is none on the true one."""
    scale = 1 + percent / 100
    held = sum(hub.holding_cost_per_t * (hub.stock_kg or 0) / 1000 for hub in problem.hubs)

    def tell(now: Progress) -> None:
        cost = None if now.best_cost is None else now.best_cost + held * (1 - 1 / scale)
        unserved_kg = now.unserved_kg and round(now.unserved_kg / scale)
        on_progress(replace(now, best_cost=cost, unserved_kg=unserved_kg, lower_bound=None))

    return tell
