import random
import threading
from dataclasses import replace

import pytest

from hubroute.analysis import answers
from hubroute.analysis.compare import STRICTEST_FIRST, compare
from hubroute.analysis.empty_return import empty_return
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers import solve as solver
from tests.check_plan import check
from tests.domain.days import on_a_line, random_day
from tests.solvers.known_days import document
from tests.solvers.tiny_days import tiny_day

# The truck passes r on its way from A to B. It must start at A, which has the stock.
PASSING = on_a_line(
    [{"id": "A", "km": 0}, {"id": "B", "km": 100, "stock": 0}],
    [{"id": "r", "km": 90, "delivery": 5}],
)


def ranks(plans):
    return [
        (-plans[rule].totals.served_kg, plans[rule].totals.total_cost) for rule in STRICTEST_FIRST
    ]


def test_no_looser_rule_is_worse_on_any_day_at_any_budget():
    stopped, gains = threading.Event(), 0
    stopped.set()
    budgets = [
        {"iterations": 1},
        {"iterations": 40},
        {"method": "sa", "time_limit_s": 1e-9},
        {"method": "sa", "stop": stopped},
    ]
    days = [tiny_day(seed, 12) for seed in range(16)]
    days += [random_day(random.Random(seed)) for seed in range(6)]
    days += [document("thailand/paper-07"), document("thailand/paper-09")]
    for seed, day in enumerate(days):
        plans = compare(problem_from_json(day), seed=seed, **budgets[seed % len(budgets)])
        closed, balanced, opened = ranks(plans)
        assert opened <= balanced <= closed, seed
        gains += opened < closed
        for rule, plan in plans.items():
            ruled = day | {"settings": day["settings"] | {"network": rule}}
            assert check(ruled, plan_to_json(plan))[0] == [], (seed, rule)
    assert gains >= 5


@pytest.mark.parametrize("able", STRICTEST_FIRST)
def test_a_plan_serves_every_rule_that_it_keeps_whatever_the_other_searches_find(monkeypatch, able):
    day = problem_from_json(on_a_line([{"id": "A", "km": 0}], [{"id": "r", "km": 9, "pickup": 1}]))

    def solve(problem, **_):
        """Even its start is lost on it, but for one rule. There it proves its plan best."""
        if problem.settings.network != able:
            return evaluate(problem, []).plan
        plan = evaluate(problem, [Tour(0, 0, (0,), 0)]).plan
        return replace(plan, status="optimal", lower_bound=18)

    monkeypatch.setattr(solver, "solve", solve)
    plans = compare(day)
    assert ranks(plans) == [(-1000, 18)] * 3
    # A proof holds for stricter rules, and never for looser ones.
    proven = STRICTEST_FIRST[: STRICTEST_FIRST.index(able) + 1]
    assert [(plans[rule].status, plans[rule].lower_bound) for rule in STRICTEST_FIRST] == [
        ("optimal", 18) if rule in proven else ("feasible", None) for rule in STRICTEST_FIRST
    ]


def test_a_weak_closed_search_does_not_pose_as_a_loss_of_tonnes(monkeypatch):
    def solve(problem, **_):
        tours = [Tour(0, 0, (0,), 1)] if problem.settings.network == "open" else []
        return evaluate(problem, tours).plan

    monkeypatch.setattr(solver, "solve", solve)
    plans = compare(problem_from_json(PASSING), iterations=1)
    assert ranks(plans) == [(-5000, 180), (-5000, 180), (-5000, 100)]
    assert "sent back to its hub" in plans["closed"].method_reason


def test_more_tonnes_are_not_passed_off_as_a_difference_in_cost():
    trucks = [{"id": "T", "capacity": 5, "range_km": 150}]  # as far as B, but not back to A
    day = problem_from_json(PASSING | {"trucks": trucks})
    plans = compare(day, iterations=50)
    assert answers.comparison_answer(plans) == (
        "Open routes serve 5 t more than the closed ones that were found (5 t against 0 t), so "
        "their cost and CO2 are not like for like. A longer search may narrow that gap."
    )
    served, *rest = answers.measures(plans)
    rest += answers.measures_with_return(
        plans, {r: empty_return(day, plans[r]) for r in STRICTEST_FIRST}
    )
    assert (served.name, served.verdict("open")) == ("Served", "better")
    assert {line.verdict("open") for line in rest} == {"unlike", "same"}

    proven = {rule: replace(plan, status="optimal") for rule, plan in plans.items()}
    assert "search" not in answers.comparison_answer(proven)
    assert "differences in tonnes are exact" in answers.comparison_caveat(proven, stopped=False)


def test_progress_runs_once_through_all_three_plans():
    seen, steps = [], []
    day = problem_from_json(PASSING)
    compare(day, iterations=50, on_progress=seen.append, on_step=steps.append)
    fractions = [now.fraction for now in seen]
    assert fractions == sorted(fractions) and 2 / 3 <= fractions[-1] <= 1
    assert [step.split()[-2] for step in steps] == ["closed", "balanced", "open"]


def test_a_hub_that_is_out_ends_no_route():
    day = problem_from_json(PASSING)
    assert [cost for _, cost in ranks(compare(day, iterations=200))] == [180, 180, 100]
    plans = compare(day, iterations=200, outage=Outage(hubs=frozenset("B")))
    assert [cost for _, cost in ranks(plans)] == [180, 180, 180]
    assert [hub.id for hub in plans["open"].hubs] == ["A", "B"]


def test_the_answer_states_a_rise_in_co2_as_it_states_a_fall():
    day = problem_from_json(PASSING)
    plans = compare(day, iterations=200)
    assert answers.comparison_answer(plans) == (
        "Against closed routes, open routes cost 80.00 EUR (44.4%) less "
        "and emit 72.6 kg (44.4%) less CO2."
    )
    assert answers.return_answer(plans, empty_return(day, plans["open"])) == (
        "Bringing 1 truck back takes 100.0 empty km, 100.00 EUR and 90.7 kg of CO2. Counting that, "
        "open routes cost 20.00 EUR (11.1%) more and emit 18.2 kg (11.1%) more CO2."
    )
    # Emptying B pays for the way from there, but not for the way back as well.
    hubs = [{"id": "A", "km": 0}, {"id": "B", "km": 100, "stock": 5, "holding_cost": 20}]
    day = problem_from_json(on_a_line(hubs, [{"id": "r", "km": 10, "delivery": 5}]))
    plans = compare(day, iterations=200)
    assert answers.comparison_answer(plans) == (
        "Against closed routes, open routes cost 20.00 EUR (16.7%) less, "
        "but emit 72.6 kg (400.0%) more CO2."
    )
    verdicts = {measure.name: measure.verdict("open") for measure in answers.measures(plans)}
    assert (verdicts["Holding"], verdicts["CO2"], verdicts["Served"]) == ("better", "worse", "same")


def test_which_of_two_equally_cheap_trucks_drives_is_not_left_to_chance():
    trucks = [{"id": f"T{g}", "capacity": 5, "co2_g_per_km": g} for g in (900, 100, 500)]
    trucks.append({"id": "elsewhere", "capacity": 5, "co2_g_per_km": 0, "start_hub": "B"})
    plans = compare(problem_from_json(PASSING | {"trucks": trucks}), iterations=5000)
    assert [plans[rule].totals.co2_kg for rule in STRICTEST_FIRST] == pytest.approx([18, 18, 10])
