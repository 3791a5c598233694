"""A huge figure that the best plan does not use must not spoil the search for it."""

import numpy as np
import pytest

from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal.prepare import prepare
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.arcs import ArcModel
from hubroute.solvers.solve import solve
from tests.solvers.anneal.test_anneal import thai_day
from tests.solvers.mip.test_prove import MODELS, assert_best
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import tiny_day

DEAR = {
    "fixed cost": {"fixed_cost": 1e6},
    "tenfold rate": {"cost_per_km": 5.5},
    "huge rate": {"cost_per_km": 1e9},
    "CO2": {"co2_g_per_km": 1e9},
    "huge truck": {"capacity": 1e6, "fixed_cost": 1e5},
    "none of them": {"count": 0, "fixed_cost": 1e9},
}


def region(*trucks, **own):
    day = thai_day("region-100", carbon_price=1)
    day["trucks"][0] |= own
    day["trucks"] += [{"id": f"X{at}", "capacity": 14} | each for at, each in enumerate(trucks)]
    return day


def annealed(day, iterations=5000, **options):
    return solve(problem_from_json(day), iterations=iterations, **options)


def hired(plan):
    return [route.truck for route in plan.routes if route.truck.startswith("X")]


@pytest.mark.parametrize("dear", DEAR.values(), ids=DEAR)
def test_an_unused_dear_truck_makes_no_plan_dearer(dear):
    for seed in range(2):
        plain, plan = annealed(region(), seed=seed), annealed(region(dear), seed=seed)
        assert plan.totals.total_cost <= plain.totals.total_cost + 1e-6
        assert not plan.unserved


def test_nor_on_a_day_that_is_short_of_stock():
    plans = []
    for day in (region(), region(DEAR["fixed cost"])):
        for hub in day["hubs"]:
            hub["stock"] = round(hub["stock"] / 2, 1)
        plans.append(annealed(day))
    plain, plan = (each.totals for each in plans)
    assert not hired(plans[1])
    assert (plan.unserved_kg, plan.total_cost) <= (plain.unserved_kg, plain.total_cost + 1e-6)


def heavy_order(day):
    day["retailers"][0]["delivery"] = 15
    day["hubs"] = [hub | {"stock": 2 * hub["stock"]} for hub in day["hubs"]]


def short_range(day):
    day["trucks"][0]["range_km"] = 150


def few_trucks(day):
    day["trucks"][0]["count"] = 4


def long_stops(day):
    """There is room for it all, and a truck can reach each shop, but nine have not the time."""
    day["settings"]["day"] = ["06:00", "16:00"]
    for shop in day["retailers"]:
        shop["service_minutes"] = 40


@pytest.mark.parametrize("need", [heavy_order, short_range, few_trucks, long_stops])
def test_a_dear_truck_that_is_needed_is_used_and_a_dearer_one_is_not(need):
    day = region({"capacity": 20, "fixed_cost": 1e4, "count": 9}, {"fixed_cost": 1e9})
    need(day)
    plan = annealed(day)
    assert not plan.unserved
    assert set(hired(plan)) == {"X0"}


def test_a_dear_truck_that_pays_for_itself_is_used():
    day = region({"fixed_cost": 2000, "start_hub": "H2"}, start_hub="H1", count=20)
    day["settings"]["driving_hours"] = None
    day["hubs"][0] |= {"stock": 100, "holding_cost": 0}
    day["hubs"][1]["holding_cost"] = 1000
    assert hired(annealed(day)) == ["X0"]


@pytest.mark.parametrize("seed", [23, 237])
def test_on_a_tiny_day_a_dearer_truck_may_change_every_route(seed):
    day = tiny_day(seed)
    assert annealed(day, 10_000).totals.total_cost == pytest.approx(best_plan(day).cost)


def empty_hub(day):
    day["hubs"].append(day["hubs"][0] | {"id": "X", "stock": 0, "holding_cost": 1e9})


def remote_hub(day):
    day["hubs"].append({"id": "X", "lat": -40, "lon": -60, "stock": 50, "holding_cost": 300})


def remote_shop(day):
    day["retailers"].append({"id": "X", "lat": -40, "lon": -60, "delivery": 0.5})


def huge_entry(day):
    km = Instance(problem_from_json(day)).matrices()[0]
    km[9, np.argsort(km[9])[4]] = 1e9
    day["distances_km"] = km.tolist()


@pytest.mark.parametrize("driving_hours", [8, None])
@pytest.mark.parametrize("outlier", [empty_hub, remote_hub, remote_shop, huge_entry])
def test_an_outlying_site_or_leg_sets_no_temperature_or_penalty(outlier, driving_hours):
    day = thai_day("region-100", driving_hours=driving_hours)
    plain = prepare(Instance(problem_from_json(day))).scale
    outlier(day)
    scale = prepare(Instance(problem_from_json(day))).scale
    assert scale.leg_cost == pytest.approx(plain.leg_cost, rel=0.01)
    assert scale.holding_spread_per_kg == plain.holding_spread_per_kg
    if driving_hours or outlier is not remote_shop:  # which can then be served, at a cost
        assert scale.trip_cost == pytest.approx(plain.trip_cost)


@pytest.mark.parametrize("seed", [2, 5, 9, 15, 25, 59])
@pytest.mark.parametrize("dear", [{"fixed_cost": 1e9}, {"cost_per_km": 1e9}])
def test_a_first_plan_with_a_dear_truck_does_not_loosen_the_proof(seed, dear):
    day = tiny_day(seed, 5)
    day["trucks"].append({"id": "X", "capacity": 5} | dear)
    instance, best = Instance(problem_from_json(day)), best_plan(day)
    assert best.cost < 1e6
    for model in MODELS:
        assert_best(day, instance, model, best)


def test_a_huge_leg_does_not_lift_the_bound_past_the_best_plan():
    day = tiny_day(40, 5)  # no limit on the hours, and one on some trucks' range
    rows = np.arange(len(day["hubs"]) + len(day["retailers"]))
    km = Instance(problem_from_json(day)).travel.legs(rows[:, None], rows)[0]
    km[-1, -2] = 1e9
    day["distances_km"] = np.where(np.isinf(km), None, km).tolist()
    assert_best(day, Instance(problem_from_json(day)), "arcs", best_plan(day))


@pytest.mark.parametrize("driving_hours", [8, None])
def test_a_huge_leg_sets_no_big_m_for_the_windows(driving_hours):
    day = thai_day("paper-01", driving_hours=driving_hours)
    day["retailers"][0]["window"] = ["01:00", "09:00"]
    km = Instance(problem_from_json(day)).matrices()[0]
    km[-1, -2] = 1e9
    model = ArcModel(Instance(problem_from_json(day | {"distances_km": km.tolist()})))
    assert max(start.ub for start in model.pyomo.begins_min.values()) < 600 * len(km)
