"""Comparisons, frontiers and scenarios of days with orders. A km costs 1."""

import pytest

from hubroute.analysis import answers
from hubroute.analysis.compare import compare
from hubroute.analysis.effect import ScenarioEffect
from hubroute.analysis.frontier import frontier
from hubroute.analysis.truck_choice import with_cleanest_trucks
from hubroute.analysis.what_if import what_if
from hubroute.domain.editing.draft import evaluate_draft
from hubroute.domain.scenario import apply_changes
from hubroute.formats.scenario import changes_from_json
from tests.domain.editing.grocer import day, draft, order, routes_of

QUICK = {"method": "sa", "iterations": 200}
TRUCK = {"id": "T", "capacity": 10, "start_hub": "W"}


def plan_of(problem, *routes):
    return evaluate_draft(problem, draft(problem, *routes)).plan


def effect_of(problem, change):
    scenario = apply_changes(problem, changes_from_json([change]))
    made = what_if(scenario, method="sa", time_limit_s=0.05, threads=1)
    return ScenarioEffect(made.base, made.scenario)


def test_the_cleanest_truck_is_taken_of_those_with_the_skills_and_the_room():
    cold = TRUCK | {"skills": ["reefer"]}
    trucks = [
        cold | {"id": "old", "co2_g_per_km": 900},
        cold | {"id": "new", "co2_g_per_km": 500},
        cold | {"id": "small", "co2_g_per_km": 0, "limits": {"cages": 1}},
        TRUCK | {"id": "warm", "co2_g_per_km": 0},
    ]
    problem = day([order("a1", product="ice")], trucks)
    assert routes_of(with_cleanest_trucks(problem, plan_of(problem, "old a1"))) == {"1": "new a1"}


def test_with_fuel_by_load_the_truck_and_the_direction_follow_the_load():
    trucks = [
        TRUCK | {"id": "steep", "fuel_l_per_km": 0.1, "fuel_l_per_km_full": 0.9},
        TRUCK | {"id": "flat", "fuel_l_per_km": 0.1, "fuel_l_per_km_full": 0.2},
    ]
    problem = day([order("a1", delivery=9), order("b1")], trucks, co2_g_per_l=1000)
    plan = with_cleanest_trucks(problem, plan_of(problem, "steep b1 a1"))
    assert routes_of(plan) == {"1": "flat a1 b1"}
    assert plan.totals.co2_kg == pytest.approx(10 * 0.2 + 10 * 0.11 + 20 * 0.1)


def test_a_frontier_prices_the_fuel_that_the_load_takes():
    trucks = [
        TRUCK | {"id": "cheap", "fuel_l_per_km": 0.1, "fuel_l_per_km_full": 0.9},
        TRUCK | {"id": "clean", "fuel_l_per_km": 0.2, "fixed_cost": 3},
    ]
    problem = day([order("a1", delivery=10)], trucks, co2_g_per_l=1000, carbon_price=100)
    cheap, clean = frontier(problem, **QUICK)
    assert (cheap.totals.co2_kg, clean.totals.co2_kg) == pytest.approx((10, 4))
    assert answers.step(problem, cheap, clean) == pytest.approx((2.4, 6, 400, 500))


def test_open_routes_that_serve_a_higher_priority_are_better_though_they_carry_less():
    orders = [order("a1", delivery=10), order("d1", priority=5)]
    plans = compare(day(orders, [TRUCK], driving_hours=2), **QUICK)
    assert answers.comparison_answer(plans).startswith(
        "Open routes serve 1 t more of priority 5 than the closed ones that were found "
        "(1 t against 0 t), so"
    )
    lines = [(m.name, m.values["open"], m.values["closed"]) for m in answers.measures(plans)]
    assert lines[:3] == [("Served", 1, 10), ("Priority 5", 1, 0), ("Priority 0", 0, 10)]


def test_a_comparison_counts_orders_that_have_no_weight():
    trucks = [{"id": "T", "limits": {"cages": 12}, "start_hub": "W"}]
    orders = [order("a1", delivery=0), order("d1", delivery=0)]
    plans = compare(day(orders, trucks, driving_hours=2), **QUICK)
    assert "serve 1 order more with no weight than" in answers.comparison_answer(plans)
    served = answers.measures(plans)[0]
    assert (served.unit, served.text("open"), served.text("closed")) == ("orders", "2", "1")


def test_a_scenario_that_leaves_fewer_tonnes_but_a_higher_priority_is_no_saving():
    orders = [order("b1", product="ice", priority=5), order("a1", delivery=10)]
    problem = day(orders, [TRUCK | {"skills": ["reefer"]}])
    effect = effect_of(problem, {"op": "refit_trucks", "truck": "T", "remove_skills": ["reefer"]})
    assert effect.leaves_more_unserved
    assert effect.answer.startswith(
        "It leaves 1 t unserved, where the base leaves 10 t, so its lower cost is no saving like "
        "for like. Of priority 5 it leaves 1 t, against 0 t. It costs 20.00 EUR (50.0%) less"
    )


def test_a_scenario_that_drops_an_order_with_no_weight_says_so():
    problem = day([order("a1", cages=10, delivery=0)], [{"id": "T", "limits": {"cages": 12}}])
    effect = effect_of(problem, {"op": "scale_demand", "delivery_factor": 1.3})
    assert effect.answer.startswith(
        "It leaves 1 order with no weight unserved, where the base serves all"
    )


def test_a_scenario_with_less_stock_is_rationed_anew():
    orders, west = [order("a1", delivery=3), order("b1")], {"stocks": {"dry": 4}}
    problem = day(orders, [TRUCK], west, rationing=True)
    effect = effect_of(problem, {"op": "set_stock", "hub": "W", "product": "dry", "factor": 0.5})
    [route] = effect.scenario.routes
    assert {stop.order: stop.delivery_kg for stop in route.stops} == {"a1": 1500, "b1": 500}


def test_a_rationed_scenario_does_not_take_the_cheaper_base_plan_that_skips_an_order():
    problem = day(
        [order("a1", delivery=2), order("b1", delivery=2)], [TRUCK], {"stocks": {"dry": 2}}
    )
    effect = effect_of(problem, {"op": "set_rationing", "on": True})
    given_kg = [stop.delivery_kg for route in effect.scenario.routes for stop in route.stops]
    assert (len(effect.base.routes[0].stops), given_kg) == (1, [1000, 1000])


def test_a_scenario_can_ration_what_the_base_leaves_out_whole():
    problem = day([order("a1", delivery=3), order("b1")], [TRUCK], {"stocks": {"dry": 2}})
    effect = effect_of(problem, {"op": "set_rationing", "on": True})
    assert effect.answer.startswith("It leaves 2 t unserved, where the base leaves 3 t.")
