from tests.domain.rules.days import (
    ONE_WAY,
    TO_X,
    day,
    in_force,
    violations,
)


def test_only_a_closed_network_returns_each_route_to_its_hub():
    assert violations(day(), ONE_WAY) == []
    assert violations(day(network="closed"), TO_X) == []
    assert violations(day(network="closed"), ONE_WAY) == [
        (7, "Route 1 ends at B, but a closed network returns it to A.", "1")
    ]


def test_it_is_in_force_only_in_a_closed_network():
    assert in_force(day(network="closed")) - in_force(day()) == {"closed_network"}
