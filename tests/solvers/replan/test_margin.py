import random
import threading
from dataclasses import replace

import pytest

from hubroute.domain.margin import padded, with_margin
from hubroute.domain.outage import Outage
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.solvers.replan import run
from hubroute.solvers.replan.margin import replan_with_margin
from tests.check_plan import check
from tests.domain.days import on_a_line, random_day
from tests.domain.editing import grocer
from tests.solvers.tiny_days import tiny_order_day

pytestmark = pytest.mark.usefixtures("in_process_models", "counted_annealing")

TRUCKS = ({"id": "T", "capacity": 10, "count": 3},)


def day(*tonnes, trucks=TRUCKS, stocks=(None,), **settings):
    hubs = [{"id": f"H{n}", "km": -n, "stock": stock} for n, stock in enumerate(stocks)]
    shops = [{"id": f"R{n}", "km": 10 + n, "delivery": t} for n, t in enumerate(tonnes)]
    return on_a_line(hubs, shops, trucks, **settings)


def planned(document, percent, earlier=None, **options):
    options = {"method": "sa", "time_limit_s": 0.05} | options
    plan = replan_with_margin(
        problem_from_json(document), earlier, margin_percent=percent, **options
    )
    assert check(document, plan_to_json(plan))[0] == []
    return plan


def not_held(plan):
    return [warning.message for warning in plan.warnings if warning.code == "margin_not_held"]


def test_a_margin_that_fits_to_the_kilogram_takes_no_more_trucks():
    trucks = [{"id": "T", "capacity": 6.6, "count": 2}]
    assert planned(day(3, 3, trucks=trucks), 10).totals.trucks == 1
    assert planned(day(3, 3, trucks=trucks), 10.1).totals.trucks == 2


def test_a_proof_for_the_larger_orders_is_not_claimed_for_the_true_ones():
    plan = planned(day(4.8, 4.8), 10, method="mip", time_limit_s=60)
    assert (plan.status, plan.lower_bound, plan.method) == ("feasible", None, "mip")
    assert [route.delivery_kg for route in plan.routes] == [4800, 4800]


def test_an_order_that_a_real_truck_can_carry_is_served_and_one_that_none_can_is_too_heavy():
    plan = planned(day(9.8, 10.5), 20)
    assert [(order.id, order.reason) for order in plan.unserved] == [("R1", "too_heavy")]
    assert not_held(plan) == [
        "Route 1 carries 9.8 t of 10 t, which leaves less than the 20% margin."
    ]
    assert "10.5 t" in plan.unserved[0].message and "margin" not in plan.unserved[0].message


def test_orders_that_outgrow_the_small_trucks_still_ride_on_them_when_the_large_one_is_taken():
    trucks = [{"id": "big", "capacity": 9}, {"id": "van", "capacity": 5, "count": 2}]
    plan = planned(day(4.9, 4.9, 4.9, trucks=trucks), 10)
    assert not plan.unserved and len(not_held(plan)) == 2


def test_an_order_that_outgrows_every_hub_is_still_served():
    assert not planned(day(5, 5, stocks=(5.2, 5.1)), 10).unserved


def test_the_margin_gives_way_on_stock_before_an_order_goes_without():
    plan = planned(day(3, 3, 2, stocks=(8,)), 10)
    assert not plan.unserved
    assert not_held(plan) == ["Hub H0 ships 8 t of 8 t, which leaves less than the 10% margin."]


def test_the_margin_gives_way_on_one_truck_and_is_held_on_the_others():
    plan = planned(day(9, 9, 5, 5), 10)
    assert not plan.unserved and len(not_held(plan)) == 1


def test_a_margin_that_most_trucks_cannot_hold_is_cut_on_all_of_them():
    plan = planned(day(*[3] * 12, trucks=[{"id": "T", "capacity": 10, "count": 4}]), 20)
    assert [route.delivery_kg for route in plan.routes] == [9000] * 4
    assert plan.warnings[0].message == (
        "Holding the 20% margin left orders unserved, so the day was planned with a margin of 10%."
    )


def test_a_search_that_was_stopped_gives_way_too():
    stop = threading.Event()
    stop.set()
    assert not planned(day(3, 3, 2, stocks=(8,)), 10, stop=stop).unserved


def test_a_day_that_is_short_anyway_serves_as_much_as_with_no_margin():
    plan = planned(day(5, 3, 4.5, stocks=(8,)), 10, method="mip", time_limit_s=60)
    assert [(order.id, order.reason) for order in plan.unserved] == [("R2", "stock_short")]


