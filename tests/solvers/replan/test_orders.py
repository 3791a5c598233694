"""Planning again on days with orders, units, products, skills and priorities."""

import random

import pytest

from hubroute.domain.editing.draft import Draft, evaluate_draft
from hubroute.domain.editing.placing import Placer
from hubroute.domain.errors import InputError
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_to_json
from hubroute.solvers.replan import replan
from hubroute.solvers.replan.repair import Repair
from hubroute.solvers.replan.route_ids import with_route_ids
from tests.check_plan import check
from tests.domain.editing.grocer import TRUCKS, day, draft, order, routes_of

pytestmark = pytest.mark.usefixtures("in_process_models")

ONE_EACH = [{**truck, "count": 1} for truck in TRUCKS]
ROUTES = ("cold c1 a1 a2", "box b1 b2")


def orders(**changes):
    numbers = dict.fromkeys(["a1", "a2", "b1", "b2", "c1", *changes])
    return [order(n, **changes.get(n, {})) for n in numbers if changes.get(n, {}) is not None]


def earlier(problem=None, routes=ROUTES):
    problem = problem or day(orders(), ONE_EACH)
    return evaluate_draft(problem, draft(problem, *routes)).plan


def fewest(problem, before=None, **more):
    plan = replan(problem, before or earlier(), fewest_changes=True, time_limit_s=0.5, **more)
    assert check(problem_to_json(problem), plan_to_json(plan))[0] == []
    return plan


def repaired(problem, *routes):
    """By the repair alone, as when the search is stopped before its annealing."""
    repair = Repair(Placer(problem), draft(problem, *routes).tours, frozenset(), (), lambda: False)
    repair.make_feasible()
    repair.serve()
    plan, violations = evaluate_draft(problem, Draft(repair.tours))
    assert violations == ()
    return plan


def left_out(plan):
    return sorted(entry.order for entry in plan.unserved)


def test_a_new_order_joins_its_sites_call_and_a_cancelled_one_leaves():
    routes = routes_of(fewest(day(orders(a1=None, b3={}), ONE_EACH)))
    assert routes["1"] == "cold c1 a2"
    assert sorted(routes["2"].split()) == ["b1", "b2", "b3", "box"]


def test_an_order_that_now_needs_a_skill_moves_alone():
    routes = routes_of(fewest(day(orders(b2={"product": "ice"}), ONE_EACH)))
    assert routes["2"] == "box b1"
    assert routes["1"].replace(" b2", "") == ROUTES[0]


def test_a_route_that_overflows_in_cages_gives_up_one_order():
    plan = fewest(day(orders(a1={"cages": 9}), ONE_EACH))
    assert (plan.unserved, [len(route.stops) for route in plan.routes]) == ((), [2, 3])


def test_a_light_order_of_high_priority_takes_the_room_of_the_least_that_it_can():
    day_orders = [
        order("a1", cages=6, delivery=5),
        order("a2", cages=3, delivery=2),
        order("b1", cages=3, delivery=1),
        order("c1", cages=3, delivery=0.1, priority=9),
    ]
    assert left_out(repaired(day(day_orders, ONE_EACH[:1]), "cold a1 a2 b1")) == ["b1"]


def test_a_short_product_goes_to_the_higher_priority_and_other_products_stay():
    day_orders = [order("a1", product="ice", delivery=3), order("a2"), order("c1", delivery=0.5)]
    day_orders.append(order("b1", product="ice", priority=4))
    stocks = {"west": {"stocks": {"dry": 9, "ice": 3}}, "east": {"stock": 0}}
    problem = day(day_orders, TRUCKS[:1], **stocks)
    assert left_out(repaired(problem, "cold a1 a2", "cold b1 c1")) == ["a1"]
    assert left_out(repaired(problem, "cold a1 a2", "cold c1")) == ["a1"]


def test_orders_take_the_stop_of_the_forecast_that_they_replace():
    figures = {site: {"delivery": 2} for site in "ABC"}
    before = earlier(day([], ONE_EACH, shops=figures), ("cold C A", "box B"))
    plan = fewest(day(orders(), ONE_EACH), before, locked=frozenset("1"))
    assert (tuple(routes_of(plan).values()), plan.warnings) == (ROUTES, ())


