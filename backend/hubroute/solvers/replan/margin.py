"""Planning with a margin: solve for larger orders, then load the routes with the true ones."""

import threading
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from hubroute.domain.editing.draft import (
    Draft,
    evaluate_draft,
    lock_violations,
    tours_from_plan,
    whole_days,
    with_shares,
)
from hubroute.domain.errors import InputError
from hubroute.domain.margin import is_held_somewhere, lacking_room, noting_margin, padded
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import rank
from hubroute.domain.reasons import DEPENDS_ON_PLAN
from hubroute.domain.rules.cost import holding_cost
from hubroute.solvers.capabilities import FEWEST_CHANGES
from hubroute.solvers.claims import relabelled
from hubroute.solvers.options import DEFAULT_TIME_LIMIT_S
from hubroute.solvers.progress import OnProgress, Progress
from hubroute.solvers.replan.fewest_changes import MIN_SOLVE_S
from hubroute.solvers.replan.run import check_locks, replan

# Shares of the margin to try in turn, each for a share of the time limit.
FALLBACKS = ((0.5, 0.2), (0.25, 0.2), (0.0, 0.4))
REPAIR_SHARE = 0.05  # of the time limit
MAX_REPAIRED_SHARE = 0.25  # of the routes. Beyond this, a smaller margin on all of them is better


class _Attempt(NamedTuple):
    plan: Plan  # in true quantities
    percent: float
    mostly_held: bool


