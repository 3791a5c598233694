import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.rules.cost import added_cost
from tests.domain.rules.days import (
    TO_X,
    day,
    in_force,
)

PRICED = {
    "hub": {"stock": 10, "holding_cost": 2},
    "truck": {"fixed_cost": 7, "co2_g_per_km": 500},
    "carbon_price": 100,
}


def test_total_cost_is_transport_plus_holding_plus_carbon():
    totals = evaluate(day(**PRICED), [TO_X]).plan.totals
    assert (totals.transport_cost, totals.holding_cost, totals.carbon_cost) == (20 + 7, 6 * 2, 1)
    assert totals.total_cost == 40


def test_a_routes_added_cost_is_what_it_adds_to_the_total():
    problem = day(**PRICED)
    before, after = (evaluate(problem, tours).plan.totals.total_cost for tours in ([], [TO_X]))
    added = added_cost(problem.settings, problem.trucks[0], problem.hubs[0], 20, 4000)
    assert added == pytest.approx(after - before)


def test_a_term_is_in_force_only_when_it_has_a_price():
    assert in_force(day(**PRICED)) - in_force(day()) == {
        "stock",
        "fixed_cost",
        "holding_cost",
        "carbon_cost",
    }
    assert "holding_cost" not in in_force(day(hub={"holding_cost": 2}))
