from tests.domain.rules.days import (
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_a_route_may_end_with_the_day_but_no_later():
    assert violations(day(day=["06:00", "06:40"]), TO_Y) == []
    assert violations(day(day=["06:00", "06:40"], y={"service_minutes": 1}), TO_Y) == [
        (6, "Route 1 ends at 06:41, but the working day ends at 06:40.", "1")
    ]


def test_an_order_that_takes_too_long_says_when_the_truck_would_be_back():
    assert why_not_y(day(day=["06:00", "06:39"])) == (
        "window",
        "A truck that serves it is back at a hub at 06:40 at the earliest; "
        "the working day ends at 06:39.",
    )


def test_it_is_in_force_only_when_a_day_is_set():
    assert in_force(day(day=["06:00", "19:00"])) - in_force(day()) == {"working_day"}
