"""Cost against CO2: plans from the cheapest to the cleanest, none dominated by another.

Each solve minimises a weighted sum of the two. Between two plans, the weights that make them tie
find a plan below the line that joins them, if there is one: a dichotomic search.
"""

import itertools
import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from hubroute.analysis.series import OnStep, Series, Solution, with_proofs
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.ranking import Service, indistinguishable, rank
from hubroute.solvers.instance import Weights
from hubroute.solvers.progress import OnProgress

# Each end takes two solves: one for its first count, and one to break the tie on the second.
FEWEST_SOLVES, DEFAULT_SOLVES, MOST_SOLVES = 4, 10, 40
# In a tie-break, the whole gap to the neighbour in the second count is worth this share of the gap
# in the first. Much less would vanish in the exact model's tolerance.
TIE_BREAK = 1e-3
# Weights are scaled to make a plan worth about this much, for that tolerance is partly absolute.
SCALE = 1e4


class _Point(NamedTuple):
    cost: float
    co2_kg: float


class _Target(NamedTuple):
    aim: str  # "cheapest" or "cleanest" for a tie-break, else "between"
    cheaper: _Point
    cleaner: _Point

    @property
    def weights(self) -> Weights:
        cost = self.cheaper.co2_kg - self.cleaner.co2_kg
        co2 = self.cleaner.cost - self.cheaper.cost
        cost *= TIE_BREAK if self.aim == "cleanest" else 1
        co2 *= TIE_BREAK if self.aim == "cheapest" else 1
        scale = SCALE / (cost * self.cleaner.cost + co2 * self.cheaper.co2_kg)
        return Weights(scale * cost, scale * co2)


_TITLES = {
    "cheapest": "the cleanest of the cheapest plans",
    "cleanest": "the cheapest of the cleanest plans",
    "between": "the widest gap",
}


def check_solves(max_solves: int) -> None:
    if not FEWEST_SOLVES <= max_solves <= MOST_SOLVES:
        message = (
            f"The most solves must be from {FEWEST_SOLVES} to {MOST_SOLVES}, not {max_solves}."
        )
        raise InputError(Fault(message, field="max_solves"))


def frontier(
    problem: Problem,
    *,
    max_solves: int = DEFAULT_SOLVES,
    outage: Outage | None = None,
    known: Iterable[Plan] = (),
    on_progress: OnProgress | None = None,
    on_step: OnStep | None = None,
    stop: threading.Event | None = None,
    **options: Any,
) -> list[Plan]:
    """Plans that serve the same tonnes, cheapest first. `options` are those of each solve.

    Searches may start from a `known` plan, so the cheapest is no worse than any that still fits.
    """
    check_solves(max_solves)
    series = Series(max_solves, options, outage or Outage(), on_progress, on_step, stop)
    adopted = [each for plan in known if (each := series.adopt(problem, plan))]
    found: list[Solution] = []

    def search(title: str, weights: Weights | None) -> Plan:
        candidates = found + adopted
        start = _best(_nondominated(candidates), weights or Weights()) if candidates else None
        title = f"Solve {series.done + 1} of at most {max_solves}: {title}"
        found.append(series.solve(title, problem, start, weights))
        return found[-1].plan

    # Should a later search serve more, all earlier plans are out, and the ends are sought again.
    cheapest = search("the cheapest plan", None)
    cheapest_at = _served(cheapest)
    cleanest_at: Service | None = None
    tried: set[_Target] = set()
    settled: set[str] = set()
    while series.done < max_solves and not series.stopped:
        best = _nondominated(found)
        most = _served(best[0].plan)
        if cheapest_at < most:
            cheapest, tried, settled = search("the cheapest plan", None), set(), set()
            cheapest_at = max(most, _served(cheapest))
            continue
        if (cleanest_at is None or cleanest_at < most) and best[-1].plan.totals.co2_kg > 0:
            cleanest = search("the cleanest plan", Weights(0, 1))
            cleanest_at = max(most, _served(cleanest))
            continue
        targets = _targets([_point(each.plan) for each in best])
        target = next((q for q in targets if q not in tried and q.aim not in settled), None)
        if target is None:
            break
        tried.add(target)
        reached = _point(search(_TITLES[target.aim], target.weights))
        # A tie-break that gave up some of the first count is tried again, with steeper weights.
        if target.aim == "cheapest" and _at_most(reached.cost, target.cheaper.cost):
            settled.add("cheapest")
        if target.aim == "cleanest" and _at_most(reached.co2_kg, target.cleaner.co2_kg):
            settled.add("cleanest")
    return _labelled([each.plan for each in _nondominated(found)], cheapest)


def _served(plan: Plan) -> Service:
    """More is better."""
    return -rank(plan).unserved


def _point(plan: Plan) -> _Point:
    return _Point(plan.totals.total_cost, plan.totals.co2_kg)


def _at_most(figure: float, limit: float) -> bool:
    return figure < limit or indistinguishable(figure, limit)


def _best(found: Sequence[Solution], weights: Weights) -> Solution:
    def objective(each: Solution) -> float:
        cost, co2_kg = _point(each.plan)
        return weights.cost * cost + weights.co2 * co2_kg

    return min(found, key=objective)


def _nondominated(found: Sequence[Solution]) -> list[Solution]:
    """Of the plans that serve the most: each is dearer, and cleaner, than the one before."""
    most = max(_served(each.plan) for each in found)
    alike = (each for each in found if _served(each.plan) == most)
    kept: list[Solution] = []
    for each in sorted(alike, key=lambda each: _point(each.plan)):
        cost, co2_kg = _point(each.plan)
        if kept and _at_most(kept[-1].plan.totals.co2_kg, co2_kg):
            continue
        if kept and indistinguishable(kept[-1].plan.totals.total_cost, cost):
            kept.pop()
        kept.append(each)
    return kept


def _targets(points: Sequence[_Point]) -> Iterator[_Target]:
    """The searches worth making, in order: the ends, then the widest gaps."""
    corners = _lower_hull(points)
    if len(corners) < 2:
        return
    yield _Target("cleanest", *corners[-2:])
    yield _Target("cheapest", *corners[:2])

    def area(pair: tuple[_Point, _Point]) -> float:
        return (pair[1].cost - pair[0].cost) * (pair[0].co2_kg - pair[1].co2_kg)

    for pair in sorted(itertools.pairwise(corners), key=area, reverse=True):
        yield _Target("between", *pair)


def _lower_hull(points: Sequence[_Point]) -> list[_Point]:
    """The points that are best for some weights. No weights could find a plan beside the others."""
    corners: list[_Point] = []
    for point in points:
        while len(corners) > 1 and _slope(*corners[-2:]) >= _slope(corners[-1], point):
            corners.pop()
        corners.append(point)
    return corners


def _slope(cheaper: _Point, cleaner: _Point) -> float:
    return (cleaner.cost - cheaper.cost) / (cheaper.co2_kg - cleaner.co2_kg)


def _labelled(plans: Sequence[Plan], cheapest: Plan) -> list[Plan]:
    """Only the cheapest can be optimal. The bound on its cost holds for the others too."""
    labelled = []
    for number, plan in enumerate(plans, 1):
        place = f"Number {number} of {len(plans)} plans found, from the cheapest to the cleanest."
        reason = f"{place} {plan.method_reason}" if len(plans) > 1 else plan.method_reason
        labelled.append(replace(with_proofs(plan, [cheapest]), method_reason=reason))
    return labelled
