import pytest

from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import (
    TO_X,
    day,
    in_force,
    tour,
)


@pytest.mark.parametrize(
    ("truck", "co2_kg"),
    [({}, 20), ({"fuel_l_per_km": 0.25}, 10), ({"fuel_l_per_km": 0.25, "co2_g_per_km": 100}, 2)],
)
def test_co2_comes_from_the_trucks_own_rate_or_else_from_fuel(truck, co2_kg):
    problem = day(truck=truck, fuel_l_per_km=0.5, co2_g_per_l=2000)
    assert evaluate(problem, [TO_X]).plan.totals.co2_kg == pytest.approx(co2_kg)


@pytest.mark.parametrize(
    ("full", "visits", "litres"),
    [
        (1.5, (0, 1), 10 * 1.4 + 10 * 1.2 + 20 * 0.7),  # with 9, 7 and 2 t aboard
        (1.5, (1, 0), 20 * 1.4 + 10 * 0.9 + 10 * 0.7),  # with 9, 4 and 2 t
        (0, (0, 1), 10 * 0.05 + 10 * 0.15 + 20 * 0.4),
    ],
)
def test_each_legs_fuel_lies_between_empty_and_full_by_its_load(full, visits, litres):
    truck = {"fuel_l_per_km": 0.5, "fuel_l_per_km_full": full}
    problem = day(x={"pickup": 2}, truck=truck, co2_g_per_l=1000, carbon_price=100)
    totals = evaluate(problem, [tour(*visits)]).plan.totals
    assert (totals.co2_kg, totals.carbon_cost) == pytest.approx((litres, litres / 10))


def test_a_trucks_own_co2_rate_holds_at_any_load():
    by_load = {"fuel_l_per_km_full": 2}
    assert in_force(day(truck=by_load)) - in_force(day()) == {"fuel_by_load"}
    problem = day(truck=by_load | {"co2_g_per_km": 100})
    assert in_force(problem) == in_force(day())
    assert evaluate(problem, [TO_X]).plan.totals.co2_kg == pytest.approx(2)
