"""Of trucks that cost the same, the cleaner drives, and then the smaller."""

import itertools
import random

import pytest

from hubroute.analysis.truck_choice import with_cleanest_trucks
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.domain.truck_ties import with_preferred_trucks
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.instance import Weights
from hubroute.solvers.replan import replan
from hubroute.solvers.solve import solve

LARGE, SMALL = {"id": "large", "capacity": 24}, {"id": "small", "capacity": 2}
CLEAN = {"id": "clean", "capacity": 12, "co2_g_per_km": 100}


def day(trucks, *deliveries):
    """No road joins two shops, so each has a route of its own: of 20 km, 40 km and so on."""
    rows = range(2 + len(deliveries))

    def km(a, b):
        return 0 if a == b else 10 * (b - 1) if a == 0 and b > 1 else None

    return problem_from_json(
        {
            "hubs": [{"id": "H"}, {"id": "elsewhere"}],
            "retailers": [{"id": f"R{at}", "delivery": t} for at, t in enumerate(deliveries)],
            "trucks": list(trucks),
            "distances_km": [[km(*sorted((a, b))) for b in rows] for a in rows],
        }
    )


def trucks_of(plan):
    return [route.truck for route in sorted(plan.routes, key=lambda route: route.stops[0].id)]


@pytest.mark.parametrize("options", [{"iterations": 50}, {"method": "mip"}], ids=["sa", "mip"])
@pytest.mark.parametrize(
    ("trucks", "deliveries", "expected"),
    [
        ([LARGE, SMALL], [1], ["small"]),
        ([LARGE, SMALL, CLEAN], [1], ["clean"]),
        ([LARGE, SMALL, CLEAN], [1, 1], ["small", "clean"]),
        ([LARGE, SMALL, CLEAN], [3, 1], ["large", "clean"]),
        ([LARGE, SMALL | {"fixed_cost": 0.01}], [1], ["large"]),
        ([LARGE, SMALL, CLEAN | {"range_km": 30}], [1, 1], ["clean", "small"]),
        ([LARGE, SMALL, CLEAN | {"start_hub": "elsewhere"}], [1], ["small"]),
        ([LARGE, SMALL, CLEAN | {"count": 0}], [1], ["small"]),
        ([LARGE | {"fixed_cost": 9}, CLEAN], [1, 1], ["large", "clean"]),
    ],
)
def test_in_any_order_of_the_fleet(trucks, deliveries, expected, options, in_process_models):
    for fleet in (trucks, trucks[::-1]):
        plan = solve(day(fleet, *deliveries), **options)
        assert trucks_of(plan) == expected
        if "method" in options:
            assert (plan.status, plan.lower_bound) == ("optimal", plan.totals.total_cost)


def test_a_locked_route_keeps_its_truck():
    problem = day([LARGE | {"count": 2}, SMALL | {"count": 2}], 1, 1)
    plan = solve(problem, iterations=50, locked=[Tour(0, 0, (0,), 0)])
    assert trucks_of(plan) == ["large", "small"]


def test_the_cleanest_plan_keeps_a_truck_that_is_dearer():
    problem = day([SMALL, CLEAN | {"fixed_cost": 50}], 1)
    assert trucks_of(solve(problem, iterations=50, weights=Weights(0, 1))) == ["clean"]


def test_the_papers_methods_choose_as_they_did():
    """At random."""
    problem = day([LARGE, SMALL], 1)
    plans = [solve(problem, method="paper-sa", iterations=50, seed=seed) for seed in range(8)]
    assert {truck for plan in plans for truck in trucks_of(plan)} == {"large", "small"}


@pytest.mark.parametrize("fewest_changes", [True, False])
def test_planning_again_chooses_only_for_the_routes_that_need_a_truck(
    fewest_changes, counted_annealing
):
    fleet = [LARGE | {"count": 3}, {"id": "van", "capacity": 3}, SMALL | {"count": 3}]
    earlier = evaluate(day(fleet, 1, 1), [Tour(0, 0, (0,), 0), Tour(1, 0, (1,), 0)]).plan
    fleet[1] = fleet[1] | {"count": 0}
    plan = replan(
        day(fleet, 1, 1, 1), earlier, outage=Outage(), fewest_changes=fewest_changes, method="sa"
    )
    assert trucks_of(plan) == ["large", "small", "small"]


def test_an_analysis_is_not_misled_by_a_truck_with_huge_figures():
    problem = day([LARGE, CLEAN, SMALL, {"id": "X", "capacity": 9, "co2_g_per_km": 1e9}], 1, 1)
    plan = evaluate(problem, [Tour(1, 0, (0,), 0), Tour(0, 0, (1,), 0)]).plan
    assert trucks_of(with_cleanest_trucks(problem, plan)) == ["small", "clean"]


@pytest.mark.parametrize("seed", range(20))
def test_three_routes_get_the_best_trucks_from_any_start(seed):
    rng = random.Random(seed)
    fleet = [
        {
            "id": f"T{at}",
            "capacity": rng.choice([2, 6, 24]) if at > 2 else 24,
            "co2_g_per_km": rng.choice([0, 500, 900]),
            "fixed_cost": rng.choice([0, 0, 5]),
        }
        for at in range(5)
    ]
    problem = day(fleet, *(rng.choice([1, 5, 20]) for _ in range(3)))

    def rank(tours):
        plan, violations = evaluate(problem, tours)
        figures = round(plan.totals.total_cost, 6), round(plan.totals.co2_kg, 6)
        return bool(violations), *figures, sum(route.capacity_kg for route in plan.routes)

    ways = [
        [Tour(truck, 0, (visit,), 0) for visit, truck in enumerate(trucks)]
        for trucks in itertools.permutations(range(5), 3)
    ]
    assert rank(with_preferred_trucks(problem, ways[0])) == min(map(rank, ways))
