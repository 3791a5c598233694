"""`solve` from end to end, on the real solvers."""

import itertools
import math
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.instance import Weights
from hubroute.solvers.search import Search
from hubroute.solvers.solve import solve
from tests.check_plan import check
from tests.solvers.known_days import ANSWERS, OPTIMA, document
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import tiny_day

# Never reached: these solves end with a proof or a stop.
AMPLE_S = 250
BUDGETS = {
    "auto": {"time_limit_s": AMPLE_S},
    "mip": {"time_limit_s": AMPLE_S},
    "sa": {"iterations": 5_000},
}


def checked(day, **options):
    plan = solve(problem_from_json(day), **options)
    assert check(day, plan_to_json(plan))[0] == []
    return plan


def paths(plan):
    return [[r.start_hub, *(stop.id for stop in r.stops), r.end_hub] for r in plan.routes]


def tours_of(day, plan):
    """For days where each retailer has one visit."""
    hubs, shops, trucks = ([x["id"] for x in day[key]] for key in ("hubs", "retailers", "trucks"))
    return [
        Tour(
            trucks.index(route.truck),
            hubs.index(route.start_hub),
            tuple(shops.index(stop.id) for stop in route.stops),
            hubs.index(route.end_hub),
        )
        for route in plan.routes
    ]


def road(*sites, trucks=1, **settings):
    """Hubs (capitals) and retailers, each at its km along one road."""
    sites = sorted(sites, key=lambda site: site[0].islower())
    return {
        "settings": {"cost_per_km": 1, **settings},
        "hubs": [{"id": name} for name, _ in sites if name.isupper()],
        "retailers": [{"id": name, "delivery": 1} for name, _ in sites if name.islower()],
        "trucks": [{"id": "T", "capacity": 10, "count": trucks}],
        "distances_km": [[abs(a - b) for _, b in sites] for _, a in sites],
    }


@pytest.mark.parametrize("method", BUDGETS)
@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer["case"])
def test_every_method_gives_each_cases_answer(answer, method, in_process_models):
    plan = checked(document(f"cases/{answer['case']}"), method=method, **BUDGETS[method])
    assert plan.totals.total_cost == pytest.approx(float(answer["total_cost"]), abs=1e-3)
    assert plan.totals.served_kg == round(1000 * float(answer["tonnes_served"]))
    assert {order.reason for order in plan.unserved} == {answer["reason"]} - {""}
    claims = ("sa", "feasible", None)
    if method != "sa":
        claims = ("mip", "optimal", plan.totals.total_cost)
    assert (plan.method, plan.status, plan.lower_bound) == claims


@pytest.mark.parametrize("seed", range(80))
def test_annealing_finds_the_best_plan_of_a_tiny_day(seed):
    day = tiny_day(seed)
    totals, best = checked(day, iterations=20_000).totals, best_plan(day)
    assert (totals.served_kg, totals.total_cost) == (best.served_kg, pytest.approx(best.cost))


@pytest.mark.parametrize("threads", [1, 2])
def test_auto_ends_with_the_proof(threads):
    plan = checked(document("thailand/paper-04"), time_limit_s=AMPLE_S, threads=threads)
    assert plan.status == "optimal"
    assert plan.totals.total_cost == pytest.approx(OPTIMA["paper-04", "open"], abs=1e-3)
    assert plan.solve_seconds < AMPLE_S


@pytest.mark.parametrize("part", ["retailers", "trucks"])
def test_a_day_with_nothing_to_drive_has_an_empty_best_plan(part, in_process_models):
    problem = replace(problem_from_json(road(("A", 0), ("x", 5))), **{part: ()})
    plan = solve(problem, time_limit_s=AMPLE_S)
    assert (plan.routes, plan.status, plan.lower_bound) == ((), "optimal", 0)


def test_the_same_seed_and_iterations_give_the_same_plan():
    day = document("thailand/region-100")
    first, again, other = (checked(day, iterations=300, seed=seed) for seed in (7, 7, 8))
    assert first.routes == again.routes != other.routes


@pytest.mark.parametrize("method", ["auto", "mip", "sa"])
def test_a_limit_too_short_for_anything_still_gives_a_plan_and_claims_nothing(method):
    plan = checked(document("thailand/paper-10"), method=method, time_limit_s=1e-6)
    assert plan.routes
    assert (plan.method, plan.status, plan.lower_bound) == ("sa", "feasible", None)


def test_a_plan_is_never_worse_than_its_start():
    day = document("thailand/region-100")
    good = checked(day, iterations=5_000)
    plan = checked(day, iterations=1, seed=1, start=tours_of(day, good))
    assert plan.totals.served_kg == good.totals.served_kg
    assert plan.totals.total_cost <= good.totals.total_cost + 1e-9


@pytest.mark.parametrize("method", ["mip", "sa"])
def test_a_start_that_breaks_the_rules_is_repaired(method, in_process_models):
    day = road(("A", 0), ("B", 100), ("x", 10), network="closed")
    plan = checked(day, method=method, start=[Tour(0, 0, (0, 0), 1)], **BUDGETS[method])
    assert paths(plan) == [["A", "x", "A"]]


@pytest.mark.parametrize("method", ["mip", "sa"])
def test_a_locked_route_stays_and_the_rest_restores_the_balance(method, in_process_models):
    day = road(("A", 0), ("B", 100), ("x", 10), ("y", 20), trucks=2, network="balanced")
    plan = checked(day, method=method, locked=[Tour(0, 0, (0,), 1)], **BUDGETS[method])
    assert paths(plan) == [["A", "x", "B"], ["B", "y", "A"]]
    assert (plan.method, plan.status, plan.lower_bound) == (method, "feasible", None)


