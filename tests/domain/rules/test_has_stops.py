from hubroute.domain.plan import Tour
from tests.domain.rules.days import (
    TO_X,
    day,
    violations,
)


def test_a_route_needs_a_stop():
    assert violations(day(), TO_X, Tour(0, 0, (), 0)) == [(1, "Route 2 has no stops.", "2")]
