"""The paper's methods, through `solve`."""

import itertools
import threading
from random import Random

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.instance import Instance, Weights
from hubroute.solvers.mip.messages import Found, Task
from hubroute.solvers.options import PAPER_METHODS
from hubroute.solvers.paper import searches
from hubroute.solvers.paper.prove import prove
from hubroute.solvers.paper.routes import Parameters
from hubroute.solvers.paper.start import iterated_random
from hubroute.solvers.solve import solve
from tests.check_plan import check
from tests.solvers.known_days import OPTIMA, document
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import tiny_day

AMPLE_S = 250  # never reached
HEURISTICS = [method for method in PAPER_METHODS if method != "paper-mip"]


def checked(day, **options):
    plan = solve(problem_from_json(day), **options)
    assert check(day, plan_to_json(plan))[0] == []
    return plan


def plain_day(seed):
    """A random tiny day, less what the paper does not model."""
    day = tiny_day(seed, most_visits=4)
    day["settings"] |= {"network": ("open", "closed")[seed % 2], "carbon_price": 0}
    day["settings"].pop("day", None)
    for item in (*day["retailers"], *day["trucks"]):
        for field in ("window", "start_hub", "fixed_cost", "range_km", "cost_per_km"):
            item.pop(field, None)
    return day


@pytest.mark.parametrize(
    ("name", "network"), [("paper-01", "open"), ("paper-01", "closed"), ("paper-02", "open")]
)
def test_both_mips_agree_and_every_method_serves_everyone(name, network, in_process_models):
    day = document(f"thailand/{name}", network=network)
    plans = {m: checked(day, method=m, time_limit_s=AMPLE_S) for m in ("mip", *PAPER_METHODS)}
    for method, plan in plans.items():
        assert (plan.method, plan.unserved) == (method, ())
        if method in HEURISTICS:
            assert (plan.status, plan.lower_bound) == ("feasible", None)
        else:
            assert (plan.status, plan.lower_bound) == ("optimal", plan.totals.total_cost)
            assert plan.totals.total_cost == pytest.approx(OPTIMA[name, network], abs=0.001)


def test_the_mip_matches_trying_every_plan_or_proves_that_none_serves_everyone():
    outcomes = []
    for seed in range(24):
        day, sent = plain_day(seed), []
        instance = Instance(problem_from_json(day))
        if not 0 < instance.visit_count == len(instance.problem.visits):
            continue
        assert prove(Task(instance, None, None, AMPLE_S), sent.append), seed
        found = [message.tours for message in sent if isinstance(message, Found)]
        served_kg, cost = best_plan(day).served_kg, best_plan(day).cost
        outcomes.append(instance.unserved_kg(served_kg) == 0)
        assert bool(found) == outcomes[-1], seed
        if found:
            assert instance.score(found[-1]).cost == pytest.approx(cost, abs=1e-3), seed
    assert 5 <= sum(outcomes) <= len(outcomes) - 5


@pytest.mark.parametrize("method", HEURISTICS)
def test_a_heuristic_keeps_the_rules_and_nearly_always_serves_the_most(method):
    most = 0
    for seed in range(30):
        plan = checked(plain_day(seed), method=method, iterations=100)
        most += plan.totals.served_kg == best_plan(plain_day(seed)).served_kg
    assert most >= 27


@pytest.mark.parametrize("method", HEURISTICS)
def test_a_seed_repeats_its_plan_and_another_seed_does_not(method):
    day = document("thailand/paper-08")
    first, again, other = (checked(day, method=method, iterations=50, seed=s) for s in (1, 1, 2))
    assert first.routes == again.routes != other.routes
    assert "tried 50 " in first.method_reason


def test_only_annealing_accepts_a_costlier_solution_and_it_ends_cold():
    day = Parameters(Instance(problem_from_json(document("thailand/paper-08"))))
    start = next(s for s in iterated_random(day, Random(0), lambda: False) if not s.unserved)

    def rises(steps):
        costs = [start.score.cost, *(solution.score.cost for solution in steps)]
        assert costs[-1] < costs[0]
        return [after > before for before, after in itertools.pairwise(costs)]

    assert not any(rises(searches.random_local_search(day, start, Random(0), 3000)))
    assert not any(rises(searches.insertion_heuristic(day, start, Random(0), 3000)))
    annealed = rises(searches.simulated_annealing(day, start, Random(0), 3000, lambda: 0.0))
    assert sum(annealed[:1000]) > sum(annealed[2000:])
    assert not any(rises(searches.simulated_annealing(day, start, Random(0), 3000, lambda: 1.0)))


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_a_stop_ends_the_search_with_what_there_is(method):
    stop, seen = threading.Event(), []

    def on_progress(progress):
        seen.append(progress)
        stop.set()

    budget = {"time_limit_s": 1e6} if method == "paper-mip" else {"iterations": 10**12}
    day = document("thailand/paper-10")
    plan = checked(day, method=method, on_progress=on_progress, stop=stop, **budget)
    assert (plan.status, plan.lower_bound) == ("feasible", None)
    assert seen[-1].best_cost == pytest.approx(plan.totals.total_cost)
    assert bool(plan.routes) == (method != "paper-mip")


@pytest.mark.parametrize(
    ("method", "words"),
    [("paper-sa", "0 of its 48,000 moves"), ("paper-mip", "time ran out before it found a plan")],
)
def test_a_time_limit_cuts_the_search_short_and_the_plan_says_so(method, words):
    plan = checked(document("thailand/paper-10"), method=method, time_limit_s=1e-6)
    assert words in plan.method_reason


@pytest.mark.parametrize("method", PAPER_METHODS)
def test_each_feature_that_is_not_modelled_is_refused_by_name(method):
    day = document("thailand/paper-02", network="balanced", day=["06:00", "20:00"], carbon_price=9)
    day["retailers"][2]["window"] = ["08:00", "12:00"]
    extras = {"start_hub": "H1", "fixed_cost": 5, "range_km": 900, "cost_per_km": 1}
    day["trucks"].append({"id": "E", "capacity": 20, **extras})
    locked = [Tour(0, 0, (5,), 0)]
    with pytest.raises(InputError) as refused:
        solve(problem_from_json(day), method=method, locked=locked, weights=Weights(1, 1))
    messages = {fault.field: fault.message for fault in refused.value.faults}
    assert set(messages) == {
        "network",
        "day",
        "carbon_price",
        "window",
        "locked",
        "weights",
        *extras,
    }
    assert f"{method} does not model time windows (window, given for R3)" in messages["window"]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("thailand/bulk-100", {"method": "paper-mip"}, "too large for paper-mip"),
        ("thailand/region-1000", {"method": "paper-rls"}, "too large for paper-rls"),
        ("cases/heavier-than-any-truck", {"method": "paper-mip"}, "no truck can carry"),
        ("cases/stock-short", {"method": "paper-mip"}, "no plan serves every retailer"),
        ("thailand/paper-01", {"method": "paper-mip", "iterations": 5}, "a time limit instead"),
    ],
)
def test_a_day_beyond_a_method_is_refused(name, options, words):
    with pytest.raises(InputError, match=words):
        solve(problem_from_json(document(name)), **options)
