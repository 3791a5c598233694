import pkgutil
import random
from importlib import import_module

import numpy as np

from hubroute.domain import rules
from hubroute.domain.editing.placing import Placer
from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from hubroute.formats.audit import audit
from hubroute.formats.plan import plan_to_json
from hubroute.formats.problem import problem_from_json
from tests.domain.days import random_day, random_tours
from tests.domain.rules.days import (
    ONE_WAY,
    TO_X,
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


class NoY(rules.Rule):
    name, number, phrase, reason = "no_y", 99, "a ban on y", "unreachable"

    def check_vehicle(self, problem, day):
        for trip in day.trips:
            if any(visit.order.site == "y" for visit in trip.visits):
                yield self.route_violation(trip.route_id, "calls at y")

    def trip_filter(self, rest):
        return lambda trips: np.array(trips.visit.order.site != "y")


def test_every_rule_that_is_written_is_registered_under_a_name_of_its_own():
    written = {
        kind
        for found in pkgutil.iter_modules(rules.__path__, f"{rules.__name__}.")
        for kind in vars(import_module(found.name)).values()
        if isinstance(kind, type) and issubclass(kind, rules.Rule) and kind is not rules.Rule
    }
    assert written == {type(rule) for rule in rules.RULES}
    assert len({rule.name for rule in rules.RULES}) == len(rules.RULES)
    numbers = {rule.number for rule in rules.RULES}
    assert numbers == set(range(1, max(9, *numbers) + 1))


def test_a_registered_rule_reaches_evaluate_the_reasons_edits_and_check(monkeypatch):
    problem = day()
    plan = plan_to_json(evaluate(problem, [TO_Y]).plan)
    monkeypatch.setattr(rules, "RULES", (*rules.RULES, NoY()))
    assert "no_y" in in_force(problem)
    assert violations(problem, TO_Y) == [(99, "Route 1 calls at y.", "1")]
    assert why_not_y(problem) == ("unreachable", "No trip to it is possible under a ban on y.")
    assert list(map(Placer(problem).fits, (TO_X, TO_Y))) == [True, False]
    assert audit(problem, plan).findings == [(99, "Route 1 calls at y.")]


def test_violations_come_by_route_then_for_the_fleet_then_by_hub():
    problem = day(
        network="balanced",
        hub={"stock": 1},
        truck={"count": 1, "capacity": 1, "range_km": 50},
        day=["00:00", "01:00"],
    )
    found = violations(problem, ONE_WAY, TO_X)
    assert [(rule, route) for rule, _, route in found] == [
        *((6, "1"), (3, "1"), (5, "1"), (3, "2")),
        *((1, None), (2, None)),
        *((4, None), (7, None), (7, None)),
    ]


def test_a_rule_that_is_not_in_force_is_never_broken(monkeypatch):
    registered = rules.RULES
    for seed in range(200):
        rng = random.Random(seed)
        problem = problem_from_json(random_day(rng))
        idle = tuple(rule for rule in registered if not rule.applies(problem))
        monkeypatch.setattr(rules, "RULES", idle)
        tours = random_tours(rng, problem)
        served = {visit for tour in tours for visit in tour.visits}
        rest = [Tour(0, 0, (v,), 0) for v in range(len(problem.visits)) if v not in served]
        assert violations(problem, *tours, *rest) == [], seed
