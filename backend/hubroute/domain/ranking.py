"""Which of two plans for one day is better. By rule 8: the most tonnes, then the least cost.

Callers compare what `service` and `rank` return, and do no arithmetic on it.
"""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from hubroute.domain.plan import Totals, Tour
from hubroute.domain.problem import Problem

# Costs that agree to this many decimals differ only by the order in which their legs were added.
COST_DECIMALS = 7
COST_NOISE = 10.0**-COST_DECIMALS

Service = int  # kg served; more is better


class Ranked(Protocol):
    """A plan, or a summary of one."""

    @property
    def totals(self) -> Totals: ...


class Score(NamedTuple):
    """A plan's place in the ranking, where less is better. Solvers work it out without a plan."""

    unserved_kg: int
    cost: float


def service(plan: Ranked) -> Service:
    """The first criterion, which no cost outweighs."""
    return plan.totals.served_kg


def service_of_tours(problem: Problem, tours: Iterable[Tour]) -> Service:
    return sum(problem.visits[visit].weight_kg for tour in tours for visit in tour.visits)


def rank(plan: Ranked) -> Score:
    """A key for `min`."""
    return Score(plan.totals.unserved_kg, plan.totals.total_cost)


def rounded_rank(plan: Ranked, decimals: int = COST_DECIMALS) -> Score:
    """As `rank`, but plans tie where their costs agree to this many decimals."""
    score = rank(plan)
    return score._replace(cost=round(score.cost, decimals))


def rank_then_co2(plan: Ranked) -> tuple[Score, float]:
    """As `rounded_rank`, with ties going to the cleaner plan."""
    return rounded_rank(plan), round(plan.totals.co2_kg, COST_DECIMALS)


def matches(plan: Ranked, other: Ranked) -> bool:
    """It serves as much as the other, no more and no less, and is no dearer but for noise."""
    as_cheap = plan.totals.total_cost <= other.totals.total_cost + COST_NOISE
    return as_cheap and service(plan) == service(other)


def indistinguishable(one: float, other: float) -> bool:
    """Two costs, or two weights of CO2, that differ by no more than the exact model can tell."""
    return abs(one - other) <= 1e-5 + 1e-9 * abs(one)
