import pytest

from hubroute.domain.evaluate import evaluate
from tests.domain.rules.days import (
    TO_X,
    day,
)


@pytest.mark.parametrize(
    ("truck", "co2_kg"),
    [({}, 20), ({"fuel_l_per_km": 0.25}, 10), ({"fuel_l_per_km": 0.25, "co2_g_per_km": 100}, 2)],
)
def test_co2_comes_from_the_trucks_own_rate_or_else_from_fuel(truck, co2_kg):
    problem = day(truck=truck, fuel_l_per_km=0.5, co2_g_per_l=2000)
    assert evaluate(problem, [TO_X]).plan.totals.co2_kg == pytest.approx(co2_kg)
