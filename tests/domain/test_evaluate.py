import random
from collections import Counter

import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.check_plan import check
from tests.domain.days import on_a_line, random_day, random_tours

HUB = {"id": "A", "km": 0}
VAN = {"id": "T", "capacity": 10}


def plan_of(document, *tours):
    return evaluate(problem_from_json(document), tours).plan


def test_evaluate_agrees_with_the_independent_checker_on_random_tours():
    seen = Counter()
    for seed in range(600):
        rng = random.Random(seed)
        document = random_day(rng)
        problem = problem_from_json(document)
        plan, violations = evaluate(problem, random_tours(rng, problem))
        faults, totals = check(document, plan_to_json(plan))
        assert bool(faults) == bool(violations), (seed, faults, violations)
        for name, figure in totals.items():
            assert getattr(plan.totals, name) == pytest.approx(figure), (seed, name)
        seen.update({violation.rule for violation in violations} or ["valid"])
    assert all(seen[outcome] >= 10 for outcome in ("valid", 1, 3, 4, 5, 6, 7)), seen


def test_a_truck_leaves_as_late_as_it_can_without_ending_later():
    shops = [
        {"id": "x", "km": 30, "delivery": 1, "window": ["07:00", "08:00"], "service_minutes": 10},
        {"id": "y", "km": 50, "delivery": 1, "window": ["10:00", "12:00"]},
    ]
    (route,) = plan_of(on_a_line([HUB], shops), Tour(0, 0, (0, 1), 0)).routes
    assert route.departure_min == 7 * 60 + 30
    assert [stop.arrival_min for stop in route.stops] == [8 * 60, 10 * 60]
    assert route.end_min == 10 * 60 + 50


def test_times_are_rounded_down():
    day = on_a_line([HUB], [{"id": "x", "km": 10.9, "delivery": 1}], day=["06:00", "19:00"])
    (route,) = plan_of(day, Tour(0, 0, (0,), 0)).routes
    assert (route.departure_min, route.stops[0].arrival_min, route.end_min) == (360, 370, 381)


def test_an_order_visited_twice_breaks_rule_2():
    problem = problem_from_json(on_a_line([HUB], [{"id": "x", "km": 1, "delivery": 1}]))
    assert [
        violation.rule for violation in evaluate(problem, [Tour(0, 0, (0, 0), 0)]).violations
    ] == [2]


@pytest.mark.parametrize(
    ("hub", "shop", "truck", "settings", "reason", "figure"),
    [
        ({}, {"pickup": 11, "km": 999}, {}, {}, "too_heavy", "11 t"),
        ({}, {"km": 241}, {}, {}, "too_far", "8 h 02 min"),
        ({}, {}, {"range_km": 39}, {}, "too_far", "40.0 km"),
        ({}, {"window": ["00:00", "00:19"]}, {}, {}, "window", "00:20"),
        ({}, {}, {}, {"day": ["06:00", "06:39"]}, "window", "06:40"),
        ({"stock": 4}, {}, {"count": 1}, {}, "stock_short", "3 t"),
        ({}, {}, {"count": 1}, {}, "no_truck", "5 t"),
        ({}, {}, {}, {}, "not_placed", "5 t"),
    ],
)
def test_an_order_left_out_gets_the_first_reason_that_applies(
    hub, shop, truck, settings, reason, figure
):
    shops = [{"id": "x", "km": 1, "delivery": 1}, {"id": "y", "km": 20, "delivery": 5} | shop]
    day = on_a_line([HUB | hub], shops, [VAN | {"count": 2} | truck], **settings)
    (order,) = plan_of(day, Tour(0, 0, (0,), 0)).unserved
    assert (order.id, order.reason) == ("y", reason)
    assert figure in order.message


def test_an_order_with_no_road_back_is_unreachable():
    day = on_a_line([HUB], [{"id": "x", "km": 1, "delivery": 1}])
    day["distances_km"][1][0] = None
    (order,) = plan_of(day).unserved
    assert (order.reason, order.message) == ("unreachable", "No road leads from it to any hub.")


def test_a_day_without_trucks_says_so():
    (order,) = plan_of(on_a_line([HUB], [{"id": "x", "km": 1, "delivery": 1}], [])).unserved
    assert order.reason == "no_truck"


def test_a_split_order_is_remarked_on_and_each_missed_visit_is_listed():
    day = on_a_line([HUB], [{"id": "x", "km": 1, "delivery": 25}], split_oversize=True)
    plan = plan_of(day, Tour(0, 0, (0,), 0))
    assert [(w.code, w.site) for w in plan.warnings] == [("split_order", "x")]
    assert [order.delivery_kg for order in plan.unserved] == [8333, 8333]


def test_a_detour_bought_by_holding_cost_is_remarked_on():
    hubs = [HUB | {"stock": 9}, {"id": "B", "km": 50, "stock": 9, "holding_cost": 20}]
    day = on_a_line(hubs, [{"id": "x", "km": 10, "delivery": 5}])
    (warning,) = plan_of(day, Tour(0, 1, (0,), 0)).warnings
    assert "30 km more saves 100.00 EUR" in warning.message
    assert plan_of(day, Tour(0, 0, (0,), 0)).warnings == ()
