import itertools
from dataclasses import replace

import numpy as np
import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.anneal import Budget, anneal, exact_cover, prepare
from hubroute.solvers.anneal.chain import Chain
from hubroute.solvers.anneal.exact_cover import cheapest_cover
from hubroute.solvers.anneal.kernels.pricing import NO_ROUTE
from hubroute.solvers.anneal.master import RestrictedMaster
from hubroute.solvers.anneal.packed import CostedRoutes, Packed
from hubroute.solvers.anneal.pool import Pool
from hubroute.solvers.anneal.recombine import Recombiner, worth_recombining
from hubroute.solvers.anneal.relaxation import Relaxation
from hubroute.solvers.instance import Instance
from tests.solvers.anneal.test_anneal import thai_day
from tests.solvers.tiny_days import tiny_day

NOTHING_FIXED = np.empty(0, np.intp)


def last_plan(pool, most_plans=None):
    plans = Recombiner(pool, np.random.default_rng(0), spent=lambda: 0).plans()
    return list(itertools.islice(plans, most_plans))[-1]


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
    chain = Chain(setup, np.random.SeedSequence(0), pool_rows=0)

    def costed(*orders) -> CostedRoutes:
        tours = [Tour(0, hub, visits, hub) for hub, visits in enumerate(orders)]
        chain.load(Packed.of(tours, 2))
        return chain.current_with_costs()

    picked = last_plan(Pool(setup, [costed((0, 1, 2), (4, 3, 5))], costed((1, 0, 2), (3, 4, 5))))
    assert sorted(tour.visits for tour in picked.tours(2)) == [(0, 1, 2), (3, 4, 5)]


def pool_of(document, first_iterations, hot_iterations):
    """A quickly made plan, with the routes that a hot search then pools."""
    instance = Instance(problem_from_json(document))
    tours = anneal(instance, Budget(iterations=first_iterations), seed=0, threads=1)
    if not tours:
        return instance, None
    setup = prepare.prepare(instance)
    chain = Chain(setup, np.random.SeedSequence(0), pool_rows=100_000)
    chain.set_strict(False)
    chain.load(Packed.of(tours, instance.hub_count))
    first = chain.current_with_costs()
    chain.run(hot_iterations, 2 * setup.scale.leg_cost)
    return instance, Pool(setup, [chain.pooled_routes()], first)


def totals(instance, plan):
    tours = instance.to_problem(plan.tours(instance.hub_count))
    checked, violations = evaluate(instance.problem, tours)
    assert not violations
    return checked.totals


def costs_before_and_after(instance, pool, most_plans=None):
    before = totals(instance, pool.routes.take(pool.best))
    after = totals(instance, last_plan(pool, most_plans))
    assert before.unserved_kg == after.unserved_kg
    return before.total_cost, after.total_cost


@pytest.mark.parametrize(
    ("network", "optimum"), [("open", 210.390), ("balanced", 233.771), ("closed", 251.080)]
)
def test_recombining_makes_a_quick_plan_optimal_where_stock_is_a_knapsack(network, optimum):
    day = thai_day("paper-09", network=network)
    before, after = costs_before_and_after(*pool_of(day, 1500, 200_000))
    assert before > optimum + 1
    assert after == pytest.approx(optimum, abs=0.001)


@pytest.mark.parametrize("network", ["open", "balanced"])
def test_a_day_too_large_to_cover_at_once_is_improved_in_parts(network):
    day = thai_day("bulk-100", network=network)
    before, after = costs_before_and_after(*pool_of(day, 60_000, 100_000), most_plans=4)
    assert after < before - 1


def test_a_recombined_plan_keeps_every_rule_and_costs_no_more():
    pools = (pool_of(tiny_day(seed), 1, 300) for seed in range(60))
    costs = [costs_before_and_after(instance, pool) for instance, pool in pools if pool]
    assert all(after <= before + 1e-6 for before, after in costs)
    assert any(after < before - 1e-6 for before, after in costs)


