from hubroute.domain.plan import Tour
from tests.domain.rules.days import (
    TO_X,
    day,
    violations,
)


def test_an_order_is_served_once():
    assert violations(day(), TO_X, TO_X) == [(2, "x is visited 2 times for one order.", None)]


def test_equal_parts_of_a_split_order_are_not_the_same_visit():
    problem = day(x={"delivery": 20}, split_oversize=True)
    assert violations(problem, Tour(0, 0, (0,), 0), Tour(0, 0, (1,), 0)) == []
