import json
import random
from dataclasses import replace

import pytest

from hubroute.domain.editing.differences import differences
from hubroute.domain.editing.draft import Draft, evaluate_draft
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.solvers.replan import replan
from hubroute.solvers.solve import solve
from tests.check_plan import check
from tests.domain.days import DATA, on_a_line, random_day

pytestmark = pytest.mark.usefixtures("in_process_models")

ROUTES = {"4": Tour(0, 0, (1, 0), 0), "7": Tour(0, 1, (2, 3), 1)}


def day(tonnes=(4, 4, 4, 2), trucks=({"id": "T", "capacity": 10, "count": 2},), stock=None):
    hubs = [{"id": "W", "km": 0, **({"stock": stock} if stock else {})}, {"id": "E", "km": 100}]
    shops = [
        {"id": name, "km": km, "delivery": t}
        for name, km, t in zip("ABCDF", (10, 90, 80, 20, 50), tonnes, strict=False)
    ]
    return problem_from_json(on_a_line(hubs, shops, trucks))


@pytest.fixture
def earlier():
    """Far from the cheapest, so that any search for a saving would show."""
    return evaluate_draft(day(), Draft(ROUTES)).plan


def stops(plan):
    return {route.id: "".join(stop.id for stop in route.stops) for route in plan.routes}


def fewest(problem, earlier, **more):
    plan = replan(problem, earlier, fewest_changes=True, time_limit_s=1, **more)
    assert check(problem_to_json(problem), plan_to_json(plan))[0] == []
    return plan


@pytest.mark.parametrize("order", ["ABC", "ACB", "CBA"])
def test_planning_again_keeps_an_order_that_costs_no_more_and_improves_the_rest(order):
    """On a line, any way out to C and back is as long."""
    places = zip("ABCDEFGHI", (10, 20, 30, 210, 220, 230, 240, 250, 260), strict=True)
    shops = [{"id": name, "km": km, "delivery": 3} for name, km in places]
    hubs = [{"id": "W", "km": 0}, {"id": "X", "km": 200}]
    problem = problem_from_json(on_a_line(hubs, shops, [{"id": "T", "capacity": 9, "count": 3}]))
    tours = {"5": Tour(0, 1, (3, 5, 7), 1), "6": Tour(0, 1, (4, 6, 8), 1)}
    tours["4"] = Tour(0, 0, tuple(map("ABC".index, order)), 0)
    plan = replan(
        problem, evaluate_draft(problem, Draft(tours)).plan, method="mip", time_limit_s=600
    )
    assert (stops(plan)["4"], plan.totals.distance_km, plan.status) == (order, 240, "optimal")


def test_figures_that_still_fit_move_nothing(earlier):
    plan = fewest(day((5, 5, 4, 1)), earlier)
    assert stops(plan) == {"4": "BA", "7": "CD"}
    assert (plan.status, plan.totals.delivered_kg) == ("feasible", 15_000)


def test_an_overloaded_truck_gives_up_one_stop(earlier):
    assert stops(fewest(day((7, 4, 4, 2)), earlier)) == {"4": "A", "7": "BCD"}


def test_a_larger_idle_truck_is_taken_before_any_stop_moves(earlier):
    trucks = [{"id": "T", "capacity": 10, "count": 2}, {"id": "big", "capacity": 20}]
    plan = fewest(day((7, 4, 4, 2), trucks), earlier)
    assert [(r.id, r.truck) for r in plan.routes] == [("4", "big"), ("7", "T")]
    assert stops(plan) == stops(earlier)


def test_a_new_order_gets_room_by_moving_one_stop(earlier):
    plan = fewest(day((4, 4, 4, 2, 6)), earlier)
    assert not plan.unserved
    assert [change.kind for change in differences(earlier, plan).stops].count("moved") == 1


def test_a_hub_short_of_stock_hands_a_whole_route_to_another(earlier):
    plan = fewest(day(stock=5), earlier)
    assert stops(plan) == stops(earlier)
    assert plan.routes[0].start_hub == "E"