@pytest.mark.parametrize("seed", range(4))
def test_with_trucks_to_spare_every_shared_one_holds_the_margin(seed):
    rng = random.Random(seed)
    tonnes = [round(rng.uniform(1, 10), 1) for _ in range(9)]
    plan = planned(day(*tonnes, trucks=[{"id": "T", "capacity": 10, "count": 9}]), 30)
    assert not plan.unserved
    assert all(len(r.stops) == 1 or r.peak_load_kg * 1.3 <= 10_000 for r in plan.routes)


def test_planning_again_reports_the_solvers_own_seconds_which_leave_compiling_out(monkeypatch):
    solve = run.solve
    monkeypatch.setattr(run, "solve", lambda *a, **k: replace(solve(*a, **k), solve_seconds=77))
    assert planned(day(3), 0).solve_seconds == planned(day(3), 10).solve_seconds == 77


def test_a_lock_outranks_the_margin():
    earlier = planned(day(4.8, 4.8), 0)
    plan = planned(day(4.8, 4.8, 4.8, 4.8), 10, earlier, locked=frozenset({"1"}))
    assert sorted(len(route.stops) for route in plan.routes) == [1, 1, 2]
    assert len(not_held(plan)) == 1


@pytest.mark.parametrize("seed", range(16))
def test_on_any_day_the_plan_is_true_and_names_each_truck_that_lacks_the_margin(seed):
    rng = random.Random(seed)
    document, percent = random_day(rng), rng.choice([0.01, 7.5, 30, 100])
    problem = problem_from_json(document)
    for true, larger in zip(problem.visits, padded(problem, percent).visits, strict=True):
        assert true.retailer == larger.retailer
        assert true.delivery_kg <= larger.delivery_kg and true.pickup_kg <= larger.pickup_kg
    plan = planned(document, percent, outage=Outage({"big": 1}) if seed % 3 else None)
    full = [r for r in plan.routes if with_margin(r.peak_load_kg, percent) > r.capacity_kg]
    assert [text.split()[1] for text in not_held(plan) if text.startswith("Route")] == [
        route.id for route in full
    ]


BOXES = [{"id": "box", "limits": {"cages": 11}, "count": 2, "start_hub": "W"}]


def test_a_margin_in_cages_is_of_the_whole_load_and_not_rounded_up_for_each_order():
    orders = [grocer.order(f"a{n}", delivery=0) for n in range(5)]
    document = problem_to_json(grocer.day(orders, BOXES))
    assert (planned(document, 10).totals.trucks, planned(document, 11).totals.trucks) == (1, 2)


def test_the_unit_and_the_product_that_lack_the_margin_are_named():
    orders, west = [grocer.order("a1", cages=11, delivery=2)], {"stocks": {"dry": 2, "ice": 9}}
    assert not_held(planned(problem_to_json(grocer.day(orders, BOXES, west)), 10)) == [
        "Route 1 carries 11 cages of 11 cages, which leaves less than the 10% margin.",
        "Hub W ships 2 t of 2 t of dry, which leaves less than the 10% margin.",
    ]


def test_what_rationing_has_cut_takes_no_margin_and_the_other_orders_keep_theirs():
    orders = [grocer.order("a1", product="ice", delivery=8), grocer.order("b1", delivery=5)]
    west, trucks = {"stocks": {"dry": 9, "ice": 4}}, [grocer.TRUCKS[0] | {"start_hub": "W"}]
    problem = grocer.day(orders, trucks, west, rationing=True)
    assert [visit.delivery_kg for visit in padded(problem, 20).visits] == [4000, 6000]
    for percent, trucks in ((20, 1), (21, 2)):
        plan = replan_with_margin(
            problem, None, margin_percent=percent, method="sa", time_limit_s=0.05
        )
        assert (plan.totals.trucks, plan.totals.delivered_kg) == (trucks, 9000)
        assert f"for orders {percent}% larger" in plan.warnings[0].message


@pytest.mark.parametrize("seed", range(12))
def test_on_any_day_with_orders_the_plan_is_true_and_its_lock_is_kept(seed):
    document = tiny_order_day(seed)
    earlier = planned(document, 30)
    locked = {route.id: route.stops for route in earlier.routes[:1]}
    again = planned(document, 100, earlier, locked=frozenset(locked))
    assert {route.id: route.stops for route in again.routes if route.id in locked} == locked
