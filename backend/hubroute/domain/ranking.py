"""Which of two plans for one day is better. By rule 8: the most tonnes of each priority
in turn, then the least cost.

Callers compare what `service` and `rank` return, and do no arithmetic on it.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Protocol

from hubroute.domain.orders import HIGHEST_PRIORITY, Visit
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


def priority_totals(
    problem: Problem, tours: Iterable[Tour], given: Sequence[Visit]
) -> tuple[PriorityTotal, ...]:
    """`given` is what each of the problem's visits gets, once rationing has topped it up."""
    served = {index for tour in tours for index in tour.visits}
    asked_kg, served_kg, left_out_kg = Counter[int](), Counter[int](), Counter[int]()
    if any(visit.asked for visit in problem.visits):
        for index, visit in enumerate(problem.visits):
            if not (index in served or visit.is_withheld):
                left_out_kg[visit.priority] += visit.weight_kg
    if not (left_out_kg or any(v.priority or not v.peak_load_kg for v in problem.asked_visits)):
        return ()
    for index, visit in enumerate(problem.asked_visits):
        asked_kg[visit.priority] += visit.weight_kg
        served_kg[visit.priority] += given[index].weight_kg if index in served else 0
    return tuple(
        PriorityTotal(at, served_kg[at], max(0, kg - served_kg[at]), left_out_kg[at])
        for at, kg in sorted(asked_kg.items(), reverse=True)
    )


def service(plan: Ranked) -> Service:
    """The first criterion, which no cost outweighs."""
    if levels := plan.totals.priorities:
        return sum(weighed(level.served_kg, level.priority) for level in levels)
    return plan.totals.served_kg


def service_of_tours(problem: Problem, tours: Iterable[Tour]) -> Service:
    return sum(service_of_visit(problem.visits[visit]) for tour in tours for visit in tour.visits)


def shortfall(plan: Ranked) -> Service:
    """What it leaves unserved. Unlike `rank`, it compares plans for different days."""
    levels = plan.totals.priorities
    return sum(weighed(at.unserved_kg, at.priority) for at in levels) or plan.totals.unserved_kg


def rank(plan: Ranked) -> Score:
    """A key for `min`.

    Under rationing, routes that skip an order deliver as much, since its share goes to the others.
    So there the shares that are left out come first.
    """
    levels, above_all = plan.totals.priorities, HIGHEST_PRIORITY + 1
    skipped = sum(weighed(at.shares_left_out_kg, above_all + at.priority) for at in levels)
    return Score(skipped + shortfall(plan), plan.totals.total_cost)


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
    return as_cheap and rank(plan).unserved == rank(other).unserved


def indistinguishable(one: float, other: float) -> bool:
    """Two costs, or two weights of CO2, that differ by no more than the exact model can tell."""
    return abs(one - other) <= 1e-5 + 1e-9 * abs(one)
