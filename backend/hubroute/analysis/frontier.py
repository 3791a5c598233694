"""Cost against CO2: plans from the cheapest to the cleanest, none beaten on both counts.

Each solve minimises a weighted sum of the two. Between two plans, the weights that make them tie
find a plan below the line that joins them, if there is one: a dichotomic search.
"""

import itertools
import threading
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from hubroute.analysis.series import Found, OnStep, Series, same, with_proofs
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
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


class _Question(NamedTuple):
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
    found: list[Found] = []

    def search(title: str, weights: Weights | None) -> Plan:
        in_hand = found + adopted
        start = _best(_unbeaten(in_hand), weights or Weights()) if in_hand else None
        title = f"Solve {series.done + 1} of at most {max_solves}: {title}"
        found.append(series.solve(title, problem, start, weights))
        return found[-1].plan

    # Should a later search serve more, all earlier plans are out, and the ends are sought again.
    by_rule_8 = search("the cheapest plan", None)
    cheapest_at_kg, cleanest_at_kg = by_rule_8.totals.served_kg, -1
    asked: set[_Question] = set()
    settled: set[str] = set()
    while series.done < max_solves and not series.stopped:
        best = _unbeaten(found)
        served_kg = best[0].plan.totals.served_kg
        if cheapest_at_kg < served_kg:
            by_rule_8, asked, settled = search("the cheapest plan", None), set(), set()
            cheapest_at_kg = max(served_kg, by_rule_8.totals.served_kg)
            continue
        if cleanest_at_kg < served_kg and best[-1].plan.totals.co2_kg > 0:
            cleanest = search("the cleanest plan", Weights(0, 1))
            cleanest_at_kg = max(served_kg, cleanest.totals.served_kg)
            continue
        questions = _questions([_point(each.plan) for each in best])
        question = next((q for q in questions if q not in asked and q.aim not in settled), None)
        if question is None:
            break
        asked.add(question)
        answer = _point(search(_TITLES[question.aim], question.weights))
        # A tie-break that gave up some of the first count is asked again, with steeper weights.
        if question.aim == "cheapest" and _at_most(answer.cost, question.cheaper.cost):
            settled.add("cheapest")
        if question.aim == "cleanest" and _at_most(answer.co2_kg, question.cleaner.co2_kg):
            settled.add("cleanest")
    return _labelled([each.plan for each in _unbeaten(found)], by_rule_8)


def _point(plan: Plan) -> _Point:
    return _Point(plan.totals.total_cost, plan.totals.co2_kg)


def _at_most(figure: float, limit: float) -> bool:
    return figure < limit or same(figure, limit)


def _best(found: Sequence[Found], weights: Weights) -> Found:
    def worth(each: Found) -> float:
        cost, co2_kg = _point(each.plan)
        return weights.cost * cost + weights.co2 * co2_kg

    return min(found, key=worth)


def _unbeaten(found: Sequence[Found]) -> list[Found]:
    """Of the plans that serve the most: each is dearer, and cleaner, than the one before."""
    most_kg = max(each.plan.totals.served_kg for each in found)
    alike = (each for each in found if each.plan.totals.served_kg == most_kg)
    kept: list[Found] = []
    for each in sorted(alike, key=lambda each: _point(each.plan)):
        cost, co2_kg = _point(each.plan)
        if kept and _at_most(kept[-1].plan.totals.co2_kg, co2_kg):
            continue
        if kept and same(kept[-1].plan.totals.total_cost, cost):
            kept.pop()
        kept.append(each)
    return kept


def _questions(points: Sequence[_Point]) -> Iterator[_Question]:
    """What is worth asking, the most pressing first: the ends, then the widest gaps."""
    corners = _lower_hull(points)
    if len(corners) < 2:
        return
    yield _Question("cleanest", *corners[-2:])
    yield _Question("cheapest", *corners[:2])

    def area(pair: tuple[_Point, _Point]) -> float:
        return (pair[1].cost - pair[0].cost) * (pair[0].co2_kg - pair[1].co2_kg)

    for pair in sorted(itertools.pairwise(corners), key=area, reverse=True):
        yield _Question("between", *pair)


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


def _labelled(plans: Sequence[Plan], by_rule_8: Plan) -> list[Plan]:
    """Only the cheapest can be optimal. The bound on its cost holds for the others too."""
    labelled = []
    for number, plan in enumerate(plans, 1):
        place = f"Number {number} of {len(plans)} plans found, from the cheapest to the cleanest."
        reason = f"{place} {plan.method_reason}" if len(plans) > 1 else plan.method_reason
        labelled.append(replace(with_proofs(plan, [by_rule_8]), method_reason=reason))
    return labelled
