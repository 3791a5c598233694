"""An unserved order's message names what really keeps it off the routes."""

import random

import pytest

from hubroute.domain import openings
from hubroute.domain.editing.draft import Draft, evaluate_draft
from hubroute.domain.evaluate import evaluate
from hubroute.domain.outage import Outage
from hubroute.domain.plan import Tour
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.check_plan import check
from tests.domain.days import on_a_line, random_day, random_tours
from tests.domain.rules.days import TO_X, day, document, violations, why_not_y

ONE = {"count": 1, "capacity": 900}
BUSY = "No truck that could take it is idle."


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        (
            {"day": ["06:00", "07:00"], "x": {"service_minutes": 30}},
            "ends at 07:10, and the working day ends at 07:00",
        ),
        (
            {"x": {"km": -10}, "driving_hours": 0.75},
            "drives for 1 h, and the limit is 45 min",
        ),
        (
            {"x": {"km": -10}, "truck": ONE | {"range_km": 59.99}},
            "is 60.0 km long, and the range is 59.99 km",
        ),
    ],
)
def test_a_truck_that_is_nearly_empty_is_not_said_to_lack_room(changes, fault):
    assert why_not_y(day(**{"truck": ONE} | changes)) == (
        "no_truck",
        f"{BUSY} Route 1 could carry its 5 t, but with it the route {fault}.",
    )


def test_an_order_that_a_short_search_missed_is_pointed_to_its_route():
    assert why_not_y(day(truck=ONE)) == (
        "no_truck",
        f"{BUSY} Route 1 could still take its 5 t. Move it there, or plan with more time.",
    )


def test_a_lock_is_named_when_it_alone_is_in_the_way():
    draft = Draft({"7": TO_X}, frozenset("7"), Outage({"T": 1}))
    [order] = evaluate_draft(day(), draft).plan.unserved
    assert order.message == (
        f"{BUSY} Route 7 could take its 5 t, but is locked. What is out for the day is not counted."
    )


def test_stock_is_named_when_it_is_at_the_wrong_hub():
    assert why_not_y(day(truck=ONE, hub={"stock": 6})) == (
        "no_truck",
        f"{BUSY} The routes that could carry its 5 t load at hubs with too little left.",
    )


def test_splitting_is_not_advised_when_the_large_truck_is_only_out():
    trucks = [{"id": "T", "capacity": 4}, {"id": "L", "capacity": 10}]
    problem = problem_from_json(document() | {"trucks": trucks})
    [order] = evaluate_draft(problem, Draft({"1": TO_X}, outage=Outage({"L": 1}))).plan.unserved
    assert (order.reason, order.message) == (
        "too_heavy",
        "Its delivery is 5 t; the largest truck holds 4 t. What is out for the day is not counted.",
    )


def test_a_refused_edit_gives_figures_that_differ_and_counts_one_route_as_one():
    assert violations(day(x={"km": 10.01}, truck={"range_km": 20}), TO_X) == [
        (5, "Route 1 is 20.1 km long, but the range is 20 km.", "1")
    ]
    assert violations(day(truck={"count": 0}), TO_X) == [
        (1, "A route uses truck T, but none can drive on this day.", None)
    ]


def test_a_day_without_orders_says_so():
    empty = day(x={"delivery": 0}, y={"delivery": 0})
    assert [warning.code for warning in evaluate(empty, []).plan.warnings] == ["no_orders"]
    assert evaluate(day(), []).plan.warnings == ()


def test_on_any_day_a_route_is_offered_exactly_when_one_can_take_the_order():
    rng, verdicts = random.Random(3), []
    while len(verdicts) < 60:
        stated = random_day(rng)
        stated["trucks"] = [stated["trucks"][0] | {"count": 1}]
        stated["settings"] |= {"split_oversize": False, "day": ["06:00", "08:30"]}
        problem = problem_from_json(stated)
        tour = random_tours(rng, problem)[0]._replace(truck=0)
        plan, broken = evaluate(problem, [tour])
        missed = [index for index in range(len(problem.visits)) if index not in tour.visits]
        for index, order in zip(missed, plan.unserved, strict=True):
            if broken or order.reason != "no_truck":
                continue
            longer = (
                tour._replace(visits=(*tour.visits[:at], index, *tour.visits[at:]))
                for at in range(len(tour.visits) + 1)
            )
            plans = (plan_to_json(evaluate(problem, [each]).plan) for each in longer)
            verdicts.append(any(not check(stated, each)[0] for each in plans))
            assert ("could still take" in order.message) == verdicts[-1], order.message
    assert 10 < sum(verdicts) < 50


def test_thousands_of_orders_get_a_true_message_without_a_trial_each():
    shops = [{"id": f"S{n}", "km": 1, "delivery": 1} for n in range(300)]
    problem = problem_from_json(on_a_line([{"id": "A", "km": 0}], shops))
    unserved = evaluate(problem, [Tour(0, 0, (0,), 0)]).plan.unserved
    assert "Route 1 could still take" in unserved[0].message
    assert unserved[-1].message == (
        f"{BUSY} A route could carry its 1 t, so a limit or the search's time kept it off."
    )


def test_on_a_huge_day_the_last_orders_claim_no_cause_that_was_not_looked_for(monkeypatch):
    monkeypatch.setattr(openings, "LEGS_SCANNED", 2)
    shops = [{"id": f"S{n}", "km": 1, "delivery": 6} for n in range(3)]
    problem = problem_from_json(on_a_line([{"id": "A", "km": 0}], shops))
    assert [order.message for order in evaluate(problem, [Tour(0, 0, (0,), 0)]).plan.unserved] == [
        "It needs room for 6 t; the one truck that could take it is in use.",
        f"{BUSY} Its 6 t was fitted on none of their routes.",
    ]
