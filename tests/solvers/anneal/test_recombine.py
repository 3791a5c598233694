import itertools

import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import Budget, anneal, prepare
from hubroute.solvers.anneal.chain import Chain
from hubroute.solvers.anneal.kernels.cover import LEVEL, VISIT_BITS, Cover, explore
from hubroute.solvers.anneal.packed import Packed, Trail
from hubroute.solvers.anneal.recombine import recombine
from hubroute.solvers.instance import Instance
from tests.solvers.anneal.test_anneal import thai_day
from tests.solvers.tiny_days import tiny_day


def test_recombining_takes_the_better_half_of_each_of_two_plans():
    """Two towns far apart, each with a hub. Each plan drives one town's loop in a bad order."""
    hubs = [{"id": f"H{n}", "lat": 15 + 3 * n, "lon": 100, "stock": 3} for n in range(2)]
    corners = [(0.1, 0), (0.1, 0.1), (0, 0.1)]
    shops = [
        {"id": f"R{n}{k}", "lat": hub["lat"] + north, "lon": 100 + east, "delivery": 1}
        for n, hub in enumerate(hubs)
        for k, (north, east) in enumerate(corners)
    ]
    day = {"hubs": hubs, "retailers": shops, "trucks": [{"id": "T", "capacity": 3, "count": 2}]}
    instance = Instance(problem_from_json(day))
    setup = prepare.prepare(instance)
    chain = Chain(setup, np.random.SeedSequence(0), trail_rows=0)

    def trail(*orders) -> Trail:
        tours = [Tour(0, hub, visits, hub) for hub, visits in enumerate(orders)]
        chain.load(Packed.of(tours, 2))
        return chain.as_trail()

    trails = [trail((0, 1, 2), (4, 3, 5))]
    best = trail((1, 0, 2), (3, 4, 5))
    picked = recombine(setup, trails, best, 60, lambda: False)
    assert sorted(tour.visits for tour in picked.tours(2)) == [(0, 1, 2), (3, 4, 5)]


def recombined(document, first_iterations, hot_iterations):
    """A quickly made plan, and what becomes of it with the routes that a hot search then meets."""
    instance = Instance(problem_from_json(document))
    tours = anneal(instance, Budget(iterations=first_iterations), seed=0, threads=1)
    if not tours:
        return None
    setup = prepare.prepare(instance)
    chain = Chain(setup, np.random.SeedSequence(0), trail_rows=20_000)
    chain.set_strict(False)
    chain.load(Packed.of(tours, instance.hub_count))
    first = chain.as_trail()
    chain.search.work["trail_ceiling"] = first.costs.sum() + 10 * setup.leg_cost
    chain.run(hot_iterations, setup.leg_cost)
    picked = recombine(setup, [chain.take_trail()], first, 60, lambda: False)
    plans = []
    for each in (tours, picked.tours(instance.hub_count)):
        plan, breaches = evaluate(instance.problem, instance.to_problem(each))
        assert not breaches
        plans.append(plan.totals)
    assert plans[0].unserved_kg == plans[1].unserved_kg
    return [totals.total_cost for totals in plans]


@pytest.mark.parametrize("network", ["open", "balanced", "closed"])
def test_recombining_betters_a_quick_plan_where_stock_is_a_knapsack(network):
    before, after = recombined(thai_day("paper-09", network=network), 1500, 40_000)
    assert after < before - 1


def test_a_recombined_plan_keeps_every_rule_and_is_no_dearer():
    costs = [pair for seed in range(60) if (pair := recombined(tiny_day(seed), 1, 300))]
    assert all(after <= before + 1e-6 for before, after in costs)
    assert any(after < before - 1e-6 for before, after in costs)


@pytest.mark.parametrize("steps", [1, 10**9])
def test_the_cover_found_is_the_cheapest_that_keeps_the_side_row(steps):
    random, visits, count, covered = np.random.default_rng(0), 6, 12, 0
    for _ in range(60):
        bits = random.integers(1, 2**visits, count) & random.integers(1, 2**visits, count)
        bits[bits == 0] = 1
        costs, usage = np.sort(random.random(count)), random.integers(-1, 2, (count, 1)) * 1.0
        sound = [
            costs[chosen].sum()
            for size in range(1, visits + 1)
            for chosen in map(list, itertools.combinations(range(count), size))
            if bits[chosen].sum() == 2**visits - 1 == np.bitwise_or.reduce(bits[chosen])
            and abs(usage[chosen].sum()) <= 1
        ]
        levels, best = np.zeros(VISIT_BITS + 2, LEVEL), np.zeros(count, bool)
        levels["missing"][0], levels["count"][0] = 2**visits - 1, count
        fitting, tally = np.tile(np.arange(count), (len(levels), 1)), np.zeros(VISIT_BITS, np.int64)
        cover = Cover(
            bits, costs, costs, usage, -np.ones(1), np.ones(1), best, levels, fitting, tally
        )
        depth, cost = 0, 100.0
        while depth >= 0:
            depth, cost = explore(cover, depth, 100.0, 0.0, cost, steps)
        assert cost == pytest.approx(min(sound, default=100.0))
        assert costs[best].sum() == pytest.approx(min(sound, default=0.0))
        covered += bool(sound)
    assert covered > 10