def replan_with_margin(
    problem: Problem,
    earlier: Plan | None,
    *,
    margin_percent: float = 0.0,
    locked: frozenset[str] = frozenset(),
    outage: Outage | None = None,
    on_progress: OnProgress | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> Plan:
    """As `replan`. Serving an order outranks the margin. No proof or bound is claimed."""
    outage, stop = outage or Outage(), stop or threading.Event()
    locked = whole_days(earlier, locked) if earlier else locked
    options |= {"locked": locked, "outage": outage, "stop": stop}
    if not margin_percent:
        return replan(problem, earlier, on_progress=on_progress, **options)
    FEWEST_CHANGES.require(problem)  # it may have to repair the plan, so refuse before searching
    search = _MarginSearch(problem, earlier, locked, outage, stop, on_progress, options)
    tried: list[_Attempt] = []
    for share, time_share in ((1.0, 1.0), *FALLBACKS):
        if tried and tried[-1].mostly_held and not search.may_serve_more(tried[-1].plan):
            break
        if share not in (0, 1) and stop.is_set():
            continue
        try:
            tried.append(search.attempt(share * margin_percent, time_share))
        except InputError as refusal:
            # With larger orders there may be no way to balance the hubs around a lock.
            if any(fault.field != "locked" for fault in refusal.faults) or not (share or tried):
                raise
    best = max(tried, key=lambda it: (-rank(it.plan).unserved, it.mostly_held, it.percent))
    held = best.percent if is_held_somewhere(best.plan, best.percent) else 0.0
    said = f"Orders were taken as {held:g}% larger." if held else "The margin was dropped."
    return replace(
        noting_margin(best.plan, margin_percent, held),
        method_reason=f"{best.plan.method_reason} {said}",
        solve_seconds=search.spent_s,
    )


@dataclass(slots=True)
class _MarginSearch:
    problem: Problem
    earlier: Plan | None
    locked: frozenset[str]
    outage: Outage
    stop: threading.Event
    on_progress: OnProgress | None
    options: dict[str, Any]  # of `replan`
    spent_s: float = 0.0
    last: Plan | None = None

    @property
    def time_limit_s(self) -> float:
        return float(self.options.get("time_limit_s", DEFAULT_TIME_LIMIT_S))

    def may_serve_more(self, plan: Plan) -> bool:
        """Rationing's cuts, and the other reasons, hold with or without a margin."""
        visits = with_shares(self.problem, self.outage).visits
        withheld = {visit.id for visit in visits if visit.is_withheld}
        return any(
            order.reason in DEPENDS_ON_PLAN
            for order in plan.unserved
            if not (order.rationed or (order.key, order.part) in withheld)
        )

    def attempt(self, percent: float, time_share: float) -> _Attempt:
        """Hold this margin, but for the few routes that must take what it leaves out."""
        self.last = held = self._held(percent, time_share)
        if not (percent and self.may_serve_more(held)):
            return _Attempt(held, percent, mostly_held=True)
        fuller = self._repaired(held)
        if rank(fuller).unserved >= rank(held).unserved:
            return _Attempt(held, percent, mostly_held=True)
        self.last = fuller
        stops = {route.id: route.stops for route in held.routes}
        lacking = lacking_room(fuller, percent)
        # An order that fills a truck alone is no reason to cut the margin of the others.
        repaired = sum(
            stops.get(route.id) != route.stops
            for route in fuller.routes
            if route.stops[1:] or route.id not in lacking
        )
        return _Attempt(fuller, percent, repaired <= max(1, MAX_REPAIRED_SHARE * len(held.routes)))

    def _held(self, percent: float, time_share: float) -> Plan:
        problem, earlier, locked, outage = self.problem, self.earlier, self.locked, self.outage
        exempt = _exempt_visits(problem, earlier, percent, locked, outage) if earlier else set()
        day, options = padded(with_shares(problem, outage), percent, exempt), dict(self.options)
        watch = self.on_progress and _unpadded_progress(self.on_progress, problem, percent)
        if self.last:
            watch = self._report
            options["time_limit_s"] = max(MIN_SOLVE_S, time_share * self.time_limit_s)
            if options.get("method") == "mip":  # which could refuse the day in less time
                options["method"] = "auto"
        found = replan(day, earlier, on_progress=watch, **options)
        self.spent_s += found.solve_seconds
        tours = tours_from_plan(found, day, numbered=True)
        draft = Draft(tours, locked.intersection(tours), outage)
        plan, violations = evaluate_draft(problem, draft, earlier=found)
        if violations:
            raise RuntimeError(f"A margin broke rule {violations[0].rule}. {violations[0].message}")
        return _labelled(plan, found)

    def _repaired(self, held: Plan) -> Plan:
        """The repair is short, so a search that was stopped gets it too."""
        stopped = self.stop.is_set()
        fuller = replan(
            self.problem,
            held,
            locked=self.locked.intersection(route.id for route in held.routes),
            outage=self.outage,
            fewest_changes=True,
            time_limit_s=MIN_SOLVE_S if stopped else REPAIR_SHARE * self.time_limit_s,
            retired=[route.id for route in self.earlier.routes] if self.earlier else [],
            lost_vehicles=self.options.get("lost_vehicles", ()),
            on_progress=self._report,
            stop=None if stopped else self.stop,
        )
        self.spent_s += fuller.solve_seconds
        return _labelled(fuller, held)

    def _report(self, now: Progress) -> None:
        """After the first search, the clock runs on, and the figures are those of the last plan."""
        if self.on_progress and self.last:
            totals, elapsed_s = self.last.totals, self.spent_s + now.elapsed_s
            self.on_progress(
                Progress(now.phase, elapsed_s, 1.0, totals.total_cost, totals.unserved_kg)
            )


def _labelled(plan: Plan, found: Plan) -> Plan:
    lost = (warning for warning in found.warnings if warning.code == "locked_route")
    return relabelled(replace(plan, warnings=(*lost, *plan.warnings)), found, same_problem=False)


def _exempt_visits(
    problem: Problem, earlier: Plan, percent: float, locked: frozenset[str], outage: Outage
) -> set[int]:
    """A lock outranks the margin: the visits of locked routes that could not hold it."""
    check_locks(problem, earlier, locked, outage)
    day = padded(with_shares(problem, outage), percent)
    too_full = {violation.route for violation in lock_violations(day, earlier, locked, outage)}
    return {
        visit
        for name, tour in tours_from_plan(earlier, day).items()
        if name in locked and too_full & {name, None}
        for visit in tour.visits
    }


def _unpadded_progress(on_progress: OnProgress, problem: Problem, percent: float) -> OnProgress:
    """Near enough for a progress chart. The padded day's bound does not hold for the true one."""
    scale = 1 + percent / 100
    held = sum(holding_cost(hub, hub.total_stock_kg or 0) for hub in problem.hubs)

    def tell(now: Progress) -> None:
        cost = None if now.best_cost is None else now.best_cost + held * (1 - 1 / scale)
        unserved_kg = now.unserved_kg and round(now.unserved_kg / scale)
        on_progress(replace(now, best_cost=cost, unserved_kg=unserved_kg, lower_bound=None))

    return tell
