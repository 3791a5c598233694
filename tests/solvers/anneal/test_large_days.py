"""What the search does for days of many stops: savings, near places, crossover and compiling."""

import math
import random
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import (
    Budget,
    background,
    distances,
    neighbours,
    savings,
    schedule,
    warmup,
)
from hubroute.solvers.anneal.chain import Chain
from hubroute.solvers.anneal.crossover import Crossover
from hubroute.solvers.anneal.packed import Packed
from hubroute.solvers.anneal.prepare import prepare
from hubroute.solvers.anneal.run import Run
from hubroute.solvers.instance import Instance
from tests.solvers.anneal.test_anneal import hard_day, solved, thai_day


def instance_of(day):
    return Instance(problem_from_json(day))


def one_hub_day(count, **shop):
    rng = random.Random(count)
    shops = [
        {"id": f"R{n}", "lat": 15 + rng.random(), "lon": 100 + rng.random()}
        | {"delivery": rng.randint(1, 3)}
        | {name: draw(rng) for name, draw in shop.items()}
        for n in range(count)
    ]
    return {
        "settings": {"network": "closed", "driving_hours": None},
        "hubs": [{"id": "H", "lat": 15, "lon": 100}],
        "retailers": shops,
        "trucks": [{"id": "T", "capacity": 30, "count": count}],
    }


@pytest.mark.parametrize("largest_matrix", [10, 1500])
def test_the_chains_hold_each_visit_once_and_fit_the_truck_with_their_returns(
    monkeypatch, largest_matrix
):
    monkeypatch.setattr(distances, "LARGEST_MATRIX", largest_matrix)
    instance = instance_of(one_hub_day(300, pickup=lambda rng: rng.randint(0, 4)))
    tours = savings.chains(instance, prepare(instance)).tours(1)
    assert sorted(visit for tour in tours for visit in tour.visits) == list(range(300))
    for visits in (list(tour.visits) for tour in tours):
        out_kg, back_kg = instance.delivery_kg[visits], instance.pickup_kg[visits]
        assert np.cumsum([out_kg.sum(), *(back_kg - out_kg)]).max() <= 30_000
    assert len(tours) <= 1.25 * instance.pickup_kg.sum() / 30_000


def test_a_large_days_first_plan_is_far_cheaper_with_the_savings(monkeypatch):
    day = one_hub_day(600)
    saved = solved(day, 1)[0].totals.total_cost
    monkeypatch.setattr(savings, "MIN_VISITS", math.inf)
    assert saved < 0.95 * solved(day, 1)[0].totals.total_cost


@pytest.mark.parametrize("seed", range(6))
def test_chains_that_break_a_rule_or_find_no_truck_are_left_out(monkeypatch, seed):
    monkeypatch.setattr(savings, "worth_saving", lambda _: True)
    plan, _ = solved(hard_day(seed), 200)
    assert plan.totals.served_kg > plan.totals.unserved_kg


def test_a_day_with_no_visit_in_reach_has_no_chains():
    day = one_hub_day(600)
    day["trucks"][0]["range_km"] = 0.001
    assert solved(day, 10)[1] == []


def test_a_few_iterations_for_each_stop_all_go_to_a_plan_that_can_be_driven():
    day = thai_day("region-1000")
    first, few, many = (solved(day, count)[0].totals.total_cost for count in (1, 8000, 150_000))
    assert few - many < 0.6 * (first - many)


def test_rough_legs_are_never_longer_and_an_outlier_does_not_blur_them():
    km = np.random.default_rng(0).uniform(1, 100, (50, 50))
    km[0, 1] = 1e9
    steps, km_per_step = distances.in_steps(km)
    short_km = km - steps * km_per_step
    assert short_km.min() >= -1e-12
    assert np.median(short_km) < 0.002


def test_the_likely_neighbours_are_those_that_the_windows_allow():
    day = one_hub_day(3)
    for shop, lon, hour in zip(day["retailers"], (0.1, 0.11, 0.13), (10, 8, 11), strict=True):
        shop |= {"lat": 15, "lon": 100 + lon, "window": [f"{hour:02d}:00", f"{hour:02d}:30"]}
    data = prepare(instance_of(day)).data
    assert (data.neighbours[1, 1], data.predecessors[1, 1], data.successors[1, 1]) == (2, 2, 3)


def test_equally_near_visits_are_listed_by_their_number_on_any_processor():
    km = np.random.default_rng(0).integers(1, 4, (200, 200)).astype(float)
    km[5, 20:] = math.inf
    np.fill_diagonal(km, 0)
    near = neighbours.nearest(km, km[:0], 0, 40)
    assert np.array_equal(near.nodes, np.argsort(km, axis=1, kind="stable")[:, :40])


def test_windows_add_little_memory_to_a_day_with_many_orders_for_each_site():
    def peak_bytes(**shop):
        day = one_hub_day(400, **shop)
        sites = [shop["id"] for shop in day["retailers"]]
        day["orders"] = [
            {"id": f"O{n}", "site": sites[n % 400], "delivery": 1} for n in range(3600)
        ]
        instance = instance_of(day)
        tracemalloc.start()
        try:
            prepare(instance)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak_bytes(window=lambda rng: ["09:00", "14:00"]) < 3 * peak_bytes()


