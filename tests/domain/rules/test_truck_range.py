from tests.domain.rules.days import (
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_a_route_may_use_the_whole_range_but_no_more():
    assert violations(day(truck={"range_km": 40}), TO_Y) == []
    assert violations(day(truck={"range_km": 39.9}), TO_Y) == [
        (5, "Route 1 is 40.0 km long, but the range is 39.9 km.", "1")
    ]


def test_an_order_out_of_range_is_too_far():
    assert why_not_y(day(truck={"range_km": 39})) == (
        "too_far",
        "The shortest trip there and back to a hub is 40.0 km; the range of truck T is 39 km.",
    )


def test_it_is_in_force_only_when_a_truck_has_a_range():
    assert in_force(day(truck={"range_km": 500})) - in_force(day()) == {"truck_range"}
