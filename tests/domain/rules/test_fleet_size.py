from tests.domain.rules.days import (
    TO_X,
    TO_Y,
    day,
    violations,
    why_not_y,
)


def test_a_type_has_only_so_many_vehicles():
    assert violations(day(), TO_X, TO_Y) == []
    assert violations(day(truck={"count": 1}), TO_X, TO_Y) == [
        (1, "2 routes use truck T, but the fleet has 1.", None)
    ]


def test_an_order_with_every_truck_in_use_says_so():
    assert why_not_y(day(truck={"count": 1, "capacity": 8})) == (
        "no_truck",
        "It needs room for 5 t; the one truck that could take it is in use.",
    )