@pytest.mark.parametrize("fewest_changes", [True, False])
def test_what_is_out_is_not_used_and_is_not_counted_on_in_reasons(earlier, fewest_changes):
    out = Outage({"T": 1}, frozenset("W"))
    plan = replan(day(), earlier, outage=out, fewest_changes=fewest_changes, time_limit_s=1)
    [route] = plan.routes
    assert (route.start_hub, route.end_hub, route.delivery_kg) == ("E", "E", 10_000)
    assert [order.reason for order in plan.unserved] == ["no_truck"]
    assert (plan.status, plan.lower_bound) == ("feasible", None)


def test_a_locked_route_keeps_its_id_and_order_and_takes_the_new_figures(earlier):
    plan = replan(day((5, 4, 4, 2)), earlier, locked=frozenset("4"), time_limit_s=1)
    assert (stops(plan)["4"], plan.routes[0].delivery_kg) == ("BA", 9000)
    assert plan.status == "feasible"


def test_a_lock_that_new_figures_break_is_named_with_the_figures(earlier):
    with pytest.raises(InputError, match=r"Route 7 carries 11 t in a truck that holds 10 t\. Unl"):
        replan(day((4, 4, 9, 2)), earlier, locked=frozenset("7"))
    with pytest.raises(InputError, match="Route 7 uses truck T, which the network no longer has"):
        replan(day(trucks=[{"id": "U", "capacity": 9}]), earlier, locked=frozenset("7"))


def test_a_locked_route_says_when_an_order_has_gone(earlier):
    plan = fewest(day((0, 4, 4, 2)), earlier, locked=frozenset("4"))
    assert stops(plan)["4"] == "B"
    assert [(w.code, w.site) for w in plan.warnings] == [("locked_route", "A")]


@pytest.mark.parametrize("seed", range(25))
def test_the_fewest_changes_keep_the_rules_and_serve_as_much_as_a_fresh_plan(seed):
    rng = random.Random(seed)
    document = random_day(rng)
    earlier = solve(problem_from_json(document), iterations=1000)
    for shop in rng.sample(document["retailers"], 2):
        shop["delivery"] = round(rng.uniform(0, 9), 3)
    problem = problem_from_json(document)
    plan = fewest(problem, earlier)
    assert plan.totals.unserved_kg <= solve(problem, iterations=2000).totals.unserved_kg


def test_one_late_forecast_on_a_real_day_moves_a_stop_or_two():
    problem = problem_from_json(json.loads((DATA / "thailand" / "region-100.json").read_text()))
    earlier = solve(problem, iterations=5000)
    route = max(earlier.routes, key=lambda route: route.delivery_kg / route.capacity_kg)
    extra_kg = route.capacity_kg - route.delivery_kg + 1
    shops = tuple(
        replace(s, delivery_kg=s.delivery_kg + extra_kg) if s.id == route.stops[0].id else s
        for s in problem.retailers
    )
    found = differences(earlier, fewest(replace(problem, retailers=shops), earlier))
    assert len(found.stops) <= 2
    assert (found.effect.unserved_kg, len(found.routes) <= 3) == (0, True)


def test_a_lock_stays_on_its_route_among_the_equal_parts_of_a_split_order():
    problem = day((20, 0, 0, 0))
    problem = replace(problem, settings=replace(problem.settings, split_oversize=True))
    earlier = evaluate_draft(
        problem, Draft({"1": Tour(0, 0, (0,), 0), "2": Tour(0, 1, (1,), 1)})
    ).plan
    plan = replan(problem, earlier, locked=frozenset("2"), method="sa", time_limit_s=0.1)
    assert [(route.id, route.start_hub) for route in plan.routes] == [("1", "W"), ("2", "E")]


@pytest.mark.parametrize("fewest_changes", [True, False])
def test_a_draft_that_breaks_rules_can_be_planned_again(fewest_changes):
    trucks = [{"id": "T", "capacity": 10, "count": 2, "start_hub": "W"}]
    problem = day(trucks=trucks)
    problem = replace(problem, settings=replace(problem.settings, network="closed"))
    broken = evaluate_draft(
        problem, Draft({"1": Tour(0, 0, (0, 3), 1), "2": Tour(0, 1, (1, 2), 1)})
    ).plan
    plan = replan(problem, broken, fewest_changes=fewest_changes, method="sa", time_limit_s=0.1)
    assert {(route.start_hub, route.end_hub) for route in plan.routes} == {("W", "W")}
    assert not plan.unserved
