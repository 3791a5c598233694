import json
import random
from collections import Counter

import pytest

from hubroute import InputError
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.audit import audit
from hubroute.formats.plan import plan_from_json, plan_to_json
from hubroute.formats.problem import problem_from_json
from hubroute.formats.schema.plan import PlanDocument
from tests.check_plan import check
from tests.domain.days import on_a_line, random_day, random_tours
from tests.formats.tours import tours_from_json

SPLIT = problem_from_json(
    on_a_line([{"id": "A", "km": 0}], [{"id": "x", "km": 5, "delivery": 25}], split_oversize=True)
)


def random_plan(seed):
    rng = random.Random(seed)
    document = random_day(rng)
    problem = problem_from_json(document)
    return rng, document, problem, evaluate(problem, random_tours(rng, problem)).plan


def one_route(*stops, **fields):
    route = {"truck": "T", "start_hub": "A", "end_hub": "A", "stops": list(stops)}
    return {"routes": [route | fields]}


def test_a_plan_and_its_tours_survive_being_written_and_read():
    for seed in range(50):
        _, _, problem, plan = random_plan(seed)
        written = json.loads(json.dumps(plan_to_json(plan)))
        again = plan_from_json(written)
        assert plan_to_json(again) == written
        assert (again.unserved, again.warnings) == (plan.unserved, plan.warnings)
        assert again.totals.total_cost == pytest.approx(plan.totals.total_cost, abs=1e-6)
        assert evaluate(problem, *tours_from_json(problem, written)).plan.routes == plan.routes


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda plan: plan["routes"][0].pop("truck"), "lacks the field 'truck'"),
        (lambda plan: plan["routes"][0].update(end="late"), 'such as "08:30", not "late"'),
        (lambda plan: plan["routes"][0].update(capacity="x"), "not as hubroute writes it"),
        (lambda plan: plan.update(totals=None), "not as hubroute writes it"),
    ],
)
def test_a_damaged_plan_is_refused(change, words):
    written = plan_to_json(random_plan(0)[-1])
    change(written)
    with pytest.raises(InputError, match=words):
        plan_from_json(written)


def test_the_api_passes_a_plan_on_byte_for_byte_with_fields_that_it_does_not_know():
    for seed in range(20):
        written = plan_to_json(random_plan(seed)[-1]) | {"later": 1}
        passed_on = PlanDocument.model_validate(written).model_dump()
        assert json.dumps(passed_on) == json.dumps(written)


def test_the_parts_of_a_split_order_are_told_apart_by_their_quantities():
    plan = one_route({"id": "x", "delivery": 8.333}, {"id": "x", "delivery": 8.334})
    assert tours_from_json(SPLIT, plan) == ([Tour(0, 0, (1, 0), 0)], ["1"])


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ({}, "routes is missing"),
        (one_route({"id": "x", "arrival": "8"}), "routes[0].stops[0].arrival must be a time"),
        (one_route({"id": "z"}), "z, which is not a retailer"),
        (one_route({"id": "x"}, end_hub="x"), "ends at x, which is not a hub"),
        (one_route({"id": "x", "delivery": 3}), "8.334 t to deliver"),
    ],
)
def test_tours_that_do_not_fit_the_problem_are_refused(plan, words):
    with pytest.raises(InputError) as refused:
        tours_from_json(SPLIT, plan)
    assert words in str(refused.value)


def without_times(route):
    del route["departure"], route["end"]
    for stop in route["stops"]:
        del stop["arrival"]


def test_arrivals_are_not_held_to_a_departure_that_the_plan_leaves_out():
    """The independent checker would time this route from the start of the day."""
    plan = plan_to_json(evaluate(SPLIT, [Tour(0, 0, (0,), 0)]).plan)
    del plan["vehicles"], plan["routes"][0]["vehicle"], plan["routes"][0]["departure"]
    plan["routes"][0]["stops"][0]["arrival"] = "09:00"
    assert audit(SPLIT, plan).findings == []


def alter(rng, plan):
    route = rng.choice(plan["routes"])
    stop = rng.choice(route["stops"])
    changes = [
        lambda: None,
        lambda: plan["totals"].update(co2_kg=plan["totals"]["co2_kg"] + rng.choice([0.004, 0.1])),
        lambda: plan["totals"].pop("holding_cost"),
        lambda: plan.update(unserved=plan["unserved"][1:]),
        lambda: plan.update(lower_bound=plan["totals"]["total_cost"] + rng.choice([-1, 1])),
        lambda: route.update(distance_km=route["distance_km"] + rng.choice([0.05, 0.07])),
        lambda: route.update(departure="00:00"),
        lambda: route.update(end="23:00"),
        lambda: without_times(route),
        lambda: route["stops"].reverse(),
        lambda: route["stops"].append(dict(stop)),
        lambda: stop.update(arrival="08:00"),
        lambda: stop.update(load_after=stop["load_after"] + 0.001),
        lambda: stop.update(pickup=stop["pickup"] + 0.001),
        lambda: stop.pop("delivery"),
    ]
    rng.choice(changes)()


def test_the_audit_agrees_with_the_independent_checker_on_altered_plans():
    verdicts = Counter()
    for seed in range(1000):
        rng, document, problem, plan = random_plan(seed)
        written = plan_to_json(plan)
        alter(rng, written)
        findings, faults = audit(problem, written).findings, check(document, written)[0]
        assert bool(findings) == bool(faults), (seed, findings, faults)
        verdicts[bool(faults)] += 1
    assert min(verdicts[True], verdicts[False]) > 50
