from hubroute.domain.evaluate import evaluate
from hubroute.domain.plan import Tour
from tests.domain.rules.days import (
    ONE_WAY,
    day,
    in_force,
    violations,
)


def test_each_hub_gets_back_as_many_trucks_as_it_sends():
    problem, fault = (
        day(network="balanced"),
        "but a balanced network returns as many trucks as it sends.",
    )
    assert violations(problem, ONE_WAY, Tour(0, 1, (1,), 0)) == []
    assert violations(problem, ONE_WAY) == [
        (7, f"Hub A sends out 1 and gets back 0, {fault}", None),
        (7, f"Hub B sends out 0 and gets back 1, {fault}", None),
    ]


def test_a_part_of_a_plan_need_not_balance_but_keeps_the_other_rules():
    problem = day(network="balanced", hub={"stock": 1})
    assert [v.rule for v in evaluate(problem, [ONE_WAY], partial=True).violations] == [4]


def test_it_is_in_force_only_in_a_balanced_network():
    assert in_force(day(network="balanced")) - in_force(day()) == {"balanced_network"}
