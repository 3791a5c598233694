import random
from collections import Counter
from fractions import Fraction

import pytest

from hubroute.domain.editing.draft import Draft, evaluate_draft, tours_from_plan
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.domain.ranking import rank, shortfall
from hubroute.domain.rationing.max_min import Claim, fair_shares
from hubroute.formats.audit import audit
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.replan.run import replan
from hubroute.solvers.solve import solve
from tests.check_plan import check
from tests.domain.days import on_a_line

TRUCKS = [{"id": "T", "capacity": 30, "count": 9}]


def day(stocks, shops, trucks=TRUCKS, **settings):
    hubs = [{"id": "ABC"[n], "km": 100 * n, "stock": stock} for n, stock in enumerate(stocks)]
    named = [{"id": f"s{n}", "km": 5 + n} | shop for n, shop in enumerate(shops)]
    return on_a_line(hubs, named, trucks, rationing=True, **settings)


def delivered_kg(plan):
    return {stop.id: stop.delivery_kg for route in plan.routes for stop in route.stops}


def solved(document, **options):
    problem = problem_from_json(document)
    plan = solve(problem, **(options or {"method": "sa", "iterations": 2000}))
    written = plan_to_json(plan)
    assert (check(document, written)[0], audit(problem, written).findings) == ([], [])
    return plan


def test_a_shortage_is_shared_in_proportion_and_each_cut_is_listed():
    plan = solved(day([9], [{"delivery": 8}, {"delivery": 4, "pickup": 1}]))
    assert delivered_kg(plan) == {"s0": 6000, "s1": 3000}
    lost = [(e.id, e.delivery_kg, e.pickup_kg, e.reason, e.rationed) for e in plan.unserved]
    assert lost == [("s0", 2000, 0, "stock_short", True), ("s1", 1000, 0, "stock_short", True)]
    assert plan.unserved[0].message == "It gets 6 t of its 8 t (75%), as stock at A is rationed."
    assert plan.warnings[0].message == "Stock is rationed: 2 orders were cut, by 3 t in all."
    assert plan.totals.unserved_kg == 3000


def test_higher_priorities_are_whole_and_lower_ones_keep_only_their_pickups():
    shops = [
        {"delivery": 4, "priority": 9},
        *({"delivery": t, "priority": 5} for t in (8, 4)),
        {"delivery": 0.01},
        {"delivery": 1, "pickup": 2},
    ]
    plan = solved(day([5, 5], shops))
    given_kg = delivered_kg(plan)
    assert (given_kg["s0"], given_kg["s4"], "s3" in given_kg) == (4000, 0, False)
    # An order is loaded at one hub. The 1 t left beside s0's would give s2 only a quarter.
    assert (given_kg["s1"], given_kg["s2"]) == (3333, 1667)
    assert plan.unserved[0].message == "It needs 0.01 t; rationing leaves none for priority 0."


def test_an_order_larger_than_any_hub_gets_one_hub_and_the_others_share_the_rest():
    plan = solved(day([5, 3], [{"delivery": t} for t in (30, 4, 2)]))
    assert delivered_kg(plan) == {"s0": 5000, "s1": 2000, "s2": 1000}


def test_only_the_product_that_is_short_is_cut_and_its_cages_follow():
    document = day([0], [{}, {}]) | {"products": [{"id": "ice"}, {"id": "tins"}]}
    document["hubs"] = [{"id": "A", "stocks": {"ice": 3, "tins": 50}}]
    document["orders"] = [
        {"id": f"{product}{site}", "site": site, "product": product, "delivery": 3}
        | {"delivery_units": {"cages": 5, "m3": 3}}
        for product in ("ice", "tins")
        for site in ("s0", "s1")
    ]
    problem = problem_from_json(document)
    plan = evaluate(problem, [Tour(0, 0, (0, 2, 1, 3), 0)]).plan
    loads = {(s.product, s.delivery_kg, *s.delivery_units.values()) for s in plan.routes[0].stops}
    assert loads == {("ice", 1500, 3, 1.5), ("tins", 3000, 5, 3)}
    assert check(document, plan_to_json(plan))[0] == []


def test_a_region_is_rationed_though_a_hub_out_of_reach_has_plenty():
    shops = [{"delivery": 4}, {"delivery": 4}, {"delivery": 4, "km": 99}]
    plan = solved(day([6, 100], shops, driving_hours=1))
    assert delivered_kg(plan) == {"s0": 3000, "s1": 3000, "s2": 4000}


