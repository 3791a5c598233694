"""`solve` on a driver's day: the known cases, and tiny days against trying every plan."""

import csv
import itertools

import pytest

from tests.solvers.known_days import DATA, document
from tests.solvers.oracle import best_plan
from tests.solvers.test_orders import BUDGETS, changing, checked, differs, without
from tests.solvers.tiny_days import DRIVER_SEEDS, tiny_driver_day

ANSWERS = list(csv.DictReader((DATA / "cases/hours/answers.csv").read_text().splitlines()))
each_case = pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["case"])


def test_every_case_has_an_answer():
    cases = {path.stem for path in (DATA / "cases/hours").glob("*.json")}
    assert cases == {answer["case"] for answer in ANSWERS}


@each_case
def test_trying_every_plan_gives_each_cases_answer(answer):
    best = best_plan(document(f"cases/hours/{answer['case']}"))
    assert best.cost == pytest.approx(float(answer["total_cost"]), abs=1e-3)
    assert best.served_kg == round(1000 * float(answer["tonnes_served"]))


@pytest.mark.parametrize("method", BUDGETS)
@each_case
def test_both_solvers_give_each_cases_answer(answer, method, in_process_models):
    plan, _ = checked(document(f"cases/hours/{answer['case']}"), method=method, **BUDGETS[method])
    assert plan.totals.total_cost == pytest.approx(float(answer["total_cost"]), abs=1e-3)
    assert plan.totals.served_kg == round(1000 * float(answer["tonnes_served"]))
    assert len(plan.unserved) == int(answer["unserved"])
    assert plan.status == ("optimal" if method == "mip" else "feasible")


@pytest.mark.parametrize("method", BUDGETS)
@pytest.mark.parametrize("seed", DRIVER_SEEDS)
def test_both_solvers_find_the_best_plan_of_a_tiny_day(seed, method, in_process_models):
    day = tiny_driver_day(seed)
    (plan, served_kg), best = checked(day, method=method, **BUDGETS[method]), best_plan(day)
    assert (served_kg, plan.totals.total_cost) == (best.by_priority_kg, pytest.approx(best.cost))
    assert plan.status == ("optimal" if method == "mip" else "feasible")


def only_the_first_window(day):
    for shop in day["retailers"]:
        if "windows" in shop:
            shop["window"] = shop.pop("windows")[0]


def without_overtime(day):
    for truck in day["trucks"]:
        truck.pop("overtime_after_hours", None)
        truck.pop("overtime_cost_per_hour", None)


def with_shifts_that_never_end(day):
    for truck in day["trucks"]:
        if "shift" in truck:
            truck["shift"][1] = "47:00"


def in_the_rule_on_breaks(change):
    return changing(lambda day: change(day["settings"].get("breaks", {})))


def reloading_in(network, elsewhere=False):
    """With `elsewhere`, the trips would gain less if each had to return to its hub."""

    def binds(day):
        closed = day | {"settings": day["settings"] | {"network": "closed"}}
        if day["settings"]["network"] != network or not without("max_trips", "trucks")(day):
            return False
        return not elsewhere or differs(best_plan(day), best_plan(closed))

    return binds


BINDS = {
    "reloading in an open network": reloading_in("open", elsewhere=True),
    "reloading in a balanced network": reloading_in("balanced", elsewhere=True),
    "reloading in a closed network": reloading_in("closed"),
    "a home hub": without("end_hub", "trucks"),
    "wages": without("cost_per_hour", "trucks"),
    "overtime": changing(without_overtime),
    "breaks after driving": in_the_rule_on_breaks(lambda rule: rule.update(after_driving_hours=99)),
    "breaks after work": in_the_rule_on_breaks(lambda rule: rule.update(after_work_hours=99)),
    "a truck's own breaks": without("breaks", "trucks"),
    "a shift": changing(with_shifts_that_never_end),
    "a fixed start": without("fixed_start", "trucks"),
    "hours on duty": without("duty_hours", "trucks"),
    "loading": without("service_minutes", "hubs"),
    "a hub's hours": without("window", "hubs"),
    "a second window": changing(only_the_first_window),
    "goods that are ready later": without("ready", "orders"),
}


@pytest.mark.parametrize("rule", BINDS)
def test_each_rule_decides_the_best_plan_of_several_of_the_tiny_days(rule):
    binding = filter(BINDS[rule], map(tiny_driver_day, DRIVER_SEEDS))
    assert len(list(itertools.islice(binding, 2))) == 2
