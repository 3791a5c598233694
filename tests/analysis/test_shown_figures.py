"""A difference is the one that a reader gets by subtracting the two figures beside it."""

import random
from decimal import Decimal
from types import SimpleNamespace

from hubroute.analysis import answers
from hubroute.analysis.effect import ScenarioEffect
from hubroute.domain.plan import Totals
from hubroute.domain.rounding import number_text, to_the_cent
from tests.domain.rules.days import day


def priced(rng, dearer=0):
    parts = [dearer + round(rng.uniform(0, 9), rng.choice([3, 6])) for _ in range(3)]
    totals = Totals(100, *parts, sum(parts), rng.uniform(50, 60) - dearer, 1000, 0, 0, 1)
    return SimpleNamespace(totals=totals, status="feasible", currency="EUR", lower_bound=None)


def shown(plan, total, decimals):
    return Decimal(number_text(getattr(plan.totals, total), decimals))


def test_a_half_rounds_up_whether_or_not_the_figure_was_stored():
    figures = (0.125, 2.675, 1.0049999999, -0.001, -0.125, 1234.5)
    assert [number_text(figure, 2) for figure in figures] == [
        *("0.13", "2.68", "1.01", "0.00", "-0.13", "1,234.50")
    ]


def test_the_shown_costs_add_up_to_the_shown_total():
    rng = random.Random(0)
    for _ in range(500):
        exact = priced(rng).totals
        cents = to_the_cent(exact)
        parts = ("transport_cost", "holding_cost", "carbon_cost")
        assert number_text(sum(getattr(cents, p) for p in parts), 2) == number_text(
            exact.total_cost, 2
        )
        assert all(abs(getattr(cents, part) - getattr(exact, part)) < 0.01 for part in parts)


def test_in_a_frontier_a_comparison_and_a_scenario():
    rng, problem = random.Random(1), day()
    for _ in range(200):
        cheap, clean = priced(rng), priced(rng, dearer=20)
        extra = shown(clean, "total_cost", 2) - shown(cheap, "total_cost", 2)
        avoided = shown(cheap, "co2_kg", 1) - shown(clean, "co2_kg", 1)
        for answer in (
            answers.frontier_answer(problem, [cheap, clean], stopped=False),
            answers.comparison_answer({"closed": cheap, "balanced": cheap, "open": clean}),
            ScenarioEffect(cheap, clean).shown_answer,
        ):
            assert f" {extra} EUR" in answer and f" {avoided} kg" in answer
        total, *parts = answers.measures({"closed": cheap, "open": clean})[:4]
        assert sum(Decimal(part.text("open")) for part in parts) == Decimal(total.text("open"))
