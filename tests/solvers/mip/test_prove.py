"""Both exact models, started from nothing, against trying every plan."""

import random

import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.solvers.instance import Instance, Weights
from hubroute.solvers.mip.enumeration import enumerate_routes
from hubroute.solvers.mip.messages import Bound, Found, Task
from hubroute.solvers.mip.partition import PartitionModel
from hubroute.solvers.mip.prove import prove
from tests.check_plan import Day, check, served
from tests.solvers.known_days import OPTIMA, document
from tests.solvers.oracle import best_plan
from tests.solvers.tiny_days import ORDER_SEEDS, tiny_day, tiny_order_day

MODELS = ["routes", "arcs"]


def drawn(plain_seeds, order_seeds):
    return [(tiny_day, s) for s in plain_seeds] + [(tiny_order_day, s) for s in order_seeds]


def proven(instance, model, start=None):
    """The model's best tours, and every bound that it sent."""
    routes = enumerate_routes(instance, 100_000) if model == "routes" else None
    assert (routes is None) == (model == "arcs")
    sent = []
    assert prove(Task(instance, routes, start, 250), sent.append)
    found = [start, *(message.tours for message in sent if isinstance(message, Found))]
    return found[-1], [message.cost for message in sent if isinstance(message, Bound)]


def assert_best(day, instance, model, best, start=None):
    tours, bounds = proven(instance, model, start)
    plan, violations = evaluate(instance.problem, instance.to_problem(tours))
    assert not violations
    written = plan_to_json(plan)
    assert check(day, written)[0] == []
    assert served(Day(day), written["routes"]) == best.by_priority_kg
    weights, totals = instance.weights, plan.totals
    cost = weights.cost * totals.total_cost + weights.co2 * totals.co2_kg
    assert cost == pytest.approx(best.cost, abs=1e-4)
    assert bounds == sorted(bounds)
    assert bounds[-1] == pytest.approx(best.cost, abs=1e-4)
    return tours


@pytest.mark.parametrize(("draw", "seed"), drawn(range(50), ORDER_SEEDS))
def test_both_models_prove_the_best_plan(draw, seed):
    day = draw(seed)
    instance, best = Instance(problem_from_json(day)), best_plan(day)
    tours = assert_best(day, instance, "routes", best)
    assert_best(day, instance, "arcs", best)
    for model in MODELS:
        assert_best(day, instance, model, best, start=tours)


@pytest.mark.parametrize(("draw", "seed"), drawn(range(1000, 1025), range(1000, 1025)))
def test_both_models_plan_best_around_a_locked_route_under_any_weights(draw, seed):
    day, rng = draw(seed), random.Random(seed)
    # Locked from an open plan, a route often leaves a balanced network owing a truck.
    day["settings"]["network"] = "open"
    free = Instance(problem_from_json(day))
    locked = free.to_problem(proven(free, "routes")[0])[:1]
    day["settings"]["network"] = rng.choice(["open", "balanced", "balanced"])
    weights = rng.choice([Weights(), Weights(0, 1), Weights(1, 0.5)])
    instance = Instance(problem_from_json(day), locked, weights)
    best = best_plan(day, locked, weights.cost, weights.co2)
    for model in MODELS:
        if best is None:
            assert proven(instance, model)[0] is None
        else:
            assert_best(day, instance, model, best)


@pytest.mark.parametrize("network", ["open", "balanced", "closed"])
@pytest.mark.parametrize(
    ("name", "model"), [("paper-02", "arcs"), ("paper-05", "routes"), ("paper-07", "routes")]
)
def test_the_known_optima_are_proven(name, model, network):
    instance = Instance(problem_from_json(document(f"thailand/{name}", network=network)))
    tours, bounds = proven(instance, model)
    optimum = pytest.approx(OPTIMA[name, network], abs=1e-3)
    assert (instance.score(tours), bounds[-1]) == ((0, optimum), optimum)


@pytest.mark.parametrize("seed", range(100, 120))
def test_a_core_of_few_routes_proves_nothing_false(seed, monkeypatch):
    monkeypatch.setattr(PartitionModel, "first_core", 1)
    monkeypatch.setattr(PartitionModel, "cuts", lambda *_: ())
    day = tiny_day(seed)
    assert_best(day, Instance(problem_from_json(day)), "routes", best_plan(day))


def line_day(retailers, truck, hub=None, km=10, **settings):
    size = 1 + len(retailers)
    return {
        "settings": {"cost_per_km": 1, **settings},
        "hubs": [{"id": "H", **(hub or {})}],
        "retailers": [{"id": f"R{number}", **shop} for number, shop in enumerate(retailers)],
        "trucks": [{"id": "T", **truck}],
        "distances_km": [[km * (a != b) for b in range(size)] for a in range(size)],
    }


TOLERANCE_CASES = {
    "one more kilogram outweighs any cost": line_day(
        [{"delivery": 4000}, {"delivery": 2000}, {"delivery": 2000.001}],
        {"capacity": 4000, "count": 2, "fixed_cost": 1e6},
        {"stock": 4000.001},
    ),
    "a kilogram over the stock": line_day(
        [{"delivery": 3000.001}, {"delivery": 3000}, {"delivery": 2999.999}, {"delivery": 0.001}],
        {"capacity": 5000, "count": 4},
        {"stock": 8999.999},
    ),
    "a kilogram over the capacity": line_day(
        [{"delivery": 3000.001}, {"delivery": 3000}, {"delivery": 3000}], {"capacity": 9000}
    ),
    "a millimetre over the range": line_day(
        [{"delivery": 1}] * 3, {"capacity": 9, "range_km": 3999.999999}, km=1000, driving_hours=None
    ),
}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("case", TOLERANCE_CASES)
def test_the_solvers_tolerances_decide_nothing(case, model):
    day = TOLERANCE_CASES[case]
    assert_best(day, Instance(problem_from_json(day)), model, best_plan(day))


@pytest.mark.parametrize("model", MODELS)
def test_tiny_orders_at_one_place_cannot_form_a_loop_without_a_truck(model):
    day = line_day([{"delivery": 0.001}] * 3 + [{"delivery": 5000}], {"capacity": 9000})
    for a in range(1, 4):
        day["distances_km"][a][1:4] = [0, 0, 0]
    assert_best(day, Instance(problem_from_json(day)), model, best_plan(day))
