from hubroute.domain.plan import Tour
from hubroute.domain.rules.capacity import may_fit
from tests.domain.rules.days import (
    day,
    violations,
    why_not_y,
)


def test_a_truck_may_be_exactly_full_but_not_a_kilogram_over():
    both = Tour(0, 0, (0, 1), 0)
    assert violations(day(y={"delivery": 6}), both) == []
    assert violations(day(y={"delivery": 6.001}), both) == [
        (3, "Route 1 carries 10.001 t in a truck that holds 10 t.", "1")
    ]


def test_the_load_can_peak_between_stops():
    problem = day(x={"pickup": 6})
    assert may_fit(problem.trucks[0], problem.visits)
    assert violations(problem, Tour(0, 0, (1, 0), 0)) == []
    assert violations(problem, Tour(0, 0, (0, 1), 0)) == [
        (3, "Route 1 carries 11 t in a truck that holds 10 t.", "1")
    ]


def test_an_order_above_every_truck_is_too_heavy():
    reason, message = why_not_y(day(y={"pickup": 11}))
    assert reason == "too_heavy"
    assert message.startswith("Its pickup is 11 t; the largest truck holds 10 t.")