def test_the_cover_found_is_the_cheapest_choice_of_the_pools_routes():
    def choices(pool, missing):
        if not missing:
            yield []
        for route, nodes in enumerate(map(set, pool.nodes.tolist()) if missing else ()):
            if min(missing) in nodes and nodes - {-1} <= missing:
                yield from ([route, *rest] for rest in choices(pool, missing - nodes))

    def is_feasible(instance, pool, routes):
        vehicle_types = np.bincount(
            pool.vehicle_type[routes], minlength=len(instance.vehicle_types)
        )
        if (vehicle_types > pool.setup.vehicle_types["idle"]).any():
            return False
        tours = pool.routes.take(np.array(routes)).tours(instance.hub_count)
        return not evaluate(instance.problem, instance.to_problem(tours)).violations

    compared = 0
    for instance, pool in (pool_of(tiny_day(seed), 1, 60) for seed in range(80)):
        if pool is None:
            continue
        every = choices(pool, set(pool.nodes_of(pool.best).tolist()))
        by_cost = sorted(every, key=lambda routes: pool.costs[routes].sum())
        best = next(routes for routes in by_cost if is_feasible(instance, pool, routes))
        relaxation = Relaxation(RestrictedMaster(pool, NOTHING_FIXED))
        assert relaxation.solve(lambda: False)
        found = cheapest_cover(relaxation, pool.costs[pool.best].sum() + 1, np.inf, lambda: False)
        assert pool.costs[found].sum() == pytest.approx(pool.costs[best].sum())
        assert is_feasible(instance, pool, found)
        compared += len(by_cost) > 1
    assert compared > 20


@pytest.mark.parametrize("network", ["open", "balanced"])
def test_a_cover_search_resumed_after_every_step_finds_the_same_cover(network, monkeypatch):
    _, pool = pool_of(thai_day("paper-05", network=network), 10, 3000)
    relaxation = Relaxation(RestrictedMaster(pool, NOTHING_FIXED))
    assert relaxation.solve(lambda: False)
    explore, resumed_at = exact_cover.explore, []

    def recording(cover, depth, *rest):
        resumed_at.append(depth)
        return explore(cover, depth, *rest)

    def cover():
        return cheapest_cover(relaxation, pool.costs[pool.best].sum(), np.inf, lambda: False)

    monkeypatch.setattr(exact_cover, "explore", recording)
    at_once = cover()
    assert set(resumed_at) == {0}
    monkeypatch.setattr(exact_cover, "STEPS", 1)
    assert cover().tolist() == at_once.tolist()
    assert set(resumed_at) >= {0, 1, 2}


def test_the_patterns_priced_are_all_that_fit_the_stock_and_stay_under_the_ceiling():
    day = thai_day("paper-03")
    for shop in day["retailers"]:
        shop["delivery"] -= 0.123  # so that the table of bounds must round
    master = RestrictedMaster(pool_of(day, 100, 2000)[1], NOTHING_FIXED)
    relaxation = Relaxation(master)
    assert relaxation.solve(lambda: False)
    assert master.by_pattern.all()

    def patterns(hub, chosen):
        for route in np.flatnonzero(master.hub_of == hub).tolist():
            routes = [*chosen, route]
            if route > max(chosen, default=-1):
                visits = [visit for visit in master.visits[routes].flat if visit >= 0]
                fits = master.load_kg[routes].sum() <= master.stock_kg[hub]
                if fits and len(set(visits)) == len(visits):
                    yield routes
                    yield from patterns(hub, routes)

    every = [routes for hub in range(3) for routes in patterns(hub, [])]
    columns = np.array([routes + [NO_ROUTE] * (8 - len(routes)) for routes in every])
    reduced = master.column_costs(columns) - master.usage(columns) @ relaxation.duals
    listed = master.cheapest(relaxation.duals, 20, 2000, np.ones(len(master.routes), bool))
    assert reduced.min() > -0.001
    assert 10 < len(listed) < len(every)
    assert sorted(map(sorted, listed.tolist())) == sorted(
        map(sorted, columns[reduced < 20].tolist())
    )


def test_only_short_routes_from_limited_stock_are_recombined():
    bulk = problem_from_json(thai_day("bulk-100"))
    unlimited = replace(bulk, hubs=tuple(replace(hub, stock_kg=None) for hub in bulk.hubs))
    assert worth_recombining(Instance(bulk))
    assert not worth_recombining(Instance(unlimited))
    assert not worth_recombining(Instance(problem_from_json(thai_day("region-100"))))


def test_a_dive_never_takes_a_route_that_a_large_hub_could_load_only_in_part():
    day = thai_day("bulk-100", driving_hours=None)
    day["retailers"] = day["retailers"][:45]
    stock = 1.03 * sum(shop["delivery"] for shop in day["retailers"]) / 4
    day["hubs"] = [hub | {"stock": round(stock)} for hub in day["hubs"][:4]]
    _, pool = pool_of(day, 5000, 30_000)
    for seed in range(12):
        relaxation, random = (
            Relaxation(RestrictedMaster(pool, NOTHING_FIXED)),
            np.random.default_rng(seed),
        )
        assert not relaxation.master.by_pattern.any()
        while relaxation.solve(lambda: False) and relaxation.fix_columns(0, random):
            fixed = relaxation.fixed_routes()
            assert (
                np.bincount(pool.start_hub[fixed], pool.load_kg[fixed]).max() <= 1000 * stock + 500
            )
        assert relaxation.free_visits < 20