def test_a_lock_is_kept_by_order():
    plan = fewest(day(orders(a2=None, a3={}), ONE_EACH), locked=frozenset("1"))
    assert routes_of(plan)["1"] == "cold c1 a1"
    assert [warning.message for warning in plan.warnings] == [
        "Locked route 1 leaves out order a2 for A, which has gone."
    ]
    with pytest.raises(InputError, match="order b2 for B, but truck box lacks the skill reefer"):
        fewest(day(orders(b2={"product": "ice"}), ONE_EACH), locked=frozenset("2"))


def test_with_the_only_reefer_out_its_other_orders_move_and_the_ice_says_why_not():
    problem = day(orders(a2={"product": "ice"}), ONE_EACH)
    plan = replan(problem, earlier(problem), outage=Outage({"cold": 1}), fewest_changes=True)
    assert [(entry.order, entry.reason) for entry in plan.unserved] == [("a2", "no_suitable_truck")]


def test_rationing_takes_an_order_that_now_gets_nothing_off_its_route():
    day_orders = orders(a1={"priority": 5, "delivery": 4})
    problem = day(day_orders, ONE_EACH, {"stocks": {"dry": 3}}, {"stock": 0}, rationing=True)
    plan = replan(problem, earlier(), fewest_changes=True, time_limit_s=0.5)
    assert (routes_of(plan), plan.totals.delivered_kg) == ({"1": "cold a1"}, 3000)


def test_rationing_does_not_keep_earlier_routes_that_gave_all_the_stock_to_one_order():
    asked = [order("a1", delivery=2), order("b1", delivery=2)]
    hubs = ({"stocks": {"dry": 2}}, {"stock": 0})
    whole = earlier(day(asked, ONE_EACH, *hubs), ["box a1"])
    plan = replan(day(asked, ONE_EACH, *hubs, rationing=True), whole, time_limit_s=0.5)
    served = {stop.order: stop.delivery_kg for route in plan.routes for stop in route.stops}
    assert served == {"a1": 1000, "b1": 1000}


def test_routes_to_the_same_sites_keep_their_ids_by_their_orders():
    problem = day(orders())
    before = draft(problem, "cold a1 b1", "cold a2 b2").tours
    solved = earlier(problem, ("cold b2 a2", "cold b1 a1"))
    named = with_route_ids(problem, solved, {}, before)
    assert {name: set(tour.visits) for name, tour in named.items()} == {
        name: set(tour.visits) for name, tour in before.items()
    }


@pytest.mark.parametrize("seed", range(60))
def test_any_routes_are_repaired_into_a_valid_plan(seed):
    rng = random.Random(seed)

    def sometimes(**fields):
        return {name: value for name, value in fields.items() if rng.random() < 0.4}

    def drawn(number):
        opens = rng.randint(0, 3)
        more = sometimes(
            product="ice",
            priority=rng.randint(1, 2),
            pickup_units={"cages": rng.randint(1, 8)},
            window=[f"0{opens}:00", f"0{opens}:45"],
            service_minutes=10,
        )
        name = f"{rng.choice('abcd')}{number}"
        return order(name, cages=rng.randint(1, 7), delivery=rng.randint(0, 5), **more)

    stocks = [sometimes(stocks={"dry": rng.randint(0, 9), "ice": 4}) or {"stock": 9} for _ in "WE"]
    problem = day(map(drawn, range(10)), TRUCKS, *stocks)
    visits = rng.sample(range(10), 9)
    tours = {
        str(n): Tour(rng.randrange(2), rng.randrange(2), tuple(visits[n::3]), 0) for n in range(3)
    }
    repair = Repair(Placer(problem), tours, frozenset(), (), lambda: False)
    repair.make_feasible()
    repair.serve()
    plan = evaluate_draft(problem, Draft(repair.tours)).plan
    assert plan.routes
    assert check(problem_to_json(problem), plan_to_json(plan))[0] == []
