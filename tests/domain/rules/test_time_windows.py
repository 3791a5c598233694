from tests.domain.rules.days import (
    TO_Y,
    day,
    in_force,
    violations,
    why_not_y,
)


def test_service_may_start_as_the_window_closes_but_no_later():
    assert violations(day(y={"window": ["00:00", "00:20"]}), TO_Y) == []
    assert violations(day(y={"window": ["00:00", "00:19"]}), TO_Y) == [
        (6, "Route 1 reaches y at 00:20, but its window closes at 00:19.", "1")
    ]


def test_an_order_that_cannot_be_reached_in_time_says_when_it_could():
    assert why_not_y(day(y={"window": ["00:00", "00:19"]})) == (
        "window",
        "A truck can be there at 00:20 at the earliest; its window closes at 00:19.",
    )


def test_it_is_in_force_only_where_a_shop_with_an_order_has_a_window():
    window = {"window": ["08:00", "09:00"]}
    assert "time_windows" in in_force(day(y=window))
    assert "time_windows" not in in_force(day(y=window | {"delivery": 0}))