def two_towns(**truck):
    """Each has a hub, and three shops on the other corners of a square."""
    hubs = [{"id": f"H{n}", "lat": 15 + n, "lon": 100, "stock": 3} for n in range(2)]
    shops = [
        {"id": f"R{n}{k}", "lat": hub["lat"] + north, "lon": 100 + east, "delivery": 1}
        for n, hub in enumerate(hubs)
        for k, (north, east) in enumerate([(0.1, 0), (0.1, 0.1), (0, 0.1)])
    ]
    trucks = [{"id": "T", "capacity": 3, "count": 2} | truck]
    return {"hubs": hubs, "retailers": shops, "trucks": trucks}


def crossed(day, best, other):
    instance = instance_of(day)
    setup = prepare(instance)
    chain = Chain(setup, np.random.SeedSequence(0), pool_rows=0)
    chain.set_strict(False)
    chain.load(Packed.of(other, 2))
    if not (child := Crossover(setup).improved(Packed.of(best, 2), chain.current_with_costs())):
        return None
    tours = child[0].tours(2)
    assert child[1] == pytest.approx(instance.tours_cost(tours))
    return sorted(tour.visits for tour in tours)


def loops(*orders, truck=0):
    return [Tour(truck, visits[0] // 3, visits, visits[0] // 3) for visits in orders]


def test_crossover_takes_the_better_town_of_each_plan():
    best, other = loops((1, 0, 2), (3, 4, 5)), loops((0, 1, 2), (4, 3, 5))
    assert crossed(two_towns(), best, other) == [(0, 1, 2), (3, 4, 5)]
    assert crossed(two_towns(), loops((0, 1, 2), (3, 4, 5)), other) is None


def test_crossover_takes_a_vehicle_with_all_its_trips_and_its_wage():
    def days(*orders):
        return [tour._replace(vehicle=tour.start_hub) for tour in loops(*orders)]

    day = two_towns(capacity=2, max_trips=3, fixed_cost=50, cost_per_hour=20)
    best, other = days((0,), (1,), (2,), (3, 4), (5,)), days((0, 1), (2,), (3,), (4,), (5,))
    assert crossed(day, best, other) == [(0, 1), (2,), (3, 4), (5,)]


def test_crossover_takes_no_overloaded_route():
    day = two_towns(capacity=2, count=4)
    assert crossed(day, loops((0, 1), (2,), (3, 4), (5,)), loops((0, 1, 2), (3, 4, 5))) is None


def test_crossover_does_not_give_one_truck_two_routes():
    day = two_towns()
    day["trucks"].append({"id": "cheap", "capacity": 3, "count": 1, "cost_per_km": 0.01})
    best = [*loops((0, 1, 2)), *loops((3, 4, 5), truck=1)]
    other = [*loops((0, 1, 2), truck=1), *loops((3, 4, 5))]
    assert crossed(day, best, other) is None


def test_crossover_does_not_ship_one_stock_twice():
    day = two_towns()
    day["settings"] = {"driving_hours": None}
    day["hubs"][1] |= {"lat": 10}
    best = [Tour(0, 0, (0, 1, 2), 0), Tour(0, 1, (3, 4, 5), 0)]
    other = [Tour(0, 1, (0, 1, 2), 0), Tour(0, 0, (3, 4, 5), 0)]
    assert crossed(day, best, other) is None


def test_the_other_threads_anneal_and_pool_while_one_is_busy():
    with ThreadPoolExecutor(2) as executor:
        run = Run(instance_of(thai_day("bulk-100")), Budget(seconds=60), 0, 2, executor, None)
        schedule.construct(run, [])
        first, helper = run.score, run.parallel.chains[1]
        with background.annealing(run, [(0.0, False)], 500):
            assert helper not in run.parallel.chains
            while not (
                len(helper.pooled_routes().costs)
                and helper.best_objective()[-1] < (first.cost - run.instance.base_cost - 1)
            ):
                pass
    assert run.score < first
    assert helper in run.parallel.chains


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("region-100", {"plain"}),
        ("region-1000", {"plain", "savings"}),
        ("bulk-100", {"plain", "recombining"}),
        ("grocer-30", {"days"}),
    ],
)
def test_a_day_waits_only_for_the_kernels_that_it_needs(name, parts):
    assert warmup.parts_for(instance_of(thai_day(name))) == parts


def test_a_day_with_cages_needs_the_kernels_for_orders():
    day = one_hub_day(20)
    day["trucks"][0]["limits"] = {"cages": 9}
    day["orders"] = [{"id": "O", "site": "R0", "delivery": 1}]
    assert warmup.parts_for(instance_of(day)) == {"orders"}


@pytest.mark.parametrize("part", ["plain", "orders", "days"])
def test_warming_up_a_search_runs_its_main_loop(part, monkeypatch):
    searched, run = [], Chain.run

    def recording(chain, *arguments):
        if run(chain, *arguments):
            searched.append((bool(chain.days), chain.setup.data.has_calls is not None))

    monkeypatch.setattr(Chain, "run", recording)
    warmup._PARTS[part]()
    assert set(searched) == {(part == "days", part != "plain")}
