from dataclasses import replace

from hubroute.domain import ranking
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    day,
)


def plan_of(*tours):
    return evaluate(day(), tours).plan


def dearer(plan, by):
    return replace(plan, totals=replace(plan.totals, total_cost=plan.totals.total_cost + by))


def test_tonnes_come_before_cost():
    together = Tour(0, 0, (0, 1), 0)
    best_first = [plan_of(together), plan_of(TO_X, TO_Y), plan_of(TO_Y), plan_of(TO_X), plan_of()]
    assert sorted([*best_first[1:], best_first[0]], key=ranking.rank) == best_first
    assert ranking.service(best_first[0]) == ranking.service_of_tours(day(), [together])


def test_rounding_noise_makes_a_tie_and_a_cent_does_not():
    plan = plan_of(TO_X)
    noisy, by_a_cent = dearer(plan, 1e-9), dearer(plan, 0.01)
    assert ranking.rank(plan) < ranking.rank(noisy)
    assert (
        ranking.rounded_rank(plan) == ranking.rounded_rank(noisy) < ranking.rounded_rank(by_a_cent)
    )
    assert ranking.matches(noisy, plan)
    assert not ranking.matches(by_a_cent, plan)
    assert not ranking.matches(plan_of(), plan)


def test_co2_only_breaks_ties():
    plan = plan_of(TO_X)
    cleaner = replace(plan, totals=replace(plan.totals, co2_kg=0))
    best_first = [cleaner, plan, dearer(cleaner, 0.01)]
    assert sorted([*best_first[1:], best_first[0]], key=ranking.rank_then_co2) == best_first