def test_no_shop_is_dropped_where_there_is_enough_but_no_hub_has_enough_for_two():
    assert sorted(delivered_kg(solved(day([5, 5], [{"delivery": 3}] * 3))).values()) == [
        *(2500, 2500, 3000)
    ]


def test_what_an_unserved_order_leaves_goes_to_the_others_as_far_as_the_truck_holds():
    problem = problem_from_json(day([9], [{"delivery": 6}] * 3, [{"id": "T", "capacity": 8}]))
    plan, violations = evaluate(problem, [Tour(0, 0, (0, 1), 0)])
    assert (delivered_kg(plan), violations) == ({"s0": 4000, "s1": 4000}, ())
    assert [(e.delivery_kg, e.rationed) for e in plan.unserved] == [
        *((6000, False), (2000, True), (2000, True))
    ]


def test_a_plan_that_skips_an_order_ranks_lower_though_it_delivers_as_much_for_less():
    problem = problem_from_json(day([4], [{"delivery": 4}, {"delivery": 4, "km": 50}]))
    shared, skipping = (evaluate(problem, [Tour(0, 0, v, 0)]).plan for v in ((0, 1), (0,)))
    assert shared.totals.delivered_kg == skipping.totals.delivered_kg == 4000
    assert skipping.totals.total_cost < shared.totals.total_cost
    assert rank(shared) < rank(skipping) == rank(plan_from_json(plan_to_json(skipping)))
    assert shortfall(shared) == shortfall(skipping) == 4000


def test_a_hub_that_is_out_has_no_stock_to_share():
    problem = problem_from_json(day([6, 100], [{"delivery": 4}] * 2))
    outage = Outage(hubs=frozenset("B"))
    plan = replan(problem, None, outage=outage, method="sa", time_limit_s=0.05)
    assert delivered_kg(plan) == {"s0": 3000, "s1": 3000}
    again = evaluate_draft(problem, Draft(tours_from_plan(plan, problem), outage=outage))
    assert (again.plan.routes, again.violations) == (plan.routes, ())


@pytest.mark.parametrize(("stock", "status"), [(6, "feasible"), (8, "optimal")])
def test_a_plan_with_cuts_claims_no_proof(stock, status):
    plan = solved(day([stock], [{"delivery": 4}] * 2), method="mip", time_limit_s=20)
    assert (plan.status, plan.lower_bound is None) == (status, status == "feasible")


def test_check_refuses_cuts_where_the_settings_allow_none():
    document = day([6], [{"delivery": 4}] * 2)
    written = plan_to_json(solved(document))
    document["settings"]["rationing"] = False
    found = audit(problem_from_json(document), written).findings
    assert found[0].message == "s0 is rationed, but the settings do not allow rationing."


def test_a_higher_priority_leaves_the_lower_what_it_can():
    claims = [Claim(10, frozenset({0, 1}), 1), Claim(20, frozenset({0}), 0)]
    assert fair_shares(claims, [10, 10]) == [1, Fraction(1, 2)]
    assert fair_shares([Claim(10**12, frozenset({0}), 0)], [5 * 10**11])[0] == pytest.approx(0.5)


def test_on_random_days_all_stock_goes_out_and_no_shop_of_a_served_priority_is_dropped():
    cut_days = 0
    for seed in range(40):
        rng = random.Random(seed)
        shops = [
            {"delivery": round(rng.uniform(0.5, 3), 3), "km": rng.randint(1, 200)}
            | {"priority": 9 * (rng.random() < 0.15)}
            for _ in range(25)
        ]
        document = day([rng.randint(9, 16) for _ in range(3)], shops, driving_hours=None)
        plan = solved(document)
        asked_kg = {shop["id"]: round(1000 * shop["delivery"]) for shop in document["retailers"]}
        given_kg = delivered_kg(plan)
        assert given_kg.keys() == asked_kg.keys(), seed
        urgent = [shop["id"] for shop in document["retailers"] if shop["priority"]]
        assert all(given_kg[site] == asked_kg[site] for site in urgent), seed
        lost_kg = Counter({entry.id: entry.delivery_kg for entry in plan.unserved})
        assert lost_kg + Counter(given_kg) == asked_kg
        cutting = {r.start_hub for r in plan.routes if any(s.id in lost_kg for s in r.stops)}
        assert all(hub.stock_after_kg == 0 for hub in plan.hubs if hub.id in cutting), seed
        assert plan_from_json(plan_to_json(plan)).unserved == plan.unserved
        cut_days += bool(lost_kg)
    assert cut_days > 30
