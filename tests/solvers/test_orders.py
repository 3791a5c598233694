"""`solve` on days with orders: the known cases, and tiny days against trying every plan."""

import copy
import csv
import itertools

import pytest

from hubroute.domain.errors import InputError
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.capabilities import PAPER
from hubroute.solvers.instance import Weights
from hubroute.solvers.solve import solve
from tests.check_plan import Day, check, served
from tests.domain.rules import days
from tests.solvers.known_days import DATA, document
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import ORDER_SEEDS, tiny_order_day

AMPLE_S = 250  # never reached
ANSWERS = list(csv.DictReader((DATA / "cases/orders/answers.csv").read_text().splitlines()))
BUDGETS = {"mip": {"time_limit_s": AMPLE_S}, "sa": {"iterations": 20_000}}


def checked(day, **options):
    """The plan, and the kg of each priority that the independent checker finds in it."""
    plan = solve(problem_from_json(day), **options)
    written = plan_to_json(plan)
    assert check(day, written)[0] == []
    return plan, served(Day(day), written["routes"])


def test_every_case_has_an_answer():
    cases = {path.stem for path in (DATA / "cases/orders").glob("*.json")}
    assert cases == {answer["case"] for answer in ANSWERS}


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["case"])
def test_mip_proves_each_cases_answer(answer, in_process_models):
    plan, _ = checked(document(f"cases/orders/{answer['case']}"), method="mip", **BUDGETS["mip"])
    assert plan.totals.total_cost == pytest.approx(float(answer["total_cost"]), abs=1e-3)
    assert plan.totals.served_kg == round(1000 * float(answer["tonnes_served"]))
    assert len(plan.unserved) == int(answer["unserved"])
    assert (plan.status, plan.lower_bound) == ("optimal", plan.totals.total_cost)


@pytest.mark.parametrize("method", BUDGETS)
@pytest.mark.parametrize("seed", ORDER_SEEDS)
def test_both_solvers_find_the_best_plan_of_a_tiny_day(seed, method, in_process_models):
    day = tiny_order_day(seed)
    (plan, served_kg), best = checked(day, method=method, **BUDGETS[method]), best_plan(day)
    assert (served_kg, plan.totals.total_cost) == (best.by_priority_kg, pytest.approx(best.cost))
    assert plan.status == ("optimal" if method == "mip" else "feasible")


@pytest.mark.parametrize("seed", ORDER_SEEDS[:20])
def test_annealing_finds_the_cleanest_plan_of_a_tiny_day(seed):
    day = tiny_order_day(seed)
    plan, served_kg = checked(day, weights=Weights(0, 1), **BUDGETS["sa"])
    best = best_plan(day, (), 0, 1)
    assert (served_kg, plan.totals.co2_kg) == (best.by_priority_kg, pytest.approx(best.cost))


def differs(best, other):
    return best.served_kg != other.served_kg or abs(best.cost - other.cost) > 1e-6


def changing(change):
    """Whether the best plan of a day is another once `change` has been made to it."""

    def binds(day):
        changed = copy.deepcopy(day)
        change(changed)
        return changed != day and differs(best_plan(day), best_plan(changed))

    return binds


def without(field, *parts):
    def change(day):
        for item in (item for part in parts for item in day.get(part, [])):
            item.pop(field, None)

    return changing(change)


def pay_the_retailers_minutes_for_each_order(day):
    for shop in day["retailers"]:
        if not (shop["delivery"] or shop["pickup"] or "delivery_units" in shop):
            minutes = shop.pop("service_minutes", 0)
            for order in (order for order in day["orders"] if order["site"] == shop["id"]):
                order["service_minutes"] = order.get("service_minutes", 0) + minutes


def pool_the_stocks(day):
    for hub in day["hubs"]:
        if "stocks" in hub:
            hub["stock"] = sum(hub.pop("stocks").values())


def drop_weightless_orders(day):
    day["orders"] = [order for order in day["orders"] if order["delivery"] or order["pickup"]]


def fuel_binds(sign):
    """One plan's cost is linear in the load's share of fuel, so a bend means another plan."""

    def cost(day, share):
        day = copy.deepcopy(day)
        for truck in (truck for truck in day["trucks"] if "fuel_l_per_km_full" in truck):
            if sign * (extra := truck["fuel_l_per_km_full"] - truck["fuel_l_per_km"]) > 0:
                truck["fuel_l_per_km_full"] -= (1 - share) * extra
        return best_plan(day).cost

    return lambda day: 2 * cost(day, 0.5) > cost(day, 0) + cost(day, 1) + 1e-6


BINDS = {
    "an order's window": without("window", "orders"),
    "an order's minutes": without("service_minutes", "orders"),
    "a retailer's minutes, once": changing(pay_the_retailers_minutes_for_each_order),
    "a second call": lambda day: differs(best_plan(day), best_plan(day, second_calls=False)),
    "limits": without("limits", "trucks"),
    "units picked up": without("pickup_units", "orders", "retailers"),
    "weightless orders": changing(drop_weightless_orders),
    "stock by product": changing(pool_the_stocks),
    "an order's needs": without("needs", "orders"),
    "a retailer's needs": without("needs", "retailers"),
    "a product's needs": without("needs", "products"),
    "an order's priority": without("priority", "orders"),
    "a retailer's priority": without("priority", "retailers"),
    "more fuel when full": fuel_binds(1),
    "less fuel when full": fuel_binds(-1),
}


@pytest.mark.parametrize("rule", BINDS)
def test_each_rule_decides_the_best_plan_of_several_of_the_tiny_days(rule):
    binding = filter(BINDS[rule], map(tiny_order_day, ORDER_SEEDS))
    assert len(list(itertools.islice(binding, 2))) == 2


ORDER = {"id": "o1", "site": "x", "delivery": 1}
REFUSED = {
    "several orders in one call": days.document() | {"orders": [ORDER]},
    r"time windows \(window, given for x\)": (
        days.document() | {"orders": [ORDER | {"window": ["08:00", "09:00"]}]}
    ),
    "a truck's limits in other units": days.document(
        x={"delivery_units": {"cages": 1}}, truck={"limits": {"cages": 5}}
    ),
    "stock by product": days.document(hub={"stocks": {"ice": 1}}) | {"products": [{"id": "ice"}]},
    "the skills that an order needs": days.document(x={"needs": ["small"]}),
    "priorities": days.document(x={"priority": 1}),
    "orders with no weight": days.document(x={"delivery": 0, "delivery_units": {"cages": 1}}),
    "fuel use that grows with the load": days.document(truck={"fuel_l_per_km_full": 0.5}),
}


@pytest.mark.parametrize("phrase", REFUSED)
def test_the_papers_methods_refuse_each_rule_by_name(phrase):
    for method in PAPER:
        with pytest.raises(InputError, match=f"{method} does not model {phrase}"):
            solve(problem_from_json(REFUSED[phrase]), method=method)
