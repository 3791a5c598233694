"""Which of two plans for one day is better. By rule 8: the most tonnes of each priority
in turn, then the least cost.

Callers compare what `service` and `rank` return, and do no arithmetic on it.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from hubroute.domain.orders import Visit
from hubroute.domain.plan import PriorityTotal, Totals, Tour
from hubroute.domain.problem import Problem

# Costs that agree to this many decimals differ only by the order in which their legs were added.
COST_DECIMALS = 7
COST_NOISE = 10.0**-COST_DECIMALS

# The kg of each priority are the digits of one integer, the highest priority first. So more is
# better, and on a day without priorities it is simply kg. It may not fit 64 bits.
Service = int
PRIORITY_BASE = 2**53  # more than any day's kg


class Ranked(Protocol):
    """A plan, or a summary of one."""

    @property
    def totals(self) -> Totals: ...


class Score(NamedTuple):
    """A plan's place in the ranking, where less is better. Solvers work it out without a plan."""

    unserved: Service
    cost: float

    @property
    def unserved_kg(self) -> int:
        """Of all priorities together: to show, not to compare."""
        return sum(by_priority_kg(self.unserved))


def weighed(kg: int, priority: int) -> Service:
    return int(kg * PRIORITY_BASE**priority)


def by_priority_kg(amount: Service) -> list[int]:
    """The kg of priority 0, 1 and so on, up to the highest of which there are any."""
    digits = []
    while amount > 0:
        amount, kg = divmod(amount, PRIORITY_BASE)
        digits.append(kg)
    return digits


def service_of_visit(visit: Visit) -> Service:
    return weighed(visit.weight_kg, visit.priority)


def priority_totals(problem: Problem, served: Iterable[Visit]) -> tuple[PriorityTotal, ...]:
    if not any(visit.priority or not visit.peak_load_kg for visit in problem.asked_visits):
        return ()
    asked_kg, served_kg = Counter[int](), Counter[int]()
    for tally_kg, visits in ((asked_kg, problem.asked_visits), (served_kg, served)):
        for visit in visits:
            tally_kg[visit.priority] += visit.weight_kg
    return tuple(
        PriorityTotal(priority, served_kg[priority], max(0, kg - served_kg[priority]))
        for priority, kg in sorted(asked_kg.items(), reverse=True)
    )


def service(plan: Ranked) -> Service:
    """The first criterion, which no cost outweighs."""
    if levels := plan.totals.priorities:
        return sum(weighed(level.served_kg, level.priority) for level in levels)
    return plan.totals.served_kg


def service_of_tours(problem: Problem, tours: Iterable[Tour]) -> Service:
    return sum(service_of_visit(problem.visits[visit]) for tour in tours for visit in tour.visits)


def rank(plan: Ranked) -> Score:
    """A key for `min`."""
    totals = plan.totals
    unserved = sum(weighed(level.unserved_kg, level.priority) for level in totals.priorities)
    return Score(unserved or totals.unserved_kg, totals.total_cost)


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
