"""`hubroute check` on a driver's day: a plan is followed with its own starts and breaks."""

import json
import random
from collections import Counter

import pytest

from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.audit import audit
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.check_plan import Day, check, totals
from tests.domain.days import on_a_line
from tests.solvers.tiny_days import tiny_driver_day


def two_trips(**truck):
    """Each leg takes two hours, so the second trip needs a break."""
    shops = [{"id": "x", "km": 120, "delivery": 9}, {"id": "y", "km": 120, "delivery": 9}]
    rule = {"minutes": 45, "after_driving_hours": 4.5}
    document = on_a_line([{"id": "A", "km": 0}], shops, breaks=rule, driving_hours=None)
    own = {"id": "T", "capacity": 10, "max_trips": 2, "shift": ["06:00", "20:00"]}
    document["trucks"] = [own | {"cost_per_hour": 10} | truck]
    problem = problem_from_json(document)
    plan = plan_to_json(evaluate(problem, [Tour(0, 0, (0,), 0, 1), Tour(0, 0, (1,), 0, 1)]).plan)
    return document, problem, plan


def drop_clock_times(plan):
    for route in plan["routes"]:
        del route["departure"], route["end"]
        for stop in route["stops"]:
            del stop["arrival"]
        for pause in route["breaks"]:
            del pause["start"]


def reprice(document, plan):
    plan["totals"] |= totals(Day(document), plan["routes"], plan.get("vehicles"))[0]


def said(problem, plan):
    return [finding.message for finding in audit(problem, plan).findings]


def test_another_programs_start_and_breaks_are_followed_and_paid():
    _, problem, plan = two_trips()
    cheapest = plan["totals"]["total_cost"]
    drop_clock_times(plan)
    plan["vehicles"][0]["start_minutes"] = 400.5
    plan["routes"][0]["breaks"] = [{"leg": 1, "after_minutes": 0, "start": "08:40"}]
    plan["routes"][1] |= {"breaks": [{"leg": 1, "after_minutes": 0}], "end": "16:10"}
    found = audit(problem, plan)
    assert {finding.rule for finding in found.findings} == {None}
    assert all("The totals" in finding.message for finding in found.findings)
    assert found.totals.total_cost == pytest.approx(cheapest + 7.5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda plan: plan["routes"][1].update(breaks=[]),
            "Route 2 drives for 8 h without a break, but the limit is 4 h 30 min.",
        ),
        (
            lambda plan: plan["routes"][0].update(breaks=[{"leg": 0, "after_minutes": 121}]),
            "Route 1 takes a break 121 min into leg 0, which is 120 min long.",
        ),
        (
            lambda plan: plan["routes"][0].update(breaks=[{"leg": 2, "after_minutes": 0}]),
            "Route 1 takes a break on leg 2, but its legs are 0 to 1.",
        ),
        (
            lambda plan: plan["vehicles"][0].update(start_minutes=359),
            "Route 1 starts before its shift, which begins at 06:00.",
        ),
        (
            lambda plan: plan["routes"][1].update(held_until_minutes=960),
            "Route 2 ends at 20:45, but the shift ends at 20:00.",
        ),
        (
            lambda plan: plan["routes"][0]["stops"][0].update(arrival="08:02"),
            "Route 1 gives 08:02 at x, but service starts at 08:00.",
        ),
    ],
)
def test_each_fault_is_named(change, message):
    document, problem, plan = two_trips()
    assert said(problem, plan) == []
    drop_clock_times(plan)
    change(plan)
    reprice(document, plan)
    assert message in said(problem, plan)


@pytest.mark.parametrize(("late_min", "is_fault"), [(0.00009, False), (0.0002, True)])
def test_a_limit_has_the_slack_of_six_decimals(late_min, is_fault):
    document, problem, plan = two_trips()
    drop_clock_times(plan)
    plan["routes"][1]["breaks"] = [{"leg": 0, "after_minutes": 30 + late_min}]
    assert bool(said(problem, plan)) == bool(check(document, plan)[0]) == is_fault


def test_a_fixed_start_is_paid_from_the_shift_whatever_the_plan_says():
    document, problem, plan = two_trips(fixed_start=True)
    wage = plan["totals"]["wage_cost"]
    drop_clock_times(plan)
    plan["vehicles"][0]["start_minutes"] = 420
    reprice(document, plan)
    found = audit(problem, plan)
    assert (found.findings, found.totals.wage_cost) == ([], pytest.approx(wage + 10))


def drawn_tours(rng, problem):
    """Some of the visits, on trips that mostly join up, so that many plans keep every rule."""
    visits = rng.sample(range(len(problem.visits)), min(len(problem.visits), rng.randint(1, 3)))
    index = rng.randrange(len(problem.trucks))
    truck, row = problem.trucks[index], problem.site_row
    hub = row[truck.start_hub] if truck.start_hub else rng.randrange(len(problem.hubs))
    cut = rng.randrange(len(visits)) if truck.max_trips > 1 else 0
    return [Tour(index, hub, tuple(own), hub, 1) for own in (visits[:cut], visits[cut:]) if own]


def alter(rng, document, plan):
    vehicle, route = plan["vehicles"][0], rng.choice(plan["routes"])
    nudge = rng.choice([0.00005, 0.001, 1.5, 20, 90]) * rng.choice([1, -1])
    pause = {"leg": rng.randint(0, 2), "after_minutes": rng.choice([0, 5, 40])}

    def move_breaks():
        for each in route["breaks"]:
            each["after_minutes"] = max(each["after_minutes"] + nudge, 0)

    changes = [
        lambda: None,
        lambda: vehicle.update(start_minutes=max(vehicle["start_minutes"] + nudge, 0)),
        lambda: route.update(held_until_minutes=max(vehicle["start_minutes"] + nudge, 0)),
        lambda: route.update(breaks=[]),
        lambda: route["breaks"].append(pause),
        move_breaks,
        lambda: route.update(vehicle="another"),
        lambda: route.update(truck=rng.choice(document["trucks"])["id"]),
        lambda: plan["routes"].reverse(),
        lambda: plan.pop("vehicles"),
    ]
    if rng.random() < 0.6:
        drop_clock_times(plan)
    rng.choice(changes)()
    if rng.random() < 0.8:
        reprice(document, plan)


def test_the_audit_agrees_with_the_independent_checker_on_altered_days():
    verdicts = Counter()
    for seed in range(160):
        rng, document = random.Random(seed), tiny_driver_day(seed)
        problem = problem_from_json(document)
        if not problem.visits or problem.settings.rationing:
            continue
        plan, violations = evaluate(problem, drawn_tours(rng, problem))
        assert bool(said(problem, plan_to_json(plan))) == bool(violations), seed
        for _ in range(0 if violations else 8):
            written = json.loads(json.dumps(plan_to_json(plan)))
            alter(rng, document, written)
            findings, faults = said(problem, written), check(document, written)[0]
            assert bool(findings) == bool(faults), (seed, findings, faults)
            verdicts[bool(faults)] += 1
    assert min(verdicts[True], verdicts[False]) > 25, verdicts
