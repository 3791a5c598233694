"""The annealer on days too large to try every plan. Tiny days are in test_solve.py."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import Budget, anneal, distances
from hubroute.solvers.anneal.chain import GREEDY
from hubroute.solvers.anneal.run import Run
from hubroute.solvers.instance import Instance
from tests.check_plan import check

THAILAND = Path(__file__).parents[2] / "data" / "thailand"


def thai_day(name, **settings):
    document = json.loads((THAILAND / f"{name}.json").read_text())
    document["settings"] |= settings
    return document


def solved(document, iterations, **options):
    """The plan and its tours, once the checker and the search's own score agree with them."""
    instance = Instance(problem_from_json(document))
    scores = []
    options = {"seed": 0, "threads": 1} | options
    tours = anneal(
        instance, Budget(iterations=iterations), watch=lambda _, s: scores.append(s), **options
    )
    plan, violations = evaluate(instance.problem, instance.to_problem(tours))
    assert not violations
    assert check(document, plan_to_json(plan))[0] == []
    assert scores[-1] == (plan.totals.unserved_kg, pytest.approx(plan.totals.total_cost))
    scores = [score for score in scores if score is not None]
    assert scores == sorted(scores, reverse=True)
    return plan, tours


def hard_day(seed):
    """Some hundreds of stops, with a random mix of what makes a day hard."""
    rng = random.Random(seed)
    day = thai_day("region-400", network=["open", "balanced", "closed"][seed % 3])
    day["retailers"] = rng.sample(day["retailers"], 280)
    day["trucks"] = [
        {"id": "large", "capacity": 12, "count": rng.choice([6, 14]), "fixed_cost": 40},
        {"id": "based", "capacity": 7, "count": 8, "start_hub": "H2"},
        {"id": "electric", "capacity": 5, "count": 12, "range_km": 150, "cost_per_km": 0.3},
    ]
    for hub in day["hubs"]:
        hub["stock"] = round(hub["stock"] * rng.choice([0.3, 0.7, 1]), 3)
    if rng.random() < 0.5:
        day["settings"]["day"] = ["06:00", "18:00"]
        for shop in rng.sample(day["retailers"], 90):
            opens = rng.randrange(6, 15)
            shop["window"] = [f"{opens:02d}:00", f"{opens + 2:02d}:30"]
    if rng.random() < 0.5:
        km = Instance(problem_from_json(day)).matrices()[0]
        noise = np.random.default_rng(seed)
        roads = noise.random(km.shape) > 0.05
        for name in ("distances_km", "durations_min"):
            day[name] = np.where(roads, km * noise.uniform(0.8, 1.3, km.shape), None).tolist()
    return day


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("seed", range(9))
def test_any_mix_of_rules_gives_a_feasible_plan_at_the_cost_that_the_search_reported(seed, threads):
    plan, _ = solved(hard_day(seed), 6_000, threads=threads)
    assert plan.totals.served_kg > plan.totals.unserved_kg


@pytest.mark.parametrize(
    "name", ["bulk-100", "region-100", "region-200-windows", "region-400", "region-1000"]
)
def test_the_thai_days_are_served_in_full(name):
    assert solved(thai_day(name), 60_000)[0].unserved == ()


@pytest.mark.parametrize("name", ["region-100", "region-400"])
def test_several_threads_repeat_exactly(name):
    first, again, other = (solved(thai_day(name), 3_000, threads=3, seed=s)[1] for s in (5, 5, 6))
    assert first == again != other


def test_estimating_legs_afresh_costs_them_as_the_matrix_does(monkeypatch):
    monkeypatch.setattr(distances, "LARGEST_MATRIX", 10)
    day = thai_day("region-100", driving_hours=None)
    day["retailers"][0] |= {"lat": 48.85, "lon": 2.35}  # beyond the reach of the series
    day["retailers"] += [day["retailers"][1] | {"id": f"twin{n}", "delivery": 0} for n in range(70)]
    assert solved(day, 5_000)[0].unserved == ()


def test_a_day_short_of_stock_ships_all_of_it():
    day = thai_day("region-100")
    for hub in day["hubs"]:
        hub["stock"] = round(0.6 * hub["stock"], 2)
    for shop in day["retailers"]:
        shop["pickup"] = 0
    plan, _ = solved(day, 100_000)
    assert [hub.stock_after_kg for hub in plan.hubs] == [0] * 4
    assert {order.reason for order in plan.unserved} == {"stock_short"}


def test_a_feasible_start_is_never_made_worse():
    day = thai_day("region-400")
    good, tours = solved(day, 30_000)
    assert solved(day, 50, start=tours)[0].totals.total_cost <= good.totals.total_cost + 1e-9


def test_a_start_that_breaks_rules_is_repaired():
    day = thai_day("region-100")
    _, tours = solved(day, 5_000)
    day["trucks"][0] |= {"capacity": 10, "count": 14}
    assert solved(day, 10_000, start=tours)[0].unserved == ()


def test_a_start_made_under_other_rules_gets_the_hubs_that_these_demand():
    _, tours = solved(thai_day("region-100"), 5_000)
    day = thai_day("region-100", network="closed")
    day["trucks"][0]["start_hub"] = "H1"
    assert {route.end_hub for route in solved(day, 100, start=tours)[0].routes} == {"H1"}


def test_boosting_the_penalties_soon_makes_a_plan_of_many_small_hubs_feasible():
    instance = Instance(problem_from_json(thai_day("bulk-100")))
    with ThreadPoolExecutor(1) as executor:
        run = Run(instance, Budget(iterations=10**6), 0, 1, executor, None)
        run.load(run.best, run.setup.reach.alone, strict=False, insert=GREEDY)
        totals = run.parallel.chains[0].state.totals
        feasible = []
        for boost in [False] * 20 + [True] * 20:
            run.step(run.setup.scale.leg_cost, 0.001, boost=boost)
            feasible.append(totals["shortage_kg"] + totals["overload_kg"] == 0)
    assert sum(feasible[10:20]) <= 3
    assert sum(feasible[30:]) >= 7


def test_a_visit_that_can_no_longer_be_served_does_not_hold_the_search_back():
    day = thai_day("region-400", day=["06:00", "22:00"])
    _, tours = solved(day, 100)
    day["retailers"][0]["window"] = ["01:00", "02:00"]
    again, afresh = solved(day, 40_000, start=tours)[0], solved(day, 40_000)[0]
    assert [order.reason for order in again.unserved] == ["window"]
    assert again.totals.total_cost < 1.05 * afresh.totals.total_cost


def test_a_stop_at_the_first_report_still_gives_a_plan():
    instance = Instance(problem_from_json(thai_day("region-400")))
    tours = anneal(instance, Budget(seconds=1e6), seed=0, threads=2, watch=lambda *_: True)
    plan, violations = evaluate(instance.problem, instance.to_problem(tours))
    assert not violations
    assert plan.totals.served_kg > 9 * plan.totals.unserved_kg
