"""The annealer under the rules for drivers, on days too large to try every plan."""

import random

import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import distances, vehicle_days
from hubroute.solvers.instance import Instance
from hubroute.solvers.solve import solve
from tests.solvers.anneal.test_anneal import solved, thai_day
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import tiny_driver_day


def hard_day(seed):
    """A grocer's, with a random mix of what makes a vehicle's day hard."""
    rng = random.Random(seed)
    day = thai_day("grocer-120", network=["open", "balanced", "closed"][seed % 3])
    day["settings"]["carbon_price"] = rng.choice([0, 300])
    for ranked in (*day["retailers"], *day["orders"]):
        ranked.pop("priority", None)  # `solved` compares plain kilograms
    short = rng.random() < 0.4
    for truck in day["trucks"]:
        truck["count"] = (truck["count"] + 3) // 4 if short else truck["count"]
        truck["max_trips"] = rng.choice([1, 2, 5])
        for name in ("start_hub", "end_hub"):
            if rng.random() < 0.4:
                del truck[name]
        if rng.random() < 0.3:
            truck["shift"] = rng.choice([["05:00", "13:00"], ["10:00", "19:00"]])
            truck["fixed_start"] = rng.random() < 0.5
        if rng.random() < 0.3:
            truck["breaks"] = rng.choice([{}, {"minutes": 15, "after_work_hours": 1.5}])
    for hub in day["hubs"]:
        hub["window"] = rng.choice([["05:00", "19:00"], ["06:30", "15:00"]])
    for order in rng.sample(day["orders"], 30):
        order["ready"] = rng.choice(["06:00", "09:30"])
    if rng.random() < 0.5:
        sites = {**day, "orders": [], "retailers": [s | {"delivery": 1} for s in day["retailers"]]}
        rows = np.arange(len(day["hubs"]) + len(day["retailers"]))
        km = Instance(problem_from_json(sites)).travel.legs(rows[:, None], rows)[0]
        noise = np.random.default_rng(seed)
        roads = noise.random(km.shape) > 0.05
        for name in ("distances_km", "durations_min"):
            day[name] = np.where(roads, km * noise.uniform(0.8, 1.3, km.shape), None).tolist()
    return day


@pytest.mark.parametrize("seed", range(9))
def test_any_mix_of_rules_gives_a_feasible_plan_at_the_cost_that_the_search_reported(seed):
    plan, _ = solved(hard_day(seed), 1_500, threads=1 + seed % 2)
    assert plan.totals.served_kg > plan.totals.unserved_kg


def test_a_grocers_day_is_served_in_full_by_trucks_that_reload_and_take_breaks():
    plan, _ = solved(thai_day("grocer-120"), 10_000)
    assert plan.unserved == ()
    assert plan.totals.trucks < 0.7 * len(plan.routes)
    assert any(route.breaks for route in plan.routes)


def test_the_stock_of_a_hub_with_no_trucks_is_fetched_by_those_of_another():
    day = thai_day("grocer-30")
    first = day["hubs"][0]
    first["stocks"] = {product: round(0.6 * t, 1) for product, t in first["stocks"].items()}
    day["hubs"].append(first | {"id": "H3", "lat": first["lat"] + 0.1})
    plan, _ = solved(day, 5_000)
    assert plan.unserved == ()
    assert plan.hubs[2].shipped_kg > 0


def test_threads_that_share_a_plan_keep_each_vehicles_trips_together_and_repeat_exactly():
    day = thai_day("grocer-120")
    first, again, other = (solved(day, 1_000, threads=2, seed=seed)[1] for seed in (5, 5, 6))
    assert first == again != other


def test_estimating_legs_afresh_times_them_as_the_matrix_does(monkeypatch):
    monkeypatch.setattr(distances, "LARGEST_MATRIX", 10)
    assert solved(thai_day("grocer-30"), 2_000)[0].unserved == ()


def test_a_feasible_start_is_never_made_worse_and_one_under_other_rules_is_repaired(monkeypatch):
    day = thai_day("grocer-30")
    good, tours = solved(day, 5_000)
    assert solved(day, 20, start=tours)[0].totals.total_cost <= good.totals.total_cost + 1e-9
    day["settings"]["network"] = "closed"
    monkeypatch.setattr(vehicle_days, "trips_in_play", lambda i: [2] * len(i.vehicle_types))
    assert max(np.bincount([tour.vehicle for tour in tours])) > 2
    assert solved(day, 2_000, start=tours)[0].unserved == ()


def test_a_locked_vehicle_keeps_its_day_and_no_other_takes_its_id():
    problem = problem_from_json(thai_day("grocer-30"))
    tours = Instance(problem).to_problem(solved(thai_day("grocer-30"), 2_000)[1])
    last = max(tours, key=lambda tour: tour.vehicle)
    locked = [tour for tour in tours if (tour.truck, tour.vehicle) == (last.truck, last.vehicle)]
    seen = []
    plan = solve(problem, iterations=2_000, locked=locked, on_progress=seen.append)
    alone = evaluate(problem, locked).plan
    assert plan.unserved == ()
    assert [r for r in plan.routes if r.vehicle == alone.vehicles[0].id] == list(alone.routes)
    assert seen[-1].best_cost == pytest.approx(plan.totals.total_cost)


def test_a_farther_end_hub_is_found_where_the_nearest_would_keep_the_driver_waiting():
    day = tiny_driver_day(420)
    assert any(hub.get("window") for hub in day["hubs"])
    plans = [solve(problem_from_json(day), iterations=20_000, seed=seed) for seed in range(3)]
    assert [plan.totals.total_cost for plan in plans] == pytest.approx([best_plan(day).cost] * 3)