@pytest.mark.parametrize("method", ["mip", "sa"])
def test_locks_that_leave_no_way_to_balance_are_refused(method, in_process_models):
    day = road(("A", 0), ("B", 100), ("x", 10), ("y", 20), network="balanced")
    with pytest.raises(InputError, match="Hub A sends out 1 and gets back 0"):
        checked(day, method=method, locked=[Tour(0, 0, (0,), 1)], **BUDGETS[method])


@pytest.mark.parametrize("method", ["mip", "sa"])
def test_weights_steer_the_plan_but_not_its_costs(method, in_process_models):
    day = road(("A", 0), ("x", 10))
    day["trucks"].append({"id": "E", "capacity": 10, "cost_per_km": 2, "co2_g_per_km": 0})
    plan = checked(day, method=method, weights=Weights(cost=1, co2=10), **BUDGETS[method])
    assert (plan.routes[0].truck, plan.totals.total_cost, plan.totals.co2_kg) == ("E", 40, 0)
    assert (plan.status, plan.lower_bound) == ("feasible", None)


def test_a_stop_while_annealing_returns_the_best_plan_so_far():
    stop, reports = threading.Event(), []

    def watch(progress):
        if progress.best_cost is not None:
            reports.append(progress)
        if len(reports) == 5:
            stop.set()

    day = document("thailand/region-400")
    plan = checked(day, time_limit_s=AMPLE_S, on_progress=watch, stop=stop)
    scores = [(report.unserved_kg, report.best_cost) for report in reports]
    assert scores == sorted(scores, reverse=True)
    assert scores[-1] == (plan.totals.unserved_kg, pytest.approx(plan.totals.total_cost))
    assert all(b.elapsed_s - a.elapsed_s > 0.099 for a, b in itertools.pairwise(reports[:-1]))
    assert plan.solve_seconds < AMPLE_S


def test_a_stop_while_proving_returns_a_true_bound_and_no_proof():
    stop = threading.Event()
    plan = checked(
        document("thailand/paper-10", network="balanced"),
        method="mip",
        time_limit_s=AMPLE_S,
        on_progress=lambda progress: progress.lower_bound and stop.set(),
        stop=stop,
    )
    assert (plan.method, plan.status) == ("mip", "feasible")
    assert 0 < plan.lower_bound < OPTIMA["paper-10", "balanced"] < plan.totals.total_cost + 1e-3
    assert "stopped before a proof" in plan.method_reason


def test_two_exact_solves_can_share_a_process():
    def cost(name):
        plan = checked(document(f"thailand/{name}"), method="mip", time_limit_s=AMPLE_S)
        return plan.status, round(plan.totals.total_cost, 3)

    names = ["paper-02", "paper-03"]
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(cost, names)) == [("optimal", OPTIMA[n, "open"]) for n in names]


def test_the_annealers_plan_is_returned_when_the_model_cannot_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    plan = checked(document("thailand/paper-01"), method="mip", time_limit_s=0.2)
    assert plan.routes
    assert (plan.method, plan.status, plan.lower_bound) == ("sa", "feasible", None)
    assert plan.method_reason.startswith("The exact model failed (its process could not start")


def test_no_plan_that_breaks_a_rule_leaves(monkeypatch):
    monkeypatch.setattr(Search, "anneal", lambda self, *_: self.offer([Tour(0, 0, (0,), 1)]))
    with pytest.raises(RuntimeError, match="broke rule 7"):
        checked(road(("A", 0), ("B", 9), ("x", 5), network="closed"), iterations=1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "best"}, "auto, mip or sa, not 'best'"),
        ({"time_limit_s": 0}, "time limit must be"),
        ({"time_limit_s": math.nan}, "time limit must be"),
        ({"time_limit_s": math.inf}, "time limit must be"),
        ({"time_limit_s": "5"}, "time limit must be"),
        ({"iterations": 0}, "iterations must be"),
        ({"iterations": 2.5}, "iterations must be"),
        ({"iterations": 5, "time_limit_s": 5}, "not both"),
        ({"iterations": 5, "method": "mip"}, "Give mip a time limit"),
        ({"seed": -1}, "seed must be"),
        ({"seed": 2**63}, "seed must be below"),
        ({"threads": 0}, "threads must be"),
        ({"threads": 100_000, "iterations": 10}, "at most 256"),
        ({"weights": Weights(0, 0)}, "weights must be"),
        ({"weights": Weights(1, -1)}, "weights must be"),
        ({"start": [Tour(0, 0, (5,), 0)]}, "Route 1 of start names a visit"),
        ({"locked": [Tour(0, -1, (0,), 0)]}, "Route 1 of locked names a hub"),
        ({"locked": [Tour(0, 0, (0, 0), 0)]}, "locked routes break rule 2"),
    ],
)
def test_bad_options_are_refused_by_name(options, message):
    with pytest.raises(InputError, match=message):
        solve(problem_from_json(road(("A", 0), ("x", 5))), **options)


def test_a_day_that_still_lacks_its_road_distances_is_refused():
    problem = problem_from_json(document("thailand/paper-01"))
    with pytest.raises(InputError, match="no road distances"):
        solve(replace(problem, settings=replace(problem.settings, distances="osrm")))
